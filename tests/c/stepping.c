// Steps on branches, a coordinator, and systems one at a time.
#include <sys/stat.h>

#include "check.h"

// So small that the quadratic takes several steps.
#define BUDGET 1e-6

static thomas_options *options;
static thomas_system *problem;
static thomas_decomposition *whole;

// Takes a step as another process would, by way of the saved forms, and frees the branch.
static thomas_step *step_elsewhere(thomas_branch *branch) {
    thomas_step *step;
    char *text;
    OK(thomas_branch_serialize(branch, &text, NULL));
    thomas_branch_free(branch);
    FAILS(THOMAS_INVALID, "branch", thomas_step_deserialize, text, &step);
    OK(thomas_branch_deserialize(text, &branch, NULL));
    thomas_string_free(text);
    OK(thomas_branch_step(branch, BUDGET, options, &step, NULL));
    thomas_branch_free(branch);
    OK(thomas_step_serialize(step, &text, NULL));
    thomas_step_free(step);
    FAILS(THOMAS_INVALID, "step", thomas_branch_deserialize, text, &branch);
    OK(thomas_step_deserialize(text, &step, NULL));
    thomas_string_free(text);
    return step;
}

// The number of solutions of a simple system, with 1000 for q. It frees the system.
static long count_of(thomas_simple *simple) {
    thomas_polynomial *count;
    thomas_terms *terms;
    const uint32_t *exponents;
    size_t length, width;
    long sum = 0;
    OK(thomas_simple_counting_polynomial(simple, &count, NULL));
    OK(thomas_polynomial_terms(count, &terms, NULL));
    OK(thomas_terms_count(terms, &length, &width, NULL));
    OK(thomas_terms_arrays(terms, &exponents, NULL, NULL, NULL));
    for (size_t i = 0; i < length; i++) {
        const char *coefficient;
        OK(thomas_terms_coefficient(terms, i, &coefficient, NULL));
        long term = atol(coefficient);
        for (uint32_t k = 0; width && k < exponents[i]; k++) term *= 1000;
        sum += term;
    }
    thomas_terms_free(terms);
    thomas_polynomial_free(count);
    thomas_simple_free(simple);
    return sum;
}

// 2*q^3 - 2*q^2 + q
#define QUADRATIC_COUNT 1998001000

static long count_below(thomas_branch *branch, int *steps) {
    thomas_step *step = step_elsewhere(branch);
    thomas_simple *simple;
    size_t finished, open;
    long sum = 0;
    ++*steps;
    OK(thomas_step_counts(step, &finished, &open, NULL));
    for (size_t i = 0; i < finished; i++) {
        OK(thomas_step_finished(step, i, &simple, NULL));
        sum += count_of(simple);
    }
    for (size_t i = 0; i < open; i++) {
        OK(thomas_step_branch(step, i, &branch, NULL));
        sum += count_below(branch, steps);
    }
    FAILS(THOMAS_INVALID, "index", thomas_step_finished, step, finished, &simple);
    FAILS(THOMAS_INVALID, "index", thomas_step_branch, step, open, &branch);
    thomas_step_free(step);
    return sum;
}

static void branches(void) {
    thomas_branch *root;
    thomas_system *plain;
    thomas_step *step;
    char *text;
    int steps = 0;
    FAILS(THOMAS_INVALID, "system is NULL", thomas_branch_new, NULL, options, &root);
    OK(thomas_branch_new(problem, options, &root, NULL));
    OK(thomas_branch_to_system(root, &plain, NULL));
    expect_same(solve(plain, 4), whole);
    FAILS(THOMAS_INVALID, "budget", thomas_branch_step, root, -1, options, &step);
    CHECK(count_below(root, &steps) == QUADRATIC_COUNT && steps > 1);
    FAILS(THOMAS_INVALID, "branch is NULL", thomas_branch_to_system, NULL, &plain);
    FAILS(THOMAS_INVALID, "branch is NULL", thomas_branch_serialize, NULL, &text);
    FAILS(THOMAS_INVALID, "step is NULL", thomas_step_serialize, NULL, &text);
    FAILS(THOMAS_INVALID, "step is NULL", thomas_step_counts, NULL, NULL, NULL);
}

static void coordinated(void) {
    thomas_options *keeping = limited();
    thomas_coordinator *coordinator;
    thomas_decomposition *result;
    thomas_branch *branch;
    thomas_job *job;
    size_t finished, open;
    bool is_finished = false;
    OK(thomas_options_set_checkpoint(keeping, "folder/kept", 0, NULL));
    FAILS(THOMAS_IO, "folder/kept", thomas_coordinator_new, problem, keeping, &coordinator);
    CHECK(mkdir("folder", 0700) == 0);
    OK(thomas_coordinator_new(problem, keeping, &coordinator, NULL));
    OK(thomas_coordinator_checkpoint_status(coordinator, NULL));
    OK(thomas_coordinator_to_job(coordinator, &job, NULL));
    CHECK(thomas_job_result(job, &result, NULL) == THOMAS_CANCELLED);
    thomas_job_free(job);

    OK(thomas_branch_new(problem, options, &branch, NULL));
    thomas_step *step = step_elsewhere(branch);
    FAILS(THOMAS_INVALID, "issued", thomas_coordinator_absorb, coordinator, step);
    thomas_step_free(step);

    CHECK(rename("folder", "moved") == 0);
    while (!is_finished) {
        OK(thomas_coordinator_issue(coordinator, &branch, NULL));
        step = step_elsewhere(branch);
        OK(thomas_coordinator_absorb(coordinator, step, NULL));
        OK(thomas_coordinator_absorb(coordinator, step, NULL));
        thomas_step_free(step);
        OK(thomas_coordinator_is_finished(coordinator, &is_finished, NULL));
    }
    FAILS(THOMAS_IO, "folder/kept", thomas_coordinator_checkpoint_status, coordinator);
    CHECK(rename("moved", "folder") == 0);
    OK(thomas_coordinator_issue(coordinator, &branch, NULL));
    OK(thomas_coordinator_progress(coordinator, &finished, &open, NULL));
    CHECK(branch == NULL && finished >= 4 && open == 0);
    OK(thomas_coordinator_to_job(coordinator, &job, NULL));
    thomas_coordinator_free(coordinator);
    OK(thomas_job_result(job, &result, NULL));
    expect_same(result, whole);
    OK(thomas_decomposition_load("folder/kept", &result, NULL));
    expect_same(result, whole);
    thomas_job_free(job);
    thomas_options_free(keeping);

    FAILS(THOMAS_INVALID, "coordinator is NULL", thomas_coordinator_issue, NULL, &branch);
    FAILS(THOMAS_INVALID, "coordinator is NULL", thomas_coordinator_is_finished, NULL, &is_finished);
    FAILS(THOMAS_INVALID, "coordinator is NULL", thomas_coordinator_progress, NULL, NULL, NULL);
    FAILS(THOMAS_INVALID, "coordinator is NULL", thomas_coordinator_to_job, NULL, &job);
}

static void streamed(void) {
    thomas_options *hurried = limited();
    thomas_stream *stream;
    thomas_simple *simple;
    long sum = 0;
    FAILS(THOMAS_INVALID, "system is NULL", thomas_stream_new, NULL, options, &stream);
    OK(thomas_stream_new(problem, options, &stream, NULL));
    OK(thomas_options_set_time_limit(hurried, 0, NULL));
    FAILS(THOMAS_TIME_LIMIT, "0 s", thomas_stream_next, stream, hurried, &simple);
    while (OK(thomas_stream_next(stream, options, &simple, NULL)), simple) sum += count_of(simple);
    CHECK(sum == QUADRATIC_COUNT);
    OK(thomas_stream_next(stream, options, &simple, NULL));
    CHECK(simple == NULL);
    thomas_stream_free(stream);
    thomas_options_free(hurried);
}

int main(void) {
    options = limited();
    problem = parse(QUADRATIC);
    whole = decomposed(QUADRATIC);
    branches();
    coordinated();
    streamed();
    thomas_decomposition_free(whole);
    thomas_system_free(problem);
    thomas_options_free(options);
    puts("ok");
}
