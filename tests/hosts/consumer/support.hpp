// What the C++ programs share.
#include <thomas.hpp>

#include "check.h"

using namespace std::chrono_literals;
using namespace thomas;

inline Options limits() { return Options().time_limit(60s).memory_limit(1ULL << 31); }

template <class Action> Error failure(Action action) {
  try {
    action();
  } catch (const Error &error) {
    return error;
  }
  return Error(THOMAS_OK, "");
}

inline Decomposition decomposed(const std::string &problem) {
  return decompose(System::parse(problem), limits());
}

inline const char *const quadratic = "unknowns: x, c, b, a\na*x^2 + b*x + c = 0";
