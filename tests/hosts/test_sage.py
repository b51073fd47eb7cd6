import sys

import pytest

from support import HERE, example, run


@pytest.mark.parametrize("script", ["problems.sage", "questions.sage"])
def test_script(script):
    assert run(sys.executable, HERE / "run_sage.py", HERE / script) == "ok\n"


def test_manual(tmp_path):
    code, output = example("sage", "sage")
    (tmp_path / "manual.sage").write_text(code)
    assert run(sys.executable, HERE / "run_sage.py", tmp_path / "manual.sage") == output
