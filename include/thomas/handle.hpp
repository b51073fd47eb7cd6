// Errors, and the ownership of handles.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef THOMAS_HANDLE_HPP
#define THOMAS_HANDLE_HPP

#include <memory>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "../thomas.h"

namespace thomas {

// What every failed call throws.
class Error : public std::runtime_error {
public:
  Error(thomas_status status, const std::string &message, size_t line = 0, size_t column = 0)
      : std::runtime_error(message), status_(status), line_(line), column_(column) {}
  thomas_status status() const noexcept { return status_; }
  // The place of an error in a text, from 1; otherwise 0.
  size_t line() const noexcept { return line_; }
  size_t column() const noexcept { return column_; }

private:
  thomas_status status_;
  size_t line_, column_;
};

// Calls any function of thomas.h without its last argument, and throws if it fails.
template <class Function, class... Arguments> void call(Function function, Arguments... arguments) {
  thomas_error *error = nullptr;
  const thomas_status status = function(arguments..., &error);
  const std::unique_ptr<thomas_error, decltype(&thomas_error_free)> owner(error, thomas_error_free);
  if (status != THOMAS_OK) {
    throw Error(status, thomas_error_message(error), thomas_error_line(error),
                thomas_error_column(error));
  }
}

inline std::string version() { return thomas_version(); }

namespace detail {

template <class Raw, void (*Free)(Raw *)> class Handle {
public:
  using raw_type = Raw;
  // Takes ownership. A template, so that a literal 0 or {} is never taken for a handle.
  template <class Owned, class = std::enable_if_t<std::is_same_v<Owned, Raw>>>
  explicit Handle(Owned *owned) : raw_(owned, Free) {}
  // The handle, lent, for calls to thomas.h.
  Raw *get() const noexcept { return raw_.get(); }

private:
  std::shared_ptr<Raw> raw_;
};

template <class T, class Function, class... Arguments>
T value(Function function, Arguments... arguments) {
  T out{};
  call(function, arguments..., &out);
  return out;
}

template <class T, class Function, class... Arguments>
T make(Function function, Arguments... arguments) {
  return T(value<typename T::raw_type *>(function, arguments...));
}

template <class T, class Function, class... Arguments>
std::pair<T, T> make_two(Function function, Arguments... arguments) {
  typename T::raw_type *first = nullptr, *second = nullptr;
  call(function, arguments..., &first, &second);
  return {T(first), T(second)};
}

template <class T, class Function, class... Arguments>
std::vector<T> make_all(size_t count, Function function, Arguments... arguments) {
  std::vector<T> items;
  for (size_t i = 0; i < count; ++i) items.push_back(make<T>(function, arguments..., i));
  return items;
}

template <class T, class Function, class... Arguments>
std::optional<T> make_if_any(Function function, Arguments... arguments) {
  auto *raw = value<typename T::raw_type *>(function, arguments...);
  return raw ? std::optional<T>(T(raw)) : std::nullopt;
}

template <class Function, class... Arguments>
std::string text(Function function, Arguments... arguments) {
  return Handle<char, thomas_string_free>(value<char *>(function, arguments...)).get();
}

template <class Function, class Raw>
std::vector<bool> flags(Function function, Raw *raw, size_t count) {
  const auto out = std::make_unique<bool[]>(count);
  call(function, raw, out.get(), count);
  return std::vector<bool>(out.get(), out.get() + count);
}

// C would stop reading at a NUL, and so drop the rest without a word.
inline const char *c_string(const std::string &text) {
  if (text.find('\0') != std::string::npos) throw Error(THOMAS_INVALID, "the text holds a NUL");
  return text.c_str();
}

inline std::vector<const char *> c_strings(const std::vector<std::string> &texts) {
  std::vector<const char *> pointers;
  for (const auto &text : texts) pointers.push_back(c_string(text));
  return pointers;
}

// The error of a call whose status is news, and no reason to stop.
template <class Function, class Raw> std::optional<Error> failure_of(Function function, Raw *raw) {
  try {
    call(function, raw);
  } catch (const Error &error) {
    return error;
  }
  return std::nullopt;
}

using List = Handle<thomas_list, thomas_list_free>;

} // namespace detail

template <class T, class = typename T::raw_type, class = decltype(&T::to_string)>
std::ostream &operator<<(std::ostream &stream, const T &value) {
  return stream << value.to_string();
}

} // namespace thomas

#endif // THOMAS_HANDLE_HPP
