#!/usr/bin/env python3
"""Measures F7 at the end of the longest order: how soon the next key shows, and how soon the song sounds.

Usage: benches/seeking.py [PINTRACK]     (default: target/release/pintrack)

It starts a PulseAudio null sink of its own, as `benches/live.py` does. Linux only.
"""

import sys
import tempfile
import time
from pathlib import Path

from live import TONE, Box, Ear, sound_server, spread, terminal, wait_until

ENTRIES, TRIES = 10_000, 5
# How many patterns take turns in the order, and their rows and tracks. Every cell is filled.
SONGS = [(1, 64, 8), (1, 256, 16), (1000, 64, 8)]
END, F7, F12, CTRL_T = b"\x1b[F", b"\x1b[18~", b"\x1b[24~", b"\x14"


def song(count: int, rows: int, tracks: int) -> str:
    grid = "".join(f"      {row}{' | C-4 01 10' * tracks}\n" for row in range(rows))
    patterns = "".join(f"  p{number}:\n    rows: {rows}\n    grid: |\n{grid}" for number in range(count))
    order = ", ".join(f"p{entry % count}" for entry in range(ENTRIES))
    return f"{TONE.partition('tracks:')[0]}patterns:\n{patterns}order: [{order}]\n"


def measure(box: Box, ear: Ear, count: int, rows: int, tracks: int) -> None:
    (box.home / "long.yaml").write_text(song(count, rows, tracks))
    to_screen, to_sound = [], []
    with terminal(box, box.pintrack, "long.yaml", "--host", "pulse") as screen:
        screen.wait_for(b"48k")
        for keys in b":", b"view.order", b"\r", END:
            screen.press(keys)
            time.sleep(0.3)
        for _ in range(TRIES):
            start, pressed = len(screen.shown), screen.press(F7 + CTRL_T + CTRL_T)  # The metronome leaves a message.
            to_screen.append(screen.wait_for(b"metronome", start) - pressed)
            wait_until(lambda: ear.onset > pressed)  # noqa: B023
            to_sound.append(ear.onset - pressed)
            screen.press(F12)
            wait_until(lambda: ear.is_silent)
            time.sleep(0.3)
    print(f"{count} of {rows} rows by {tracks} tracks: to screen {spread(to_screen)}; to sound {spread(to_sound)}")


def main() -> None:
    pintrack = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/pintrack").resolve(strict=True)
    with tempfile.TemporaryDirectory() as home:
        box = Box(Path(home), str(pintrack))
        with sound_server(box) as ear:
            for shape in SONGS:
                measure(box, ear, *shape)


if __name__ == "__main__":
    main()
