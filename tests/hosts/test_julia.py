import os
import sys

import pytest
import tomllib

from support import PREFIX, ROOT, example, run

PACKAGE = PREFIX / "share/thomas/julia/Thomas"


@pytest.fixture(scope="module")
def julia(tmp_path_factory):
    depot = tmp_path_factory.mktemp("depot")
    # Without a registry, Pkg would download one.
    (depot / "registries/Empty").mkdir(parents=True)
    (depot / "registries/Empty/Registry.toml").write_text(
        'name = "Empty"\nuuid = "7c1d3b9e-52a4-4f0b-9d36-0e8a61f5c2d7"\nrepo = ""\n[packages]\n'
    )

    def julia(*arguments, cwd=None):
        settings = {"JULIA_DEPOT_PATH": depot, "JULIA_PKG_OFFLINE": "true", "JULIA_PKG_SERVER": ""}
        return run(os.environ["JULIA"], "--startup-file=no", *arguments, cwd=cwd, **settings)

    julia("-e", f'using Pkg; Pkg.develop(path = "{PACKAGE}")')
    return julia


def test_the_packages_own_tests(julia):
    assert "Test Summary" in julia(PACKAGE / "test/runtests.jl")


def test_manual(julia, tmp_path):
    code, output = example("julia", "julia")
    assert julia("-e", code, cwd=tmp_path) == output


def test_signatures_are_current():
    generated = run(sys.executable, ROOT / "bindings/julia_signatures.py")
    assert (PACKAGE / "src/signatures.jl").read_text() == generated, "run `make header`"


def test_version_is_the_librarys():
    crate = tomllib.loads((ROOT / "Cargo.toml").read_text())["package"]
    assert tomllib.loads((PACKAGE / "Project.toml").read_text())["version"] == crate["version"]
