// Solutions as numbers.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef THOMAS_POINT_HPP
#define THOMAS_POINT_HPP

#include "polynomial.hpp"

namespace thomas {

// The midpoint of a complex ball, as decimals such as "-1.25".
struct Coordinate {
  Polynomial variable;
  std::string real, imaginary;
};

// A solution, enclosed in a ball for each variable.
class Point {
public:
  std::vector<Coordinate> coordinates() const {
    std::vector<Coordinate> all;
    for (const auto &variable : detail::polynomials(thomas_points_variables, owner_.get(), index_)) {
      all.push_back({variable, detail::text(thomas_points_real_part, owner_.get(), index_, all.size()),
                     detail::text(thomas_points_imaginary_part, owner_.get(), index_, all.size())});
    }
    return all;
  }
  // Each ball has the radius 10^-places.
  uint32_t places() const {
    return detail::value<uint32_t>(thomas_points_places, owner_.get(), index_);
  }
  bool is_real() const { return detail::value<bool>(thomas_points_is_real, owner_.get(), index_); }
  std::string to_string() const { return detail::text(thomas_points_to_string, owner_.get(), index_); }
  friend std::ostream &operator<<(std::ostream &stream, const Point &point) {
    return stream << point.to_string();
  }

private:
  friend class SimpleSystem;
  friend class Decomposition;
  using Owner = detail::Handle<thomas_points, thomas_points_free>;
  Point(Owner owner, size_t index) : owner_(std::move(owner)), index_(index) {}
  Owner owner_;
  size_t index_;
};

} // namespace thomas

#endif // THOMAS_POINT_HPP
