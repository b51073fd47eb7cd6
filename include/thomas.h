// thomas: Thomas decomposition of polynomial and differential systems.
// SPDX-License-Identifier: LGPL-3.0-or-later
// Generated from src/capi by `make header`; do not edit.
//
// - A call that can fail returns a thomas_status. Its last argument may be NULL; otherwise it gets
//   NULL on success, or a thomas_error to free.
// - Handles and `char *` strings that a call gives out are the caller's to free, in any order and
//   from any thread. After a failure they are NULL.
// - Inputs are borrowed for the call. Strings are UTF-8. `options` may be NULL for the defaults.

#ifndef THOMAS_H
#define THOMAS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define THOMAS_VERSION "0.1.0"
#define THOMAS_VERSION_MAJOR 0
#define THOMAS_VERSION_MINOR 1
#define THOMAS_VERSION_PATCH 0

// The unknowns, their order and the coefficient field. Immutable, so threads may share it.
typedef struct thomas_ranking thomas_ranking;

// A polynomial over a ranking's coefficient field. Immutable.
typedef struct thomas_polynomial thomas_polynomial;

// Equations and inequations to decompose. While it is added to, no other thread may use it.
typedef struct thomas_system thomas_system;

// Limits and settings. While one is set, no other thread may use them.
typedef struct thomas_options thomas_options;

// A request to stop. Any thread may use it.
typedef struct thomas_cancel_token thomas_cancel_token;

// A decomposition in the background. Any thread of the process that started it may use it.
typedef struct thomas_job thomas_job;

// A whole Thomas decomposition. Immutable.
typedef struct thomas_decomposition thomas_decomposition;

// A simple system. Immutable.
typedef struct thomas_simple thomas_simple;

// The equation or inequation that a simple system has for one leader. Immutable.
typedef struct thomas_condition thomas_condition;

// A normal form modulo a simple system. Immutable.
typedef struct thomas_normal_form thomas_normal_form;

// Power series solutions of a simple system. Immutable.
typedef struct thomas_series thomas_series;

// An unfinished system, with all that is known of it. Immutable.
typedef struct thomas_branch thomas_branch;

// What became of a branch. Immutable.
typedef struct thomas_step thomas_step;

// A decomposition whose steps the caller schedules. One thread at a time may use it.
typedef struct thomas_coordinator thomas_coordinator;

// What `thomas_builder_declare` declares; each is a header line of the file format.
#define THOMAS_INDEPENDENT 0

// "u", or "f(x)" for an unknown of fewer variables. Highest first.
#define THOMAS_UNKNOWN 1

// Like THOMAS_UNKNOWN, as the first of a new, lower elimination block.
#define THOMAS_UNKNOWN_IN_NEW_BLOCK 2

// A constant that is split on.
#define THOMAS_CONSTANT 3

// A generic constant of the coefficient field.
#define THOMAS_PARAMETER 4

// An arbitrary given function, such as "f(x)".
#define THOMAS_FUNCTION 5

// A value such as "exp(x)", "sqrt(2)" or "I".
#define THOMAS_COEFFICIENT 6

// A generator with its derivatives or minimal polynomial, such as "g, g[x] = g^2 + 1".
#define THOMAS_GENERATOR 7

// "X(x)": the unknown X stands in for the independent variable x.
#define THOMAS_COORDINATE 8

// Total order; then fewer derivations by the last variable is higher. The default.
#define THOMAS_DEGREVLEX 0

// Total order; then more derivations by the first variable is higher.
#define THOMAS_DEGLEX 1

// Total order; then more derivations by the last variable is higher.
#define THOMAS_DEGINVLEX 2

// More derivations by the first variable is higher, whatever the total order.
#define THOMAS_LEX 3

// Selects the equations of a simple system.
#define THOMAS_EQUATIONS 0

// Selects its inequations.
#define THOMAS_INEQUATIONS 1

// Selects both.
#define THOMAS_CONDITIONS 2

// The result of a call. These numbers never change; later versions may add more.
typedef enum thomas_status {
  THOMAS_OK = 0,
  // Text that cannot be read.
  THOMAS_SYNTAX = 1,
  // NULL, a bad index, handles of different rankings, or another argument that makes no sense.
  THOMAS_INVALID = 2,
  // A request that the library cannot decide or does not handle.
  THOMAS_UNSUPPORTED = 3,
  // Input beyond a documented size limit.
  THOMAS_TOO_LARGE = 4,
  THOMAS_CANCELLED = 5,
  THOMAS_TIME_LIMIT = 6,
  THOMAS_MEMORY_LIMIT = 7,
  // A point or value makes an initial, separant, inequation or denominator vanish.
  THOMAS_SINGULAR_POINT = 8,
  // A fault of the library or the operating system.
  THOMAS_INTERNAL = 9,
  // A file cannot be read or written.
  THOMAS_IO = 10,
  // `thomas_verify` found a fault.
  THOMAS_WRONG_RESULT = 11,
} thomas_status;

// The declarations of a ranking in the making. One thread at a time may use it.
typedef struct thomas_builder thomas_builder;

// The cells of a case distinction by parameters. Immutable.
typedef struct thomas_cases thomas_cases;

// Why a call failed. Immutable.
typedef struct thomas_error thomas_error;

// A sequence of polynomials. Immutable.
typedef struct thomas_list thomas_list;

// Solutions, each with a complex ball for each variable. Immutable.
typedef struct thomas_points thomas_points;

// The simple systems of a problem, found as they are asked for. One thread at a time may use it.
typedef struct thomas_stream thomas_stream;

// The terms of a polynomial's numerator, as flat arrays. Immutable.
typedef struct thomas_terms thomas_terms;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The case distinctions that led to the systems. `format` is "text", "graphviz" or "json".
enum thomas_status thomas_decomposition_case_tree(const thomas_decomposition *decomposition,
                                                  const char *format,
                                                  char **out,
                                                  struct thomas_error **error);

// Disjoint cells that cover the space of the named unknowns, each with the systems above it.
// Without names, the parameters are the problem's constants.
enum thomas_status thomas_decomposition_cases(const thomas_decomposition *decomposition,
                                              const char *const *parameters,
                                              size_t count,
                                              const thomas_options *options,
                                              struct thomas_cases **out,
                                              struct thomas_error **error);

// The number of cells.
enum thomas_status thomas_cases_count(const struct thomas_cases *cases,
                                      size_t *out,
                                      struct thomas_error **error);

// A cell's conditions on the parameters, in a ranking of these alone.
enum thomas_status thomas_cases_parameters(const struct thomas_cases *cases,
                                           size_t cell,
                                           thomas_simple **out,
                                           struct thomas_error **error);

// The number of systems above a cell.
enum thomas_status thomas_cases_system_count(const struct thomas_cases *cases,
                                             size_t cell,
                                             size_t *out,
                                             struct thomas_error **error);

// A system above a cell. Its lowest conditions are those of the cell.
enum thomas_status thomas_cases_system(const struct thomas_cases *cases,
                                       size_t cell,
                                       size_t index,
                                       thomas_simple **out,
                                       struct thomas_error **error);

// The counting polynomial of the solutions at any one point of a cell, for an algebraic problem.
enum thomas_status thomas_cases_counting_polynomial(const struct thomas_cases *cases,
                                                    size_t cell,
                                                    thomas_polynomial **out,
                                                    struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_cases_free(struct thomas_cases *cases);

// Computes a Thomas decomposition. After a limit or a cancellation there is none; a job also gives
// what was finished by then.
enum thomas_status thomas_decompose(const thomas_system *system,
                                    const thomas_options *options,
                                    thomas_decomposition **out,
                                    struct thomas_error **error);

// Starts a decomposition in the background. The arguments may be freed at once.
enum thomas_status thomas_job_start(const thomas_system *system,
                                    const thomas_options *options,
                                    thomas_job **out,
                                    struct thomas_error **error);

// Waits at most so long, and tells whether the job has ended, well or not.
enum thomas_status thomas_job_wait(const thomas_job *job,
                                   uint64_t milliseconds,
                                   bool *ended,
                                   struct thomas_error **error);

// The numbers of finished simple systems and of unfinished ones. Once the job has ended, they are
// the counts for `thomas_job_finished` and `thomas_job_remainder`. Each output is optional.
enum thomas_status thomas_job_progress(const thomas_job *job,
                                       size_t *finished,
                                       size_t *open,
                                       struct thomas_error **error);

// Asks the job to stop, and returns at once.
enum thomas_status thomas_job_cancel(const thomas_job *job, struct thomas_error **error);

// Waits for the end, and gives the whole decomposition or the status that stopped the job.
enum thomas_status thomas_job_result(const thomas_job *job,
                                     thomas_decomposition **out,
                                     struct thomas_error **error);

// Waits for the end, and gives one of the simple systems that were finished by then.
enum thomas_status thomas_job_finished(const thomas_job *job,
                                       size_t index,
                                       thomas_simple **out,
                                       struct thomas_error **error);

// Waits for the end, and gives one of the systems that remain to be decomposed.
// These and the finished ones are disjoint, and together have exactly the input's solutions.
enum thomas_status thomas_job_remainder(const thomas_job *job,
                                        size_t index,
                                        thomas_system **out,
                                        struct thomas_error **error);

// Cancels the job if it runs, and frees the handle without waiting; NULL is ignored.
void thomas_job_free(thomas_job *job);

// A new handle on its ranking.
enum thomas_status thomas_decomposition_ranking(const thomas_decomposition *decomposition,
                                                thomas_ranking **out,
                                                struct thomas_error **error);

// The number of simple systems; 0 if there is no solution.
enum thomas_status thomas_decomposition_count(const thomas_decomposition *decomposition,
                                              size_t *out,
                                              struct thomas_error **error);

// A new handle on one of the simple systems.
enum thomas_status thomas_decomposition_get(const thomas_decomposition *decomposition,
                                            size_t index,
                                            thomas_simple **out,
                                            struct thomas_error **error);

// The wall time that the decomposition took.
enum thomas_status thomas_decomposition_seconds(const thomas_decomposition *decomposition,
                                                double *out,
                                                struct thomas_error **error);

// The counting polynomial of an algebraic problem, in a ranking of the one name "q".
enum thomas_status thomas_decomposition_counting_polynomial(const thomas_decomposition *decomposition,
                                                            thomas_polynomial **out,
                                                            struct thomas_error **error);

// The dimension of an algebraic problem's solution set; -1 if that is empty.
enum thomas_status thomas_decomposition_dimension(const thomas_decomposition *decomposition,
                                                  int64_t *out,
                                                  struct thomas_error **error);

// Whether `polynomial = 0` holds at every solution.
enum thomas_status thomas_decomposition_implies(const thomas_decomposition *decomposition,
                                                const thomas_polynomial *polynomial,
                                                const thomas_options *options,
                                                bool *out,
                                                struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_decomposition_free(thomas_decomposition *decomposition);

// Whether it holds only the generic systems, and so may lack solutions.
enum thomas_status thomas_decomposition_is_generic_only(const thomas_decomposition *decomposition,
                                                        bool *out,
                                                        struct thomas_error **error);

// Whether its inequations were made square-free and coprime.
enum thomas_status thomas_decomposition_has_simple_inequations(const thomas_decomposition *decomposition,
                                                               bool *out,
                                                               struct thomas_error **error);

// Where the time went, over all threads and strategies: for each kind of work a line with its name,
// the number of calls and the seconds, separated by tabs. The names may change between versions.
enum thomas_status thomas_decomposition_statistics(const thomas_decomposition *decomposition,
                                                   char **out,
                                                   struct thomas_error **error);

// The version of the loaded library, such as "0.1.0". Never free it.
const char *thomas_version(void);

// Frees a string that a call returned through a `char **`; NULL is ignored.
void thomas_string_free(char *text);

// The cause and place, lent until the error is freed; "" for NULL.
const char *thomas_error_message(const struct thomas_error *error);

// The line of an error in a text, from 1; otherwise 0.
size_t thomas_error_line(const struct thomas_error *error);

// The column of an error in a text, in characters from 1; otherwise 0.
size_t thomas_error_column(const struct thomas_error *error);

// Frees the handle; NULL is ignored.
void thomas_error_free(struct thomas_error *error);

// The number of polynomials.
enum thomas_status thomas_list_count(const struct thomas_list *list,
                                     size_t *out,
                                     struct thomas_error **error);

// A new handle on one of the polynomials.
enum thomas_status thomas_list_get(const struct thomas_list *list,
                                   size_t index,
                                   thomas_polynomial **out,
                                   struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_list_free(struct thomas_list *list);

// For the Maple module: starts a request in the background, and gives the number of the call.
int64_t thomas_maple_start(const char *request);

// Waits at most so long. Gives 0 while the call runs, and otherwise 1.
int32_t thomas_maple_wait(int64_t call, int32_t milliseconds);

// Asks the call to stop, and returns at once.
void thomas_maple_cancel(int64_t call);

// The Maple list `[status, value or message, ...]` of a call that has ended, lent until it is
// freed.
const char *thomas_maple_answer(int64_t call);

// Cancels the call if it runs, and frees it with its systems; other numbers are ignored.
void thomas_maple_free(int64_t call);

// The normal form of `polynomial` modulo a simple system, on request with the cofactors that prove it.
enum thomas_status thomas_simple_normal_form(const thomas_simple *simple,
                                             const thomas_polynomial *polynomial,
                                             bool with_cofactors,
                                             const thomas_options *options,
                                             thomas_normal_form **out,
                                             struct thomas_error **error);

// At every solution the polynomial equals `numerator / denominator`, and the denominator is not 0.
// The numerator is 0 exactly if the polynomial vanishes at every solution.
enum thomas_status thomas_normal_form_fraction(const thomas_normal_form *normal_form,
                                               thomas_polynomial **numerator,
                                               thomas_polynomial **denominator,
                                               struct thomas_error **error);

// The number of cofactors.
enum thomas_status thomas_normal_form_count(const thomas_normal_form *normal_form,
                                            size_t *out,
                                            struct thomas_error **error);

// One summand of `denominator * polynomial - numerator`: `factor` times a derivative of the equation
// with the index `equation`. `orders` has one entry for each independent variable, and is lent until
// the normal form is freed. `equation` and `orders` are optional.
enum thomas_status thomas_normal_form_cofactor(const thomas_normal_form *normal_form,
                                               size_t index,
                                               size_t *equation,
                                               const uint32_t **orders,
                                               thomas_polynomial **factor,
                                               struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_normal_form_free(thomas_normal_form *normal_form);

// The systems as text that another program reads as it stands. `notation` is "json", "latex",
// "maple", "sage", "julia", "singular" or "mathematica".
enum thomas_status thomas_decomposition_to_notation(const thomas_decomposition *decomposition,
                                                    const char *notation,
                                                    char **out,
                                                    struct thomas_error **error);

// The defaults: all cores, no time limit, half of the machine's or container's memory.
enum thomas_status thomas_options_new(thomas_options **out, struct thomas_error **error);

// 0 means one thread for each core. The result does not depend on it.
enum thomas_status thomas_options_set_threads(thomas_options *options,
                                              size_t threads,
                                              struct thomas_error **error);

// The wall time after which a call stops with THOMAS_TIME_LIMIT; INFINITY for no limit.
enum thomas_status thomas_options_set_time_limit(thomas_options *options,
                                                 double seconds,
                                                 struct thomas_error **error);

// The memory at which a call stops with THOMAS_MEMORY_LIMIT; 0 for the default.
enum thomas_status thomas_options_set_memory_limit(thomas_options *options,
                                                   uint64_t bytes,
                                                   struct thomas_error **error);

// Lets `token` cancel the calls made with these options. The token may be freed first.
enum thomas_status thomas_options_set_cancel_token(thomas_options *options,
                                                   const thomas_cancel_token *token,
                                                   struct thomas_error **error);

// Works in threads of this process instead of a forked worker. Stopped work then goes on until its
// current FLINT call returns, and a failed allocation aborts the process.
enum thomas_status thomas_options_set_in_process(thomas_options *options,
                                                 bool in_process,
                                                 struct thomas_error **error);

// Whether to use the involutive criteria; on by default.
enum thomas_status thomas_options_set_criteria(thomas_options *options,
                                               bool criteria,
                                               struct thomas_error **error);

// Whether to join algebraic systems whose union is simple; on by default.
enum thomas_status thomas_options_set_merge(thomas_options *options,
                                            bool merge,
                                            struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_options_free(thomas_options *options);

// A token that is not cancelled.
enum thomas_status thomas_cancel_token_new(thomas_cancel_token **out, struct thomas_error **error);

// Stops, for good, every call whose options hold the token, with THOMAS_CANCELLED.
// It is safe in any thread and in a signal handler; NULL is ignored.
void thomas_cancel_token_cancel(const thomas_cancel_token *token);

// Frees the handle; NULL is ignored.
void thomas_cancel_token_free(thomas_cancel_token *cancel_token);

// Whether inequations are made square-free and coprime; on by default. Without it the systems are
// still disjoint, not empty and all there, but they cannot be counted.
enum thomas_status thomas_options_set_simplify_inequations(thomas_options *options,
                                                           bool simplify,
                                                           struct thomas_error **error);

// Leaves out each case where an initial or subresultant vanishes, unless the case where it does not
// is empty. The result then lacks solutions, and says so. Off by default.
enum thomas_status thomas_options_set_generic_only(thomas_options *options,
                                                   bool generic_only,
                                                   struct thomas_error **error);

// All solutions of an algebraic problem that has finitely many, real ones first. They have `places`
// decimal places, or more if two would look alike otherwise.
enum thomas_status thomas_decomposition_solutions(const thomas_decomposition *decomposition,
                                                  uint32_t places,
                                                  const thomas_options *options,
                                                  struct thomas_points **out,
                                                  struct thomas_error **error);

// One solution. Free unknowns and generic parameters get small integers. For a differential system
// it is a point with values of the derivatives that occur.
enum thomas_status thomas_simple_sample_point(const thomas_simple *simple,
                                              uint32_t places,
                                              const thomas_options *options,
                                              struct thomas_points **out,
                                              struct thomas_error **error);

// The number of points.
enum thomas_status thomas_points_count(const struct thomas_points *points,
                                       size_t *out,
                                       struct thomas_error **error);

// The variables that a point has coordinates for.
enum thomas_status thomas_points_variables(const struct thomas_points *points,
                                           size_t point,
                                           struct thomas_list **out,
                                           struct thomas_error **error);

// The real part of a ball's midpoint, as a decimal such as "-1.25".
enum thomas_status thomas_points_real_part(const struct thomas_points *points,
                                           size_t point,
                                           size_t variable,
                                           char **out,
                                           struct thomas_error **error);

// The imaginary part of a ball's midpoint, as a decimal.
enum thomas_status thomas_points_imaginary_part(const struct thomas_points *points,
                                                size_t point,
                                                size_t variable,
                                                char **out,
                                                struct thomas_error **error);

// Each ball of the point has the radius 10^-places.
enum thomas_status thomas_points_places(const struct thomas_points *points,
                                        size_t point,
                                        uint32_t *out,
                                        struct thomas_error **error);

// Whether the solution is proved to be real. From `thomas_decomposition_solutions`, false is a
// proof too.
enum thomas_status thomas_points_is_real(const struct thomas_points *points,
                                         size_t point,
                                         bool *out,
                                         struct thomas_error **error);

// The midpoints, as in "x = 1.5, y = 2 - 0.25*I".
enum thomas_status thomas_points_to_string(const struct thomas_points *points,
                                           size_t point,
                                           char **out,
                                           struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_points_free(struct thomas_points *points);

// Reads an expression. It may divide by coefficients, but not by unknowns.
enum thomas_status thomas_polynomial_parse(const thomas_ranking *ranking,
                                           const char *text,
                                           thomas_polynomial **out,
                                           struct thomas_error **error);

// The polynomial as a problem file writes it.
enum thomas_status thomas_polynomial_to_string(const thomas_polynomial *polynomial,
                                               char **out,
                                               struct thomas_error **error);

// A new handle on its ranking.
enum thomas_status thomas_polynomial_ranking(const thomas_polynomial *polynomial,
                                             thomas_ranking **out,
                                             struct thomas_error **error);

// Whether two polynomials of one ranking are equal.
enum thomas_status thomas_polynomial_equal(const thomas_polynomial *a,
                                           const thomas_polynomial *b,
                                           bool *out,
                                           struct thomas_error **error);

// Whether it is the zero polynomial.
enum thomas_status thomas_polynomial_is_zero(const thomas_polynomial *polynomial,
                                             bool *out,
                                             struct thomas_error **error);

// What the terms are divided by; it lies in the coefficient field.
enum thomas_status thomas_polynomial_denominator(const thomas_polynomial *polynomial,
                                                 thomas_polynomial **out,
                                                 struct thomas_error **error);

// The highest variable outside the coefficient field. It is an error if the degree is 0.
enum thomas_status thomas_polynomial_leader(const thomas_polynomial *polynomial,
                                            thomas_polynomial **out,
                                            struct thomas_error **error);

// The degree in the leader; 0 for an element of the coefficient field.
enum thomas_status thomas_polynomial_degree(const thomas_polynomial *polynomial,
                                            uint32_t *out,
                                            struct thomas_error **error);

// The leading coefficient in the leader; without a leader, the polynomial itself.
enum thomas_status thomas_polynomial_initial(const thomas_polynomial *polynomial,
                                             thomas_polynomial **out,
                                             struct thomas_error **error);

// The partial derivative by the leader; 0 without one.
enum thomas_status thomas_polynomial_separant(const thomas_polynomial *polynomial,
                                              thomas_polynomial **out,
                                              struct thomas_error **error);

// a + b.
enum thomas_status thomas_polynomial_add(const thomas_polynomial *a,
                                         const thomas_polynomial *b,
                                         thomas_polynomial **out,
                                         struct thomas_error **error);

// a - b.
enum thomas_status thomas_polynomial_sub(const thomas_polynomial *a,
                                         const thomas_polynomial *b,
                                         thomas_polynomial **out,
                                         struct thomas_error **error);

// a * b.
enum thomas_status thomas_polynomial_mul(const thomas_polynomial *a,
                                         const thomas_polynomial *b,
                                         thomas_polynomial **out,
                                         struct thomas_error **error);

// a / b, for a non-zero b in the coefficient field.
enum thomas_status thomas_polynomial_div(const thomas_polynomial *a,
                                         const thomas_polynomial *b,
                                         thomas_polynomial **out,
                                         struct thomas_error **error);

// A power.
enum thomas_status thomas_polynomial_pow(const thomas_polynomial *polynomial,
                                         uint32_t exponent,
                                         thomas_polynomial **out,
                                         struct thomas_error **error);

// The total derivative by the independent variable with this index.
enum thomas_status thomas_polynomial_derivative(const thomas_polynomial *polynomial,
                                                size_t independent,
                                                thomas_polynomial **out,
                                                struct thomas_error **error);

// The irreducible factors over the rationals that hold unknowns, each as often as it divides.
enum thomas_status thomas_polynomial_factors(const thomas_polynomial *polynomial,
                                             const thomas_options *options,
                                             struct thomas_list **out,
                                             struct thomas_error **error);

// The resultant of the numerators of a and b, in the leader of b.
enum thomas_status thomas_polynomial_resultant(const thomas_polynomial *a,
                                               const thomas_polynomial *b,
                                               const thomas_options *options,
                                               thomas_polynomial **out,
                                               struct thomas_error **error);

// A pseudo-remainder of the numerator of a by that of b, in the leader of b.
enum thomas_status thomas_polynomial_pseudo_remainder(const thomas_polynomial *a,
                                                      const thomas_polynomial *b,
                                                      const thomas_options *options,
                                                      thomas_polynomial **out,
                                                      struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_polynomial_free(thomas_polynomial *polynomial);

// An algebraic ranking of `count` names, highest first.
enum thomas_status thomas_ranking_new(const char *const *unknowns,
                                      size_t count,
                                      thomas_ranking **out,
                                      struct thomas_error **error);

// Reads the header lines of a problem file, such as "independent: t\nunknowns: x >> y".
enum thomas_status thomas_ranking_parse(const char *header,
                                        thomas_ranking **out,
                                        struct thomas_error **error);

// The header lines that declare the ranking.
enum thomas_status thomas_ranking_to_string(const thomas_ranking *ranking,
                                            char **out,
                                            struct thomas_error **error);

// Whether two rankings have the same declarations, so that their handles can be mixed.
enum thomas_status thomas_ranking_equal(const thomas_ranking *a,
                                        const thomas_ranking *b,
                                        bool *out,
                                        struct thomas_error **error);

// The characteristic of the coefficient field: 0 or a prime.
enum thomas_status thomas_ranking_characteristic(const thomas_ranking *ranking,
                                                 uint64_t *out,
                                                 struct thomas_error **error);

// The independent variables, in Janet order; none in an algebraic ranking.
enum thomas_status thomas_ranking_independent(const thomas_ranking *ranking,
                                              struct thomas_list **out,
                                              struct thomas_error **error);

// The unknowns and then the constants, as declared.
enum thomas_status thomas_ranking_unknowns(const thomas_ranking *ranking,
                                           struct thomas_list **out,
                                           struct thomas_error **error);

// The declared parameters, functions and generators. Values such as exp(x) are not among them.
enum thomas_status thomas_ranking_coefficients(const thomas_ranking *ranking,
                                               struct thomas_list **out,
                                               struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_ranking_free(thomas_ranking *ranking);

// A builder without declarations.
enum thomas_status thomas_builder_new(struct thomas_builder **out, struct thomas_error **error);

// Adds one declaration; `kind` is one of THOMAS_INDEPENDENT to THOMAS_COORDINATE.
enum thomas_status thomas_builder_declare(struct thomas_builder *builder,
                                          int32_t kind,
                                          const char *text,
                                          struct thomas_error **error);

// Sets the order inside each block: THOMAS_DEGREVLEX, _DEGLEX, _DEGINVLEX or _LEX.
enum thomas_status thomas_builder_set_order(struct thomas_builder *builder,
                                            int32_t order,
                                            struct thomas_error **error);

// Sets the characteristic of an algebraic ranking: 0, the default, or a prime below 2^62.
enum thomas_status thomas_builder_set_characteristic(struct thomas_builder *builder,
                                                     uint64_t characteristic,
                                                     struct thomas_error **error);

// Gives an independent variable (by default 1) or an unknown (by default 0) a weight.
// Inside a block, the weight of a derivative then counts before the order.
enum thomas_status thomas_builder_set_weight(struct thomas_builder *builder,
                                             const char *name,
                                             int64_t weight,
                                             struct thomas_error **error);

// Adds a row of a Riquier matrix: an entry for each independent variable, then for each unknown.
enum thomas_status thomas_builder_add_row(struct thomas_builder *builder,
                                          const int64_t *entries,
                                          size_t count,
                                          struct thomas_error **error);

// Checks the declarations and makes the ranking. The builder stays usable.
enum thomas_status thomas_builder_build(const struct thomas_builder *builder,
                                        thomas_ranking **out,
                                        struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_builder_free(struct thomas_builder *builder);

// The saved form: a text with a version and a checksum, which holds the ranking too.
enum thomas_status thomas_decomposition_serialize(const thomas_decomposition *decomposition,
                                                  char **out,
                                                  struct thomas_error **error);

// Reads the saved form of a finished run. `thomas_job_deserialize` reads unfinished ones too.
enum thomas_status thomas_decomposition_deserialize(const char *text,
                                                    thomas_decomposition **out,
                                                    struct thomas_error **error);

// Writes the saved form to a file. After a failure the file is as it was.
enum thomas_status thomas_decomposition_save(const thomas_decomposition *decomposition,
                                             const char *path,
                                             struct thomas_error **error);

// Reads the saved form from a file.
enum thomas_status thomas_decomposition_load(const char *path,
                                             thomas_decomposition **out,
                                             struct thomas_error **error);

// Waits for the end, and gives the saved form of what there is, finished or not.
enum thomas_status thomas_job_serialize(const thomas_job *job,
                                        char **out,
                                        struct thomas_error **error);

// A job that has ended, from a saved result or a checkpoint.
enum thomas_status thomas_job_deserialize(const char *text,
                                          thomas_job **out,
                                          struct thomas_error **error);

// Writes the saved form to a file. After a failure the file is as it was.
enum thomas_status thomas_job_save(const thomas_job *job,
                                   const char *path,
                                   struct thomas_error **error);

// Reads the saved form from a file.
enum thomas_status thomas_job_load(const char *path, thomas_job **out, struct thomas_error **error);

// Waits for the end, and starts a job that goes on from there. It keeps the first job's settings,
// and takes only the limits and the checkpoint from `options`.
enum thomas_status thomas_job_resume(const thomas_job *job,
                                     const thomas_options *options,
                                     thomas_job **out,
                                     struct thomas_error **error);

// A new handle on its ranking.
enum thomas_status thomas_job_ranking(const thomas_job *job,
                                      thomas_ranking **out,
                                      struct thomas_error **error);

// Keeps a decomposition's state in a file: at intervals, at a stop and at the end. If the file is
// there, the decomposition goes on from it. Other calls ignore this.
enum thomas_status thomas_options_set_checkpoint(thomas_options *options,
                                                 const char *path,
                                                 double interval_seconds,
                                                 struct thomas_error **error);

// THOMAS_IO if the latest checkpoint could not be written. The job goes on, and the file keeps the
// last checkpoint that could.
enum thomas_status thomas_job_checkpoint_status(const thomas_job *job, struct thomas_error **error);

// The power series solutions of a simple system, up to a total order.
//
// `values` is NULL, or gives the point and initial values: "x = 1, u = 2, u[x] = 1/3". Independent
// variables default to 0, and other values stay symbolic. If an initial, separant, inequation or
// denominator vanishes there, the status is THOMAS_SINGULAR_POINT.
enum thomas_status thomas_simple_power_series(const thomas_simple *simple,
                                              uint32_t order,
                                              const char *values,
                                              const thomas_options *options,
                                              thomas_series **out,
                                              struct thomas_error **error);

// The ranking of the series' polynomials: that of the system, with a further constant for each
// symbolic value.
enum thomas_status thomas_series_ranking(const thomas_series *series,
                                         thomas_ranking **out,
                                         struct thomas_error **error);

// The Taylor polynomial of the unknown with this index in `thomas_ranking_unknowns`.
// The denominator is constant.
enum thomas_status thomas_series_polynomial(const thomas_series *series,
                                            size_t unknown,
                                            thomas_polynomial **numerator,
                                            thomas_polynomial **denominator,
                                            struct thomas_error **error);

// The constants that stand for symbolic values, and the variables whose values they are.
enum thomas_status thomas_series_symbols(const thomas_series *series,
                                         struct thomas_list **constants,
                                         struct thomas_list **variables,
                                         struct thomas_error **error);

// What the symbolic values must satisfy.
enum thomas_status thomas_series_assumptions(const thomas_series *series,
                                             thomas_system **out,
                                             struct thomas_error **error);

// One line for each unknown, in powers of the distance from the point.
enum thomas_status thomas_series_to_string(const thomas_series *series,
                                           char **out,
                                           struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_series_free(thomas_series *series);

// The solutions of both. Here and below, the two must have the same unknowns but may rank them
// differently, and a result has the ranking of the first.
enum thomas_status thomas_decomposition_intersection(const thomas_decomposition *decomposition,
                                                     const thomas_decomposition *other,
                                                     const thomas_options *options,
                                                     thomas_decomposition **out,
                                                     struct thomas_error **error);

// The solutions of either.
enum thomas_status thomas_decomposition_union(const thomas_decomposition *decomposition,
                                              const thomas_decomposition *other,
                                              const thomas_options *options,
                                              thomas_decomposition **out,
                                              struct thomas_error **error);

// The solutions of the first that are none of `other`.
enum thomas_status thomas_decomposition_difference(const thomas_decomposition *decomposition,
                                                   const thomas_decomposition *other,
                                                   const thomas_options *options,
                                                   thomas_decomposition **out,
                                                   struct thomas_error **error);

// Whether each solution is one of `other`.
enum thomas_status thomas_decomposition_is_subset(const thomas_decomposition *decomposition,
                                                  const thomas_decomposition *other,
                                                  const thomas_options *options,
                                                  bool *out,
                                                  struct thomas_error **error);

// Whether the two have the same solutions, however those are split into systems.
enum thomas_status thomas_decomposition_has_same_solutions(const thomas_decomposition *decomposition,
                                                           const thomas_decomposition *other,
                                                           const thomas_options *options,
                                                           bool *out,
                                                           struct thomas_error **error);

// All that is no solution.
enum thomas_status thomas_decomposition_complement(const thomas_decomposition *decomposition,
                                                   const thomas_options *options,
                                                   thomas_decomposition **out,
                                                   struct thomas_error **error);

// The solutions that also satisfy `more`. The work goes on from the finished systems.
enum thomas_status thomas_decomposition_restrict(const thomas_decomposition *decomposition,
                                                 const thomas_system *more,
                                                 const thomas_options *options,
                                                 thomas_decomposition **out,
                                                 struct thomas_error **error);

// The index of the system that holds a point such as "x = 1/2, y = sqrt(2)"; -1 if it is no
// solution. In a differential problem the values are functions, as in "u = exp(x) + t^2".
enum thomas_status thomas_decomposition_locate(const thomas_decomposition *decomposition,
                                               const char *point,
                                               const thomas_options *options,
                                               int64_t *out,
                                               struct thomas_error **error);

// The exact projection onto the named unknowns, in a ranking of these alone.
enum thomas_status thomas_decomposition_project(const thomas_decomposition *decomposition,
                                                const char *const *names,
                                                size_t count,
                                                const thomas_options *options,
                                                thomas_decomposition **out,
                                                struct thomas_error **error);

// The exact image under a map such as "u = x, v = y/x", where it is defined. The names on the left
// are the unknowns of the result, highest first; constants stay as they are.
enum thomas_status thomas_decomposition_image(const thomas_decomposition *decomposition,
                                              const char *map,
                                              const thomas_options *options,
                                              thomas_decomposition **out,
                                              struct thomas_error **error);

// Generators of the ideal of all polynomials that vanish on an algebraic set.
enum thomas_status thomas_decomposition_closure(const thomas_decomposition *decomposition,
                                                const thomas_options *options,
                                                struct thomas_list **out,
                                                struct thomas_error **error);

// Checks that `result`, the JSON of `thomas decompose --json`, is a Thomas decomposition of
// `problem`. A fault gives THOMAS_WRONG_RESULT, and the error names it.
enum thomas_status thomas_verify(const thomas_system *problem,
                                 const char *result,
                                 const thomas_options *options,
                                 struct thomas_error **error);

// A new handle on its ranking.
enum thomas_status thomas_simple_ranking(const thomas_simple *simple,
                                         thomas_ranking **out,
                                         struct thomas_error **error);

// The number of THOMAS_EQUATIONS, THOMAS_INEQUATIONS or THOMAS_CONDITIONS.
enum thomas_status thomas_simple_count(const thomas_simple *simple,
                                       int32_t which,
                                       size_t *out,
                                       struct thomas_error **error);

// One of the selected conditions, highest leader first.
enum thomas_status thomas_simple_get(const thomas_simple *simple,
                                     int32_t which,
                                     size_t index,
                                     thomas_condition **out,
                                     struct thomas_error **error);

// One condition a line, as a problem file writes it.
enum thomas_status thomas_simple_to_string(const thomas_simple *simple,
                                           char **out,
                                           struct thomas_error **error);

// The same conditions as input, to add to and decompose again.
enum thomas_status thomas_simple_to_system(const thomas_simple *simple,
                                           thomas_system **out,
                                           struct thomas_error **error);

// An algebraic system's share of the counting polynomial, in a ranking of the one name "q".
enum thomas_status thomas_simple_counting_polynomial(const thomas_simple *simple,
                                                     thomas_polynomial **out,
                                                     struct thomas_error **error);

// The apexes of the disjoint cones of parametric derivatives.
enum thomas_status thomas_simple_cone_apexes(const thomas_simple *simple,
                                             struct thomas_list **out,
                                             struct thomas_error **error);

// For each cone, a row that tells for each independent variable whether the cone extends along it.
// `out` has room for `capacity` entries.
enum thomas_status thomas_simple_cone_directions(const thomas_simple *simple,
                                                 bool *out,
                                                 size_t capacity,
                                                 struct thomas_error **error);

// The series `numerator / (1 - t)^exponent` that counts the parametric derivatives by order.
// The numerator is in a ranking of the one name "t".
enum thomas_status thomas_simple_hilbert_series(const thomas_simple *simple,
                                                thomas_polynomial **numerator,
                                                uint32_t *exponent,
                                                struct thomas_error **error);

// The number of parametric derivatives of order at most s, for all large s, in a ranking of the one
// name "s". Under an orderly ranking, this is the differential dimension polynomial.
enum thomas_status thomas_simple_dimension_polynomial(const thomas_simple *simple,
                                                      thomas_polynomial **out,
                                                      struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_simple_free(thomas_simple *simple);

// Whether the polynomial must vanish; otherwise it must not.
enum thomas_status thomas_condition_is_equation(const thomas_condition *condition,
                                                bool *out,
                                                struct thomas_error **error);

// The leader.
enum thomas_status thomas_condition_leader(const thomas_condition *condition,
                                           thomas_polynomial **out,
                                           struct thomas_error **error);

// The degree in the leader.
enum thomas_status thomas_condition_degree(const thomas_condition *condition,
                                           uint32_t *out,
                                           struct thomas_error **error);

// The factors, irreducible over the rationals; each holds the leader.
enum thomas_status thomas_condition_factors(const thomas_condition *condition,
                                            struct thomas_list **out,
                                            struct thomas_error **error);

// The product of the factors, multiplied out.
enum thomas_status thomas_condition_polynomial(const thomas_condition *condition,
                                               thomas_polynomial **out,
                                               struct thomas_error **error);

// The product of the factors as text, not multiplied out.
enum thomas_status thomas_condition_to_string(const thomas_condition *condition,
                                              char **out,
                                              struct thomas_error **error);

// The polynomial vanishes where `leader^degree = numerator / denominator`.
enum thomas_status thomas_condition_solved_form(const thomas_condition *condition,
                                                thomas_polynomial **numerator,
                                                thomas_polynomial **denominator,
                                                struct thomas_error **error);

// For each independent variable, whether it is an admissible derivation of this equation.
// `out` has room for `capacity` entries.
enum thomas_status thomas_condition_admissible(const thomas_condition *condition,
                                               bool *out,
                                               size_t capacity,
                                               struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_condition_free(thomas_condition *condition);

// The whole of `system` as a branch, to be decomposed with the settings in `options`.
enum thomas_status thomas_branch_new(const thomas_system *system,
                                     const thomas_options *options,
                                     thomas_branch **out,
                                     struct thomas_error **error);

// Works on a branch for about `seconds`, within the limits in `options`. The budget is of estimated
// work, so the step is the same on every machine. A branch whose last step could not get on takes
// more, so that repeated steps come to an end.
enum thomas_status thomas_branch_step(const thomas_branch *branch,
                                      double seconds,
                                      const thomas_options *options,
                                      thomas_step **out,
                                      struct thomas_error **error);

// A plain system with the same solutions.
enum thomas_status thomas_branch_to_system(const thomas_branch *branch,
                                           thomas_system **out,
                                           struct thomas_error **error);

// The saved form, which holds the ranking and the settings too.
enum thomas_status thomas_branch_serialize(const thomas_branch *branch,
                                           char **out,
                                           struct thomas_error **error);

// Reads the saved form, in any process.
enum thomas_status thomas_branch_deserialize(const char *text,
                                             thomas_branch **out,
                                             struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_branch_free(thomas_branch *branch);

// The numbers of simple systems found and of branches left. These are disjoint, and together have
// exactly the solutions of the branch. Each output is optional.
enum thomas_status thomas_step_counts(const thomas_step *step,
                                      size_t *finished,
                                      size_t *open,
                                      struct thomas_error **error);

// One of the simple systems that were found.
enum thomas_status thomas_step_finished(const thomas_step *step,
                                        size_t index,
                                        thomas_simple **out,
                                        struct thomas_error **error);

// One of the branches that are left.
enum thomas_status thomas_step_branch(const thomas_step *step,
                                      size_t index,
                                      thomas_branch **out,
                                      struct thomas_error **error);

// The saved form, which holds the ranking and the settings too.
enum thomas_status thomas_step_serialize(const thomas_step *step,
                                         char **out,
                                         struct thomas_error **error);

// Reads the saved form, in any process.
enum thomas_status thomas_step_deserialize(const char *text,
                                           thomas_step **out,
                                           struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_step_free(thomas_step *step);

// Starts from `system`, or from the options' checkpoint, which it then keeps. It issues branches and
// collects their steps into the very result of `thomas_decompose`, whatever the budgets and order.
enum thomas_status thomas_coordinator_new(const thomas_system *system,
                                          const thomas_options *options,
                                          thomas_coordinator **out,
                                          struct thomas_error **error);

// A branch to take a step on. NULL if none is due until an issued one is absorbed.
enum thomas_status thomas_coordinator_issue(thomas_coordinator *coordinator,
                                            thomas_branch **out,
                                            struct thomas_error **error);

// Takes in the step on an issued branch. A second step on the same branch is ignored.
enum thomas_status thomas_coordinator_absorb(thomas_coordinator *coordinator,
                                             const thomas_step *step,
                                             struct thomas_error **error);

// Whether the result is known. Branches that are still out are then not needed.
enum thomas_status thomas_coordinator_is_finished(const thomas_coordinator *coordinator,
                                                  bool *out,
                                                  struct thomas_error **error);

// The numbers of finished simple systems and of open branches. Each output is optional.
enum thomas_status thomas_coordinator_progress(const thomas_coordinator *coordinator,
                                               size_t *finished,
                                               size_t *open,
                                               struct thomas_error **error);

// THOMAS_IO if the latest checkpoint could not be written.
enum thomas_status thomas_coordinator_checkpoint_status(const thomas_coordinator *coordinator,
                                                        struct thomas_error **error);

// What there is by now, as a job that has ended; the checkpoint is written too. Unless the work is
// finished, that job was cancelled, and can be saved and resumed.
enum thomas_status thomas_coordinator_to_job(const thomas_coordinator *coordinator,
                                             thomas_job **out,
                                             struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_coordinator_free(thomas_coordinator *coordinator);

// Prepares to decompose `system` with the settings in `options`, and computes nothing yet. The
// systems are not merged, so they may differ from those of `thomas_decompose`.
enum thomas_status thomas_stream_new(const thomas_system *system,
                                     const thomas_options *options,
                                     struct thomas_stream **out,
                                     struct thomas_error **error);

// Works, within the limits in `options`, until it has another system; NULL if all have been given.
// After a limit or a cancellation, a further call goes on.
enum thomas_status thomas_stream_next(struct thomas_stream *stream,
                                      const thomas_options *options,
                                      thomas_simple **out,
                                      struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_stream_free(struct thomas_stream *stream);

// A system without conditions.
enum thomas_status thomas_system_new(const thomas_ranking *ranking,
                                     thomas_system **out,
                                     struct thomas_error **error);

// Reads a whole problem file.
enum thomas_status thomas_system_parse(const char *text,
                                       thomas_system **out,
                                       struct thomas_error **error);

// Reads a whole problem file of `length` bytes, in UTF-8, UTF-16 or Windows-1252.
enum thomas_status thomas_system_parse_bytes(const uint8_t *data,
                                             size_t length,
                                             thomas_system **out,
                                             struct thomas_error **error);

// What had to be assumed in reading the problem, one note a line; mostly "". Show it to the user.
enum thomas_status thomas_system_notes(const thomas_system *system,
                                       char **out,
                                       struct thomas_error **error);

// The system as a problem file.
enum thomas_status thomas_system_to_string(const thomas_system *system,
                                           char **out,
                                           struct thomas_error **error);

// A new handle on its ranking.
enum thomas_status thomas_system_ranking(const thomas_system *system,
                                         thomas_ranking **out,
                                         struct thomas_error **error);

// Adds `polynomial = 0`.
enum thomas_status thomas_system_add_equation(thomas_system *system,
                                              const thomas_polynomial *polynomial,
                                              struct thomas_error **error);

// Adds `polynomial != 0`.
enum thomas_status thomas_system_add_inequation(thomas_system *system,
                                                const thomas_polynomial *polynomial,
                                                struct thomas_error **error);

// Adds relations as a problem file writes them; denominators become inequations.
// After an error, none is added.
enum thomas_status thomas_system_add_relations(thomas_system *system,
                                               const char *text,
                                               struct thomas_error **error);

// The polynomials that must vanish.
enum thomas_status thomas_system_equations(const thomas_system *system,
                                           struct thomas_list **out,
                                           struct thomas_error **error);

// The polynomials that must not vanish.
enum thomas_status thomas_system_inequations(const thomas_system *system,
                                             struct thomas_list **out,
                                             struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_system_free(thomas_system *system);

// The same system in a new ranking, with its unknowns in a cheap order. They stay in their blocks.
// A few orders are tried, for some seconds at most.
enum thomas_status thomas_system_suggest_ranking(const thomas_system *system,
                                                 const thomas_options *options,
                                                 thomas_system **out,
                                                 struct thomas_error **error);

// The sum of `term_count` terms, in any order, with decimal integers as coefficients.
//
// `variables` are distinct, and written as in a problem file: "x", "u[x,t]", "exp(x)".
// `exponents` holds a row of `variable_count` entries for each term.
enum thomas_status thomas_polynomial_from_terms(const thomas_ranking *ranking,
                                                const char *const *variables,
                                                size_t variable_count,
                                                size_t term_count,
                                                const uint32_t *exponents,
                                                const char *const *coefficients,
                                                thomas_polynomial **out,
                                                struct thomas_error **error);

// Like `thomas_polynomial_from_terms`, with the coefficients in binary.
//
// Coefficient i has the sign of `sizes[i]`, and takes the next `|sizes[i]|` entries of `limbs`,
// least significant first.
enum thomas_status thomas_polynomial_from_limbs(const thomas_ranking *ranking,
                                                const char *const *variables,
                                                size_t variable_count,
                                                size_t term_count,
                                                const uint32_t *exponents,
                                                const int64_t *sizes,
                                                const uint64_t *limbs,
                                                thomas_polynomial **out,
                                                struct thomas_error **error);

// The terms, highest first. The polynomial is their sum over `thomas_polynomial_denominator`.
enum thomas_status thomas_polynomial_terms(const thomas_polynomial *polynomial,
                                           struct thomas_terms **out,
                                           struct thomas_error **error);

// The numbers of terms and of variables that occur. Each output is optional.
enum thomas_status thomas_terms_count(const struct thomas_terms *terms,
                                      size_t *term_count,
                                      size_t *variable_count,
                                      struct thomas_error **error);

// A variable, highest first: its text ("u[x,x]"), its name ("u"), and one order for each independent
// variable. Each output is optional, and lent until the terms are freed.
enum thomas_status thomas_terms_variable(const struct thomas_terms *terms,
                                         size_t index,
                                         const char **text,
                                         const char **name,
                                         const uint32_t **orders,
                                         struct thomas_error **error);

// The arrays that `thomas_polynomial_from_limbs` takes.
// Each output is optional, and lent until the terms are freed.
enum thomas_status thomas_terms_arrays(const struct thomas_terms *terms,
                                       const uint32_t **exponents,
                                       const int64_t **sizes,
                                       const uint64_t **limbs,
                                       struct thomas_error **error);

// A coefficient in decimal, lent until the terms are freed.
enum thomas_status thomas_terms_coefficient(const struct thomas_terms *terms,
                                            size_t index,
                                            const char **out,
                                            struct thomas_error **error);

// Frees the handle; NULL is ignored.
void thomas_terms_free(struct thomas_terms *terms);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* THOMAS_H */
