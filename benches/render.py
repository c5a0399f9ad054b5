#!/usr/bin/env python3
"""Times `pintrack render` on one thread and on all, and weighs a short and a long render's memory."""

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
        minute, hour = (render(pintrack, song, "-", "--rate", "8000", "--loops", loops)[1] for loops in ("1", "60"))
        print(f"memory: {minute:.1f} MB for a minute, {hour:.1f} MB for an hour")


if __name__ == "__main__":
    main()
