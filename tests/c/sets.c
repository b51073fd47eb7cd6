// Sets of solutions, elimination, and checking a result.
#include "check.h"

static thomas_options *options;

static void combining(void) {
    thomas_decomposition *circle = decomposed(CIRCLE), *lines = decomposed(LINES), *found, *again;
    bool holds;
    OK(thomas_decomposition_intersection(circle, lines, options, &found, NULL));
    expect_count(found, "3");
    OK(thomas_decomposition_difference(circle, lines, options, &found, NULL));
    expect_count(found, "2*q - 5");
    OK(thomas_decomposition_union(circle, lines, options, &found, NULL));
    OK(thomas_decomposition_is_subset(circle, found, options, &holds, NULL));
    CHECK(holds);
    OK(thomas_decomposition_is_subset(found, circle, options, &holds, NULL));
    CHECK(!holds);
    expect_count(found, "4*q - 6");
    OK(thomas_decomposition_complement(circle, options, &found, NULL));
    OK(thomas_decomposition_complement(found, options, &again, NULL));
    OK(thomas_decomposition_has_same_solutions(again, circle, options, &holds, NULL));
    CHECK(holds);
    OK(thomas_decomposition_has_same_solutions(lines, circle, options, &holds, NULL));
    CHECK(!holds);
    expect_count(found, "q^2 - 2*q + 2");
    thomas_decomposition_free(again);

    thomas_system *more = parse("unknowns: x, y\nx = y"), *foreign = parse(QUADRATIC);
    OK(thomas_decomposition_restrict(circle, more, options, &found, NULL));
    expect_count(found, "2");

    thomas_decomposition *other = decomposed(QUADRATIC);
    FAILS(THOMAS_INVALID, "different spaces", thomas_decomposition_union, circle, other, options, &found);
    CHECK(found == NULL);
    FAILS(THOMAS_INVALID, "different spaces", thomas_decomposition_restrict, circle, foreign, options, &found);
    FAILS(THOMAS_INVALID, "different spaces", thomas_decomposition_is_subset, circle, other, options, &holds);
    FAILS(THOMAS_INVALID, "other is NULL", thomas_decomposition_intersection, circle, NULL, options, &found);
    FAILS(THOMAS_INVALID, "is NULL", thomas_decomposition_difference, NULL, circle, options, &found);
    FAILS(THOMAS_INVALID, "output", thomas_decomposition_has_same_solutions, circle, lines, options, NULL);

    thomas_options *generic = limited();
    thomas_decomposition *part;
    OK(thomas_options_set_generic_only(generic, true, NULL));
    OK(thomas_decompose(foreign, generic, &part, NULL));
    FAILS(THOMAS_INVALID, "generic", thomas_decomposition_complement, part, options, &found);
    thomas_decomposition_free(part);
    thomas_options_free(generic);
    thomas_system_free(more);
    thomas_system_free(foreign);
    thomas_decomposition_free(other);
    thomas_decomposition_free(lines);
    thomas_decomposition_free(circle);
}

static void locating(void) {
    thomas_decomposition *circle = decomposed(CIRCLE), *clairaut = decomposed(CLAIRAUT);
    thomas_simple *holder;
    int64_t index;
    OK(thomas_decomposition_locate(circle, "x = sqrt(2), y = I", options, &index, NULL));
    OK(thomas_decomposition_get(circle, (size_t)index, &holder, NULL));
    expect_simple(holder, "y^2 + x^2 - 1 = 0\n(x - 1)*(x + 1) != 0\n");
    OK(thomas_decomposition_locate(circle, "x = 1, y = 1", options, &index, NULL));
    CHECK(index == -1);
    OK(thomas_decomposition_locate(clairaut, "y = -x^2/4", options, &index, NULL));
    OK(thomas_decomposition_get(clairaut, (size_t)index, &holder, NULL));
    expect_simple(holder, "4*y + x^2 = 0\n");
    FAILS(THOMAS_INVALID, "`y`", thomas_decomposition_locate, circle, "x = 1", options, &index);
    thomas_decomposition_free(clairaut);
    thomas_decomposition_free(circle);
}

static void eliminating(void) {
    thomas_decomposition *hyperbola = decomposed("unknowns: y, x\nx*y = 1"), *found;
    const char *names[] = {"x", "z"};
    OK(thomas_decomposition_project(hyperbola, names, 1, options, &found, NULL));
    expect_count(found, "q - 1");
    FAILS(THOMAS_INVALID, "`z`", thomas_decomposition_project, hyperbola, names, 2, options, &found);
    FAILS(THOMAS_INVALID, "names is NULL", thomas_decomposition_project, hyperbola, NULL, 1, options, &found);

    thomas_decomposition *plane = decomposed("unknowns: y, x"), *clairaut = decomposed(CLAIRAUT);
    OK(thomas_decomposition_image(plane, "v = x*y, u = x", options, &found, NULL));
    expect_count(found, "q^2 - q + 1");
    FAILS(THOMAS_SYNTAX, "`z`", thomas_decomposition_image, plane, "u = z", options, &found);

    thomas_list *ideal;
    thomas_polynomial *generator;
    size_t count;
    OK(thomas_decomposition_image(hyperbola, "v = x^3, u = x^2", options, &found, NULL));
    OK(thomas_decomposition_closure(found, options, &ideal, NULL));
    OK(thomas_list_count(ideal, &count, NULL));
    CHECK(count == 1);
    OK(thomas_list_get(ideal, 0, &generator, NULL));
    expect_polynomial(generator, "v^2 - u^3");
    thomas_list_free(ideal);
    FAILS(THOMAS_UNSUPPORTED, "algebraic", thomas_decomposition_closure, clairaut, options, &ideal);
    thomas_decomposition_free(found);
    thomas_decomposition_free(clairaut);
    thomas_decomposition_free(plane);
    thomas_decomposition_free(hyperbola);
}

static void prime_fields(void) {
    thomas_decomposition *roots = decomposed("characteristic: 3\nunknowns: x\nx^3 = 1");
    thomas_ranking *ranking;
    uint64_t characteristic;
    OK(thomas_decomposition_ranking(roots, &ranking, NULL));
    OK(thomas_ranking_characteristic(ranking, &characteristic, NULL));
    CHECK(characteristic == 3);
    FAILS(THOMAS_INVALID, "is NULL", thomas_ranking_characteristic, NULL, &characteristic);
    thomas_ranking_free(ranking);
    expect_count(roots, "1");
}

static void checking(void) {
    thomas_system *circle = parse(CIRCLE), *lines = parse(LINES);
    thomas_decomposition *result = decomposed(CIRCLE);
    char *json;
    OK(thomas_decomposition_to_notation(result, "json", &json, NULL));
    OK(thomas_verify(circle, json, options, NULL));
    FAILS(THOMAS_WRONG_RESULT, "system", thomas_verify, lines, json, options);
    FAILS(THOMAS_WRONG_RESULT, "", thomas_verify, circle, "{\"systems\": []}", options);
    FAILS(THOMAS_SYNTAX, "JSON", thomas_verify, circle, "x = 0", options);
    thomas_string_free(json);
    FAILS(THOMAS_INVALID, "mathematica", thomas_decomposition_to_notation, result, "tex", &json);
    CHECK(json == NULL);
    thomas_decomposition_free(result);
    thomas_system_free(lines);
    thomas_system_free(circle);
}

int main(void) {
    options = limited();
    combining();
    locating();
    eliminating();
    prime_fields();
    checking();
    thomas_options_free(options);
    puts("ok");
}
