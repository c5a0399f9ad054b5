"""The bundled VST3 in pedalboard, whose host is JUCE's. `scripts/test-plugin` builds what this needs, and runs it."""

import os
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pedalboard
from numpy.typing import NDArray

BUILT = Path(os.environ["PINTRACK_BUILT"])
RATE = 48_000
LATENCY = 64

Sound = NDArray[np.float32]
Cue = tuple[int, list[int]]

STEADY = """velocity: false
modules: { level: { type: input, value: 0.25 }, gate: multiply }
pipes: [level -> gate.a, note.gate -> gate.b, gate -> out]"""
# A row is 6000 frames.
SONG = """instruments: [%s]
patterns:
  p:
    rows: 6
    grid: |
      0 | C-4 01 7F
      1 |           | G-4 01 50 Q40
      3 | OFF
      4 |           | OFF"""
SONG_CUES: list[Cue] = [(0, [0x90, 60, 127]), (7500, [0x90, 67, 80]), (18_000, [0x80, 60, 0]), (24_000, [0x80, 67, 0])]
HELD: list[Cue] = [(0, [0x90, 57, 127])]


def load() -> Any:  # noqa: ANN401 - its parameters are attributes that appear at run time.
    return pedalboard.load_plugin(str(BUILT / "bundle/Pintrack.vst3"))  # type: ignore[attr-defined]


def play(plugin: Callable[..., Sound], cues: Sequence[Cue], frames: int, rate: int = RATE, block: int = 512) -> Sound:
    """Each side's samples, from a plugin that is started afresh."""
    messages = [(bytes(message), (frame + 0.25) / rate) for frame, message in cues]
    return plugin(messages, duration=(frames + 0.5) / rate, sample_rate=rate, buffer_size=block)


def peak(sound: Sound) -> float:
    return float(np.abs(sound).max())


def key_of(sound: Sound, rate: int = RATE) -> float:
    """The MIDI key of a tone that rises through zero once a cycle."""
    left = sound[0].astype(np.float64)
    rises = np.flatnonzero((left[:-1] < 0) & (left[1:] >= 0))
    times = rises + left[rises] / (left[rises] - left[rises + 1])
    return float(69 + 12 * np.log2(rate * (len(times) - 1) / (times[-1] - times[0]) / 440))


class Vst3(unittest.TestCase):
    def setUp(self) -> None:
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        os.environ.update(HOME=str(self.home), XDG_CONFIG_HOME=str(self.home / "config"))

    def write_patch(self, name: str, text: str) -> Path:
        file = self.home / f"config/pintrack/patches/{name}.yaml"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
        return file

    def render(self, instrument: str) -> Sound:
        song, wav = self.home / "song.yaml", self.home / "song.wav"
        song.write_text(SONG % instrument)
        subprocess.run([BUILT / "pintrack", "render", song, "-o", wav, "--bits", "32"], check=True, capture_output=True)
        samples = wav.read_bytes().split(b"data", 1)[1][4:]
        return np.frombuffer(samples, np.float32).reshape(-1, 2).T

    def test_onset_pitch_and_release_at_any_rate_and_block(self) -> None:
        plugin = load()
        self.assertTrue(plugin.is_instrument)
        for rate, block in [(48_000, 512), (44_100, 37), (96_000, 8192)]:
            sound = play(plugin, [(1001, [0x90, 69, 127]), (rate, [0x80, 69, 0])], 2 * rate, rate, block)
            self.assertEqual(plugin.reported_latency_samples, LATENCY)
            self.assertIn(int(np.flatnonzero(sound[0])[0]) - 1001 - LATENCY, range(3))
            self.assertAlmostEqual(key_of(sound[:, 4000:rate], rate), 69, delta=0.01)
            self.assertGreater(peak(sound[:, rate - 500 : rate]), 0.1)
            self.assertEqual(peak(sound[:, rate + rate // 10 :]), 0)

    def test_the_samples_are_those_of_pintrack_render(self) -> None:
        plugin = load()
        for name in ["plain", "e-piano", "lead", "guitar"]:
            plugin.patch = name
            rendered = self.render(name)
            played = play(plugin, SONG_CUES, LATENCY + rendered.shape[1])
            self.assertGreater(peak(rendered), 0.05)
            np.testing.assert_array_equal(played[:, LATENCY:], rendered, name)

    def test_an_oversampled_patch_reports_its_latency(self) -> None:
        plugin = load()
        plugin.patch = "bell"
        rendered = self.render("bell")
        played = play(plugin, SONG_CUES, LATENCY + 32 + rendered.shape[1])
        np.testing.assert_array_equal(played[:, LATENCY + 32 :][:, :20_000], rendered[:, :20_000])
        play(plugin, [], 1000, 44_100)
        self.assertEqual(plugin.reported_latency_samples, LATENCY + 32)

    def test_bend_and_pedal(self) -> None:
        pedalled = [*HELD, (512, [0xB0, 64, 127]), (2000, [0x80, 57, 0])]
        fifth = [(1024, [0xB0, 101, 0]), (1024, [0xB0, 100, 0]), (1024, [0xB0, 6, 7])]
        sound = play(load(), [*pedalled, *fifth, (24_064, [0xE0, 127, 127]), (48_128, [0xB0, 64, 0])], 60_000)
        self.assertAlmostEqual(key_of(sound[:, 8000:24_000]), 57, delta=0.01)
        self.assertAlmostEqual(key_of(sound[:, 28_000:48_000]), 64, delta=0.01)
        self.assertEqual(peak(sound[:, 54_000:]), 0)

    def test_a_note_goes_on_into_longer_blocks(self) -> None:
        plugin = load()
        play(plugin, HELD, 2000)
        sound = plugin([], duration=0.5, sample_rate=RATE, buffer_size=8192, reset=False)
        self.assertAlmostEqual(key_of(sound), 57, delta=0.01)

    def test_a_project_opens_without_its_patch_and_with_other_patches_listed(self) -> None:
        file = self.write_patch("mine", STEADY)
        here = load()
        here.patch = "mine"
        here.parameters["volume"].raw_value = 0.5
        here.parameters["macro_1"].raw_value = 0.75
        sound, state = play(here, HELD, 2000), here.raw_state
        self.assertAlmostEqual(float(sound[0, -1]), 0.0625)
        file.unlink()
        self.write_patch("another", STEADY)

        there = load()
        there.raw_state = state
        self.assertEqual(there.parameters["patch"].string_value, "mine")
        np.testing.assert_array_equal(play(there, HELD, 2000), sound)
        self.assertAlmostEqual(key_of(play(load(), HELD, 9000)[:, 1000:]), 57, delta=0.01)

    def test_a_saved_patch_is_reloaded_and_a_broken_one_is_not(self) -> None:
        self.write_patch("mine", STEADY)
        plugin = load()
        plugin.patch = "mine"
        self.assertEqual(play(plugin, HELD, 1000)[0, -1], 0.25)
        self.write_patch("mine", STEADY.replace("0.25", "0.5"))
        self.wait_until(lambda: plugin.parameters["macro_1"].string_value == "level 0.500")
        self.assertEqual(play(plugin, HELD, 1000)[0, -1], 0.5)
        self.write_patch("mine", "modules: [")
        self.wait_until(lambda: plugin.parameters["patch"].string_value == "mine (not loaded)")
        self.assertEqual(play(plugin, HELD, 1000)[0, -1], 0.5)

    def test_a_shipped_patch_that_is_saved_as_ones_own_takes_its_place(self) -> None:
        plugin = load()
        self.write_patch("plain", STEADY)
        self.wait_until(lambda: plugin.parameters["macro_1"].string_value == "level 0.250")
        self.assertEqual(play(plugin, HELD, 1000)[0, -1], 0.25)

    def test_a_broken_state_keeps_the_sound(self) -> None:
        plugin = load()
        preset = bytes(plugin.preset_data)
        plugin.patch = "bell"
        sound = play(plugin, HELD, 4000)
        with self.assertRaises(RuntimeError):
            plugin.preset_data = preset.replace(b"oscillator", b"oscillatrr")
        np.testing.assert_array_equal(play(plugin, HELD, 4000), sound)

    def wait_until(self, holds: Callable[[], bool]) -> None:
        deadline = time.monotonic() + 30
        while not holds():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)


if __name__ == "__main__":
    unittest.main()
