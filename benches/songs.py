#!/usr/bin/env python3
"""Compares the CPU time of rendering whole songs on one thread. Runs alternate, and each one's least time counts.

Usage: benches/songs.py PINTRACK midi BANK SONG...       the built-in patches against FluidSynth with a SoundFont
       benches/songs.py PINTRACK build OTHER SONG...     against another build of Pintrack

FluidSynth keeps its reverb and chorus, as Pintrack does.
"""

import argparse
import os
import statistics
import subprocess
import tempfile
from pathlib import Path


def cpu_seconds(command: list[str]) -> float:
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime


def pintrack(program: str, song: str, wav: str) -> list[str]:
    return [program, "render", song, "--threads", "1", "--bits", "32", "-o", wav]


def fluidsynth(bank: str, song: str, wav: str) -> list[str]:
    return ["fluidsynth", "-niq", "-O", "float", "-r", "48000", "-F", wav, bank, song]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("pintrack")
    parser.add_argument("against", choices=["midi", "build"])
    parser.add_argument("other", help="the bank, or the other build")
    parser.add_argument("songs", nargs="+")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    ratios = []
    for song in args.songs:
        with tempfile.TemporaryDirectory() as folder:
            other = fluidsynth if args.against == "midi" else pintrack
            commands = [pintrack(args.pintrack, song, f"{folder}/a.wav"), other(args.other, song, f"{folder}/b.wav")]
            rounds = [[cpu_seconds(command) for command in commands] for _ in range(args.runs)]
        ours, theirs = (min(times) for times in zip(*rounds, strict=True))
        ratios.append(theirs / ours)
        print(f"{Path(song).name:32} {ours:6.2f} s against {theirs:6.2f} s = {ratios[-1]:.2f}x", flush=True)
    print(f"median {statistics.median(ratios):.2f}x, from {min(ratios):.2f}x to {max(ratios):.2f}x")


if __name__ == "__main__":
    main()
