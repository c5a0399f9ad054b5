#!/usr/bin/env python3
"""Compares Pintrack's playing of tracker modules with openmpt123's, or measures them in the editor.

Usage: benches/modules.py [--live SECONDS] PINTRACK MODULE...

Likeness is in dB: the energy of the reference's spectrogram over that of the difference, in the first minute. The
spectrogram is in quarter tones from 40 Hz to 5 kHz, after matching the overall level and allowing 0.2 % of drift. It is
given for the sum of the sides, and for the two sides apart, which also tests panning and hears surround.

With --live each module is opened in the editor and played into a PulseAudio null sink, as in live.py. One that has
dropouts while the host of a virtual machine takes its processors away is tried again, and every try is printed.
It needs numpy, and Debian's openmpt123.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
from live import Box, sound_server, spread, terminal
from numpy.typing import NDArray

RATE, SIZE, HOP = 48_000, 4096, 480
COMPARED_FRAMES, WINDOW_HOPS = 60 * RATE, 200
BAND_EDGES = np.unique((40 * 2 ** (np.arange(7 * 24) / 24) * SIZE / RATE).astype(int))
# openmpt123 plays on for this long after a song's end, while it fades out.
REFERENCE_TAIL_SECONDS = 0.1
GOOD_DECIBELS = 13
MOST_TRIES = 5
Samples = NDArray[np.float32]


class Result(NamedTuple):
    mono: float
    sides: float
    width: float  # The difference of the sides against the whole, in dB above the reference's.
    overrun: float  # Seconds, with no tails.


class Playing(NamedTuple):
    opening: float
    dropouts: int
    stolen: float


def read_float_wav(path: Path) -> Samples:
    content = path.read_bytes()
    start = content.index(b"data") + 8
    size = int.from_bytes(content[start - 4 : start], "little")
    return np.frombuffer(content[start : start + size], dtype=np.float32).reshape(-1, 2)


def spectrogram(sound: Samples, frames: int) -> Samples:
    padded = np.pad(sound[:frames], (0, frames - len(sound[:frames]) + SIZE))
    slices = np.lib.stride_tricks.sliding_window_view(padded, SIZE)[::HOP] * np.hanning(SIZE).astype(np.float32)
    power = np.abs(np.fft.rfft(slices)[:, : BAND_EDGES[-1]]) ** 2
    return np.asarray(np.add.reduceat(power, BAND_EDGES[:-1], axis=1) ** 0.3, dtype=np.float32)


def likeness(reference: list[Samples], ours: list[Samples]) -> float:
    frames = min(COMPARED_FRAMES, len(reference[0]))
    wanted, heard = (np.hstack([spectrogram(part, frames) for part in parts]) for parts in (reference, ours))
    energy, error = float((wanted**2).sum()), 1e-12
    heard = heard * np.sqrt(energy / max(float((heard**2).sum()), 1e-12))
    for start in range(0, len(wanted), WINDOW_HOPS):
        window, reach = wanted[start : start + WINDOW_HOPS], 2 + start // 500
        padded = np.pad(heard, ((reach, reach), (0, 0)))[start:]
        error += min(float(((window - padded[k : k + len(window)]) ** 2).sum()) for k in range(2 * reach + 1))
    return min(60.0, float(10 * np.log10(max(energy, 1e-12) / error)))


def width(sound: Samples) -> float:
    """No lower than -30 dB, which is as good as mono."""
    part = sound[:COMPARED_FRAMES]
    return float(10 * np.log10(max(((part[:, 0] - part[:, 1]) ** 2).sum() / max((part**2).sum(), 1e-12), 1e-3)))


def compare(pintrack: str, module: Path) -> Result:
    with tempfile.TemporaryDirectory() as name:
        copy = Path(shutil.copy(module, Path(name) / f"song{module.suffix.lower()}"))
        for command in (
            ["openmpt123", "--quiet", "--render", "--subsong", "0", "--samplerate", str(RATE), copy.name],
            [pintrack, "render", copy.name, "--bits", "32", "--tail", "0", "-o", "ours.wav"],
        ):
            subprocess.run(command, cwd=name, stdin=subprocess.DEVNULL, capture_output=True, check=True)
        reference, ours = (read_float_wav(Path(name) / file) for file in (f"{copy.name}.wav", "ours.wav"))
    overrun = (len(ours) - len(reference)) / RATE + REFERENCE_TAIL_SECONDS
    reference = reference[: len(reference) - int(REFERENCE_TAIL_SECONDS * RATE)]
    mono = likeness([reference.sum(axis=1)], [ours.sum(axis=1)])
    return Result(mono, likeness(list(reference.T), list(ours.T)), width(ours) - width(reference), overrun)


def compare_all(pintrack: str, modules: list[Path]) -> None:
    print(f"{'':36}{'mono':>8}{'sides':>9}{'width':>9}{'length':>10}")
    results = []
    for module in modules:
        results.append(it := compare(pintrack, module))
        print(f"{module.name:36}{it.mono:5.1f} dB{it.sides:6.1f} dB{it.width:+6.1f} dB{it.overrun:+8.3f} s", flush=True)
    for name, scores in ("Mono", [it.mono for it in results]), ("Sides", [it.sides for it in results]):
        good = sum(score >= GOOD_DECIBELS for score in scores)
        print(f"{name}: median {statistics.median(scores):.1f} dB; {good} of {len(scores)} at {GOOD_DECIBELS} or more")
    print(f"Width within 1 dB: {sum(abs(it.width) <= 1 for it in results)} of {len(results)}")
    print(f"Length: at most {max(abs(it.overrun) for it in results):.3f} s apart")


def stolen_seconds() -> float:
    """How long the host of a virtual machine has kept its processors waiting."""
    return int(Path("/proc/stat").read_text().split()[8]) / os.sysconf("SC_CLK_TCK")


def play(box: Box, pintrack: str, module: Path, seconds: float) -> Playing:
    began, stolen = time.monotonic(), stolen_seconds()
    with terminal(box, pintrack, str(module.resolve())) as screen:
        opening = screen.wait_for(b"BPM") - began
        screen.wait_for(b"48k")
        box.run(pintrack, "do", "play.song")
        time.sleep(seconds)
        status = box.run(pintrack, "do", "output.status")
    return Playing(opening, int(status.split("Dropouts:")[1].split()[0]), stolen_seconds() - stolen)


def play_all(pintrack: str, modules: list[Path], seconds: float) -> None:
    print(f"{'':36}{'opening':>8}{'dropouts':>10}{'stolen':>10}")
    tries: list[Playing] = []
    with tempfile.TemporaryDirectory() as home, sound_server(box := Box(Path(home), pintrack)):
        for module in modules:
            for _ in range(MOST_TRIES):
                tries.append(it := play(box, pintrack, module, seconds))
                print(f"{module.name:36}{1000 * it.opening:5.0f} ms{it.dropouts:10}{it.stolen:8.2f} s", flush=True)
                if it.dropouts == 0 or it.stolen == 0:
                    break
    print(f"From the start to the first frame: {spread([it.opening for it in tries])}")
    print(f"With no dropout: {sum(it.dropouts == 0 for it in tries)} of {len(modules)}, in {len(tries)} tries")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--live", type=float, metavar="SECONDS", help="how long to play each")
    parser.add_argument("pintrack", type=Path)
    parser.add_argument("modules", nargs="+", type=Path)
    args = parser.parse_args()
    pintrack = str(args.pintrack.resolve(strict=True))
    if args.live is None:
        compare_all(pintrack, args.modules)
    else:
        play_all(pintrack, args.modules, args.live)


if __name__ == "__main__":
    main()
