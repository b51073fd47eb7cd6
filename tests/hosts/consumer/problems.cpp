// The three problems that every host solves, and the rest of the wrapper.
#include <algorithm>
#include <sstream>

#include "support.hpp"

static SimpleSystem generic(const Decomposition &systems) {
  const auto found = std::find_if(systems.begin(), systems.end(),
                                  [](const auto &s) { return !s.inequations().empty(); });
  CHECK(systems.size() == 2 && found != systems.end());
  return *found;
}

static void algebraic() {
  const auto ranking = Ranking::algebraic({"y", "x"});
  const auto y = ranking("y"), x = ranking("x");
  const auto p = Polynomial::from_terms(ranking, {{"x", "y"}, {1, 0, 0, 2}, {"-" HUNDRED_DIGITS, "1"}});
  CHECK(p == y * y - ranking(HUNDRED_DIGITS) * x);
  const auto systems = decompose(System(ranking).add_equation(p), limits());
  const auto terms = generic(systems).equations()[0].polynomial().terms();
  CHECK(terms.coefficients[1] == "-" HUNDRED_DIGITS && Polynomial::from_terms(ranking, terms) == p);
  CHECK(systems.counting_polynomial().to_string() == "2*q - 1" && systems.dimension() == 1);
  CHECK(generic(systems).counting_polynomial().to_string() == "2*q - 2");
  CHECK(systems.implies(p * y) && !systems.implies(y) && systems.ranking() == ranking);
  CHECK(generic(systems).to_system().inequations() == std::vector{x});
  const auto reordered = System(ranking).add_equation(p).suggest_ranking(limits());
  const auto rough = decompose(reordered, limits().generic_only(true).simplify_inequations(false));
  CHECK(rough.is_generic_only() && !rough.has_simple_inequations() && !systems.statistics().empty());
  CHECK(failure([&] { systems[2]; }).status() == THOMAS_INVALID);
}

static void differential() {
  const auto ranking = Ranking::parse("independent: x\nunknowns: u");
  const auto u = ranking.unknowns()[0], x = ranking.independent()[0];
  const auto p = u.diff(x).pow(2) - 4 * u;
  const auto system = generic(decompose(System(ranking).add_equation(p), limits()));
  const auto equation = system.equations()[0];
  CHECK(equation.polynomial() == p && equation.leader() == u.diff(x) && equation.degree() == 2);
  CHECK(equation.solved_form().numerator == 4 * u && equation.admissible() == std::vector{true});
  CHECK(equation.factors() == std::vector{p} && system.conditions().size() == 2);
  const auto second = u.diff(x).diff(x);
  CHECK(system.normal_form(second).numerator.to_string() == "2");
  const auto proof = system.normal_form_with_cofactors(second);
  auto rest = proof.denominator * second - proof.numerator;
  for (const auto &c : proof.cofactors) rest -= c.factor * (c.orders[0] ? p.diff(x) : p);
  CHECK(rest.is_zero());
  CHECK(system.power_series(3, "u = 1, u[x] = 2").polynomial(0).numerator.to_string() ==
        "x^2 + 2*x + 1");
  const auto series = system.power_series(1);
  CHECK(series.symbols().size() == 2 && series.assumptions().equations().size() == 1);
  const auto cones = system.parametric_cones();
  CHECK(cones.size() == 1 && cones[0].apex == u && cones[0].directions == std::vector{false});
  CHECK(system.hilbert_series().exponent == 0 && system.dimension_polynomial().to_string() == "1");
  std::ostringstream stream;
  stream << equation << '\n' << system;
  CHECK(stream.str() == "u[x]^2 - 4*u = 0\nu[x]^2 - 4*u = 0\nu != 0\n");
}

static void interrupted() {
  char problem[4096] = "unknowns: x1, x2, x3, x4, x5, x6, x7, x8, x9\n";
  append_cyclic_9(problem, "x");
  const Job job(System::parse(problem), limits());
  CHECK(!job.wait_for(300ms));
  job.cancel();
  CHECK(failure([&] { job.result(); }).status() == THOMAS_CANCELLED);
  CHECK(!job.remainder().empty() && job.finished().size() == job.progress().finished);
  const CancelToken token;
  token.cancel();
  CHECK(failure([&] { decompose(System::parse(problem), limits().cancel_token(token)); }).status() ==
        THOMAS_CANCELLED);
}

static void polynomials() {
  const auto ranking = Ranking::algebraic({"I", "E", "D", "gamma", "lambda"});
  const auto p = ranking("I^2*E + D*gamma - lambda"), i = ranking("I");
  CHECK(p.to_string() == "I^2*E + D*gamma - lambda" && p.leader() == i && p.degree() == 2);
  CHECK(p.separant() == 2 * p.initial() * i && (p / 3).denominator() == ranking("3"));
  CHECK((p * i).factors().size() == 2 && -p + p == 0 * p);
  CHECK(p.pseudo_remainder(i) == p.resultant(i) && p.resultant(i) == ranking("D*gamma - lambda"));
  const auto error = failure([&] { ranking("I + z"); });
  CHECK(error.status() == THOMAS_SYNTAX && error.line() == 1 && error.column() == 5);
  CHECK(failure([&] { p + Ranking::algebraic({"x"})("x"); }).status() == THOMAS_INVALID);
  CHECK(failure([&] { Polynomial::from_terms(ranking, {{"I"}, {}, {"1"}}); }).status() == THOMAS_INVALID);
  CHECK(Ranking::parse("unknowns: x\nparameters: g").coefficients().at(0).to_string() == "g");
  bool is_zero = true;
  call(thomas_polynomial_is_zero, p.get(), &is_zero);
  CHECK(!is_zero);
}

int main() {
  interrupted();
  algebraic();
  differential();
  polynomials();
  puts("ok");
}
