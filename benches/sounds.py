#!/usr/bin/env python3
"""Measures sounds in the real program: previews, a folder of 10,000 files, a long load, and memory.

Usage: benches/sounds.py [PINTRACK]     (default: target/release/pintrack)

It needs `sox` with its MP3 format, and starts a PulseAudio null sink as live.py does.
"""

import json
import os
import sys
import tempfile
import time
from pathlib import Path

from live import TONE, Box, Ear, Terminal, sound_server, spread, terminal, wait_until

BROWSE, SILENCE, UP, DOWN, RUB_OUT = b"\x1b[23~", b"\x1b[24~", b"\x1b[A", b"\x1b[B", b"\x7f"
LONG_FILES = ["long.flac", "long.mp3", "long.ogg", "long.wav"]
MANY = 10_000


def make_sounds(box: Box) -> None:
    def synthesise(name: str, seconds: float) -> None:
        box.run("sox", "-n", "-r44100", "-c2", "-b16", name, "synth", str(seconds), "square", "220", "pinknoise")

    synthesise("long.wav", 600)
    synthesise("short.wav", 0.5)
    for name in LONG_FILES[:-1]:
        box.run("sox", "long.wav", name)
    (box.home / "many").mkdir()
    for number in range(MANY):
        os.link(box.home / "short.wav", box.home / "many" / f"drum {number}.wav")


def answer_time(screen: Terminal, keys: bytes) -> float:
    """From a key to the first bytes that follow it."""
    count, pressed = len(screen.arrival_times), screen.press(keys)
    wait_until(lambda: len(screen.arrival_times) > count)
    return screen.arrival_times[count] - pressed


def resident_megabytes(process: int) -> float:
    return int(Path(f"/proc/{process}/status").read_text().split("VmRSS:")[1].split()[0]) / 1000


def measure_previews(box: Box, ear: Ear) -> None:
    for name in ["short.wav", *LONG_FILES]:
        # The line above it is the folder's own, which is silent.
        (box.home / f"only-{name}").mkdir()
        os.link(box.home / name, box.home / f"only-{name}" / name)
        with terminal(box, box.pintrack, "tone.yaml") as screen:
            screen.wait_for(b"48k")
            screen.press(BROWSE + f"{box.home}/only-{name}/".encode())
            times = []
            for _ in range(20):
                time.sleep(0.3)
                wait_until(lambda: ear.is_silent)
                pressed = screen.press(DOWN)
                wait_until(lambda: ear.onset > pressed)  # noqa: B023
                times.append(ear.onset - pressed)
                screen.press(UP)
        print(f"Preview of {name}, key to sound: {spread(times)}")


def measure_folder(box: Box) -> None:
    with terminal(box, box.pintrack, "tone.yaml") as screen:
        screen.wait_for(b"48k")
        entering: list[float] = []
        typing: list[float] = []
        moving: list[float] = []
        screen.press(BROWSE)
        for _ in range(10):
            screen.press(f"{box.home}/many".encode())
            time.sleep(1.5)
            start, pressed = len(screen.shown), screen.press(b"/")
            entering.append(screen.wait_for(str(MANY).encode(), start) - pressed)
            for key in b"d", b"7", b"3", RUB_OUT, RUB_OUT, RUB_OUT, DOWN, DOWN:
                # Until the preview has ended, so that the next bytes answer the key.
                screen.press(SILENCE)
                time.sleep(0.3)
                (moving if key == DOWN else typing).append(answer_time(screen, key))
            screen.press(b"../")
    print(f"Among {MANY} files: entering {spread(entering)}; typing {spread(typing)}; moving {spread(moving)}")


def measure_long_load(box: Box, name: str) -> None:
    # A song of its own, or the next run would be offered this one's unsaved work.
    (box.home / f"{name}.yaml").write_text(TONE)
    with terminal(box, box.pintrack, f"{name}.yaml") as screen:
        screen.wait_for(b"48k")
        screen.press(b" ")
        time.sleep(1)
        began, times = time.monotonic(), []
        with box.running(box.pintrack, "do", "sound.browse", name) as loading:
            while loading.poll() is None:
                start, pressed = len(screen.shown), screen.press(b"?")
                times.append(screen.wait_for(b"First", start) - pressed)
                screen.press(b"?")
                time.sleep(0.05)
            seconds = time.monotonic() - began
        dropouts = box.run(box.pintrack, "do", "output.status").strip().replace("\n", "; ")
    print(f"{name} loads in {seconds:.2f} s while the song plays; the help page meanwhile {spread(times)}")
    print(f"  {dropouts}")


def measure_memory(box: Box) -> None:
    with terminal(box, box.pintrack, "tone.yaml") as screen:
        screen.wait_for(b"48k")
        figures = [("empty", resident_megabytes(box.instance()))]
        steps = {
            "loaded": ["sound.browse long.wav"],
            "in 64 zones": ["sound.slice 64", "zone.split"],
            "after 100 more undo steps": [f"zone.set tune {cents}cents" for cents in range(1, 101)],
            "loaded again as another instrument": ["sound.browse long.wav"],
        }
        for label, commands in steps.items():
            for command in commands:
                box.run(box.pintrack, "do", *command.split())
            figures.append((label, resident_megabytes(box.instance())))
        zones = len(json.loads(box.run(box.pintrack, "do", "zone.list", "instrument=long")))
    sizes = "; ".join(f"{what} {size:.0f} MB" for what, size in figures)
    print(f"Memory with a sound of 212 MB, in {zones} zones: {sizes}")


def main() -> None:
    pintrack = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/pintrack").resolve(strict=True)
    with tempfile.TemporaryDirectory() as home:
        box = Box(Path(home), str(pintrack))
        (box.home / "tone.yaml").write_text(TONE)
        make_sounds(box)
        with sound_server(box) as ear:
            measure_previews(box, ear)
            measure_folder(box)
            for name in LONG_FILES:
                measure_long_load(box, name)
            measure_memory(box)


if __name__ == "__main__":
    main()
