"""Times threads against a local Dask cluster, and simulates larger clusters.

The simulation issues branches as the package does, takes each step for real, one after the other,
and lays the measured times out on a clock with more workers. Every result must be that of threads.
"""

import heapq
import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeVar

import sympy
from distributed import Client, LocalCluster, wait

import thomas
from thomas._cluster import STEPS_PER_THREAD, step_seconds
from thomas._coordinator import Run
from thomas._jobs import Checkpoint
from thomas._running import Options, call_interruptibly
from thomas.capi import call

T = TypeVar("T")
Timed = tuple[thomas.Decomposition, float]

LIMITS: Options = {"timeout": 120, "memory_limit": 2**31}
REAL_WORKERS, SIMULATED_WORKERS = 2, (16, 256)


def linear_system(rows: int, columns: int) -> thomas.Problem:
    """A x = b, with every entry an unknown."""
    a, b = sympy.symbols(f"a:{rows}:{columns}"), sympy.symbols(f"b:{rows}")
    x = sympy.symbols(f"x:{columns}")
    equations = sympy.Matrix(rows, columns, a) * sympy.Matrix(x) - sympy.Matrix(b)
    return thomas.Problem(list(equations), [*x, *b, *a])


def competition(species: int) -> thomas.Problem:
    """The equilibria of a Lotka-Volterra model, by the strength `b` of self-limitation."""
    x, b = sympy.symbols(f"x:{species}"), sympy.Symbol("b")

    def rate(i: int) -> Any:
        rivals = (((i * j + i + 2 * j) % 7 + 1) * x[j] for j in range(species) if j != i)
        return 1 + i - b * x[i] - sum(rivals)

    return thomas.Problem([x[i] * rate(i) for i in range(species)], [*x, b])


def sextics(count: int) -> thomas.Problem:
    """The multiple roots of a sextic with two parameters, for each of `count` values of a third."""
    x, a, b, k = sympy.symbols("x a b k")
    sextic = x**6 + a * x**4 + k * x**3 + b * x**2 + (a + k) * x + b + 1
    return thomas.Problem([sextic, sympy.prod(k - 1 - i for i in range(count))], [x, a, b, k])


PROBLEMS = {
    "Linear system": partial(linear_system, 5, 4),
    "Competition": partial(competition, 9),
    "Sextics": partial(sextics, 24),
}


class TaskCost(NamedTuple):
    """The seconds that Dask takes for a task that does nothing."""

    alone: float
    among_many: float


class Simulation(NamedTuple):
    systems: thomas.Decomposition
    seconds: float
    merging: float


def timed(work: Callable[[], T]) -> tuple[T, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def task_cost(client: Any) -> TaskCost:
    nothing = partial(client.submit, abs, 0, pure=False)
    alone = statistics.median(timed(lambda: nothing().result())[1] for _ in range(50))
    _, together = timed(lambda: wait([nothing() for _ in range(500)]))
    return TaskCost(alone, together / 500)


def take_step(branch: str, seconds: float, options: Options) -> str:
    inputs = call("branch_deserialize", branch), seconds
    step = call_interruptibly("branch_step", *inputs, options={**options, "threads": 1})
    return str(call("step_serialize", step))


def simulate(problem: thomas.Problem, workers: int, cost: TaskCost) -> Simulation:
    """The client is one more clock: it issues, absorbs and merges, and pays Dask for each task."""
    run = Run(problem._bridge, problem._system, LIMITS, Checkpoint(None, 0))
    _, now = timed(run.start)
    free_at, out = [0.0] * workers, list[tuple[float, str]]()
    while not run.is_over():
        while len(out) < STEPS_PER_THREAD * workers:
            inputs, issuing = timed(partial(run.next_step, step_seconds(len(out), workers)))
            if inputs is None:
                break
            now += issuing + cost.among_many
            step, seconds = timed(partial(take_step, *inputs))
            end = max(heapq.heappop(free_at), now + cost.alone / 2) + seconds
            heapq.heappush(free_at, end)
            heapq.heappush(out, (end + cost.alone / 2, step))
        arrival, step = heapq.heappop(out)
        now = max(now, arrival) + timed(partial(run.absorb, step))[1]
    _, merging = timed(run.end)
    return Simulation(run.result(), now + merging, merging)


def fingerprint(systems: thomas.Decomposition) -> tuple[str, str]:
    return systems.case_tree(), systems.to_notation("maple")


def on_cluster(problems: list[thomas.Problem]) -> tuple[TaskCost, list[Timed]]:
    """The cluster is closed afterwards, since even an idle one would disturb the other times."""
    with (
        LocalCluster(
            host="127.0.0.1", dashboard_address=None, n_workers=REAL_WORKERS, threads_per_worker=1
        ) as cluster,
        Client(cluster) as client,
    ):
        # The workers load the library before any clock runs.
        client.run(lambda: thomas.__version__)
        runs = [timed(partial(p.decompose, client=client, **LIMITS)) for p in problems]
        return task_cost(client), runs


def row(problem: thomas.Problem, on_workers: Timed, cost: TaskCost) -> list[str]:
    decompose = partial(problem.decompose, **LIMITS)
    real = [*(timed(partial(decompose, threads=n)) for n in (1, REAL_WORKERS)), on_workers]
    simulated = [simulate(problem, workers, cost) for workers in SIMULATED_WORKERS]
    results = [systems for systems, _ in real] + [run.systems for run in simulated]
    assert len(set(map(fingerprint, results))) == 1
    systems, one_thread = real[0]
    return [
        f"{len(systems):,}",
        *(f"{seconds:.1f} s" for _, seconds in real),
        f"{min(run.merging for run in simulated):.1f} s",
        *(f"{one_thread / run.seconds:.1f}" for run in simulated),
    ]


def main() -> None:
    problems = [make() for make in PROBLEMS.values()]
    cost, on_workers = on_cluster(problems)
    print(f"A task: {cost.alone * 1e3:.1f} ms alone, {cost.among_many * 1e3:.1f} ms among many")
    titles = ["Problem", "Systems", "1 thread", f"{REAL_WORKERS} threads"]
    titles += f"{REAL_WORKERS} workers", "Merging"
    titles += (f"Speed-up on {workers}, simulated" for workers in SIMULATED_WORKERS)
    print("|", " | ".join(titles), "|")
    print("| --- " * len(titles) + "|")
    for name, problem, spread in zip(PROBLEMS, problems, on_workers, strict=True):
        print(f"| {name} |", " | ".join(row(problem, spread, cost)), "|", flush=True)


if __name__ == "__main__":
    main()
