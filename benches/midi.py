#!/usr/bin/env python3
"""Measures how evenly live MIDI is played and sent, and what listening to a keyboard costs.

Usage: benches/midi.py [PINTRACK]     (default: target/release/pintrack)

It starts a JACK dummy server and a PulseAudio null sink of its own; `scripts/test` installs them. Linux only.
"""

import signal
import statistics
import subprocess
import sys
import tempfile
import time
import wave
from array import array
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

from live import TONE, Box, Ear, cpu_seconds, per_second, sound_server, spread, terminal, wait_until

RATE, SECONDS = 48_000, 20
# No multiple of any buffer.
GAP = 7001
GATE = "pipes: [note.gate -> out * 0.5]\n"
DRIVER = f"""\
tempo: {60 * RATE / GAP}
rows_per_beat: 1
instruments: [{{ midi_out: synth }}]
patterns: {{ main: {{ rows: 1, grid: "0 | C-4" }} }}
"""


@contextmanager
def gently(box: Box, *command: str, stdout: int = subprocess.DEVNULL) -> Iterator[subprocess.Popen[bytes]]:
    """JACK stalls for a client that is killed."""
    with box.running(*command, stdout=stdout) as process:
        yield process
        process.send_signal(signal.SIGINT)
        process.wait()


def report(label: str, frames: list[int]) -> None:
    errors = sorted(1000 * abs(later - earlier - GAP) / RATE for earlier, later in pairwise(frames))
    middle, high = statistics.median(errors), errors[len(errors) * 95 // 100]
    print(f"{label}: {len(errors)} gaps off by median {middle:.2f} ms, 95 % {high:.2f} ms, worst {errors[-1]:.2f} ms")


def onsets(sound: bytes) -> list[int]:
    samples = array("h", sound[: len(sound) // 2 * 2])
    return [frame for frame, (before, now) in enumerate(pairwise(samples)) if now and not before]


def measure_input(box: Box, host: str) -> None:
    sequencer = gently(box, "jack_midiseq", "seq", str(GAP), "0", "60", "2000")
    with sequencer, gently(box, box.pintrack, "play", "gate.yaml", "--host", host):
        time.sleep(3)
        if host == "jack":
            box.run("jack_rec", "-f", "heard.wav", "-d", str(SECONDS), "-b", "16", "-B", "262144", "pintrack_out:out_0")
            with wave.open(str(box.home / "heard.wav")) as recording:
                sound = recording.readframes(recording.getnframes())
        else:
            recorder = "parec -d test.monitor --channels=1 --format=s16le --rate=48000".split()
            with box.running(*recorder, stdout=subprocess.PIPE) as process:
                assert process.stdout
                sound = process.stdout.read(2 * RATE * SECONDS)
    report(f"JACK MIDI to sound on {host}", onsets(sound))


def measure_output(box: Box, host: str) -> None:
    with open(box.home / "sent.txt", "w") as log, gently(box, "jack_midi_dump", "-a", "synth", stdout=log.fileno()):
        with gently(box, box.pintrack, "play", "driver.yaml", "--loop", "--host", host):
            time.sleep(SECONDS)
    lines = (box.home / "sent.txt").read_text().splitlines()
    report(f"Sound on {host} to JACK MIDI", [int(line.split(":")[0]) for line in lines if "note on" in line])


def measure_idle(box: Box, host: str) -> None:
    with gently(box, "jack_midiseq", "seq", "2000000000", "1999999998", "60", "1"):
        with terminal(box, box.pintrack, "--host", host) as screen:
            screen.wait_for(b"MIDI")
            both = (screen.process, box.instance())
            time.sleep(3)
            share = 100 * per_second(lambda: sum(map(cpu_seconds, both)), 10)
    print(f"Idle on {host} with a keyboard connected: {share:.1f} % of a core")


def measure_waking(box: Box, ear: Ear, host: str) -> None:
    """Of two notes a second apart, the first wakes the output. So it is late by what their gap is short of a second."""
    delays = []
    for _ in range(10):
        with terminal(box, box.pintrack, "tone.yaml", "--host", host) as screen:
            screen.wait_for(b"48k")
            with gently(box, "jack_midiseq", "seq", *f"2000000000 {3 * RATE} 60 9000 {4 * RATE} 60 9000".split()):
                wait_until(lambda: "Corked: no" not in box.run("pactl", "list", "sink-inputs"))
                heard = [time.monotonic()]
                for _ in range(2):
                    wait_until(lambda: ear.onset > heard[-1])  # noqa: B023
                    heard.append(ear.onset)
        delays.append(1 - (heard[2] - heard[1]))
    print(f"The note that wakes {host} is later than the next by {spread(delays)}")


def main() -> None:
    pintrack = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/pintrack").resolve(strict=True)
    with tempfile.TemporaryDirectory() as home:
        box = Box(Path(home), str(pintrack))
        # A machine has room for eight servers, and only one of the same name takes the place of one that died.
        box.variables |= {"JACK_DEFAULT_SERVER": "pintrack-benches", "JACK_NO_START_SERVER": "1"}
        box.variables["JACK_NO_AUDIO_RESERVATION"] = "1"
        (box.home / "gate.yaml").write_text(GATE)
        (box.home / "tone.yaml").write_text(TONE)
        (box.home / ".asoundrc").write_text("pcm.!default { type pulse }\n")
        (box.home / "driver.yaml").write_text(DRIVER)
        with gently(box, *f"jackd -r --sync -d dummy -r {RATE} -p 1024".split()), sound_server(box) as ear:
            wait_until(lambda: box.run("jack_lsp"))
            for host in "jack", "pulse":
                measure_input(box, host)
                measure_output(box, host)
                measure_idle(box, host)
            for host in "pulse", "alsa":
                measure_waking(box, ear, host)


if __name__ == "__main__":
    main()
