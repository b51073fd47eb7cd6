import shutil

import pytest

from support import HERE, PREFIX, ROOT, blocks, run

EXAMPLES = list(zip(blocks("cpp", "cpp"), blocks("cpp", "text"), strict=True))


def build(folder, setting, *targets):
    shutil.copytree(HERE / "consumer", folder, dirs_exist_ok=True)
    run("cmake", "-S", folder, "-B", folder / "build", setting)
    run("cmake", "--build", folder / "build", *targets)
    return folder / "build"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    return build(tmp_path_factory.mktemp("consumer"), f"-DCMAKE_PREFIX_PATH={PREFIX}")


@pytest.mark.parametrize(
    "program", ["problems_c", "problems_static", "problems_cpp", "questions_cpp", "long_runs_cpp"]
)
def test_find_package(installed, program, tmp_path):
    assert run(installed / program, cwd=tmp_path) == "ok\n"
    is_shared = "libthomas.so.0]" in run("readelf", "-d", installed / program)
    assert is_shared == (program != "problems_static")


def test_add_subdirectory(tmp_path):
    folder = build(tmp_path, f"-DCHECKOUT={ROOT}", "--target", "problems_c")
    assert run(folder / "problems_c") == "ok\n"


def test_manual_with_cmake(tmp_path):
    code, output = EXAMPLES[0]
    (tmp_path / "example.cpp").write_text(code)
    (tmp_path / "CMakeLists.txt").write_text(blocks("cpp", "cmake")[0])
    assert run("sh", "-ec", blocks("cpp", "sh")[0], cwd=tmp_path).endswith(output)


@pytest.mark.parametrize(("code", "output"), EXAMPLES, ids=range(len(EXAMPLES)))
def test_manual_with_pkg_config(code, output, tmp_path):
    (tmp_path / "example.cpp").write_text(code)
    assert run("sh", "-ec", blocks("cpp", "sh")[1], cwd=tmp_path) == output
