// Decompositions, and the questions about their solutions.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef THOMAS_DECOMPOSITION_HPP
#define THOMAS_DECOMPOSITION_HPP

#include "simple.hpp"

namespace thomas {

// A set of parameter values above which the solutions have one shape.
struct Cell {
  SimpleSystem parameters;
  std::vector<SimpleSystem> systems;
  // Of the solutions at any one point of the cell; a differential problem has none.
  std::optional<Polynomial> counting_polynomial;
};

// A range of simple systems.
class Decomposition : public detail::Handle<thomas_decomposition, thomas_decomposition_free> {
public:
  explicit Decomposition(raw_type *owned)
      : Handle(owned), systems_(detail::make_all<SimpleSystem>(
                           detail::value<size_t>(thomas_decomposition_count, owned),
                           thomas_decomposition_get, owned)) {}
  static Decomposition load(const std::string &path) {
    return detail::make<Decomposition>(thomas_decomposition_load, detail::c_string(path));
  }
  static Decomposition deserialize(const std::string &text) {
    return detail::make<Decomposition>(thomas_decomposition_deserialize, detail::c_string(text));
  }
  void save(const std::string &path) const {
    call(thomas_decomposition_save, get(), detail::c_string(path));
  }
  std::string serialize() const { return detail::text(thomas_decomposition_serialize, get()); }

  auto begin() const noexcept { return systems_.begin(); }
  auto end() const noexcept { return systems_.end(); }
  size_t size() const noexcept { return systems_.size(); }
  bool empty() const noexcept { return systems_.empty(); }
  SimpleSystem operator[](size_t index) const {
    return detail::make<SimpleSystem>(thomas_decomposition_get, get(), index);
  }
  Ranking ranking() const { return detail::make<Ranking>(thomas_decomposition_ranking, get()); }
  double seconds() const { return detail::value<double>(thomas_decomposition_seconds, get()); }
  std::string statistics() const { return detail::text(thomas_decomposition_statistics, get()); }
  bool is_generic_only() const {
    return detail::value<bool>(thomas_decomposition_is_generic_only, get());
  }
  bool has_simple_inequations() const {
    return detail::value<bool>(thomas_decomposition_has_simple_inequations, get());
  }
  int64_t dimension() const { return detail::value<int64_t>(thomas_decomposition_dimension, get()); }
  Polynomial counting_polynomial() const {
    return detail::make<Polynomial>(thomas_decomposition_counting_polynomial, get());
  }
  bool implies(const Polynomial &p, const Options &options = {}) const {
    return detail::value<bool>(thomas_decomposition_implies, get(), p.get(), options.get());
  }

  Decomposition intersection(const Decomposition &other, const Options &options = {}) const {
    return derive(thomas_decomposition_intersection, other.get(), options.get());
  }
  // `union` is a keyword.
  Decomposition union_with(const Decomposition &other, const Options &options = {}) const {
    return derive(thomas_decomposition_union, other.get(), options.get());
  }
  Decomposition difference(const Decomposition &other, const Options &options = {}) const {
    return derive(thomas_decomposition_difference, other.get(), options.get());
  }
  Decomposition complement(const Options &options = {}) const {
    return derive(thomas_decomposition_complement, options.get());
  }
  Decomposition restrict(const System &more, const Options &options = {}) const {
    return derive(thomas_decomposition_restrict, more.get(), options.get());
  }
  bool is_subset(const Decomposition &other, const Options &options = {}) const {
    return detail::value<bool>(thomas_decomposition_is_subset, get(), other.get(), options.get());
  }
  bool has_same_solutions(const Decomposition &other, const Options &options = {}) const {
    return detail::value<bool>(thomas_decomposition_has_same_solutions, get(), other.get(),
                               options.get());
  }
  // The index of the system that holds a point such as "x = 1/2, y = sqrt(2)", if it is a solution.
  std::optional<size_t> locate(const std::string &point, const Options &options = {}) const {
    const auto index = detail::value<int64_t>(thomas_decomposition_locate, get(),
                                              detail::c_string(point), options.get());
    return index < 0 ? std::nullopt : std::optional(static_cast<size_t>(index));
  }

  Decomposition project(const std::vector<std::string> &names, const Options &options = {}) const {
    return derive(thomas_decomposition_project, detail::c_strings(names).data(), names.size(),
                  options.get());
  }
  // Under a map such as "u = x, v = y/x".
  Decomposition image(const std::string &map, const Options &options = {}) const {
    return derive(thomas_decomposition_image, detail::c_string(map), options.get());
  }
  std::vector<Polynomial> closure(const Options &options = {}) const {
    return detail::polynomials(thomas_decomposition_closure, get(), options.get());
  }
  // Without names, the parameters are the problem's constants.
  std::vector<Cell> cases(const std::vector<std::string> &parameters = {}, const Options &options = {}) const {
    const auto raw = detail::make<detail::Handle<thomas_cases, thomas_cases_free>>(
        thomas_decomposition_cases, get(), detail::c_strings(parameters).data(), parameters.size(),
        options.get());
    const bool is_counted = ranking().independent().empty();
    std::vector<Cell> cells;
    for (size_t i = 0; i < detail::value<size_t>(thomas_cases_count, raw.get()); ++i) {
      const auto above = detail::value<size_t>(thomas_cases_system_count, raw.get(), i);
      cells.push_back({detail::make<SimpleSystem>(thomas_cases_parameters, raw.get(), i),
                       detail::make_all<SimpleSystem>(above, thomas_cases_system, raw.get(), i),
                       is_counted ? detail::make_if_any<Polynomial>(thomas_cases_counting_polynomial,
                                                                    raw.get(), i)
                                  : std::nullopt});
    }
    return cells;
  }
  std::vector<Point> solutions(uint32_t places, const Options &options = {}) const {
    const auto raw =
        detail::make<Point::Owner>(thomas_decomposition_solutions, get(), places, options.get());
    std::vector<Point> points;
    for (size_t i = 0; i < detail::value<size_t>(thomas_points_count, raw.get()); ++i) {
      points.push_back({raw, i});
    }
    return points;
  }

  // "text", "graphviz" or "json".
  std::string case_tree(const std::string &format = "text") const {
    return detail::text(thomas_decomposition_case_tree, get(), detail::c_string(format));
  }
  // "json", "latex", "maple", "sage", "julia", "singular" or "mathematica".
  std::string to_notation(const std::string &notation) const {
    return detail::text(thomas_decomposition_to_notation, get(), detail::c_string(notation));
  }

private:
  template <class Function, class... Arguments>
  Decomposition derive(Function function, Arguments... arguments) const {
    return detail::make<Decomposition>(function, get(), arguments...);
  }
  std::vector<SimpleSystem> systems_;
};

inline Decomposition decompose(const System &system, const Options &options = {}) {
  return detail::make<Decomposition>(thomas_decompose, system.get(), options.get());
}

// Throws THOMAS_WRONG_RESULT unless the JSON in `result` is a Thomas decomposition of `problem`.
inline void verify(const System &problem, const std::string &result, const Options &options = {}) {
  call(thomas_verify, problem.get(), detail::c_string(result), options.get());
}

} // namespace thomas

#endif // THOMAS_DECOMPOSITION_HPP
