"""Runs our scope of Debian's piglit, and compares the results with expectations.txt."""
import argparse
import ast
import collections
import contextlib
import gzip
import os
import re
import sys
import xml.etree.ElementTree as ET
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from tests.harness.processes import AFTERGLOW, Command, Env, last_line, listed, packaged, run, x_server

HERE = Path(__file__).resolve().parent
# The lists in scope/ that each of piglit's platforms runs.
PLATFORMS = {"glx": ["gl15", "fbo", "glx", "egl", "beyond"], "surfaceless_egl": ["gl15"]}
# Without the second, piglit waits for a window to be exposed, and aborts.
WINDOWLESS = {"DISPLAY": "", "PIGLIT_NO_WINDOW": "1"}
TIMEOUT = 90


class Case(NamedTuple):
    platform: str
    name: str


class Definition(NamedTuple):
    command: Command
    env: Env


def define(root: Path, test: ET.Element) -> Definition:
    options = {option.attrib["name"]: option.attrib["value"] for option in test.iter("option")}
    program, *arguments = ast.literal_eval(options["command"]) if "command" in options else [
        "asmparsertest", ast.literal_eval(options["type_"]), ast.literal_eval(options["filename"])]
    env = {item.attrib["name"]: item.attrib["value"] for item in test.iter("env")}
    return Definition([root / "bin" / program, *arguments, "-auto"], env)


def read_definitions(root: Path, names: set[str]) -> dict[str, Definition]:
    definitions: dict[str, Definition] = {}
    for profile in ("opengl", "shader", "glslparser"):
        if len(definitions) < len(names):
            with gzip.open(root / f"tests/{profile}.xml.gz") as file:
                tests = [test for test in ET.parse(file).iter("Test") if test.attrib["name"] in names]
            definitions |= {test.attrib["name"]: define(root, test) for test in tests}
    return definitions


def read_expectations() -> dict[Case, str]:
    rows = (line.split(" | ") for line in listed(HERE / "expectations.txt"))
    return {Case(platform, name): reason for platform, name, reason in rows}


def result_of(code: int | None, output: str) -> str:
    results: list[str] = re.findall(r'PIGLIT: \{"result": "(\w+)"', output)
    if code is None:
        return "timeout"
    return "crash" if not results or code < 0 or (code != 0 and results[-1] == "pass") else results[-1]


class Session:
    def __init__(self, cases: list[Case], verbose: bool) -> None:
        self.root = packaged("/piglit/bin", "piglit").parent
        self.definitions = read_definitions(self.root, {case.name for case in cases})
        self.expectations = read_expectations()
        self.pending = collections.deque(cases)
        self.verbose = verbose

    def work(self, _: int) -> list[str]:
        """Takes cases until none is left, on servers of its own, since tests read what their windows show."""
        verdicts = []
        with x_server("glx+1280x1024") as with_glx, x_server("1280x1024") as bare, contextlib.suppress(IndexError):
            while case := self.pending.popleft():
                # Some GLX tests ask the server itself for the extension.
                display = with_glx if case.name.startswith("glx") else bare
                verdicts.append(self.judge(case, display if case.platform == "glx" else WINDOWLESS))
        return verdicts

    def judge(self, case: Case, display: Env) -> str:
        label = f"test piglit/{case.platform}/{case.name} ..."
        if case.name not in self.definitions:
            print(f"{label} FAILED: this version of piglit has no such test")
            return "failed"
        command, env = self.definitions[case.name]
        env = env | AFTERGLOW | display | {"PIGLIT_PLATFORM": case.platform, "PIGLIT_SOURCE_DIR": str(self.root)}
        code, output = run(command, env, TIMEOUT, self.root)
        result, reason = result_of(code, output), self.expectations.get(case)
        if result == "pass" and reason:
            print(f"{label} FAILED: it passes, so remove it from expectations.txt", flush=True)
        elif result == "pass":
            return "passed"
        elif reason and result not in ("crash", "timeout"):
            return "expected"
        else:
            detail = output if self.verbose else last_line(output)
            print(f"{label} FAILED: {result} [{' '.join(map(str, command))}] {detail}", flush=True)
        return "failed"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m tests.piglit", description=__doc__)
    parser.add_argument("--only", default="", metavar="REGEX", help="run the tests whose PLATFORM/NAME matches")
    parser.add_argument("-v", "--verbose", action="store_true", help="show all the output of a test that fails")
    args = parser.parse_args()
    cases = [Case(platform, name) for platform, lists in PLATFORMS.items() for scope in lists
             for name in listed(HERE / f"scope/{scope}.txt") if re.search(args.only, f"{platform}/{name}")]
    needs_window = listed(HERE / "scope/needs-window.txt")
    cases = [case for case in cases if case.platform == "glx" or case.name not in needs_window]
    session, workers = Session(cases, args.verbose), min(8, len(os.sched_getaffinity(0)))
    with ThreadPoolExecutor(workers) as pool:
        count = collections.Counter(sum(pool.map(session.work, range(workers)), list[str]()))
    good = count["passed"] > 0 and not count["failed"]
    print(f"test result: {'ok' if good else 'FAILED'}. {count['passed']} passed; {count['failed']} failed;"
          f" {count['expected']} expected not to pass")
    sys.exit(not good)


if __name__ == "__main__":
    main()
