// A decomposition in pieces.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef THOMAS_STEPPING_HPP
#define THOMAS_STEPPING_HPP

#include "job.hpp"

namespace thomas {

// The simple systems of a problem, found as they are asked for.
class Stream : public detail::Handle<thomas_stream, thomas_stream_free> {
public:
  explicit Stream(const System &system, const Options &options = {})
      : Handle(detail::value<raw_type *>(thomas_stream_new, system.get(), options.get())),
        options_(options) {}
  // Nothing if all have been given. The limits in the options hold for each call.
  std::optional<SimpleSystem> next() {
    return detail::make_if_any<SimpleSystem>(thomas_stream_next, get(), options_.get());
  }

private:
  Options options_;
};

class Step;

// An unfinished system, with all that is known of it.
class Branch : public detail::Handle<thomas_branch, thomas_branch_free> {
public:
  using Handle::Handle;
  explicit Branch(const System &system, const Options &options = {})
      : Handle(detail::value<raw_type *>(thomas_branch_new, system.get(), options.get())) {}
  static Branch deserialize(const std::string &text) {
    return detail::make<Branch>(thomas_branch_deserialize, detail::c_string(text));
  }
  std::string serialize() const { return detail::text(thomas_branch_serialize, get()); }
  System to_system() const { return detail::make<System>(thomas_branch_to_system, get()); }
  Step step(std::chrono::duration<double> budget, const Options &options = {}) const;
};

// What became of a branch.
class Step : public detail::Handle<thomas_step, thomas_step_free> {
public:
  using Handle::Handle;
  static Step deserialize(const std::string &text) {
    return detail::make<Step>(thomas_step_deserialize, detail::c_string(text));
  }
  std::string serialize() const { return detail::text(thomas_step_serialize, get()); }
  std::vector<SimpleSystem> finished() const {
    return detail::make_all<SimpleSystem>(counts().finished, thomas_step_finished, get());
  }
  std::vector<Branch> branches() const {
    return detail::make_all<Branch>(counts().open, thomas_step_branch, get());
  }

private:
  Progress counts() const { return detail::progress(thomas_step_counts, get()); }
};

inline Step Branch::step(std::chrono::duration<double> budget, const Options &options) const {
  return detail::make<Step>(thomas_branch_step, get(), budget.count(), options.get());
}

// Issues branches, and collects their steps into the very result of `decompose`.
class Coordinator : public detail::Handle<thomas_coordinator, thomas_coordinator_free> {
public:
  explicit Coordinator(const System &system, const Options &options = {})
      : Handle(detail::value<raw_type *>(thomas_coordinator_new, system.get(), options.get())) {}
  // Nothing if no branch is due until an issued one is absorbed.
  std::optional<Branch> issue() {
    return detail::make_if_any<Branch>(thomas_coordinator_issue, get());
  }
  void absorb(const Step &step) { call(thomas_coordinator_absorb, get(), step.get()); }
  bool is_finished() const { return detail::value<bool>(thomas_coordinator_is_finished, get()); }
  Progress progress() const { return detail::progress(thomas_coordinator_progress, get()); }
  // Why the latest checkpoint could not be written, if so.
  std::optional<Error> checkpoint_failure() const {
    return detail::failure_of(thomas_coordinator_checkpoint_status, get());
  }
  Job to_job() const { return detail::make<Job>(thomas_coordinator_to_job, get()); }
};

} // namespace thomas

#endif // THOMAS_STEPPING_HPP
