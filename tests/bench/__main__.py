"""Measures Afterglow beside Mesa's llvmpipe, checks the pictures, and prints tables in Markdown.

It fails only for a wrong picture or a workload that does not run: speed is for the reader to judge.
"""
import argparse
import os
import re
import statistics
import sys
import time
from collections.abc import Iterable
from pathlib import Path

from tests.bench import chart, real_programs
from tests.bench.measure import OUT, SIDES, Comparison, Failure, Plan, compare_scene, run_scene
from tests.harness.processes import AFTERGLOW, LIBRARY, Env, last_line, run, x_server

FILL_SCENES = ["gouraud", "textured", "lightmap", "particles"]


def print_row(*cells: str) -> None:
    print(f"| {cells[0]:34} | " + " | ".join(f"{cell:>10}" for cell in cells[1:]) + " |", flush=True)


def print_heading(*cells: str) -> None:
    print_row(*cells)
    print_row("-" * 34, *["-" * 9 + ":"] * (len(cells) - 1))


def tabulate(comparisons: Iterable[Comparison]) -> list[Comparison]:
    print_heading("Frames per second", "llvmpipe", "Afterglow", "Ratio", "PSNR, dB")
    rows = []
    for row in comparisons:
        verdict = f"{row.psnr:.1f}" + ("" if row.correct else " WRONG")
        print_row(row.name, f"{row.peer_rate:.1f}", f"{row.rate:.1f}", f"{row.ratio:.2f}", verdict)
        rows.append(row)
    if rows:
        slowest, mean = min(rows, key=lambda row: row.ratio), statistics.geometric_mean(row.ratio for row in rows)
        print(f"\nGeometric mean {mean:.2f}x; the least is {slowest.name}, {slowest.ratio:.2f}x.")
    if wrong := [row.name for row in rows if not row.correct]:
        raise Failure(f"wrong pictures, kept in {OUT / 'pictures'}: {' '.join(wrong)}")
    return rows


def scene_names(pattern: str, plan: Plan) -> list[str]:
    names = run([OUT / "scenes"], {}, 20)[1].split()
    return [name for name in names if re.fullmatch(pattern, name) and re.search(plan.only, name)]


def scenes(plan: Plan, display: Env) -> None:
    """Legacy workloads at 1280x720"""
    if rows := tabulate(compare_scene(name, plan, display) for name in scene_names(r"\w+", plan)):
        (OUT / "performance.svg").write_text(chart.draw(rows))


def sweep(plan: Plan, display: Env) -> None:
    """One state at a time"""
    brief = Plan(plan.only, plan.seconds / 2, 1)
    tabulate(compare_scene(name, brief, display) for name in scene_names("sweep/.*", plan))


def own_rate(name: str, plan: Plan, env: Env, *size: str) -> float:
    return statistics.median(run_scene(name, plan.seconds, AFTERGLOW | env, *size)[0] for _ in range(plan.rounds))


def threads(plan: Plan, display: Env) -> None:
    """Speed-up over one thread"""
    cores = len(os.sched_getaffinity(0))
    counts = sorted({cores, *(2**power for power in range(cores.bit_length()))})
    print_heading("Threads", *map(str, counts))
    for name in scene_names("|".join([*FILL_SCENES, "display_lists", "tiny_triangles"]), plan):
        rates = [own_rate(name, plan, display | {"AFTERGLOW_THREADS": str(count)}) for count in counts]
        print_row(name, *(f"{rate / rates[0]:.2f}" for rate in rates))


def sizes(plan: Plan, display: Env) -> None:
    """The cost of ten times the work"""
    print_heading("Ten times the", "Time")
    tenth, whole = (own_rate(name, plan, display) for name in ("scaling/tenth_of_triangles", "tiny_triangles"))
    print_row("triangles of tiny_triangles", f"{tenth / whole:.1f}x")
    for name in ("gouraud", "textured"):
        tenth, whole = own_rate(name, plan, display, "405", "228"), own_rate(name, plan, display)
        print_row(f"pixels of {name}", f"{tenth / whole:.1f}x")


def startup(_: Plan, display: Env) -> None:
    """A process that draws one frame"""
    def sample(env: Env) -> tuple[float, float]:
        start = time.perf_counter()
        memory = run_scene("simple", 0, env | display)[1]
        return 1000 * (time.perf_counter() - start), memory

    rounds = [[sample(env) for env in SIDES.values()] for _ in range(9)]
    print_heading("", "llvmpipe", "Afterglow", "Ratio")
    for index, label in enumerate(("Time, ms", "Peak memory, MiB")):
        peer, own = (statistics.median(pair[side][index] for pair in rounds) for side in (0, 1))
        print_row(label, f"{peer:.0f}", f"{own:.0f}", f"{peer / own:.1f}")
    print(f"\nThe library is {LIBRARY.stat().st_size / 1e6:.1f} MB.")


def figures(plan: Plan, display: Env) -> None:
    """What llvmpipe has no match for"""
    print_heading("", "Value", "Unit")
    for name in scene_names("gouraud|textured", plan):
        ordinary, extended = (own_rate(name, plan, display | env) for env in ({}, {"SCENE_EXTENDED_RANGE": "1"}))
        print_row(f"Rate of {name}, 16-bit extended", f"{100 * extended / ordinary:.0f}", "% of 8-bit")
    names = [source.stem for source in sorted(Path(__file__).parent.glob("figures/*.c"))]
    with x_server("1920x1080") as large:
        for name in (name for name in names if re.search(plan.only, name)):
            code, output = run([OUT / "figures" / name], AFTERGLOW | large, 300)
            if code != 0:
                raise Failure(f"{name}: {last_line(output)}")
            for line in output.splitlines():
                print_row(*line.split("\t"))


def rss_glx(plan: Plan, display: Env) -> None:
    """The Really Slick Screensavers, on GLX"""
    tabulate(real_programs.compare_screensavers("rss-glx", plan.only, display))


def xscreensaver(plan: Plan, display: Env) -> None:
    """XScreenSaver, on EGL"""
    tabulate(real_programs.compare_screensavers("xscreensaver", plan.only, display))


def game(_: Plan, display: Env) -> None:
    """OpenArena's demo"""
    tabulate([real_programs.compare_game(display)])


def main() -> None:
    usual = [scenes, sweep, threads, sizes, startup, figures]
    sections = {section.__name__: section for section in (*usual, rss_glx, xscreensaver, game)}
    parser = argparse.ArgumentParser(prog="python3 -m tests.bench", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(sections)}; the default is the first six")
    parser.add_argument("--only", default="", metavar="REGEX", help="measure the workloads whose name matches")
    parser.add_argument("--seconds", type=float, default=1, help="how long each measurement takes")
    parser.add_argument("--rounds", type=int, default=3, help="how many measurements each median is of")
    args = parser.parse_args()
    if unknown := set(args.sections) - set(sections):
        parser.error(f"no such section: {' '.join(unknown)}")

    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores")
    failed = False
    with x_server("glx+1280x720") as display:
        for section in [sections[name] for name in args.sections] or usual:
            print(f"\n## {section.__doc__}\n")
            try:
                section(Plan(args.only, args.seconds, args.rounds), display)
            except Failure as failure:
                print(f"\nFAILED: {failure}")
                failed = True
    sys.exit(failed)


if __name__ == "__main__":
    main()
