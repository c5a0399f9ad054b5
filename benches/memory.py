#!/usr/bin/env python3
"""Measures the editor's memory over a long run of keys, with the demo song and no sound device.

Usage: benches/memory.py [PINTRACK] [KEYS]     (defaults: target/release/pintrack, 150000)

Linux only.
"""

import random
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from live import Box, megabytes, terminal

BATCH, REPORT_EVERY = 100, 30_000
CANCEL, REDRAW = b"\x03", b"\x0c"
UP, DOWN, RIGHT, LEFT = (b"\x1b[" + bytes([letter]) for letter in b"ABCD")
NOTES = [bytes([letter]) for letter in b"zsxdcvgbhnjmq2w3er5t6y7u"]
MOVES = [UP, DOWN, DOWN, LEFT, RIGHT, b"\t", b"\x1b[Z", b"\x1b[5~", b"\x1b[6~"]
# Not the keys that would quit, detach, open another song or write a file.
ANY = NOTES + MOVES * 3 + [bytes([letter]) for letter in b"af019+-=*/<>[] \r\r\x7f\x01\x16\x18\x19\x1a\x17"]
ANY += [b"\x1b" + bytes([letter]) for letter in b"achijklmorstTuvxX"]
ANY += [b"\x1b[1;2" + bytes([letter]) for letter in b"ABCD"] + [b"\x1b[2~", b"\x1b[3~", b"\x1bOQ", b"\x1bOS"]

WORKLOADS: dict[str, Callable[[random.Random], bytes]] = {
    "Typing notes": lambda dice: dice.choice(NOTES * 3 + [b"\t", b"\x1b[H"]),
    "Random keys": lambda dice: dice.choice(ANY),
    "Moving about": lambda dice: dice.choice(MOVES),
}


def measure(box: Box, name: str, count: int) -> None:
    dice, peaks = random.Random(1), []
    with terminal(box, box.pintrack, "--host", "none") as screen:
        screen.wait_for(b"BPM")
        instance = box.instance()
        peaks.append(f"{megabytes(instance):.0f}")
        for done in range(BATCH, count + 1, BATCH):
            screen.press(b"".join(WORKLOADS[name](dice) for _ in range(BATCH)) + CANCEL * 2)
            shown = len(screen.shown)
            screen.press(REDRAW)
            screen.wait_for(b"BPM", shown)
            if done % REPORT_EVERY == 0:
                peaks.append(f"{megabytes(instance):.0f}")
    print(f"{name}: the instance's peak at every {REPORT_EVERY} keys: {', '.join(peaks)} MB", flush=True)


def main() -> None:
    pintrack = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/pintrack").resolve(strict=True)
    for name in WORKLOADS:
        with tempfile.TemporaryDirectory() as home:
            measure(Box(Path(home), str(pintrack)), name, int(sys.argv[2]) if len(sys.argv) > 2 else 150_000)


if __name__ == "__main__":
    main()
