// The questions about a decomposition's solutions.
#include <set>
#include <sstream>

#include "support.hpp"

static std::string count(const Decomposition &set) { return set.counting_polynomial().to_string(); }

static void sets() {
  const auto circle = decomposed("unknowns: y, x\nx^2 + y^2 = 1");
  const auto lines = decomposed("unknowns: x, y\n(y - 1)*(x - 2) = 0");
  const auto both = circle.intersection(lines, limits()), rest = circle.difference(lines, limits());
  CHECK(count(both) == "3" && count(rest) == "2*q - 5" && both.intersection(rest, limits()).empty());
  CHECK(both.union_with(rest, limits()).has_same_solutions(circle, limits()));
  CHECK(both.is_subset(lines, limits()) && !circle.is_subset(lines, limits()));
  CHECK(count(circle.complement(limits())) == "q^2 - 2*q + 2");
  CHECK(count(circle.restrict(System(circle.ranking()).add_relations("x = y"), limits())) == "2");
  CHECK(circle[circle.locate("x = 1, y = 0", limits()).value()].inequations().empty());
  CHECK(!circle.locate("x = 1, y = 1", limits()));
  CHECK(failure([&] { circle.union_with(decomposed(quadratic), limits()); }).status() == THOMAS_INVALID);
  CHECK(failure([&] { circle.locate(std::string("x = 1, y = 0\0 + 1", 17)); }).status() == THOMAS_INVALID);
}

static void elimination() {
  const auto hyperbola = decomposed("unknowns: y, x\nx*y = 1");
  CHECK(hyperbola.project({"x"}, limits())[0].to_string() == "x != 0\n");
  CHECK(count(decomposed("unknowns: y, x").image("v = x*y, u = x", limits())) == "q^2 - q + 1");
  const auto cusp = hyperbola.image("v = x^3, u = x^2", limits());
  CHECK(cusp.closure(limits()) == std::vector{cusp.ranking()("v^2 - u^3")});
}

static void cases() {
  std::set<std::string> counts;
  for (const auto &cell : decomposed(quadratic).cases({"a", "b", "c"}, limits())) {
    CHECK(cell.systems.empty() == cell.counting_polynomial.value().is_zero());
    CHECK(cell.parameters.ranking().unknowns().size() == 3);
    counts.insert(cell.counting_polynomial->to_string());
  }
  CHECK((counts == std::set<std::string>{"0", "1", "2", "q"}));
  const auto cells = decomposed("independent: t\nunknowns: u\nconstants: a\na*u' = 1").cases({}, limits());
  CHECK(cells.size() == 2 && !cells[0].counting_polynomial);
}

static void numbers() {
  const auto points = decomposed("unknowns: x\n(x^2 + 1)*(2*x - 1) = 0").solutions(10, limits());
  CHECK(points.size() == 3 && points[0].is_real() && !points[1].is_real() && points[2].places() == 10);
  const auto x = points[0].coordinates().at(0);
  CHECK(x.variable.to_string() == "x" && std::stod(x.real) == 0.5 && x.imaginary == "0");
  const auto systems = decomposed("unknowns: y, x\nx*y = 1");
  std::ostringstream sample;
  sample << systems[0].sample_point(10, limits());
  CHECK(systems.locate(sample.str(), limits()) == 0u);
  CHECK(failure([&] { systems.solutions(10, limits()); }).status() == THOMAS_INVALID);
}

static void prime_fields() {
  const auto roots = decomposed("characteristic: 3\nunknowns: x\nx^3 = 1");
  CHECK(roots.ranking().characteristic() == 3 && count(roots) == "1");
}

static void showing_and_checking() {
  const auto systems = decomposed(quadratic);
  CHECK(systems.case_tree().find("discriminant") != std::string::npos);
  CHECK(systems.case_tree("graphviz").find("digraph") == 0);
  CHECK(failure([&] { systems.to_notation("tex"); }).status() == THOMAS_INVALID);
  const auto json = systems.to_notation("json");
  verify(System::parse(quadratic), json, limits());
  const auto smaller = System::parse(quadratic).add_relations("x != 0");
  CHECK(failure([&] { verify(smaller, json, limits()); }).status() == THOMAS_WRONG_RESULT);
}

int main() {
  sets();
  elimination();
  cases();
  numbers();
  prime_fields();
  showing_and_checking();
  puts("ok");
}
