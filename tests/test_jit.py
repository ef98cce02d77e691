import os
import shutil
import subprocess
import sys

KERNEL = """
from seaworth.jit import kernel

@kernel
def scale(x):
    return {factor} * x

print(scale(3), "loaded" if scale.stats.cache_hits else "compiled")
"""


def test_machine_code_is_shared_by_the_same_source_and_never_by_another(tmp_path):
    def run(installation, factor):
        file = tmp_path / installation / "package" / "module.py"
        file.parent.mkdir(parents=True)
        file.write_text(KERNEL.format(factor=factor))
        environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        return subprocess.check_output([sys.executable, file], env=environment, text=True).strip()

    assert [run("a", 2), run("b", 2), run("c", 5)] == ["6 compiled", "6 loaded", "15 compiled"]


def compiled_apart(tmp_path, argument, cache):
    file = tmp_path / "package" / "module.py"
    file.parent.mkdir(exist_ok=True)
    file.write_text(KERNEL.format(factor=2).replace("scale(3)", "scale(eval(input()))"))
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / cache)}
    return subprocess.check_output([sys.executable, file], input=argument, env=environment, text=True).strip()


def test_nodes_that_compile_at_the_same_moment_keep_their_own_code(tmp_path):
    """Neither sees the other's files before it writes its own. Then one file is cut short."""
    assert [compiled_apart(tmp_path, "3", "a"), compiled_apart(tmp_path, "1.25", "b")] == ["6 compiled", "2.5 compiled"]
    shutil.copytree(tmp_path / "b", tmp_path / "a", dirs_exist_ok=True)
    assert compiled_apart(tmp_path, "3", "a") == "6 loaded"
    [file] = (tmp_path / "b").rglob("*.nbc")
    file.write_bytes(file.read_bytes()[:100])
    assert compiled_apart(tmp_path, "1.25", "b") == "2.5 compiled"
