#!/usr/bin/env python3
"""Times `pintrack render` on one thread and on all, and with each way of finishing. Weighs its memory too."""

import argparse
import filecmp
import importlib.machinery
import importlib.util
import os
import subprocess
import tempfile
import time
from pathlib import Path


def band(seconds: int) -> str:
    """The peer comparison's song of 16 instruments."""
    loader = importlib.machinery.SourceFileLoader("compare", str(Path(__file__).parent / "peers" / "compare"))
    spec = importlib.util.spec_from_loader(loader.name, loader)
    assert spec is not None
    compare = importlib.util.module_from_spec(spec)
    loader.exec_module(compare)
    return str(compare.song(*compare.WORKLOADS["band"], seconds))


def render(pintrack: str, song: Path, output: str, *flags: str) -> tuple[float, float]:
    """Returns the seconds on the clock and the most megabytes held."""
    began = time.monotonic()
    command = [pintrack, "render", str(song), "-o", output, *flags]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    return time.monotonic() - began, usage.ru_maxrss / 1024


def first_sound(pintrack: str, song: Path) -> float:
    """Returns the seconds until a stream has given more than its header."""
    began = time.monotonic()
    with subprocess.Popen([pintrack, "render", str(song), "-o", "-"], stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        if len(process.stdout.read(1000)) < 1000:
            raise SystemExit("the stream ended early")
        return time.monotonic() - began


def finishing(pintrack: str, folder: Path) -> None:
    """Prints how long each way of finishing the demo song takes, as a ratio to a plain WAV file."""
    song = Path(__file__).parent.parent / "songs" / "night-drive.yaml"
    ways = {
        "WAV": ["song.wav"],
        "FLAC": ["song.flac"],
        "--loudness -23, with no limiting": ["song.wav", "--loudness", "-23"],
        "--loudness -14": ["song.wav", "--loudness", "-14"],
        "--loudness -9, with heavy limiting": ["song.wav", "--loudness", "-9"],
        "--stems": ["stems", "--stems"],
        "--stems=tracks": ["tracks", "--stems=tracks"],
        "--stems --dry": ["dry", "--stems", "--dry"],
    }
    runs = [
        {way: render(pintrack, song, str(folder / name), *flags)[0] for way, (name, *flags) in ways.items()}
        for _ in range(3)
    ]
    best = {way: min(run[way] for run in runs) for way in ways}
    for way, seconds in best.items():
        print(f"night-drive, {way}: {seconds:.2f} s, {seconds / best['WAV']:.2f}x")
    share = (folder / "song.flac").stat().st_size / (folder / "song.wav").stat().st_size
    print(f"the FLAC file is {share:.0%} of the WAV file")
    print(f"a stream's first sound: {1000 * min(first_sound(pintrack, song) for _ in range(5)):.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pintrack", help="a release build")
    pintrack = parser.parse_args().pintrack
    with tempfile.TemporaryDirectory() as folder:
        song, one, many = (Path(folder) / name for name in ("band.yaml", "one.wav", "many.wav"))
        song.write_text(band(60))
        runs = [
            (render(pintrack, song, str(one), "--threads", "1"), render(pintrack, song, str(many))) for _ in range(5)
        ]
        alone, spread = (min(run[which][0] for run in runs) for which in (0, 1))
        samples = "the same" if filecmp.cmp(one, many, shallow=False) else "DIFFERENT"
        print(f"band: {alone:.2f} s on one thread, {spread:.2f} s on all: {alone / spread:.2f}x, {samples} samples")
        for way, flags in {"a stream": [], "a loudness": ["--loudness", "-14"]}.items():
            minute, hour = (
                render(pintrack, song, "-", "--rate", "8000", "--loops", loops, *flags)[1] for loops in ("1", "60")
            )
            print(f"memory of {way}: {minute:.1f} MB for a minute, {hour:.1f} MB for an hour")
        finishing(pintrack, Path(folder))


if __name__ == "__main__":
    main()
