#!/usr/bin/env python3
"""Finds the most voices that Pintrack holds live at 256 frames, on one thread and on two.

Usage: benches/cores.py [PINTRACK]     (default: target/release/pintrack)

It plays into a JACK server of its own with the dummy driver, which counts each buffer that is late. A virtual machine
drops a buffer now and then at any load. So a song is held if most of five seconds pass with no dropout, and Pintrack
does not thin it out. Run it with the right to real-time priority. Linux only.
"""

import re
import statistics
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from live import Box, wait_until

INSTRUMENTS, TRACKS_EACH, MOST_VOICES_EACH = 32, 8, 256
# Voices are added 16 at a time, which fills the widest SIMD register.
STEP = 16
MOST_STEPS = INSTRUMENTS * MOST_VOICES_EACH // STEP
# The saws of a voice, each with a filter of its own.
SAWS = 8
# A row every 109 ms, which lands anywhere in a block. The fullest pool takes 32 rows to fill.
TEMPO, ROWS_PER_BEAT = 137, 4
WINDOWS, WINDOW_SECONDS = 5, 1.0
# The search ends when the most that is held is known to within this share.
PRECISION = 0.03
NOTES = "C-3 D-3 E-3 G-3 A-3 C-4 D-4 E-4 G-4 A-4".split()


def instrument(number: int, voices: int) -> str:
    modules = [
        "lfo: { type: oscillator, wave: sine, freq: 0.5 }",
        "env: { type: envelope, attack: 10 ms, sustain: 0.7 }",
        "amp: { type: amplifier, gain: 0 }",
    ]
    pipes = ["note.gate -> env.gate", "env -> amp.gain", "amp -> out * 0.0005"]
    for saw in range(SAWS):
        modules += [f"o{saw}: {{ type: oscillator, wave: saw, tune: {saw / 50} }}"]
        modules += [f"f{saw}: {{ type: filter, cutoff: {900 + 100 * saw + number}, q: 2 }}"]
        pipes += [f"note.pitch -> o{saw}.freq", f"o{saw} -> f{saw}", f"lfo -> f{saw}.cutoff", f"f{saw} -> amp"]
    keys = f"name: i{number}, voices: {voices}, next_note: continue"
    return f"  - {{ {keys}, modules: {{ {', '.join(modules)} }}, pipes: [{', '.join(pipes)}] }}\n"


def song(steps: int) -> tuple[str, float]:
    """A song of so many steps of voices, and the seconds until all of them sound.

    Each instrument's tracks fill its pool with notes that continue. After that, every row takes one voice of each
    instrument for a new note, so that all instruments have an event in the same block.
    """
    count = min(steps, INSTRUMENTS)
    pools = [STEP * ((steps + number) // count) for number in range(count)]
    filling = max(pools) // TRACKS_EACH

    def grid(rows: int, tracks_each: int) -> str:
        def cell(row: int, track: int) -> str:
            is_struck = track % TRACKS_EACH < tracks_each
            return f"{NOTES[(row + track) % len(NOTES)]} {track // TRACKS_EACH + 1:02X}" if is_struck else "..."

        cells = (" | ".join(cell(row, track) for track in range(count * TRACKS_EACH)) for row in range(rows))
        return f"    rows: {rows}\n    grid: |\n" + "".join(f"      {row} | {it}\n" for row, it in enumerate(cells))

    text = (
        f"format: 2\ntempo: {TEMPO}\nrows_per_beat: {ROWS_PER_BEAT}\n"
        f"instruments:\n{''.join(instrument(*pool) for pool in enumerate(pools))}"
        f"tracks: [{', '.join(f't{track}' for track in range(count * TRACKS_EACH))}]\n"
        f"patterns:\n  fill:\n{grid(filling, TRACKS_EACH)}  play:\n{grid(16, 1)}"
        f"order: [fill{', play' * 40}]\n"
    )
    return text, filling * 60 / TEMPO / ROWS_PER_BEAT


@dataclass
class Trial:
    is_held: bool
    load: float


def number_after(label: str, status: str) -> int:
    found = re.search(rf"{label}: (\d+)", status)
    if not found:
        sys.exit(f"Pintrack does not play through JACK:\n{status}")
    return int(found[1])


def play(box: Box, steps: int, threads: int) -> Trial:
    text, filling = song(steps)
    (box.home / "song.yaml").write_text(text)

    def status() -> str:
        return box.run(box.pintrack, "do", "output.status")

    with box.running(box.pintrack, "play", "song.yaml", "--host", "jack", "--audio-threads", str(threads)) as process:
        wait_until(lambda: "Dropouts" in status())
        time.sleep(filling + 0.5)
        readings = [status()]
        while len(readings) <= WINDOWS and "overload" not in readings[-1]:
            time.sleep(WINDOW_SECONDS)
            readings.append(status())
        process.terminate()
        process.wait()
    totals = [number_after("Dropouts", reading) for reading in readings]
    dropouts = [after - before for before, after in zip(totals, totals[1:], strict=False)]
    load = statistics.median(number_after("DSP load", reading) for reading in readings) / 100
    is_thinned = "overload" in readings[-1]
    outcome = "thinned out" if is_thinned else f"load {load:.0%}, dropouts in each second {dropouts}"
    priority = "" if "priority: yes" in readings[-1] else ", no real-time priority"
    print(f"  {steps * STEP} voices: {outcome}{priority}", flush=True)
    return Trial(not is_thinned and statistics.median(dropouts) == 0, load)


def most_steps(box: Box, threads: int, guess: int) -> tuple[int, float]:
    """Steps away from the guess until one song is held and one is not, and then halves the gap. Gives the load too."""
    print(f"Threads: {threads}")
    held, lost, steps = 0, MOST_STEPS + 1, max(1, min(guess, MOST_STEPS))
    load = 0.0
    while lost - held > max(1, PRECISION * held):
        trial = play(box, steps, threads)
        held, lost, load = (steps, lost, trial.load) if trial.is_held else (held, steps, load)
        if lost > MOST_STEPS:
            steps = min(held + held // 5 + 1, MOST_STEPS)
        else:
            steps = (held + lost) // 2 if held else lost * 3 // 4
    if not 0 < held < MOST_STEPS:
        sys.exit("Even the largest song is held: raise SAWS" if held else "No song is held: the machine is too busy")
    return held, load


def main() -> None:
    pintrack = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/pintrack").resolve(strict=True)
    with tempfile.TemporaryDirectory() as home:
        box = Box(Path(home), str(pintrack))
        server = Path(home).name
        box.variables |= {"JACK_DEFAULT_SERVER": server, "JACK_NO_START_SERVER": "1", "JACK_NO_AUDIO_RESERVATION": "1"}
        with box.running("jackd", "-n", server, "-R", "-d", "dummy", "-r", "48000", "-p", "256") as jack:
            try:
                wait_until(lambda: "system:playback_1" in box.run("jack_lsp"))
                print("For a first guess")
                few = 8
                one, one_load = most_steps(box, 1, int(few * 0.75 / max(play(box, few, 1).load, 0.01)))
                two, two_load = most_steps(box, 2, int(1.7 * one))
            finally:
                # A server that is killed keeps one of the machine's eight places for servers.
                jack.terminate()
                jack.wait()
    print(f"Voices of {SAWS} filtered saws: {one * STEP} on one thread, {two * STEP} on two: {two / one:.2f} times")
    # Chance dropouts move the figure above, but hardly this one.
    print(f"At equal DSP load: {two / two_load / (one / one_load):.2f} times")


if __name__ == "__main__":
    main()
