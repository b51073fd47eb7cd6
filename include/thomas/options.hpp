// Limits and settings.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef THOMAS_OPTIONS_HPP
#define THOMAS_OPTIONS_HPP

#include <chrono>

#include "handle.hpp"

namespace thomas {

class CancelToken : public detail::Handle<thomas_cancel_token, thomas_cancel_token_free> {
public:
  CancelToken() : Handle(detail::value<raw_type *>(thomas_cancel_token_new)) {}
  // Safe in any thread and in a signal handler.
  void cancel() const noexcept { thomas_cancel_token_cancel(get()); }
};

class Options : public detail::Handle<thomas_options, thomas_options_free> {
public:
  Options() : Handle(detail::value<raw_type *>(thomas_options_new)) {}
  Options &threads(size_t count) { return set(thomas_options_set_threads, count); }
  Options &time_limit(std::chrono::duration<double> time) {
    return set(thomas_options_set_time_limit, time.count());
  }
  Options &memory_limit(uint64_t bytes) { return set(thomas_options_set_memory_limit, bytes); }
  Options &cancel_token(const CancelToken &token) {
    return set(thomas_options_set_cancel_token, token.get());
  }
  Options &in_process(bool on) { return set(thomas_options_set_in_process, on); }
  Options &criteria(bool on) { return set(thomas_options_set_criteria, on); }
  Options &merge(bool on) { return set(thomas_options_set_merge, on); }
  Options &simplify_inequations(bool on) {
    return set(thomas_options_set_simplify_inequations, on);
  }
  Options &generic_only(bool on) { return set(thomas_options_set_generic_only, on); }
  Options &checkpoint(const std::string &path,
                      std::chrono::duration<double> interval = std::chrono::seconds(30)) {
    return set(thomas_options_set_checkpoint, detail::c_string(path), interval.count());
  }

private:
  template <class Function, class... T> Options &set(Function function, T... setting) {
    call(function, get(), setting...);
    return *this;
  }
};

} // namespace thomas

#endif // THOMAS_OPTIONS_HPP
