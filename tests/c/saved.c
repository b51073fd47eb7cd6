// Saved results and checkpoints. The files go into the current folder.
#include <sys/stat.h>
#include <unistd.h>

#include "check.h"

static thomas_decomposition *whole;

static void finished(void) {
    thomas_decomposition *loaded;
    char *text;
    OK(thomas_decomposition_save(whole, "whole", NULL));
    OK(thomas_decomposition_load("whole", &loaded, NULL));
    expect_same(loaded, whole);
    FAILS(THOMAS_IO, "absent", thomas_decomposition_save, whole, "absent/whole");
    FAILS(THOMAS_IO, "absent", thomas_decomposition_load, "absent", &loaded);
    FAILS(THOMAS_INVALID, "path is NULL", thomas_decomposition_load, NULL, &loaded);

    OK(thomas_decomposition_serialize(whole, &text, NULL));
    OK(thomas_decomposition_deserialize(text, &loaded, NULL));
    expect_count(loaded, "2*q^3 - 2*q^2 + q");
    text[strlen(text) - 20] ^= 1;
    FAILS(THOMAS_INVALID, "altered", thomas_decomposition_deserialize, text, &loaded);
    text[strlen(text) - 20] = 0;
    FAILS(THOMAS_INVALID, "truncated", thomas_decomposition_deserialize, text, &loaded);
    CHECK(loaded == NULL);
    thomas_string_free(text);
    FAILS(THOMAS_INVALID, "is NULL", thomas_decomposition_serialize, NULL, &text);
}

// Checks that a job is unfinished and ends as the uninterrupted run did, and frees it.
static void expect_resumable(thomas_job *stopped) {
    thomas_options *options = limited();
    thomas_decomposition *result;
    thomas_ranking *ranking;
    thomas_job *resumed;
    char *header;
    CHECK(thomas_job_result(stopped, &result, NULL) == THOMAS_TIME_LIMIT);
    OK(thomas_job_ranking(stopped, &ranking, NULL));
    OK(thomas_ranking_to_string(ranking, &header, NULL));
    expect_text(header, "unknowns: x, c, b, a\n");
    OK(thomas_job_resume(stopped, options, &resumed, NULL));
    thomas_job_free(stopped);
    OK(thomas_job_result(resumed, &result, NULL));
    expect_same(result, whole);
    thomas_job_free(resumed);
    thomas_ranking_free(ranking);
    thomas_options_free(options);
}

static void unfinished(void) {
    thomas_system *system = parse(QUADRATIC);
    thomas_options *options = limited();
    thomas_decomposition *result;
    thomas_ranking *ranking;
    thomas_job *job, *loaded;
    char *text;
    OK(thomas_options_set_time_limit(options, 0, NULL));
    OK(thomas_job_start(system, options, &job, NULL));
    OK(thomas_job_save(job, "part", NULL));
    OK(thomas_job_load("part", &loaded, NULL));
    expect_resumable(loaded);
    FAILS(THOMAS_INVALID, "unfinished", thomas_decomposition_load, "part", &result);
    OK(thomas_job_serialize(job, &text, NULL));
    OK(thomas_job_deserialize(text, &loaded, NULL));
    expect_resumable(loaded);
    thomas_string_free(text);

    FAILS(THOMAS_IO, "absent", thomas_job_save, job, "absent/part");
    FAILS(THOMAS_IO, "absent", thomas_job_load, "absent", &loaded);
    FAILS(THOMAS_INVALID, "saved", thomas_job_deserialize, QUADRATIC, &loaded);
    FAILS(THOMAS_INVALID, "job is NULL", thomas_job_serialize, NULL, &text);
    FAILS(THOMAS_INVALID, "job is NULL", thomas_job_resume, NULL, options, &loaded);
    FAILS(THOMAS_INVALID, "job is NULL", thomas_job_ranking, NULL, &ranking);
    thomas_job_free(job);
    thomas_options_free(options);
    thomas_system_free(system);
}

static void checkpoints(void) {
    thomas_system *system = parse(QUADRATIC), *other = parse(CIRCLE);
    thomas_options *options = limited();
    thomas_decomposition *result;
    FAILS(THOMAS_INVALID, "interval", thomas_options_set_checkpoint, options, "kept", -1);
    OK(thomas_options_set_checkpoint(options, "kept", 30, NULL));
    OK(thomas_options_set_time_limit(options, 0, NULL));
    CHECK(thomas_decompose(system, options, &result, NULL) == THOMAS_TIME_LIMIT);
    OK(thomas_options_set_time_limit(options, 300, NULL));
    FAILS(THOMAS_INVALID, "another problem", thomas_decompose, other, options, &result);
    OK(thomas_decompose(system, options, &result, NULL));
    expect_same(result, whole);
    OK(thomas_decomposition_load("kept", &result, NULL));
    expect_same(result, whole);
    OK(thomas_options_set_checkpoint(options, "absent/kept", 30, NULL));
    FAILS(THOMAS_IO, "absent", thomas_decompose, system, options, &result);
    thomas_options_free(options);
    thomas_system_free(other);
    thomas_system_free(system);
}

static void a_checkpoint_that_cannot_be_written(void) {
    thomas_system *system = parse(ENDLESS);
    thomas_options *options = limited();
    thomas_decomposition *result;
    thomas_job *job;
    CHECK(mkdir("folder", 0700) == 0);
    OK(thomas_options_set_checkpoint(options, "folder/kept", 300, NULL));
    OK(thomas_job_start(system, options, &job, NULL));
    // A job that is stopped before it starts has nothing to write.
    for (size_t open = 0; open == 0; usleep(10000)) OK(thomas_job_progress(job, NULL, &open, NULL));
    OK(thomas_job_checkpoint_status(job, NULL));
    CHECK(rename("folder", "moved") == 0);
    OK(thomas_job_cancel(job, NULL));
    CHECK(thomas_job_result(job, &result, NULL) == THOMAS_CANCELLED);
    FAILS(THOMAS_IO, "folder/kept", thomas_job_checkpoint_status, job);
    thomas_job_free(job);
    OK(thomas_job_load("moved/kept", &job, NULL));
    thomas_job_free(job);
    thomas_options_free(options);
    thomas_system_free(system);
}

int main(void) {
    whole = decomposed(QUADRATIC);
    finished();
    unfinished();
    checkpoints();
    a_checkpoint_that_cannot_be_written();
    thomas_decomposition_free(whole);
    puts("ok");
}
