// Simple systems, and what can be read off one.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef THOMAS_SIMPLE_HPP
#define THOMAS_SIMPLE_HPP

#include "point.hpp"
#include "system.hpp"

namespace thomas {

class Condition : public detail::Handle<thomas_condition, thomas_condition_free> {
public:
  using Handle::Handle;
  bool is_equation() const { return detail::value<bool>(thomas_condition_is_equation, get()); }
  uint32_t degree() const { return detail::value<uint32_t>(thomas_condition_degree, get()); }
  Polynomial leader() const { return detail::make<Polynomial>(thomas_condition_leader, get()); }
  Polynomial polynomial() const {
    return detail::make<Polynomial>(thomas_condition_polynomial, get());
  }
  std::vector<Polynomial> factors() const {
    return detail::polynomials(thomas_condition_factors, get());
  }
  // The value of leader^degree where the polynomial vanishes.
  Quotient solved_form() const { return detail::quotient(thomas_condition_solved_form, get()); }
  std::vector<bool> admissible() const {
    const size_t count = leader().ranking().independent().size();
    return detail::flags(thomas_condition_admissible, get(), count);
  }
  std::string to_string() const {
    return detail::text(thomas_condition_to_string, get()) + (is_equation() ? " = 0" : " != 0");
  }
};

struct Cofactor {
  size_t equation;
  std::vector<uint32_t> orders;
  Polynomial factor;
};

struct NormalForm {
  Polynomial numerator, denominator;
  std::vector<Cofactor> cofactors;
};

struct Cone {
  Polynomial apex;
  std::vector<bool> directions;
};

// numerator / (1 - t)^exponent
struct HilbertSeries {
  Polynomial numerator;
  uint32_t exponent;
};

class PowerSeries : public detail::Handle<thomas_series, thomas_series_free> {
public:
  using Handle::Handle;
  Ranking ranking() const { return detail::make<Ranking>(thomas_series_ranking, get()); }
  // Of the unknown with this index in Ranking::unknowns.
  Quotient polynomial(size_t unknown) const {
    return detail::quotient(thomas_series_polynomial, get(), unknown);
  }
  // Each constant for a symbolic value, with the variable whose value it is.
  std::vector<std::pair<Polynomial, Polynomial>> symbols() const {
    const auto lists = detail::make_two<detail::List>(thomas_series_symbols, get());
    const auto constants = detail::items(lists.first), variables = detail::items(lists.second);
    std::vector<std::pair<Polynomial, Polynomial>> pairs;
    for (size_t i = 0; i < constants.size(); ++i) pairs.emplace_back(constants[i], variables[i]);
    return pairs;
  }
  System assumptions() const { return detail::make<System>(thomas_series_assumptions, get()); }
  std::string to_string() const { return detail::text(thomas_series_to_string, get()); }
};

class SimpleSystem : public detail::Handle<thomas_simple, thomas_simple_free> {
public:
  using Handle::Handle;
  Ranking ranking() const { return detail::make<Ranking>(thomas_simple_ranking, get()); }
  std::vector<Condition> equations() const { return select(THOMAS_EQUATIONS); }
  std::vector<Condition> inequations() const { return select(THOMAS_INEQUATIONS); }
  std::vector<Condition> conditions() const { return select(THOMAS_CONDITIONS); }
  System to_system() const { return detail::make<System>(thomas_simple_to_system, get()); }
  std::string to_string() const { return detail::text(thomas_simple_to_string, get()); }
  Polynomial counting_polynomial() const {
    return detail::make<Polynomial>(thomas_simple_counting_polynomial, get());
  }
  Polynomial dimension_polynomial() const {
    return detail::make<Polynomial>(thomas_simple_dimension_polynomial, get());
  }
  HilbertSeries hilbert_series() const {
    thomas_polynomial *numerator = nullptr;
    const auto exponent = detail::value<uint32_t>(thomas_simple_hilbert_series, get(), &numerator);
    return {Polynomial(numerator), exponent};
  }
  std::vector<Cone> parametric_cones() const {
    const auto apexes = detail::polynomials(thomas_simple_cone_apexes, get());
    const size_t width = ranking().independent().size();
    const auto rows = detail::flags(thomas_simple_cone_directions, get(), apexes.size() * width);
    std::vector<Cone> cones;
    auto row = rows.begin();
    for (const auto &apex : apexes) {
      const auto start = std::exchange(row, row + static_cast<std::ptrdiff_t>(width));
      cones.push_back({apex, std::vector<bool>(start, row)});
    }
    return cones;
  }
  NormalForm normal_form(const Polynomial &p, const Options &options = {}) const {
    return reduce(p, false, options);
  }
  NormalForm normal_form_with_cofactors(const Polynomial &p, const Options &options = {}) const {
    return reduce(p, true, options);
  }
  // `values` gives the point and initial values: "x = 1, u = 2".
  PowerSeries power_series(uint32_t order, const std::string &values = "",
                           const Options &options = {}) const {
    return detail::make<PowerSeries>(thomas_simple_power_series, get(), order,
                                     detail::c_string(values), options.get());
  }
  Point sample_point(uint32_t places, const Options &options = {}) const {
    return {detail::make<Point::Owner>(thomas_simple_sample_point, get(), places, options.get()), 0};
  }

private:
  std::vector<Condition> select(int32_t which) const {
    const auto count = detail::value<size_t>(thomas_simple_count, get(), which);
    return detail::make_all<Condition>(count, thomas_simple_get, get(), which);
  }
  NormalForm reduce(const Polynomial &p, bool with_cofactors, const Options &options) const {
    using Owner = detail::Handle<thomas_normal_form, thomas_normal_form_free>;
    const auto raw =
        detail::make<Owner>(thomas_simple_normal_form, get(), p.get(), with_cofactors, options.get());
    const auto fraction = detail::quotient(thomas_normal_form_fraction, raw.get());
    NormalForm form{fraction.numerator, fraction.denominator, {}};
    const size_t width = ranking().independent().size();
    const auto count = detail::value<size_t>(thomas_normal_form_count, raw.get());
    for (size_t i = 0; i < count; ++i) {
      size_t equation = 0;
      const uint32_t *orders = nullptr;
      const auto factor =
          detail::make<Polynomial>(thomas_normal_form_cofactor, raw.get(), i, &equation, &orders);
      form.cofactors.push_back({equation, {orders, orders + width}, factor});
    }
    return form;
  }
};

} // namespace thomas

#endif // THOMAS_SIMPLE_HPP
