"""A small project, and an environment in which `simmer` is the build."""

import os
import subprocess
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parents[2]
SIMMER = REPOSITORY / os.environ.get("SIMMER_DIST", "dist") / "simmer.js"

LIB = '''\
def total(count: int) -> int:
    """Adds up."""
    return count
'''
MAIN = """\
from lib import total

print("😀", total("3"))
"""


@pytest.fixture
def project(tmp_path, monkeypatch):
    folder, tools = tmp_path / "project", tmp_path / "bin"
    folder.mkdir()
    tools.mkdir()
    (tools / "simmer").symlink_to(SIMMER)
    for name, text in {"pyproject.toml": "", "lib.py": LIB, "main.py": MAIN}.items():
        (folder / name).write_text(text, encoding="utf-8")
    monkeypatch.setenv("PATH", f"{tools}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.chdir(folder)
    yield folder
    subprocess.run([SIMMER, "kill"], capture_output=True, check=False)
