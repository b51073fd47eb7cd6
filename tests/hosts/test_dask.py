"""A real cluster of worker processes, on loopback."""

import sys
import time

import psutil
import pytest
from distributed import Client, LocalCluster
from sympy import Function, symbols
from sympy.abc import a, x, y

import thomas
from support import example, run
from sympy_support import LIMITS, ctrl_c_soon, cyclic_9, decompose, fingerprint, linear_system
from thomas import Partial, Problem


def local_cluster(n_workers):
    return LocalCluster(
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
        n_workers=n_workers,
        threads_per_worker=1,
        memory_limit="2GiB",
    )


@pytest.fixture(scope="module")
def cluster():
    with local_cluster(n_workers=2) as cluster:
        yield cluster


@pytest.fixture
def client(cluster):
    with Client(cluster, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)
        yield client


@pytest.fixture(scope="module")
def branched():
    problem = linear_system(4, 4)
    return problem, fingerprint(problem.decompose(**LIMITS))


def worker_processes(cluster):
    return [psutil.Process(nanny.pid) for nanny in cluster.workers.values() if nanny.pid]


def wait_until_idle(cluster):
    """The library forks a process for each step that is still being taken."""
    for _ in range(300):
        if not any(worker.children() for worker in worker_processes(cluster)):
            return
        time.sleep(0.1)
    pytest.fail("a step goes on after its run has ended")


def test_the_result_is_that_of_one_process(client, branched, capsys):
    problem, expected = branched
    systems = problem.decompose(client=client, progress=True, **LIMITS)
    assert fingerprint(systems) == expected
    assert f"{len(systems)}/{len(systems)} systems" in capsys.readouterr().err


@pytest.mark.parametrize("settings", [{}, {"merge": False}, {"generic_only": True}])
def test_settings_and_coefficients_reach_the_workers(client, settings):
    u = Function("u")(x)
    for arguments, keywords in [
        ([[a * u.diff(x) ** 2 - x * u]], {"constants": [a]}),
        ([[a * x**2 + y * x + 1]], {"characteristic": 5}),
    ]:
        alone = decompose(*arguments, **keywords, **settings)
        spread = decompose(*arguments, **keywords, **settings, client=client)
        assert spread.to_notation("maple") == alone.to_notation("maple")


def test_a_worker_is_killed_in_mid_run(cluster, client, branched):
    problem, expected = branched
    killed = []

    def kill_a_busy_worker(finished, left):
        if finished and left and not killed:
            killed.extend([worker for worker in worker_processes(cluster) if worker.children()][:1])
            for worker in killed:
                worker.kill()

    systems = problem.decompose(client=client, progress=kill_a_busy_worker, **LIMITS)
    assert killed and fingerprint(systems) == expected


def test_checkpoints_pass_between_cluster_and_threads(client, branched, tmp_path):
    problem, expected = branched

    def stop_after_a_system(finished, left):
        if finished and left:
            raise KeyboardInterrupt

    for name, first, second in [("there", client, None), ("back", None, client)]:
        keywords = {"checkpoint": tmp_path / name, "threads": 1, **LIMITS}
        with pytest.raises(KeyboardInterrupt):
            problem.decompose(client=first, progress=stop_after_a_system, **keywords)
        assert Partial.load(tmp_path / name).finished
        assert fingerprint(problem.decompose(client=second, **keywords)) == expected
        assert fingerprint(problem.decompose(client=client, **keywords)) == expected


def test_a_time_limit_leaves_a_partial_result(client):
    with pytest.raises(thomas.TimeLimitError, match="limit of 1 s") as caught:
        decompose(cyclic_9(), client=client, timeout=1)
    assert caught.value.partial.remainder


def test_a_memory_limit_is_kept_on_the_workers(client):
    v = symbols("v:5")
    dense = [(sum(v) + 1) ** 14 + v[0], (sum(i * w for i, w in enumerate(v, 2)) + 1) ** 13 + v[1]]
    with pytest.raises(thomas.MemoryLimitError) as caught:
        decompose(dense, client=client, memory_limit=2**22)
    assert caught.value.partial.remainder


def test_ctrl_c_frees_the_workers(cluster, client, monkeypatch):
    monkeypatch.setattr("thomas._cluster.SHORT_STEP_SECONDS", 1000)
    problem = Problem(cyclic_9())
    with pytest.raises(KeyboardInterrupt):
        ctrl_c_soon()
        problem.decompose(client=client, **LIMITS)
    wait_until_idle(cluster)


def test_a_closed_client_is_an_error_with_a_partial_result(cluster, client):
    with pytest.raises(thomas.ThomasError, match="the cluster could not") as caught:
        decompose(cyclic_9(), client=client, progress=lambda *_: client.close())
    assert caught.value.partial.remainder
    wait_until_idle(cluster)


def test_a_lost_scheduler_is_an_error_with_a_partial_result():
    with local_cluster(n_workers=0) as cluster, Client(cluster, set_as_default=False) as client:
        with pytest.raises(thomas.ThomasError, match="the cluster could not") as caught:
            decompose([x * y], client=client, progress=lambda *_: cluster.close())
        assert len(caught.value.partial.resume(**LIMITS)) == 2


def test_batches(client, tmp_path):
    problems = [Problem([a * x**n + y * x + 1]) for n in range(2, 12)]
    expected = [fingerprint(systems) for systems in thomas.decompose_all(problems, **LIMITS)]
    reports = []
    spread = thomas.decompose_all(
        problems, client=client, progress=lambda *counts: reports.append(counts), **LIMITS
    )
    assert list(map(fingerprint, spread)) == expected and reports[-1] == (10, 0)

    decompose([x], checkpoint=tmp_path / "0.saved")
    refused, fine = thomas.decompose_all(
        problems[:2], client=client, checkpoint=tmp_path, return_exceptions=True, **LIMITS
    )
    assert isinstance(refused, thomas.InputError) and fingerprint(fine) == expected[1]
    with pytest.raises(thomas.TimeLimitError, match="problem 0: "):
        thomas.decompose_all([Problem(cyclic_9())], client=client, timeout=0.5)


def test_only_a_client_will_do(cluster):
    with pytest.raises(TypeError, match=r"distributed\.Client"):
        decompose([x], client=cluster)


def test_manual(tmp_path):
    code, output = example("clusters", "python")
    (tmp_path / "manual.py").write_text(code)
    assert run(sys.executable, "manual.py", cwd=tmp_path) == output
