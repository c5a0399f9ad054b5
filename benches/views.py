#!/usr/bin/env python3
"""Measures what each view sends over SSH, while the demo plays its chorus and once it has stopped.

Usage: benches/views.py [PINTRACK]     (default: target/release/pintrack)

It starts a PulseAudio null sink and an sshd on 127.0.0.1 of its own, as `benches/live.py` does. Linux only.
"""

import sys
import tempfile
import time
from pathlib import Path

from live import Box, over_ssh, per_second, sound_server

# The commands that lead to each view, from the one before.
VIEWS = {
    "the grid and the matrix": ["view.pattern"],
    "the grid, zoomed": ["view.zoom"],
    "the flow diagram": ["view.zoom", "view.matrix", "matrix.diagram"],
    "the arrangement": ["view.arrangement"],
    "the mixer": ["view.mixer"],
}
CHORUS = 5
# For the reverb's tail to end, and the meters to fall.
SETTLING_SECONDS = 12


def measure(box: Box) -> None:
    with over_ssh(box, 1e9, "--colors", "truecolor") as (screen, link):
        for name, commands in VIEWS.items():
            for command in commands:
                screen.press(f":{command}\r".encode())
                time.sleep(0.2)
            box.run(box.pintrack, "do", "play.from-cursor", f"position={CHORUS}")
            time.sleep(1)
            frames = len(screen.arrival_times)
            playing = per_second(lambda: link.sent, 15) / 1000
            frames = len(screen.arrival_times) - frames
            assert frames > 15, f"{name} did not move"
            box.run(box.pintrack, "do", "play.stop")
            time.sleep(SETTLING_SECONDS)
            print(f"{name}: playing {playing:.1f} kB/s, stopped {per_second(lambda: link.sent, 5):.0f} B/s", flush=True)


def main() -> None:
    pintrack = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/pintrack").resolve(strict=True)
    with tempfile.TemporaryDirectory() as home:
        box = Box(Path(home), str(pintrack))
        with sound_server(box):
            measure(box)


if __name__ == "__main__":
    main()
