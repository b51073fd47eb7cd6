// Helpers for the C tests.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "thomas.h"

#define CHECK(claim) \
    ((claim) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #claim), exit(1)))
#define OK(call) CHECK((call) == THOMAS_OK)

// Calls a function without its last argument. It must fail with this status and these words.
#define FAILS(status, words, function, ...)                                               \
    do {                                                                                  \
        thomas_error *cause;                                                              \
        const thomas_status ended = function(__VA_ARGS__, &cause);                        \
        if (ended != (status) || !strstr(thomas_error_message(cause), words)) {           \
            fprintf(stderr, "%s:%d: status %d: %s\n", __FILE__, __LINE__, (int)ended,     \
                    thomas_error_message(cause));                                         \
            exit(1);                                                                      \
        }                                                                                 \
        thomas_error_free(cause);                                                         \
    } while (0)

// Compares a returned string, and frees it.
static inline void expect_text(char *found, const char *expected) {
    if (strcmp(found, expected) != 0) {
        fprintf(stderr, "found:\n%s\nexpected:\n%s\n", found, expected);
        exit(1);
    }
    thomas_string_free(found);
}

// Compares a returned polynomial, and frees it.
static inline void expect_polynomial(thomas_polynomial *found, const char *expected) {
    char *text;
    OK(thomas_polynomial_to_string(found, &text, NULL));
    expect_text(text, expected);
    thomas_polynomial_free(found);
}

static inline thomas_options *limited(void) {
    thomas_options *options;
    OK(thomas_options_new(&options, NULL));
    OK(thomas_options_set_time_limit(options, 300, NULL));
    OK(thomas_options_set_memory_limit(options, 4ull << 30, NULL));
    return options;
}

// Decomposes a system, and frees it.
static inline thomas_decomposition *solve(thomas_system *system, size_t expected_count) {
    thomas_options *options = limited();
    thomas_decomposition *result;
    size_t count;
    OK(thomas_decompose(system, options, &result, NULL));
    OK(thomas_decomposition_count(result, &count, NULL));
    CHECK(count == expected_count);
    thomas_system_free(system);
    thomas_options_free(options);
    return result;
}

static inline thomas_system *parse(const char *text) {
    thomas_system *system;
    OK(thomas_system_parse(text, &system, NULL));
    return system;
}

static inline thomas_decomposition *decomposed(const char *text) {
    thomas_system *system = parse(text);
    thomas_options *options = limited();
    thomas_decomposition *result;
    OK(thomas_decompose(system, options, &result, NULL));
    thomas_system_free(system);
    thomas_options_free(options);
    return result;
}

// Compares the counting polynomial of a decomposition, and frees that.
static inline void expect_count(thomas_decomposition *found, const char *expected) {
    thomas_polynomial *count;
    OK(thomas_decomposition_counting_polynomial(found, &count, NULL));
    expect_polynomial(count, expected);
    thomas_decomposition_free(found);
}

// Compares a returned simple system, and frees it.
static inline void expect_simple(thomas_simple *found, const char *expected) {
    char *text;
    OK(thomas_simple_to_string(found, &text, NULL));
    expect_text(text, expected);
    thomas_simple_free(found);
}

// Compares the systems and the case trees of two decompositions, and frees the first.
static inline void expect_same(thomas_decomposition *found, const thomas_decomposition *expected) {
    char *texts[4];
    OK(thomas_decomposition_to_notation(found, "latex", &texts[0], NULL));
    OK(thomas_decomposition_to_notation(expected, "latex", &texts[1], NULL));
    OK(thomas_decomposition_case_tree(found, "text", &texts[2], NULL));
    OK(thomas_decomposition_case_tree(expected, "text", &texts[3], NULL));
    for (int i = 0; i < 4; i += 2) {
        expect_text(texts[i], texts[i + 1]);
        thomas_string_free(texts[i + 1]);
    }
    thomas_decomposition_free(found);
}

#define CIRCLE "unknowns: y, x\nx^2 + y^2 = 1"
#define LINES "unknowns: y, x\n(y - 1)*(x - 2) = 0"
#define QUADRATIC "unknowns: x, c, b, a\na*x^2 + b*x + c = 0"
#define CLAIRAUT "independent: x\nunknowns: y\ny = x*y' + y'^2"
#define ENDLESS \
    "unknowns: x, y, z, w\nx^47*y^3*w + y^41*x^5*z + z^37*x*y*w^9 + x^2*y^29 - x*z^11*w^31 - 2 = 0"
