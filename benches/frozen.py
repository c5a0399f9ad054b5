#!/usr/bin/env python3
"""Measures how long a frozen instance keeps the user waiting.

Usage: benches/frozen.py [PINTRACK]     (default: target/release/pintrack)

It starts instances with no sound in a home of its own, and freezes them with SIGSTOP. Linux only.
"""

import os
import signal
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from live import TONE, Box, spread, terminal

TRIES = 5


@contextmanager
def frozen_instance(box: Box) -> Iterator[None]:
    process = box.instance()
    os.kill(process, signal.SIGSTOP)
    try:
        yield
    finally:
        with suppress(ProcessLookupError):
            os.kill(process, signal.SIGKILL)


def seconds_for(box: Box, *arguments: str) -> float:
    began = time.monotonic()
    box.run(box.pintrack, *arguments)
    return time.monotonic() - began


def measure(box: Box) -> dict[str, float]:
    seconds = {}
    with terminal(box, box.pintrack, "tone.yaml", "--host", "none") as screen:
        screen.wait_for(b"BPM")
        with frozen_instance(box):
            pressed = screen.press(b"]")
            seconds["Its client says so"] = screen.wait_for(b"does not answer") - pressed
            seconds["list"] = seconds_for(box, "list")
            began = time.monotonic()
            with terminal(box, box.pintrack, "other.yaml", "--host", "none") as other:
                seconds["Opening another song"] = other.wait_for(b"BPM") - began
                seconds["Stopping the other"] = seconds_for(box, "stop", "other")
                seconds["Stopping the frozen one"] = seconds_for(box, "stop", "tone")
    return seconds


def main() -> None:
    pintrack = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/pintrack").resolve(strict=True)
    times = defaultdict(list)
    with tempfile.TemporaryDirectory() as home:
        box = Box(Path(home), str(pintrack))
        (box.home / "tone.yaml").write_text(TONE)
        for _ in range(TRIES):
            for what, seconds in measure(box).items():
                times[what].append(seconds)
    for what, tries in times.items():
        print(f"{what}: {spread(tries)}")


if __name__ == "__main__":
    main()
