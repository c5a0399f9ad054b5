#!/usr/bin/env python3
"""Measures how long `pintrack check` takes to refuse a file that is just past each limit, in 1 GB of address space.

Usage: benches/limits.py [PINTRACK]     (default: target/release/pintrack)

Unix only.
"""

import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

RUNS, ADDRESS_SPACE, MEGABYTE = 5, 1 << 30, 1 << 20
ONE_PATTERN = "patterns: { main: { rows: 1 } }\n"


def patterns(count: int, rows: int, tracks: int, stated_rows: int | None = None) -> str:
    """`stated_rows` is the length that the last one claims."""
    grid = "".join(f"      {row}{' | C-4 01 7F' * tracks}\n" for row in range(rows))
    lengths = [rows] * (count - 1) + [stated_rows or rows]
    listed = (f"  p{number}:\n    rows: {length}\n    grid: |\n{grid}" for number, length in enumerate(lengths))
    return "instruments: [pluck]\npatterns:\n" + "".join(listed)


def patch(modules: int, pipes: int = 0, voices: int = 1, kind: str = "filter, cutoff: 800 Hz, q: 2") -> str:
    listed = "".join(f"      m{number}: {{ type: {kind} }}\n" for number in range(modules))
    wired = "".join(f"      - m{number % modules} -> m{number // modules}\n" for number in range(pipes))
    ends = "".join(f"      - m{number} -> out\n" for number in range(0 if pipes else modules))
    return f"  - voices: {voices}\n    modules:\n{listed}    pipes:\n{wired}{ends}"


def band(*patches: str) -> str:
    return "instruments:\n" + "".join(patches) + ONE_PATTERN


def aliases(levels: int) -> str:
    return "a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(levels))


def nested(levels: int, copies: int) -> str:
    graph = "&g0 { type: patch, modules: { f: filter }, pipes: [f -> out] }"
    for level in range(levels):
        others = "".join(f", m{copy}: *g{level}" for copy in range(1, copies))
        graph = f"&g{level + 1} {{ type: patch, modules: {{ m0: {graph}{others} }}, pipes: [m0 -> out] }}"
    return f"modules: {{ all: {graph} }}\n"


CASES: dict[str, Callable[[], str]] = {
    "file size": lambda: "#" * (32 * MEGABYTE + 1),
    "nesting": lambda: "a: " + "[" * (31 * MEGABYTE),
    "keys and values, in a list": lambda: "order: [" + "main, " * 500_001 + "]\n",
    "keys and values, in a map": lambda: "patterns:\n" + "".join(f"  p{n}: {n}\n" for n in range(250_001)),
    "alias expansion": lambda: aliases(12),
    "nested-patch expansion": lambda: nested(4, 9),
    "patches within patches": lambda: nested(17, 1),
    "instruments": lambda: band(*[patch(200)] * 256),
    "voices": lambda: band(patch(4096, voices=257)),
    "modules in a graph": lambda: band(patch(60_000, 1)),
    "modules in a song": lambda: band(*[patch(4000)] * 13),
    "pipes in a graph": lambda: band(patch(1000, 480_000)),
    "pipes in a song": lambda: band(*[patch(200, 31_000)] * 15),
    "modules times voices": lambda: band(*[patch(4000, voices=256)] * 4),
    "delay memory": lambda: band(*[patch(4000, voices=16, kind="delay")] * 4),
    "tracks": lambda: patterns(30, 256, 257),
    "rows": lambda: patterns(30, 256, 256, stated_rows=4097),
    "patterns": lambda: patterns(10_001, 24, 8),
    "entries in the order": lambda: patterns(30, 256, 256) + "order: [" + "p0, " * 10_001 + "]\n",
    "filled cells": lambda: patterns(40, 256, 256),
}


def refuse(pintrack: Path, song: Path) -> tuple[float, str]:
    began = time.monotonic()
    ran = subprocess.run(
        [pintrack, "check", song.name],
        cwd=song.parent,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE)),
    )
    seconds = time.monotonic() - began
    if ran.returncode != 1:
        sys.exit(f"{song.name} was not refused: status {ran.returncode}, {ran.stderr[:200]}")
    return seconds, (ran.stdout + ran.stderr).splitlines()[0]


def main() -> None:
    pintrack = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/pintrack").resolve(strict=True)
    with tempfile.TemporaryDirectory() as folder:
        song = Path(folder) / "song.yaml"
        for name, text in CASES.items():
            megabytes = song.write_text(text()) / MEGABYTE
            runs = [refuse(pintrack, song) for _ in range(RUNS)]
            seconds = statistics.median(seconds for seconds, _ in runs)
            print(f"{name:28} {megabytes:5.1f} MB {seconds:5.2f} s  {runs[0][1][:110]}")


if __name__ == "__main__":
    main()
