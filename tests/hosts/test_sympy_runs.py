import pickle
import shutil
import sys

import pytest
import sympy
from sympy import Eq, Function, Symbol, exp
from sympy.abc import a, t, x, y

import thomas
from support import PREFIX, ROOT, run
from sympy_support import (
    LIMITS,
    ctrl_c_soon,
    cyclic_9,
    decompose,
    fingerprint,
    linear_system,
    shape,
)
from thomas import Decomposition, Partial, Problem

COMMAND = PREFIX / "bin/thomas"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "run.saved"


class Stop(Exception):
    pass


def stop_after_a_system(finished, left):
    if finished and left:
        raise Stop


def test_a_loaded_result_has_the_same_objects(path):
    u, w, f = Function("u")(t, x), Function("w")(x), Function("f")(t)
    g, k = Function("g")(x), Symbol("k")
    systems = decompose(
        [a * u.diff(t) - f * w + k * g, w.diff(x) - exp(x) * sympy.I],
        [u, w],
        constants=[a],
        generators={g: [Eq(g.diff(x), g**2 + 1)]},
    )
    systems.save(path)
    loaded = Decomposition.load(str(path))
    assert shape(loaded) == shape(systems) and fingerprint(loaded) == fingerprint(systems)
    assert loaded.has_same_solutions(systems) and len(loaded.cases()) == 2


def test_variables_give_names_their_meaning(path):
    odd, u = Symbol("x'", positive=True), Function("I")(t, x)
    systems = decompose([u.diff(x) - odd], [u], independent=[x, t])
    systems.save(path)
    assert shape(Decomposition.load(path, [odd, u])) == shape(systems)
    assert shape(pickle.loads(pickle.dumps(systems))) == shape(systems)
    with pytest.raises(thomas.InputError, match="is a function of x, t"):
        Decomposition.load(path, [Symbol("I")])


def test_files_pass_to_and_from_the_command(path):
    run(COMMAND, "decompose", ROOT / "examples/frobenius.thomas", "--save", path, "--timeout", 60)
    loaded = Decomposition.load(path)
    assert loaded.ranking.characteristic == 3 and loaded.implies(x - 1)
    (~loaded).save(path)
    assert "q^2 - 3" in run(COMMAND, "count", path, "--timeout", 60)


def test_bad_files(path):
    with pytest.raises(OSError, match=r"run\.saved") as caught:
        Decomposition.load(path)
    assert isinstance(caught.value, thomas.FileError)
    systems = decompose([x * y])
    with pytest.raises(thomas.FileError):
        systems.save(path / "inside")
    systems.save(path)
    text = path.read_text()
    newer = text.replace("result 1", "result 9", 1)
    for bad, cause in [(text[:-9], "truncated"), (text[:-3] + "0}", "altered"), (newer, "newer")]:
        path.write_text(bad)
        with pytest.raises(thomas.ThomasError, match=cause):
            Decomposition.load(path)


def test_a_stopped_run_is_saved_and_resumed(path):
    problem = Problem([a * x**2 + y], [x, y, a])
    with pytest.raises(thomas.TimeLimitError) as caught:
        problem.decompose(timeout=0)
    caught.value.partial.save(path)
    with pytest.raises(thomas.ThomasError):
        Decomposition.load(path)
    expected = fingerprint(problem.decompose(**LIMITS))
    for partial in (Partial.load(path), pickle.loads(pickle.dumps(caught.value)).partial):
        assert partial.remainder and fingerprint(partial.resume(**LIMITS)) == expected


def test_a_run_goes_on_from_its_checkpoint(path):
    problem = linear_system(4, 4)
    with pytest.raises(Stop):
        problem.decompose(checkpoint=path, progress=stop_after_a_system, threads=1, **LIMITS)
    assert Partial.load(path).finished
    with pytest.raises(thomas.InputError, match="another problem"):
        decompose([x], checkpoint=path)
    resumed = problem.decompose(checkpoint=path, **LIMITS)
    assert fingerprint(resumed) == fingerprint(problem.decompose(**LIMITS))
    assert fingerprint(Decomposition.load(path)) == fingerprint(resumed)


def test_ctrl_c_writes_the_checkpoint_before_it_returns(path):
    problem = Problem(cyclic_9())
    with pytest.raises(KeyboardInterrupt):
        ctrl_c_soon()
        problem.decompose(checkpoint=path, checkpoint_interval=1000, **LIMITS)
    assert "the work was cancelled" in path.read_text()


def test_a_checkpoint_that_cannot_be_written(tmp_path):
    folder = tmp_path / "folder"
    with pytest.raises(thomas.FileError):
        decompose([x], checkpoint=folder / "run.saved")
    folder.mkdir()
    with pytest.warns(RuntimeWarning, match="out of date"), pytest.raises(TimeoutError):
        decompose(
            cyclic_9(),
            checkpoint=folder / "run.saved",
            progress=lambda *_: shutil.rmtree(folder, ignore_errors=True),
            timeout=2,
        )


def test_systems_one_at_a_time():
    problem = linear_system(3, 2)
    problem.verify(problem.systems(**LIMITS), **LIMITS)
    assert not Problem([x * y - 1, x]).has_solution(**LIMITS)
    with pytest.raises(thomas.TimeLimitError, match=r"0\.5 s"):
        list(Problem(cyclic_9()).systems(timeout=0.5))


def test_the_first_system_comes_without_the_rest():
    # Either all of the v vanish, or they solve a problem that takes for ever.
    hard = cyclic_9()
    unknowns = [*sympy.symbols("v:9"), a]
    problem = Problem([a * (a - 1), *(a * p for p in hard)], unknowns)
    assert problem.has_solution(**LIMITS)


def test_batches(tmp_path):
    problems = [Problem([x**2]), Problem(cyclic_9()), Problem([x * y])]
    reports = []
    first, stopped, last = thomas.decompose_all(
        problems,
        return_exceptions=True,
        checkpoint=tmp_path / "batch",
        progress=lambda *counts: reports.append(counts),
        timeout=2,
    )
    assert shape(first) == {((x,), ())} and len(last) == 2 and reports[-1] == (3, 0)
    assert isinstance(stopped, thomas.TimeLimitError) and stopped.partial.remainder
    assert shape(Decomposition.load(tmp_path / "batch/2.saved")) == shape(last)
    with pytest.raises(thomas.TimeLimitError, match="problem 1: "):
        thomas.decompose_all(problems, timeout=2)
    with pytest.raises(TypeError, match="problem 0 is a list"):
        thomas.decompose_all([[x]])


def test_progress_bar(capsys):
    systems = decompose([x * y], progress=True)
    assert f"{len(systems)}/{len(systems)} systems" in capsys.readouterr().err


def test_neither_dask_nor_a_host_is_imported():
    code = "import sys, thomas; print({'distributed', 'sympy', 'sage', 'tqdm'} & set(sys.modules))"
    assert run(sys.executable, "-c", code) == "set()\n"
