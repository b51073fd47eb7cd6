// Makes the calls of `send` and `ask` in Thomas.mpl, with the types that it declares.
// The requests are what Maple's "%a" prints after `encode`.
#include <dlfcn.h>
#include <inttypes.h>
#include <stdarg.h>

#include "consumer/check.h"

#define X "_thomas_x"
#define Y "_thomas_y"
#define U "_thomas_u"
#define V "_thomas_v"
#define A "_thomas_a"
#define LIMITS "[\"timeout\" = 60, \"memory\" = 2147483648]"
#define ODE "[[" X "], [" U "], \"DegRevLex\"]"

static int64_t (*start)(const char *);
static int32_t (*wait)(int64_t, int32_t);
static void (*cancel)(int64_t);
static const char *(*answer)(int64_t);
static void (*release)(int64_t);

// The answer must begin with `expected`.
static int64_t send(const char *expected, const char *format, ...) {
  char request[16384];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(request, sizeof request, format, arguments);
  va_end(arguments);
  release(0);
  const int64_t call = start(request);
  while (wait(call, 50) == 0) {}
  cancel(call);
  if (strncmp(answer(call), expected, strlen(expected))) {
    fprintf(stderr, "%s\n    gave %s\nexpected %s\n", request, answer(call), expected);
    exit(1);
  }
  return call;
}

static int64_t decompose(const char *ranking, const char *relations, const char *expected) {
  return send(expected, "[\"ThomasDecomposition\", " LIMITS ", %s, %s]", ranking, relations);
}

static void query(const char *command, int64_t owner, const char *rest, const char *expected) {
  release(send(expected, "[\"%s\", [], [%" PRId64 ", 0]%s]", command, owner, rest));
}

static void algebraic(void) {
  const int64_t d = decompose("[[], [" Y ", " X "]]", "[" Y "^2 = " HUNDRED_DIGITS "*" X "]", "[0, [_system(0, []), _system(1, [])]]");
  query("Display", d, "", "[0, [" Y "^2 = " HUNDRED_DIGITS "*" X ", " X " <> 0]]");
  query("CountingPolynomial", d, ", " A, "[0, 2*(" A ") - 2]");
  release(d);
  query("Display", d, "", "[2, \"this system is of another session");
  release(decompose("[[], [" X "]]", "[" X ", " X " <> 0]", "[0, []]"));
  const int64_t roots = decompose("[[], [" X "]]", "[" X "-I*Sqrt(2)*" A "]", "[0, [_system(0, [])]]");
  query("Equations", roots, "", "[0, [" X " = sqrt(2)*sqrt(-1)*" A "]]");
  release(roots);
  release(send("[0, [_system(0, [])]]", "[\"ThomasDecomposition\", [\"timeout\" = 60, \"generic_only\" = true], [[], [" Y
                         ", " X "]], [" Y "^2-" X "]]"));
  release(send("[0, [" X "]]", "[\"SuggestUnknowns\", " LIMITS ", [[], [" X "]], [" X "^2-1]]"));
}

static void differential(void) {
  release(send("[0, true]", "[\"Ranking\", [], " ODE "]"));
  const int64_t d = decompose(ODE, "[diff(" U "(" X ")," X ")^2 = 4*" U "(" X ")]", "[0, [_system(0, [" U "]), _system(1, [" U "])]]");
  query("Equations", d, "", "[0, [diff(" U "(" X ")," X ")^2 = 4*" U "(" X ")]]");
  release(send("[0, [" U "[1]^2 = 4*" U "[0]]]",
               "[\"Equations\", [\"notation\" = \"jet\"], [%" PRId64 ", 0]]", d));
  query("Inequations", d, "", "[0, [" U "(" X ") <> 0]]");
  query("Leaders", d, "", "[0, [diff(" U "(" X ")," X ")]]");
  query("AdmissibleDerivations", d, "", "[0, [[" X "]]]");
  query("ParametricDerivatives", d, "", "[0, [[" U "(" X "), []]]]");
  query("NormalForm", d, ", diff(diff(" U "(" X ")," X ")," X ")", "[0, 2]");
  query("ReducedForm", d, ", " U "[1]^2", "[0, 4*" U "(" X ")]");
  query("LinearCombination", d, ", " U "[1]^2",
        "[0, [1, 4*" U "(" X "), [[1, diff(" U "(" X ")," X ")^2 - 4*" U "(" X "), [0]]]]]");
  query("HilbertSeries", d, ", " A, "[0, (1)/(1 - (" A "))^0]");
  query("DimensionPolynomial", d, ", " A, "[0, 1]");
  query("PowerSeriesSolution", d, ", 5, [" U "[0] = 1, " U "[1] = 2]",
        "[0, [" U "(" X ") = " X "^2 + 2*" X " + 1]]");
  query("PowerSeriesSolution", d, ", 1, []",
        "[0, [" U "(" X ") = _C[" U "[1]]*" X " + _C[" U "[0]], _C[" U "[1]]^2 - 4*_C[" U "[0]] = 0, _C[" U
        "[0]] <> 0");
  query("PowerSeriesSolution", d, ", 1, [" U "[0] = 0]", "[8, \"");
  release(d);
  const int64_t given = decompose(ODE, "[" U "[1] = exp(" X ")*diff(" V "(" X ")," X ")]", "[0, [_system(0, [" U "])]]");
  query("Equations", given, "", "[0, [diff(" U "(" X ")," X ") = exp(" X ")*diff(" V "(" X ")," X ")]]");
  release(given);
}

static void leader(const char *unknowns, const char *kind, const char *expected) {
  release(send(expected,
               "[\"Leader\", [\"notation\" = \"jet\"], [[" X ", " Y "], %s, %s], " U "[1,0]+" U
               "[0,1]+" V "[2,0]]", unknowns, kind));
}

static void rankings(void) {
  leader("[" U ", " V "]", "\"DegRevLex\"", "[0, " V "[2,0]]");
  leader("[" U ", " V "(" X ")]", "\"EliminateFunction\"", "[0, " U "[1,0]]");
  leader("[[" U "], [" V ", " A "()]]", "\"DegInvLex\"", "[0, " U "[0,1]]");
  leader("[" U ", " V "]", "[[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 1, 0]]", "[0, " U "[0,1]]");
  release(send("[0, " A "]", "[\"Initial\", [], " ODE ", " A "*" U "[1]^2+1]"));
  release(send("[0, 2*" U "(" X ")]", "[\"Separant\", [], " ODE ", " U "[0]^2]"));
}

static void bad_input(void) {
  release(decompose(ODE, "[" U "[1] = erf(" X ")]", "[1, \"`erf` is not declared"));
  release(send("[2, \"\\\"fast\\\" = 1 is no option", "[\"Ranking\", [\"fast\" = 1], " ODE "]"));
  release(send("[3, \"[x] is no independent", "[\"Ranking\", [], [[[" X "]], [" U "]]]"));
  release(send("[2, \"expected a list", "(("));
}

static void interrupted(void) {
  char request[16384] = "[\"ThomasDecomposition\", " LIMITS ", [[], [" X "1, " X "2, " X "3, " X "4, " X
                        "5, " X "6, " X "7, " X "8, " X "9]], [";
  append_cyclic_9(request, X);
  const int64_t call = start(strcat(request, "]]"));
  for (int i = 0; i < 5; ++i) CHECK(wait(call, 50) == 0);
  cancel(call);
  while (wait(call, 50) == 0) {}
  CHECK(!strncmp(answer(call), "[5, ", 4));
  release(call);
  // As when the interrupt skips `finally`.
  release(start(request));
}

int main(int count, char **arguments) {
  CHECK(count == 2);
  void *library = dlopen(arguments[1], RTLD_NOW);
  CHECK(library);
  *(void **)&start = dlsym(library, "thomas_maple_start");
  *(void **)&wait = dlsym(library, "thomas_maple_wait");
  *(void **)&cancel = dlsym(library, "thomas_maple_cancel");
  *(void **)&answer = dlsym(library, "thomas_maple_answer");
  *(void **)&release = dlsym(library, "thomas_maple_free");
  interrupted();
  algebraic();
  differential();
  rankings();
  bad_input();
  puts("ok");
}
