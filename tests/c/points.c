// Solutions as numbers.
#include "check.h"

static thomas_options *options;

static void cube_roots_of_two(void) {
    thomas_decomposition *result = decomposed("unknowns: x\nx^3 = 2");
    thomas_points *points;
    thomas_list *variables;
    thomas_polynomial *variable;
    size_t count;
    uint32_t places;
    bool is_real;
    char *text;
    FAILS(THOMAS_TOO_LARGE, "places", thomas_decomposition_solutions, result, UINT32_MAX, options, &points);
    OK(thomas_decomposition_solutions(result, 20, options, &points, NULL));
    thomas_decomposition_free(result);
    OK(thomas_points_count(points, &count, NULL));
    CHECK(count == 3);
    for (size_t i = 0; i < count; i++) {
        OK(thomas_points_is_real(points, i, &is_real, NULL));
        OK(thomas_points_places(points, i, &places, NULL));
        CHECK(is_real == (i == 0) && places == 20);
    }
    OK(thomas_points_variables(points, 0, &variables, NULL));
    OK(thomas_list_get(variables, 0, &variable, NULL));
    expect_polynomial(variable, "x");
    thomas_list_free(variables);
    OK(thomas_points_to_string(points, 0, &text, NULL));
    expect_text(text, "x = 1.25992104989487316477");
    OK(thomas_points_real_part(points, 1, 0, &text, NULL));
    expect_text(text, "-0.62996052494743658238");
    OK(thomas_points_imaginary_part(points, 1, 0, &text, NULL));
    CHECK(strcmp(text + (text[0] == '-'), "1.09112363597172140356") == 0);
    thomas_string_free(text);

    FAILS(THOMAS_INVALID, "index 1", thomas_points_real_part, points, 0, 1, &text);
    FAILS(THOMAS_INVALID, "index 3", thomas_points_imaginary_part, points, 3, 0, &text);
    FAILS(THOMAS_INVALID, "index 3", thomas_points_variables, points, 3, &variables);
    FAILS(THOMAS_INVALID, "index 3", thomas_points_places, points, 3, &places);
    FAILS(THOMAS_INVALID, "index 3", thomas_points_is_real, points, 3, &is_real);
    FAILS(THOMAS_INVALID, "index 3", thomas_points_to_string, points, 3, &text);
    FAILS(THOMAS_INVALID, "points is NULL", thomas_points_count, NULL, &count);
    thomas_points_free(points);
}

static void a_point_on_a_curve(void) {
    thomas_decomposition *result = decomposed("unknowns: y, x\nx*y = 1");
    thomas_simple *simple;
    thomas_points *points;
    char *text;
    int64_t index;
    FAILS(THOMAS_INVALID, "infinitely many", thomas_decomposition_solutions, result, 5, options, &points);
    FAILS(THOMAS_INVALID, "simple is NULL", thomas_simple_sample_point, NULL, 5, options, &points);
    OK(thomas_decomposition_get(result, 0, &simple, NULL));
    OK(thomas_simple_sample_point(simple, 5, options, &points, NULL));
    OK(thomas_points_to_string(points, 0, &text, NULL));
    OK(thomas_decomposition_locate(result, text, options, &index, NULL));
    CHECK(index == 0);
    thomas_string_free(text);
    thomas_points_free(points);
    thomas_simple_free(simple);
    thomas_decomposition_free(result);
}

int main(void) {
    options = limited();
    cube_roots_of_two();
    a_point_on_a_curve();
    thomas_options_free(options);
    puts("ok");
}
