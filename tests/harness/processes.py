"""Starts X servers and programs for the piglit runner and the benchmark."""
import contextlib
import functools
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

Env = dict[str, str]
Command = Sequence[str | Path]

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "target/dist/lib/afterglow/libGL.so.1"
# Mesa's drivers are put out of reach, so that nothing can fall back to them.
AFTERGLOW: Env = {"LD_PRELOAD": str(LIBRARY), "LD_LIBRARY_PATH": str(LIBRARY.parent), "LIBGL_DRIVERS_PATH": os.devnull}


def run(command: Command, env: Env, timeout: float, cwd: Path | None = None) -> tuple[int | None, str]:
    """Returns the exit code (None after a time-out) and all output."""
    try:
        done = subprocess.run(command, env=os.environ | env, cwd=cwd, timeout=timeout, errors="replace", check=False,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        return done.returncode, done.stdout
    except subprocess.TimeoutExpired:
        return None, f"no result in {timeout} s"


def last_line(text: str) -> str:
    lines = [line.strip() for line in text.splitlines() if line.strip() and "PIGLIT" not in line]
    return lines[-1][:120] if lines else ""


@contextlib.contextmanager
def x_server(variant: str) -> Iterator[Env]:
    """A private server, as with-x describes it. It stops when its input is closed."""
    command: Command = [ROOT / "tests/harness/with-x", variant, "sh", "-c", 'echo "$DISPLAY"; exec cat']
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        yield {"DISPLAY": server.stdout.readline().strip() or sys.exit("Xvfb did not start")}


@functools.cache
def packaged(suffix: str, package: str) -> Path:
    """The file of a Debian package whose path ends so."""
    files = subprocess.run(["dpkg", "-L", package], capture_output=True, text=True, check=False).stdout.splitlines()
    found = [file for file in files if file.endswith(suffix)]
    return Path(found[0]) if found else sys.exit(f"the package {package} is not installed")


def listed(path: Path) -> list[str]:
    """A file's lines, without comments."""
    return [line for line in path.read_text().splitlines() if line and not line.startswith("#")]
