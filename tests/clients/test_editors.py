"""Runs the recipes of docs/editors.md in real editors. Each finds an error, mends it unsaved, and jumps to a definition."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).parent
SEEN = ['error at "3"', "mended", "defined in lib.py"]


def recipes(language):
    page = (HERE / "../../docs/editors.md").read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)


def run(*command):
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=240, check=False)


def test_neovim(project, tmp_path):
    minor = int(re.search(r"v0\.(\d+)", run("nvim", "--version").stdout)[1])
    (tmp_path / "init.lua").write_text(recipes("lua")[0 if minor >= 11 else 1])
    script = f"luafile {HERE / 'neovim.lua'}"
    done = run("nvim", "--headless", "-n", "-i", "NONE", "-u", tmp_path / "init.lua", "main.py", "-c", script, "-c", "qa!")
    assert done.stdout.splitlines() == SEEN, done.stderr


@pytest.mark.skipif(shutil.which("emacs") is None, reason="Emacs is not installed")
def test_emacs(project, tmp_path):
    (tmp_path / "init.el").write_text(recipes("elisp")[0])
    done = run("emacs", "--batch", "-f", "package-initialize", "-l", tmp_path / "init.el", "-l", HERE / "emacs.el")
    assert done.stdout.splitlines() == SEEN, done.stderr
