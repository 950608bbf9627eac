"""A cactus plot as SVG: how many problems each contestant solves within a given time."""

from __future__ import annotations

import math
from html import escape

WIDTH, HEIGHT, MARGIN = 720, 420, 60
STYLES = (("#0072b2", ""), ("#d55e00", ""), ("#0072b2", "6 4"), ("#d55e00", "6 4"))
FASTEST = 0.001


def draw_cactus(times: dict[str, list[float]], problems: int, limit: float) -> str:
    def x(solved: int) -> float:
        return MARGIN + (WIDTH - 2 * MARGIN) * solved / problems

    def y(seconds: float) -> float:
        share = math.log(max(seconds, FASTEST) / FASTEST) / math.log(limit / FASTEST)
        return HEIGHT - MARGIN - (HEIGHT - 2 * MARGIN) * share

    def text(left: float, top: float, words: str, anchor: str) -> str:
        return f'<text x="{left:.0f}" y="{top:.0f}" text-anchor="{anchor}">{escape(words)}</text>'

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}"'
             ' font-family="sans-serif" font-size="13">',
             '<rect width="100%" height="100%" fill="white"/>',
             text(WIDTH / 2, HEIGHT - 15, f"problems solved, of {problems}", "middle")]
    for power in range(-3, math.floor(math.log10(limit)) + 1):
        level = y(10.0 ** power)
        parts += [f'<path d="M{MARGIN} {level:.0f}H{WIDTH - MARGIN}" stroke="#ddd"/>',
                  text(MARGIN - 6, level + 4, f"{10.0 ** power:g} s", "end")]
    parts += [text(x(count), HEIGHT - MARGIN + 20, str(count), "middle")
              for count in range(0, problems + 1, 10 if problems < 150 else 100)]
    for index, ((name, seconds), (colour, dashes)) in enumerate(zip(times.items(), STYLES)):
        style = f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes or 0}"'
        points = " ".join(f"{x(at + 1):.1f},{y(each):.1f}" for at, each in enumerate(sorted(seconds)))
        left = MARGIN + (0, 110, 190, 390)[index]
        parts += [f'<polyline points="{points}" {style}/>', f'<path d="M{left} 26h26" {style}/>',
                  text(left + 32, 30, name, "start")]
    return "\n".join([*parts, "</svg>\n"])
