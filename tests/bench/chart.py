"""Draws the ratios to llvmpipe as an SVG bar chart."""
import math

from tests.bench.measure import Comparison

WIDTH, LEFT, RIGHT, TOP, ROW = 720, 120, 60, 44, 20


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{words}</text>'


def draw(comparisons: list[Comparison]) -> str:
    """The scale is logarithmic, with bars from 1x, so that twice and half as fast are equally long."""
    rows = sorted(comparisons, key=lambda row: -row.ratio)
    low, high = min(0, math.floor(math.log2(rows[-1].ratio))), max(1, math.ceil(math.log2(rows[0].ratio)))
    bottom = TOP + ROW * len(rows)

    def place(ratio: float) -> float:
        return LEFT + (math.log2(ratio) - low) / (high - low) * (WIDTH - LEFT - RIGHT)

    parts = ['<rect width="100%" height="100%" fill="white"/>',
             text(LEFT, 22, "Frame rate, as a multiple of llvmpipe's")]
    for tick in (2.0**power for power in range(low, high + 1)):
        parts.append(f'<path d="M{place(tick):.1f} {TOP - 6}V{bottom}" stroke="{"#444" if tick == 1 else "#ddd"}"/>')
        parts.append(text(place(tick), bottom + 16, f"{tick:g}x", "middle"))
    for index, row in enumerate(rows):
        y, (start, end) = TOP + ROW * index, sorted((place(1), place(row.ratio)))
        parts.append(f'<rect x="{start:.1f}" y="{y}" width="{end - start:.1f}" height="{ROW - 6}" fill="#e8731a"/>')
        parts += [text(LEFT - 8, y + 11, row.name, "end"), text(end + 6, y + 11, f"{row.ratio:.1f}x")]
    head = (f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 28}"'
            ' font-family="sans-serif" font-size="12" fill="#222">')
    return "\n".join([head, *parts, "</svg>\n"])
