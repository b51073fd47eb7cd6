// Case distinctions: by parameters, and as the solver made them.
#include "check.h"

static thomas_options *options;

static void roots_of_a_quadratic(void) {
    thomas_decomposition *result = decomposed(QUADRATIC);
    const char *parameters[] = {"a", "b", "c"};
    thomas_cases *cases;
    thomas_simple *simple;
    thomas_polynomial *roots;
    size_t count, above;
    char seen[16] = "", *text;
    OK(thomas_decomposition_cases(result, parameters, 3, options, &cases, NULL));
    OK(thomas_cases_count(cases, &count, NULL));
    CHECK(count == 5);
    for (size_t i = 0; i < count; i++) {
        OK(thomas_cases_counting_polynomial(cases, i, &roots, NULL));
        OK(thomas_polynomial_to_string(roots, &text, NULL));
        OK(thomas_cases_system_count(cases, i, &above, NULL));
        CHECK(strlen(text) == 1 && above == (text[0] != '0'));
        if (text[0] == '0') {
            OK(thomas_cases_parameters(cases, i, &simple, NULL));
            expect_simple(simple, "c != 0\nb = 0\na = 0\n");
            FAILS(THOMAS_INVALID, "index 0", thomas_cases_system, cases, i, 0, &simple);
        } else if (text[0] == 'q') {
            OK(thomas_cases_system(cases, i, 0, &simple, NULL));
            expect_simple(simple, "c = 0\nb = 0\na = 0\n");
        }
        strcat(seen, text);
        thomas_string_free(text);
        thomas_polynomial_free(roots);
    }
    for (const char *roots = "210q"; *roots; roots++) CHECK(strchr(seen, *roots));
    FAILS(THOMAS_INVALID, "index 5", thomas_cases_parameters, cases, count, &simple);
    FAILS(THOMAS_INVALID, "index 5", thomas_cases_system_count, cases, count, &above);
    FAILS(THOMAS_INVALID, "cases is NULL", thomas_cases_count, NULL, &count);
    thomas_cases_free(cases);
    FAILS(THOMAS_INVALID, "name the parameters", thomas_decomposition_cases, result, NULL, 0, options, &cases);
    thomas_cases_free(cases);
    thomas_decomposition_free(result);
}

static void constants_of_a_differential_problem(void) {
    thomas_decomposition *result = decomposed("independent: t\nunknowns: u\nconstants: a\na*u' = 1");
    thomas_cases *cases;
    thomas_polynomial *roots;
    size_t count;
    OK(thomas_decomposition_cases(result, NULL, 0, options, &cases, NULL));
    thomas_decomposition_free(result);
    OK(thomas_cases_count(cases, &count, NULL));
    CHECK(count == 2);
    FAILS(THOMAS_UNSUPPORTED, "algebraic", thomas_cases_counting_polynomial, cases, 0, &roots);
    thomas_cases_free(cases);
}

static void trees(void) {
    thomas_decomposition *result = decomposed(QUADRATIC), *derived;
    char *text;
    OK(thomas_decomposition_case_tree(result, "text", &text, NULL));
    CHECK(strstr(text, "initial") && strstr(text, "discriminant"));
    thomas_string_free(text);
    OK(thomas_decomposition_case_tree(result, "graphviz", &text, NULL));
    CHECK(strncmp(text, "digraph", 7) == 0);
    thomas_string_free(text);
    FAILS(THOMAS_INVALID, "graphviz", thomas_decomposition_case_tree, result, "svg", &text);
    OK(thomas_decomposition_complement(result, options, &derived, NULL));
    FAILS(THOMAS_INVALID, "derived", thomas_decomposition_case_tree, derived, "text", &text);
    thomas_decomposition_free(derived);
    thomas_decomposition_free(result);
}

int main(void) {
    options = limited();
    roots_of_a_quadratic();
    constants_of_a_differential_problem();
    trees();
    thomas_options_free(options);
    puts("ok");
}
