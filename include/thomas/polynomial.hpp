// Rankings and their polynomials.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef THOMAS_POLYNOMIAL_HPP
#define THOMAS_POLYNOMIAL_HPP

#include "options.hpp"

namespace thomas {

class Polynomial;

class Ranking : public detail::Handle<thomas_ranking, thomas_ranking_free> {
public:
  using Handle::Handle;
  // From header lines, such as "independent: t\nunknowns: x >> y".
  static Ranking parse(const std::string &header) {
    return detail::make<Ranking>(thomas_ranking_parse, detail::c_string(header));
  }
  // From names, highest first.
  static Ranking algebraic(const std::vector<std::string> &unknowns) {
    return detail::make<Ranking>(thomas_ranking_new, detail::c_strings(unknowns).data(),
                                 unknowns.size());
  }
  // Reads an expression.
  Polynomial operator()(const std::string &text) const;
  std::vector<Polynomial> independent() const;
  std::vector<Polynomial> unknowns() const;
  std::vector<Polynomial> coefficients() const;
  uint64_t characteristic() const {
    return detail::value<uint64_t>(thomas_ranking_characteristic, get());
  }
  std::string to_string() const { return detail::text(thomas_ranking_to_string, get()); }
  friend bool operator==(const Ranking &a, const Ranking &b) {
    return detail::value<bool>(thomas_ranking_equal, a.get(), b.get());
  }
  friend bool operator!=(const Ranking &a, const Ranking &b) { return !(a == b); }
};

// The numerator of a polynomial. `exponents` has a row for each decimal coefficient, with an entry
// for each variable.
struct Terms {
  std::vector<std::string> variables;
  std::vector<uint32_t> exponents;
  std::vector<std::string> coefficients;
};

namespace detail {

template <class T = Polynomial> std::vector<T> items(const List &list) {
  return make_all<T>(value<size_t>(thomas_list_count, list.get()), thomas_list_get, list.get());
}

template <class T = Polynomial, class Function, class... Arguments>
std::vector<T> polynomials(Function function, Arguments... arguments) {
  return items<T>(make<List>(function, arguments...));
}

// Integers mix with polynomials; a double would be cut off, and so does not.
template <class T> using IfInteger = std::enable_if_t<std::is_integral_v<T>, Polynomial>;

} // namespace detail

class Polynomial : public detail::Handle<thomas_polynomial, thomas_polynomial_free> {
public:
  using Handle::Handle;
  static Polynomial from_terms(const Ranking &ranking, const Terms &terms) {
    const size_t width = terms.variables.size(), count = terms.coefficients.size();
    if (terms.exponents.size() != width * count) {
      throw Error(THOMAS_INVALID, "each term needs one exponent for each variable");
    }
    return detail::make<Polynomial>(
        thomas_polynomial_from_terms, ranking.get(), detail::c_strings(terms.variables).data(),
        width, count, terms.exponents.data(), detail::c_strings(terms.coefficients).data());
  }
  Terms terms() const {
    using Owner = detail::Handle<thomas_terms, thomas_terms_free>;
    const auto raw = detail::make<Owner>(thomas_polynomial_terms, get());
    size_t count = 0, width = 0;
    const uint32_t *exponents = nullptr;
    call(thomas_terms_count, raw.get(), &count, &width);
    call(thomas_terms_arrays, raw.get(), &exponents, nullptr, nullptr);
    Terms out{{}, {exponents, exponents + count * width}, {}};
    for (size_t i = 0; i < width; ++i) {
      const char *text = nullptr;
      call(thomas_terms_variable, raw.get(), i, &text, nullptr, nullptr);
      out.variables.push_back(text);
    }
    for (size_t i = 0; i < count; ++i) {
      out.coefficients.push_back(detail::value<const char *>(thomas_terms_coefficient, raw.get(), i));
    }
    return out;
  }
  Ranking ranking() const { return detail::make<Ranking>(thomas_polynomial_ranking, get()); }
  std::string to_string() const { return detail::text(thomas_polynomial_to_string, get()); }
  bool is_zero() const { return detail::value<bool>(thomas_polynomial_is_zero, get()); }
  uint32_t degree() const { return detail::value<uint32_t>(thomas_polynomial_degree, get()); }
  Polynomial denominator() const { return apply(thomas_polynomial_denominator); }
  Polynomial leader() const { return apply(thomas_polynomial_leader); }
  Polynomial initial() const { return apply(thomas_polynomial_initial); }
  Polynomial separant() const { return apply(thomas_polynomial_separant); }
  Polynomial pow(uint32_t exponent) const { return apply(thomas_polynomial_pow, exponent); }
  // The total derivative by an independent variable.
  Polynomial diff(const Polynomial &variable) const {
    const auto independent = ranking().independent();
    for (size_t k = 0; k < independent.size(); ++k) {
      if (independent[k] == variable) return apply(thomas_polynomial_derivative, k);
    }
    throw Error(THOMAS_INVALID, variable.to_string() + " is no independent variable");
  }
  std::vector<Polynomial> factors(const Options &options = {}) const {
    return detail::polynomials(thomas_polynomial_factors, get(), options.get());
  }
  Polynomial resultant(const Polynomial &other, const Options &options = {}) const {
    return apply(thomas_polynomial_resultant, other.get(), options.get());
  }
  Polynomial pseudo_remainder(const Polynomial &divisor, const Options &options = {}) const {
    return apply(thomas_polynomial_pseudo_remainder, divisor.get(), options.get());
  }
  Polynomial operator-() const { return ranking()("0") - *this; }
  friend bool operator==(const Polynomial &a, const Polynomial &b) {
    return detail::value<bool>(thomas_polynomial_equal, a.get(), b.get());
  }
  friend bool operator!=(const Polynomial &a, const Polynomial &b) { return !(a == b); }

#define THOMAS_OPERATOR(sign, function)                                                            \
  friend Polynomial operator sign(const Polynomial &a, const Polynomial &b) {                      \
    return a.apply(function, b.get());                                                             \
  }                                                                                                \
  template <class T> friend detail::IfInteger<T> operator sign(const Polynomial &a, T b) {         \
    return a sign a.ranking()(std::to_string(b));                                                  \
  }                                                                                                \
  template <class T> friend detail::IfInteger<T> operator sign(T a, const Polynomial &b) {         \
    return b.ranking()(std::to_string(a)) sign b;                                                  \
  }                                                                                                \
  template <class T> Polynomial &operator sign##=(const T &b) { return *this = *this sign b; }
  THOMAS_OPERATOR(+, thomas_polynomial_add)
  THOMAS_OPERATOR(-, thomas_polynomial_sub)
  THOMAS_OPERATOR(*, thomas_polynomial_mul)
  THOMAS_OPERATOR(/, thomas_polynomial_div)
#undef THOMAS_OPERATOR

private:
  template <class Function, class... Arguments>
  Polynomial apply(Function function, Arguments... arguments) const {
    return detail::make<Polynomial>(function, get(), arguments...);
  }
};

inline Polynomial Ranking::operator()(const std::string &text) const {
  return detail::make<Polynomial>(thomas_polynomial_parse, get(), detail::c_string(text));
}
inline std::vector<Polynomial> Ranking::independent() const {
  return detail::polynomials(thomas_ranking_independent, get());
}
inline std::vector<Polynomial> Ranking::unknowns() const {
  return detail::polynomials(thomas_ranking_unknowns, get());
}
inline std::vector<Polynomial> Ranking::coefficients() const {
  return detail::polynomials(thomas_ranking_coefficients, get());
}

struct Quotient {
  Polynomial numerator, denominator;
};

namespace detail {

template <class Function, class... Arguments>
Quotient quotient(Function function, Arguments... arguments) {
  const auto parts = make_two<Polynomial>(function, arguments...);
  return {parts.first, parts.second};
}

} // namespace detail

} // namespace thomas

#endif // THOMAS_POLYNOMIAL_HPP
