#!/usr/bin/env python3
"""Measures Pintrack live: start-up, memory, idle cost, latency, device recovery and its use of an SSH link.

Usage: benches/live.py [PINTRACK]     (default: target/release/pintrack)

It starts a PulseAudio null sink and an sshd on 127.0.0.1 of its own; `scripts/test` installs them. Linux only.
"""

import fcntl
import os
import pty
import queue
import random
import shlex
import socket
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

COLUMNS, ROWS = 120, 40
QUESTION, ANSWER = b"\x1b[c", b"\x1b[?62c"
# A square wave with no envelope is at full level on its first frame.
TONE = """\
instruments:
  - name: tone
    modules: { osc: { type: oscillator, wave: square }, amp: { type: amplifier, gain: 0 } }
    pipes: [osc -> amp, note.gate -> amp.gain, amp -> out * 0.5]
tracks: [one]
patterns: { main: { rows: 1024, grid: "00 | C-4 01" } }
order: [main]
"""


def wait_until(is_so: Callable[[], object], seconds: float = 30) -> float:
    """Returns the time at which it was so."""
    deadline = time.monotonic() + seconds
    while not is_so():
        if time.monotonic() > deadline:
            raise TimeoutError("Pintrack or a server did not respond")
        time.sleep(0.001)
    return time.monotonic()


def in_background(work: Callable[[], None]) -> None:
    def quietly() -> None:
        with suppress(OSError):
            work()

    threading.Thread(target=quietly, daemon=True).start()


class Box:
    """A home of its own, in which programs are started."""

    def __init__(self, home: Path, pintrack: str) -> None:
        self.home, self.pintrack = home, pintrack
        self.variables = {
            "HOME": str(home),
            "PATH": os.environ["PATH"],
            "PULSE_SERVER": f"unix:{home}/pulse",
            "DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={home}/system-bus",
            "TERM": "xterm-256color",
        }

    def run(self, *command: str) -> str:
        return subprocess.run(command, env=self.variables, cwd=self.home, capture_output=True, text=True).stdout

    @contextmanager
    def running(self, *command: str, **streams: int) -> Iterator[subprocess.Popen[bytes]]:
        stdin, stdout, stderr = (streams.get(name, subprocess.DEVNULL) for name in ("stdin", "stdout", "stderr"))
        process = subprocess.Popen(
            command,
            env=self.variables,
            cwd=self.home,
            start_new_session=True,
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
        )
        try:
            yield process
        finally:
            process.kill()
            process.wait()

    def instance(self) -> int:
        return int(self.run(self.pintrack, "list").splitlines()[1].split()[1])


class Ear:
    """Notes when the null sink's monitor goes from silence to sound."""

    def __init__(self, recording: int) -> None:
        self.onset, self.is_silent, self.has_heard = 0.0, True, False
        in_background(lambda: self.listen(recording))

    def listen(self, recording: int) -> None:
        while block := os.read(recording, 65536):
            is_silent = not any(block)
            if self.is_silent and not is_silent:
                self.onset = time.monotonic()
            self.is_silent, self.has_heard = is_silent, True


@contextmanager
def sound_server(box: Box) -> Iterator[Ear]:
    server = "pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no --disable-shm=yes".split()
    server += ["-L", "module-null-sink sink_name=test rate=48000 channels=2 format=float32le norewinds=1"]
    server += ["-L", f"module-native-protocol-unix socket={box.home}/pulse auth-anonymous=1"]
    with box.running(*server):
        wait_until(lambda: box.run("pactl", "info"))
        with box.running("parec", "-d", "test.monitor", "--latency-msec=2", stdout=subprocess.PIPE) as recorder:
            assert recorder.stdout
            ear = Ear(recorder.stdout.fileno())
            wait_until(lambda: ear.has_heard)
            yield ear


class Terminal:
    """The far side of a pseudo-terminal. Like a real one, it answers when it is asked what it is."""

    def __init__(self, master: int, process: int) -> None:
        self.master, self.process, self.shown = master, process, bytearray()
        self.arrival_times: list[float] = []
        in_background(self.show)

    def show(self) -> None:
        answered = 0
        while block := os.read(self.master, 65536):
            self.arrival_times.append(time.monotonic())
            self.shown += block
            while (found := self.shown.find(QUESTION, answered)) >= 0:
                answered = found + len(QUESTION)
                self.press(ANSWER)

    def press(self, keys: bytes) -> float:
        now = time.monotonic()
        os.write(self.master, keys)
        return now

    def wait_for(self, text: bytes, start: int = 0) -> float:
        return wait_until(lambda: self.shown.find(text, start) >= 0)


@contextmanager
def terminal(box: Box, *command: str) -> Iterator[Terminal]:
    master, slave = pty.openpty()
    fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", ROWS, COLUMNS, 0, 0))
    with box.running(*command, stdin=slave, stdout=slave, stderr=slave) as process:
        os.close(slave)
        try:
            yield Terminal(master, process.pid)
        finally:
            box.run(box.pintrack, "stop")


class Link:
    """Carries one connection to sshd. It counts what the server sends, and delivers it at `rate` bytes a second."""

    def __init__(self, server_port: int, rate: float) -> None:
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.port, self.sent = self.listener.getsockname()[1], 0
        in_background(lambda: self.carry(server_port, rate))

    def carry(self, server_port: int, rate: float) -> None:
        client, server = self.listener.accept()[0], socket.create_connection(("127.0.0.1", server_port))
        backlog: queue.Queue[bytes] = queue.Queue()
        for end in client, server:
            end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

        def upstream() -> None:
            while block := client.recv(4096):
                server.sendall(block)
            server.shutdown(socket.SHUT_RDWR)

        def downstream() -> None:
            while block := backlog.get():
                time.sleep(len(block) / rate)
                client.sendall(block)

        in_background(upstream)
        in_background(downstream)
        while block := server.recv(1024):
            self.sent += len(block)
            backlog.put(block)
        backlog.put(b"")


@contextmanager
def over_ssh(box: Box, rate: float, *arguments: str) -> Iterator[tuple[Terminal, Link]]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    key, log = box.home / "key", box.home / f"sshd-{port}.log"
    if not key.exists():
        box.run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", str(key))
        (box.home / "known_hosts").write_text("box " + key.with_suffix(".pub").read_text())
    with suppress(PermissionError):
        os.makedirs("/run/sshd", exist_ok=True)
    settings = [f"ListenAddress=127.0.0.1:{port}", f"HostKey={key}", f"AuthorizedKeysFile={key}.pub", "PidFile=none"]
    settings += ["UsePAM=no", "StrictModes=no", "PasswordAuthentication=no", f"SetEnv=HOME={box.home}"]
    with box.running("/usr/sbin/sshd", "-D", "-f", "/dev/null", "-E", str(log), *(f"-o{line}" for line in settings)):
        wait_until(lambda: log.exists() and "listening" in log.read_text())
        link = Link(port, rate)
        remote = ["env", *(f"{name}={value}" for name, value in box.variables.items()), box.pintrack, *arguments]
        ssh = "ssh -tt -F none -i key -oIdentitiesOnly=yes -oHostKeyAlias=box -oUserKnownHostsFile=known_hosts".split()
        with terminal(box, *ssh, "-p", str(link.port), "127.0.0.1", shlex.join(remote)) as screen:
            screen.wait_for(b"BPM")
            yield screen, link


def cpu_seconds(process: int) -> float:
    # Linux's id for the clock that counts a process's time, with that of its ended threads.
    return time.clock_gettime(~process << 3 | 2)


def megabytes(process: int) -> float:
    status = Path(f"/proc/{process}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1000


def per_second(count: Callable[[], float], seconds: float) -> float:
    before = count()
    time.sleep(seconds)
    return (count() - before) / seconds


def spread(seconds: list[float]) -> str:
    low, middle, high = (1000 * value for value in (min(seconds), statistics.median(seconds), max(seconds)))
    return f"median {middle:.1f} ms ({low:.1f} to {high:.1f}, {len(seconds)} tries)"


def measure_opening(box: Box) -> None:
    times = []
    for _ in range(10):
        began = time.monotonic()
        with terminal(box, box.pintrack) as screen:
            times.append(screen.wait_for(b"BPM") - began)
    print(f"Demo song, start to first frame: {spread(times)}")


def measure_load(box: Box, label: str, *arguments: str) -> None:
    with terminal(box, box.pintrack, *arguments) as screen:
        screen.wait_for(b"BPM")
        both = (screen.process, box.instance())

        def share(seconds: float) -> str:
            return f"{100 * per_second(lambda: sum(map(cpu_seconds, both)), seconds):.2f} % of a core"

        time.sleep(3)
        idle = share(10)
        screen.press(b" ")
        print(f"{label}: idle {idle}; playing the demo {share(20)}, peak memory {sum(map(megabytes, both)):.0f} MB")


def measure_latency(box: Box, ear: Ear, host: str, pause: float, tries: int) -> None:
    times = []
    with terminal(box, box.pintrack, "tone.yaml", "--host", host) as screen:
        screen.wait_for(b"48k")
        screen.press(b"\x1b[20~")  # F9, play mode
        for _ in range(tries):
            time.sleep(pause + random.random() / 10)
            pressed = screen.press(b"z")
            wait_until(lambda: ear.onset > pressed)  # noqa: B023
            times.append(ear.onset - pressed)
            screen.press(b"\x1b[24~")  # F12, silence
            wait_until(lambda: ear.is_silent)
    print(f"{host}: key to sound after {pause} s of silence: {spread(times)}")


def measure_link(box: Box) -> None:
    for colours in "256", "truecolor":
        with over_ssh(box, 1e9, "--colors", colours) as (screen, link):
            time.sleep(2)
            idle = per_second(lambda: link.sent, 5)
            screen.press(b" ")
            playing = per_second(lambda: link.sent, 30) / 1000
            print(f"SSH, {COLUMNS}x{ROWS}, colours {colours}: idle {idle:.0f} B/s, playing the demo {playing:.1f} kB/s")
    with over_ssh(box, 8000) as (screen, link):
        screen.press(b" ")
        times = []
        for _ in range(10):
            time.sleep(2)
            start, pressed = len(screen.shown), screen.press(b"\x06")  # Ctrl+F, which leaves a message
            times.append(screen.wait_for(b"cursor", start) - pressed)
            screen.press(b"]")
        print(f"SSH at 64 kbit/s, playing the demo: key to screen {spread(times)}")


def measure_return(box: Box, host: str) -> None:
    times = []
    with terminal(box, box.pintrack, "tone.yaml", "--host", host) as screen:
        screen.wait_for(b"BPM")
        screen.press(b" ")
        for away in 0.1, 1, 3, 10, 20:
            time.sleep(away)
            began = time.monotonic()
            with sound_server(box) as ear:
                times.append(wait_until(lambda: not ear.is_silent) - began)  # noqa: B023
    print(f"{host}: server start to sound: {spread(times)}")


def main() -> None:
    pintrack = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/pintrack").resolve(strict=True)
    with tempfile.TemporaryDirectory() as home:
        box = Box(Path(home), str(pintrack))
        (box.home / "tone.yaml").write_text(TONE)
        (box.home / ".asoundrc").write_text("pcm.!default { type pulse }\n")
        with sound_server(box) as ear:
            measure_opening(box)
            for host in "pulse", "alsa", "none":
                measure_load(box, host, "--host", host)
            for host in "pulse", "alsa":
                measure_latency(box, ear, host, pause=0.2, tries=40)
                measure_latency(box, ear, host, pause=2, tries=10)
            measure_link(box)
        for host in "pulse", "alsa":
            measure_return(box, host)
        measure_load(box, "no device", "--device", "missing")


if __name__ == "__main__":
    main()
