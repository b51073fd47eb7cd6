// thomas for C++17: values in place of handles, and exceptions in place of statuses.
// SPDX-License-Identifier: LGPL-3.0-or-later
//
// thomas.h tells what each call means. Copies are cheap and share their handle, so a change to a
// System, Options, CancelToken, Stream or Coordinator shows in its copies.

#ifndef THOMAS_HPP
#define THOMAS_HPP

#include "thomas/decomposition.hpp"
#include "thomas/handle.hpp"
#include "thomas/job.hpp"
#include "thomas/options.hpp"
#include "thomas/point.hpp"
#include "thomas/polynomial.hpp"
#include "thomas/simple.hpp"
#include "thomas/stepping.hpp"
#include "thomas/system.hpp"

#endif // THOMAS_HPP
