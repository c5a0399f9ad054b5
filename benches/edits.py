#!/usr/bin/env python3
"""Measures what one edit costs in a heavy song, against the same kind of edit in a small one.

Usage: benches/edits.py [PINTRACK] [WORD]     (default: target/release/pintrack)

WORD picks the cases whose names hold it. Keys come 30 times a second, as if held.
It gives the median time from a key to the first byte of the screen's answer, and the instance's CPU time for a step:
that of the event loop, which checks, compiles and draws, and that of all threads, with sound and the recovery file.

It starts a PulseAudio null sink of its own, as `benches/live.py` does. Linux only.
"""

import math
import random
import statistics
import struct
import sys
import tempfile
import time
import wave
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from live import Box, Terminal, cpu_seconds, sound_server, terminal, wait_until

STEPS, KEY_PERIOD = 300, 1 / 30
RATE, WAVES, POINTS, RESPONSE_SECONDS = 48_000, 256, 2048, 12
PATCHES = Path(__file__).resolve().parent.parent / "patches"
F3, ALT_DOWN, CLEAR_LINE = b"\x1bOR", b"\x1b[1;3B", b"\x15"

# It is muted, so that a typed note moves no meter and the screen changes only in answer to a key.
LEAD = """\
  - name: lead
    muted: true
    modules: { osc: { type: oscillator, wave: saw }, lpf: { type: filter, cutoff: 1 kHz }, env: envelope,
               amp: { type: amplifier, gain: 0 } }
    pipes: [note.pitch -> osc.freq, note.gate -> env.gate, osc -> lpf, lpf -> amp, env -> amp.gain, amp -> out]
"""
TABLE = """\
  - name: table
    modules: { morph: { type: wavetable, position: 0.5, SOURCE } }
    pipes: [note.pitch -> morph.freq, morph -> out]
"""
HALL = """\
  - name: hall
    modules: { osc: oscillator }
    pipes: [osc -> out]
    effects:
      modules: { room: { type: convolver, file: response.wav, mix: 0.5 } }
      pipes: [voices -> room, room -> out]
"""


@dataclass(frozen=True)
class Edit:
    # The keys that put the cursor in place, those that prepare a step, and the timed key of a step.
    approach: list[bytes]
    prepare: Callable[[int], list[bytes]]
    key: Callable[[int], bytes]


def slider(name: str, instrument: int = 0, level: int = 0) -> Edit:
    """`level` counts from the voice, through the effects, to the mix."""
    approach = [F3, *[ALT_DOWN] * instrument, *[b"\t"] * level, b"/", name.encode(), b"\r"]
    return Edit(approach, lambda _: [], lambda step: b"-" if step // 3 % 2 else b"+")


NOTE = Edit([], lambda _: [], lambda step: b"zxcvbnm"[step % 7 :][:1])
TEMPO = Edit([], lambda step: [b":song.tempo\r", CLEAR_LINE + b"%d" % (60 + step % 50)], lambda _: b"\r")
# The name, the song and the edit. Each is compared with the last case above it that has the small song.
CASES = [
    ("slider, small song", "small", slider("lpf.cutoff")),
    ("slider, heavy song", "heavy", slider("lpf.cutoff")),
    ("slider, heavy song with drawn waves", "drawn", slider("lpf.cutoff")),
    ("slider of the wavetable", "heavy", slider("morph.position", instrument=1)),
    ("slider of the drawn wavetable", "drawn", slider("morph.position", instrument=1)),
    ("slider of the convolver", "heavy", slider("room.mix", instrument=2, level=1)),
    ("mix slider, small song", "small", slider("master.cutoff", level=2)),
    ("mix slider, heavy song", "heavy", slider("master.cutoff", level=2)),
    ("note, small song", "small", NOTE),
    ("note, heavy song", "heavy", NOTE),
    ("note, 2,000,000 cells", "cells", NOTE),
    ("note, 10,000 patterns and order entries", "long", NOTE),
    ("tempo, small song", "small", TEMPO),
    ("tempo, heavy song", "heavy", TEMPO),
]


def write_wav(path: Path, channels: int, samples: Iterable[float]) -> None:
    with wave.open(str(path), "wb") as file:
        file.setparams((channels, 2, RATE, 0, "NONE", ""))
        file.writeframes(b"".join(struct.pack("<h", round(32767 * sample)) for sample in samples))


def cycle(number: int) -> list[float]:
    angles = (math.tau * point / POINTS for point in range(POINTS))
    return [0.5 * math.sin(angle) + 0.4 * math.sin((2 + number) * angle) for angle in angles]


def pattern(name: str, rows: int, filled_rows: int, tracks: int) -> str:
    grid = "".join(f"      {row}{' | C-2 01' * tracks}\n" for row in range(filled_rows))
    return f"  {name}:\n    rows: {rows}\n    grid: |\n{grid}"


def song(instruments: str, patterns: list[str]) -> str:
    names = [line.split()[-1] for line in instruments.splitlines() if line.startswith("  - name:")]
    pipes = "".join(f"{name} -> master, " for name in names)
    mix = f"mix:\n  modules: {{ master: {{ type: filter, cutoff: 2 kHz }} }}\n  pipes: [{pipes}master -> out]\n"
    order = ", ".join(text.split(":")[0].strip() for text in patterns)
    return f"instruments:\n{instruments}{mix}patterns:\n{''.join(patterns)}order: [{order}]\n"


def write_songs(home: Path) -> None:
    dice, frames = random.Random(1), RATE * RESPONSE_SECONDS
    write_wav(
        home / "response.wav", 2, (dice.uniform(-0.1, 0.1) * 0.001 ** (at / frames / 2) for at in range(2 * frames))
    )
    write_wav(home / "table.wav", 1, (point for number in range(WAVES) for point in cycle(number)))
    drawn = ", ".join('"' + " ".join(f"{point:.3f}" for point in cycle(number)) + '"' for number in range(WAVES))
    library = sorted(path for path in PATCHES.glob("*/*.yaml") if path.parent.name != "effects")
    others = "".join(f"  - name: other{number}\n    patch: {library[number % len(library)]}\n" for number in range(60))
    plain = [pattern("main", 512, 16, 4)]
    songs = {
        "small": song(LEAD, plain),
        "heavy": song(LEAD + TABLE.replace("SOURCE", "file: table.wav") + HALL + others, plain),
        "drawn": song(LEAD + TABLE.replace("SOURCE", f"waves: [{drawn}]") + HALL + others, plain),
        "cells": song(LEAD, [pattern(f"p{number}", 4096, 4000, 250) for number in range(2)]),
        "long": song(LEAD, plain + [pattern(f"p{number}", 16, 1, 4) for number in range(9999)]),
    }
    for name, text in songs.items():
        (home / f"{name}.yaml").write_text(text)


def answer_seconds(screen: Terminal, keys: bytes) -> float:
    answers, pressed = len(screen.arrival_times), screen.press(keys)
    wait_until(lambda: len(screen.arrival_times) > answers)
    time.sleep(max(0, pressed + KEY_PERIOD - time.monotonic()))
    # A late answer must not be taken for that of the next key.
    wait_until(lambda: time.monotonic() - screen.arrival_times[-1] > KEY_PERIOD / 3)
    return screen.arrival_times[answers] - pressed


def event_loop_seconds(process: int) -> float:
    return int(Path(f"/proc/{process}/task/{process}/schedstat").read_text().split()[0]) / 1e9


def measure(box: Box, name: str, edit: Edit) -> tuple[list[float], float, float]:
    """Gives each step's time to the screen, and the CPU time for a step: of the event loop, and of all threads."""
    with terminal(box, box.pintrack, f"{name}.yaml", "--host", "pulse") as screen:
        screen.wait_for(b"BPM")
        instance = box.instance()
        time.sleep(2)
        for keys in edit.approach:
            answer_seconds(screen, keys)
        times, loop_before, all_before = [], event_loop_seconds(instance), cpu_seconds(instance)
        for step in range(STEPS):
            for keys in edit.prepare(step):
                answer_seconds(screen, keys)
            times.append(answer_seconds(screen, edit.key(step)))
        loop, whole = event_loop_seconds(instance) - loop_before, cpu_seconds(instance) - all_before
        # Without a recovery file the keys made no edit, and nothing was measured.
        wait_until(lambda: list(box.home.rglob("recovery/*.yaml")))
    for leftover in box.home.rglob("recovery/*"):
        leftover.unlink(missing_ok=True)
    return times, loop / STEPS, whole / STEPS


def against(seconds: float, small: float | None) -> str:
    return f"{1000 * seconds:.2f} ms" + (f" ({seconds / small:.2f}x)" if small else "")


def main() -> None:
    pintrack = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/pintrack").resolve(strict=True)
    word = sys.argv[2] if len(sys.argv) > 2 else ""
    small: Sequence[float | None] = [None] * 3
    with tempfile.TemporaryDirectory() as home:
        box = Box(Path(home), str(pintrack))
        write_songs(box.home)
        with sound_server(box):
            for label, name, edit in (case for case in CASES if word in case[0]):
                times, loop, whole = measure(box, name, edit)
                figures = [statistics.median(times), loop, whole]
                small = figures if name == "small" else small
                median, in_loop, in_all = map(against, figures, small)
                print(f"{label}: to screen {median}, first {1000 * times[0]:.1f} ms, most {1000 * max(times):.1f} ms")
                print(f"    CPU for a step: event loop {in_loop}, all threads {in_all}", flush=True)


if __name__ == "__main__":
    main()
