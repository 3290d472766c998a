"""Times one workload on llvmpipe and on Afterglow, and compares their pictures."""
import statistics
from dataclasses import dataclass
from pathlib import Path

from tests.harness.processes import AFTERGLOW, ROOT, Env, last_line, run

OUT = ROOT / "target/bench"
SIDES: dict[str, Env] = {"llvmpipe": {"LIBGL_ALWAYS_SOFTWARE": "1"}, "afterglow": AFTERGLOW}

# The least PSNR in dB, for each pixel.
PIXEL_PSNR = 40
# Where the specification leaves the exact pixels open, 4x4 block means are compared instead.
BLOCK_PSNR = {"wireframe": 27, "points": 28, "smooth_lines": 25, "multisample": 38, "sweep": 35}


class Failure(Exception):
    """A workload did not run."""


@dataclass
class Plan:
    only: str
    seconds: float
    rounds: int


@dataclass
class Comparison:
    name: str
    peer_rate: float
    rate: float
    ratio: float
    psnr: float
    correct: bool


@dataclass
class Likeness:
    pixel: float
    block: float
    # What an all-black picture would score by blocks.
    black: float


def pictures(name: str) -> list[Path]:
    """Where each side's picture is kept, for a look when they differ."""
    (OUT / "pictures").mkdir(exist_ok=True)
    return [OUT / "pictures" / f"{name.replace('/', '-')}-{side}.ppm" for side in SIDES]


def likeness(name: str) -> Likeness:
    code, output = run([OUT / "compare", *pictures(name)], {}, 20)
    return Likeness(*map(float, output.split())) if code == 0 else Likeness(0, 0, 0)


def run_scene(name: str, seconds: float, env: Env, *size: str) -> tuple[float, float]:
    """Frames per second, and peak memory in MiB."""
    code, output = run([OUT / "scenes", name, str(seconds), *size], env, 30 + seconds)
    if code != 0:
        raise Failure(f"{name}: {last_line(output)}")
    rate, kibibytes = map(float, last_line(output).split())
    return rate, kibibytes / 1024


def compare_scene(name: str, plan: Plan, display: Env) -> Comparison:
    """The sides take turns, so that a change in the machine's speed touches both."""
    sides = [env | display | {"SCENE_IMAGE": str(image)} for env, image in zip(SIDES.values(), pictures(name))]
    rounds = [[run_scene(name, plan.seconds, env)[0] for env in sides] for _ in range(plan.rounds)]
    peer_rate, rate = (statistics.median(rates) for rates in zip(*rounds))
    ratio = statistics.median(ours / peer for peer, ours in rounds)
    scores, loose = likeness(name), BLOCK_PSNR.get(name.split("/")[0])
    psnr = scores.block if loose else scores.pixel
    return Comparison(name, peer_rate, rate, ratio, psnr, psnr >= (loose or PIXEL_PSNR))
