// Saved results, checkpoints and steps. The files go into the current folder.
#include <filesystem>

#include "support.hpp"

static bool is_uninterrupted(const Decomposition &result) {
  const auto whole = decomposed(quadratic);
  return result.to_notation("latex") == whole.to_notation("latex") &&
         result.case_tree() == whole.case_tree();
}

static void saved() {
  const auto whole = decomposed(quadratic);
  whole.save("whole");
  CHECK(is_uninterrupted(Decomposition::load("whole")));
  const auto text = whole.serialize();
  CHECK(is_uninterrupted(Decomposition::deserialize(text)));
  CHECK(failure([&] { Decomposition::deserialize(text.substr(0, 200)); }).status() == THOMAS_INVALID);
  CHECK(failure([&] { Decomposition::load("absent"); }).status() == THOMAS_IO);
}

static void resumed() {
  const auto system = System::parse(quadratic);
  const Job stopped(system, limits().time_limit(0s).checkpoint("kept"));
  CHECK(failure([&] { stopped.result(); }).status() == THOMAS_TIME_LIMIT);
  CHECK(!stopped.checkpoint_failure() && !Job::load("kept").remainder().empty());
  stopped.save("part");
  CHECK(Job::load("part").ranking() == system.ranking());
  CHECK(is_uninterrupted(Job::deserialize(stopped.serialize()).resume(limits()).result()));
  CHECK(is_uninterrupted(decompose(system, limits().checkpoint("kept"))));
  CHECK(is_uninterrupted(Decomposition::load("kept")));
}

static void streamed() {
  const auto whole = decomposed(quadratic).counting_polynomial();
  auto rest = whole;
  Stream stream(System::parse(quadratic), limits());
  while (const auto system = stream.next()) rest -= system->counting_polynomial();
  CHECK(rest.is_zero() && !Stream(System::parse("unknowns: x\nx, x - 1"), limits()).next());
}

static void stepped() {
  const auto system = System::parse(quadratic);
  auto rest = decomposed(quadratic).counting_polynomial();
  std::vector open{Branch(system)};
  CHECK(open[0].to_system().equations() == system.equations());
  while (!open.empty()) {
    const auto step = open.back().step(1us, limits());
    open.pop_back();
    for (const auto &branch : step.branches()) open.push_back(branch);
    for (const auto &simple : step.finished()) rest -= simple.counting_polynomial();
  }
  CHECK(rest.is_zero());
}

static void coordinated() {
  std::filesystem::create_directory("folder");
  Coordinator coordinator(System::parse(quadratic), limits().checkpoint("folder/kept", 0s));
  std::filesystem::remove_all("folder");
  while (const auto branch = coordinator.issue()) {
    const auto step = Branch::deserialize(branch->serialize()).step(1us, limits());
    coordinator.absorb(Step::deserialize(step.serialize()));
  }
  CHECK(coordinator.is_finished() && coordinator.progress().open == 0);
  CHECK(coordinator.checkpoint_failure().value().status() == THOMAS_IO);
  CHECK(is_uninterrupted(coordinator.to_job().result()));
}

int main() {
  saved();
  resumed();
  streamed();
  stepped();
  coordinated();
  puts("ok");
}
