// Taking rankings, polynomials, systems and results apart.
#include "check.h"

static thomas_options *options;
static thomas_polynomial *p;
static thomas_list *list;
static char *text;

// Calls a function that gives a polynomial, a list of them or a text, and compares that.
#define GIVES(expected, function, ...) \
    (OK(function(__VA_ARGS__, &p, NULL)), expect_polynomial(p, expected))
#define LISTS(expected, function, ...) \
    (OK(function(__VA_ARGS__, &list, NULL)), expect_only(list, expected))
#define PRINTS(expected, function, ...) \
    (OK(function(__VA_ARGS__, &text, NULL)), expect_text(text, expected))

// Compares a returned list of one polynomial, and frees it.
static void expect_only(thomas_list *found, const char *expected) {
    size_t count;
    OK(thomas_list_count(found, &count, NULL));
    CHECK(count == 1);
    GIVES(expected, thomas_list_get, found, 0);
    thomas_list_free(found);
}

static void rankings(void) {
    thomas_builder *builder;
    thomas_ranking *built, *parsed;
    bool equal;
    OK(thomas_builder_new(&builder, NULL));
    OK(thomas_builder_declare(builder, THOMAS_UNKNOWN, "x", NULL));
    OK(thomas_builder_set_characteristic(builder, 6, NULL));
    FAILS(THOMAS_SYNTAX, "prime", thomas_builder_build, builder, &built);
    OK(thomas_builder_set_characteristic(builder, 7, NULL));
    OK(thomas_builder_build(builder, &built, NULL));
    OK(thomas_ranking_parse("characteristic: 7\nunknowns: x", &parsed, NULL));
    OK(thomas_ranking_equal(built, parsed, &equal, NULL));
    CHECK(equal);
    thomas_ranking_free(parsed);
    OK(thomas_ranking_parse("independent: t\nunknowns: u\nparameters: g", &parsed, NULL));
    LISTS("t", thomas_ranking_independent, parsed);
    LISTS("u", thomas_ranking_unknowns, parsed);
    LISTS("g", thomas_ranking_coefficients, parsed);
    thomas_ranking_free(parsed);
    thomas_ranking_free(built);
    thomas_builder_free(builder);
}

static void polynomials(void) {
    thomas_ranking *ranking;
    thomas_polynomial *a, *b, *t;
    uint32_t degree;
    bool is_zero;
    OK(thomas_ranking_parse("independent: t\nunknowns: u", &ranking, NULL));
    OK(thomas_polynomial_parse(ranking, "u^2 + 1", &a, NULL));
    thomas_ranking_free(ranking);
    OK(thomas_polynomial_ranking(a, &ranking, NULL));
    OK(thomas_polynomial_parse(ranking, "u - t", &b, NULL));
    OK(thomas_polynomial_parse(ranking, "1/t", &t, NULL));
    OK(thomas_polynomial_degree(a, &degree, NULL));
    OK(thomas_polynomial_is_zero(a, &is_zero, NULL));
    CHECK(degree == 2 && !is_zero);
    GIVES("u^2 + u - t + 1", thomas_polynomial_add, a, b);
    GIVES("u*t - t^2", thomas_polynomial_div, b, t);
    GIVES("u^4 + 2*u^2 + 1", thomas_polynomial_pow, a, 2);
    GIVES("t", thomas_polynomial_denominator, t);
    GIVES("2*u", thomas_polynomial_separant, a);
    GIVES("u[t] - 1", thomas_polynomial_derivative, b, 0);
    GIVES("t^2 + 1", thomas_polynomial_resultant, a, b, options);
    GIVES("t^2 + 1", thomas_polynomial_pseudo_remainder, a, b, options);
    thomas_polynomial_free(a);
    thomas_polynomial_free(b);
    thomas_polynomial_free(t);
    thomas_ranking_free(ranking);
}

static void systems(void) {
    thomas_system *system, *reordered;
    thomas_ranking *ranking;
    OK(thomas_system_parse_bytes((const uint8_t *)"x^2 = x, more", 7, &system, NULL));
    OK(thomas_system_notes(system, &text, NULL));
    CHECK(strstr(text, "unknowns"));
    thomas_string_free(text);
    OK(thomas_system_ranking(system, &ranking, NULL));
    OK(thomas_polynomial_parse(ranking, "x", &p, NULL));
    OK(thomas_system_add_inequation(system, p, NULL));
    thomas_polynomial_free(p);
    LISTS("x^2 - x", thomas_system_equations, system);
    LISTS("x", thomas_system_inequations, system);
    OK(thomas_system_suggest_ranking(system, options, &reordered, NULL));
    PRINTS("unknowns: x\nx^2 - x = 0\nx != 0\n", thomas_system_to_string, reordered);
    thomas_system_free(reordered);
    thomas_ranking_free(ranking);
    thomas_system_free(system);
}

static void conditions(const thomas_simple *simple) {
    thomas_condition *equation;
    thomas_polynomial *denominator;
    uint32_t degree;
    size_t count;
    bool is_equation, is_admissible;
    OK(thomas_simple_count(simple, THOMAS_CONDITIONS, &count, NULL));
    OK(thomas_simple_get(simple, THOMAS_EQUATIONS, 0, &equation, NULL));
    OK(thomas_condition_is_equation(equation, &is_equation, NULL));
    OK(thomas_condition_degree(equation, &degree, NULL));
    OK(thomas_condition_admissible(equation, &is_admissible, 1, NULL));
    CHECK(count == 2 && is_equation && degree == 2 && is_admissible);
    FAILS(THOMAS_INVALID, "room", thomas_condition_admissible, equation, &is_admissible, 0);
    GIVES("u[t]", thomas_condition_leader, equation);
    LISTS("u[t]^2 - 4*u", thomas_condition_factors, equation);
    PRINTS("u[t]^2 - 4*u", thomas_condition_to_string, equation);
    OK(thomas_condition_solved_form(equation, &p, &denominator, NULL));
    expect_polynomial(p, "4*u");
    expect_polynomial(denominator, "1");
    thomas_condition_free(equation);
}

static void series(const thomas_simple *simple) {
    thomas_series *expansion;
    thomas_ranking *ranking;
    thomas_system *assumptions;
    thomas_list *constants;
    OK(thomas_simple_power_series(simple, 0, "u = 1", options, &expansion, NULL));
    OK(thomas_series_symbols(expansion, &constants, &list, NULL));
    expect_only(list, "u[t]");
    expect_only(constants, "u_1");
    OK(thomas_series_assumptions(expansion, &assumptions, NULL));
    LISTS("u_1^2 - 4", thomas_system_equations, assumptions);
    OK(thomas_series_ranking(expansion, &ranking, NULL));
    GIVES("u_1", thomas_polynomial_parse, ranking, "u_1");
    OK(thomas_series_to_string(expansion, &text, NULL));
    CHECK(strncmp(text, "u = 1 + ", 8) == 0);
    thomas_string_free(text);
    thomas_ranking_free(ranking);
    thomas_system_free(assumptions);
    thomas_series_free(expansion);
}

static void results(void) {
    thomas_system *system = parse("independent: t\nunknowns: u\nu[t]^2 = 4*u\nu != 0");
    thomas_options *settings = limited();
    thomas_decomposition *result;
    thomas_ranking *ranking;
    thomas_simple *simple;
    thomas_job *job;
    bool is_generic_only, is_simplified;
    double seconds = -1;
    OK(thomas_options_set_threads(settings, 1, NULL));
    OK(thomas_options_set_in_process(settings, true, NULL));
    OK(thomas_options_set_criteria(settings, false, NULL));
    OK(thomas_options_set_merge(settings, false, NULL));
    OK(thomas_options_set_simplify_inequations(settings, false, NULL));
    OK(thomas_job_start(system, settings, &job, NULL));
    OK(thomas_job_result(job, &result, NULL));
    OK(thomas_decomposition_is_generic_only(result, &is_generic_only, NULL));
    OK(thomas_decomposition_has_simple_inequations(result, &is_simplified, NULL));
    OK(thomas_decomposition_seconds(result, &seconds, NULL));
    OK(thomas_decomposition_statistics(result, &text, NULL));
    CHECK(!is_generic_only && !is_simplified && seconds >= 0 && strchr(text, '\t'));
    thomas_string_free(text);
    thomas_system_free(system);

    OK(thomas_job_finished(job, 0, &simple, NULL));
    OK(thomas_simple_ranking(simple, &ranking, NULL));
    LISTS("u", thomas_ranking_unknowns, ranking);
    LISTS("u", thomas_simple_cone_apexes, simple);
    GIVES("1", thomas_simple_dimension_polynomial, simple);
    OK(thomas_simple_to_system(simple, &system, NULL));
    LISTS("u", thomas_system_inequations, system);
    conditions(simple);
    series(simple);
    thomas_system_free(system);
    thomas_ranking_free(ranking);
    thomas_simple_free(simple);
    thomas_decomposition_free(result);
    thomas_job_free(job);
    thomas_options_free(settings);
}

int main(void) {
    options = limited();
    rankings();
    polynomials();
    systems();
    results();
    thomas_options_free(options);
    puts("ok");
}
