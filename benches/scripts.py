#!/usr/bin/env python3
"""Measures `pintrack do` by the clock, from the start of its process to its exit.

Usage: benches/scripts.py [PINTRACK]     (default: target/release/pintrack)

The demo song plays meanwhile, into a PulseAudio null sink of its own, with a terminal attached. Linux only.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from live import Box, sound_server, terminal

CALLS, LINES, RUNS = 200, 1000, 5
COMMANDS: dict[str, Callable[[int], str]] = {
    "play.status": lambda _: "play.status",
    "song.tempo": lambda step: f"song.tempo {100 + step % 40}",
    "input.set": lambda step: f"input.set bench.lpf.cutoff {400 + step}",
    "matrix.type": lambda step: f"matrix.type {400 + step} input=bench.lpf.cutoff",
    "cells.set": lambda step: f"cells.set {'CDEFGAB'[step % 7]}-3 row={step % 16} track=1",
}


def seconds(box: Box, arguments: list[str], lines: str = "") -> float:
    start = time.perf_counter()
    command = [box.pintrack, "do", *arguments]
    subprocess.run(command, env=box.variables, input=lines, text=True, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main() -> None:
    pintrack = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/pintrack").resolve(strict=True)
    with tempfile.TemporaryDirectory() as home:
        box = Box(Path(home), str(pintrack))
        with sound_server(box), terminal(box, box.pintrack, "--host", "pulse") as screen:
            screen.wait_for(b"BPM")
            voice = "instrument.add empty\ninstrument.rename bench\nmatrix.add oscillator\nmatrix.add filter\n"
            seconds(box, ["-"], voice + "matrix.rename lpf\nplay.song\n")
            for name, command in COMMANDS.items():
                calls = sorted(1000 * seconds(box, command(step).split()) for step in range(CALLS))
                lines = "".join(command(step) + "\n" for step in range(LINES))
                runs = [seconds(box, ["-"], lines) for _ in range(RUNS)]
                one = f"median {statistics.median(calls):.1f} ms, longest {calls[-1]:.1f} ms"
                many = f"median {statistics.median(runs):.2f} s, longest {max(runs):.2f} s"
                print(f"{name}: a call {one}; {LINES} lines {many}")


if __name__ == "__main__":
    main()
