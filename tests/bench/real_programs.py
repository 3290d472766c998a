"""Times unmodified Debian programs: screensavers on a fixed clock, and a game's demo."""
import os
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from tests.bench.measure import OUT, SIDES, Comparison, Failure, likeness, pictures
from tests.harness.processes import Command, Env, last_line, listed, packaged, run

SAVER_PSNR, ABOVE_BLACK, GAME_PSNR = 30, 6, 34
SAVER_FRAMES, GAME_FRAMES = 60, 600


def time_screensaver(command: Command, env: Env, image: Path) -> float:
    preload = f"{OUT / 'fixed_clock.so'} {env.get('LD_PRELOAD', '')}"
    # Told our version, llvmpipe leads programs down the same paths.
    env = env | {"FRAME_COUNT": str(SAVER_FRAMES), "FRAME_IMAGE": str(image), "LD_PRELOAD": preload,
                 "MESA_GL_VERSION_OVERRIDE": "1.5"}
    output = run(command, env, 60)[1]
    if found := re.search(r"^FRAMES (\S+)$", output, re.MULTILINE):
        return float(found[1])
    raise Failure(f"{command[0]}: {last_line(output)}")


def compare_screensavers(collection: str, only: str, display: Env) -> Iterator[Comparison]:
    folder = packaged("/xscreensaver/flux", "rss-glx").parent
    for name, *arguments in (line.split() for line in listed(Path(__file__).parent / f"apps/{collection}.txt")):
        if re.search(only, name):
            peer_rate, rate = (time_screensaver([folder / name, *arguments], env | display, image)
                               for env, image in zip(SIDES.values(), pictures(name)))
            scores = likeness(name)
            correct = scores.block >= max(SAVER_PSNR, scores.black + ABOVE_BLACK)
            yield Comparison(name, peer_rate, rate, rate / peer_rate, scores.block, correct)


def time_game(env: Env, image: Path) -> float:
    # Messages on the screen expire by the wall clock, so a faster renderer would show more of them.
    settings = {"net_enabled": 0, "s_initsound": 0, "r_mode": -1, "r_customwidth": 1280, "r_customheight": 720,
                "r_fullscreen": 0, "cl_renderer": "opengl1", "timedemo": 1, "con_notifytime": 0}
    options = " ".join(f"+set {key} {value}" for key, value in settings.items())
    # The game counts two waits to a frame.
    script = f"+demo demo088-test1 +wait 100 +echo MARK +wait {2 * GAME_FRAMES} +echo MARK +screenshot +wait 6 +quit"
    command: Command = ["timeout", "240", packaged("games/openarena", "openarena"), *f"{options} {script}".split()]
    with tempfile.TemporaryDirectory() as home:
        with subprocess.Popen(command, env=os.environ | env | {"HOME": home}, errors="replace",
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as game:
            marks = [time.perf_counter() for line in game.stdout or () if line.strip() == "MARK"]
        shots = list(Path(home).rglob("*.tga"))
        if len(marks) != 2 or not shots:
            raise Failure("OpenArena's demo did not finish")
        subprocess.run(["convert", shots[0], "-auto-orient", "-strip", image], check=True)
    return GAME_FRAMES / (marks[1] - marks[0])


def compare_game(display: Env) -> Comparison:
    peer_rate, rate = (time_game(env | display, image) for env, image in zip(SIDES.values(), pictures("openarena")))
    psnr = likeness("openarena").block
    return Comparison("openarena", peer_rate, rate, rate / peer_rate, psnr, psnr >= GAME_PSNR)
