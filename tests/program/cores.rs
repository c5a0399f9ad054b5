//! Live sound on several cores, through a real sound server.

use crate::support::Home;
use crate::support::process::{Running, wait_until};
use crate::support::pulse::Pulse;
use crate::support::rtkit::unprivileged_pintrack;
use crate::support::tone::{A4, drone, too_heavy};

fn has_two_cores() -> bool {
    std::thread::available_parallelism().is_ok_and(|cores| cores.get() > 1)
}

fn wait_for_status(home: &Home, line: &str) {
    wait_until(line, || home.run(&["do", "output.status"]).stdout.contains(line));
}

/// The text of one of the first worker's files under /proc.
fn of_worker(instance: u32, file: &str) -> Option<String> {
    let read = |thread: &std::path::Path, file| std::fs::read_to_string(thread.join(file)).unwrap_or_default();
    let mut threads = std::fs::read_dir(format!("/proc/{instance}/task")).unwrap().map(|it| it.unwrap().path());
    threads.find(|thread| read(thread, "comm") == "audio worker 1\n").map(|thread| read(&thread, file))
}

#[test]
fn a_worker_has_the_audio_threads_priority_and_the_flag_overrides_the_config() {
    let home = Home::new();
    home.write("song.yaml", drone());
    home.write("config/pintrack/config.yaml", "audio_threads: 1\n");
    let pulse = Pulse::start(&home);
    home.succeed(&["play", "--detach", "song.yaml"]);
    wait_for_status(&home, "Threads in use: 1 of 1");
    assert_eq!(of_worker(home.wait_for_instance("song"), "stat"), None);
    home.succeed(&["stop"]);
    if has_two_cores() {
        home.succeed(&["play", "--detach", "song.yaml", "--audio-threads", "2"]);
        wait_for_status(&home, "Threads in use: 1 of 2");
        pulse.wait_for_pitch(A4);
        let may_be_realtime = home.command("chrt").args(["--fifo", "4", "true"]).status().unwrap().success();
        let instance = home.wait_for_instance("song");
        // The 38th field after the name.
        let priority = || Some(of_worker(instance, "stat")?.rsplit(") ").next()?.split(' ').nth(37)?.to_owned());
        let expected = if may_be_realtime { "4" } else { "0" };
        wait_until("the worker has another priority", || priority().as_deref() == Some(expected));
    }
}

#[test]
fn a_heavy_song_is_shared_with_a_worker() {
    let (home, song) = (Home::new(), too_heavy());
    let instrument = &song[song.find("  - name: sine").unwrap()..song.find("tracks:").unwrap()];
    let two = song.replace(instrument, &format!("{instrument}{}", instrument.replace("name: sine", "name: second")));
    home.write("song.yaml", two.replacen("| A-4 01 01", "| A-4 02 01", 128));
    let pulse = Pulse::start(&home);
    // At real-time priority it would hold up the other tests.
    let command = [unprivileged_pintrack(), vec!["play", "song.yaml", "--audio-threads", "2"]].concat();
    let _playing = Running::quietly(home.command(command[0]).args(&command[1..]));
    wait_for_status(&home, if has_two_cores() { "Threads in use: 2 of 2" } else { "Threads in use: 1 of 1" });
    wait_until("nothing is heard", || pulse.since(0).peak() > 0.01);
}
