//! `pintrack do`, from a shell and over SSH.

use std::io::{BufRead, BufReader, Write};
use std::process::{Output, Stdio};

use serde_json::{Value, json};

use crate::support::Home;
use crate::support::pulse::Pulse;
use crate::support::ssh::Sshd;
use crate::support::tmux::Terminal;
use crate::support::tone::{A4, E5, drone, tone};

fn status(home: &Home) -> Value {
    serde_json::from_str(&home.succeed(&["do", "play.status"]).stdout).unwrap()
}

fn run_lines(home: &Home, lines: &str) -> Output {
    let mut command = home.pintrack(&["do", "-"]);
    let mut script = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    script.stdin.take().unwrap().write_all(lines.as_bytes()).unwrap();
    script.wait_with_output().unwrap()
}

fn start_silently(home: &Home, song: &str) {
    home.write("song.yaml", song);
    home.succeed(&["play", "song.yaml", "--detach", "--host", "none"]);
}

#[test]
fn a_headless_box_is_driven_over_ssh_and_what_a_script_sets_is_heard_and_saved() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let (pulse, sshd) = (Pulse::start(&home), Sshd::start(&home));
    home.succeed(&["play", "song.yaml", "--detach", "--buffer", "8192"]);
    pulse.wait_for_pitch(A4);
    let over_ssh = |arguments: &[&str]| {
        let command = sshd.command(sshd.port, false, arguments);
        assert!(home.command(&command[0]).args(&command[1..]).status().unwrap().success(), "{arguments:?}");
    };
    over_ssh(&["do", "input.set", "sine.osc.tune", "7"]);
    pulse.wait_for_pitch(E5);
    over_ssh(&["do", "--to", "song", "play.toggle"]);
    pulse.wait_for_silence();
    home.succeed(&["do", "song.tempo", "140"]);
    let stopped = status(&home);
    assert_eq!(
        [&stopped["playing"], &stopped["position"], &stopped["row"], &stopped["tempo"]],
        [&json!(false), &json!(0), &json!(0), &json!(140.0)]
    );
    assert_eq!(home.succeed(&["do", "file.save"]).stdout, "Saved song.yaml\n");
    assert!(home.read("song.yaml").contains("tempo: 140") && home.read("song.yaml").contains("tune: 7"));
    home.succeed(&["do", "edit.undo"]);
    assert_eq!(status(&home)["tempo"], 120.0);
    assert!(home.fail(&["do", "file.quit"]).contains("add `unsaved=save` or `unsaved=discard`"));
    home.succeed(&["do", "file.quit", "unsaved=discard"]);
    assert_eq!((home.instances().len(), home.recovery_files().len()), (0, 0));
}

#[test]
fn a_failure_names_the_cause_and_the_nearest_name_and_exits_with_1() {
    let home = Home::new();
    assert!(home.fail(&["do", "play.toggle"]).contains("no instance is running"));
    assert!(home.fail(&["do", "play.togle"]).contains("did you mean `play.toggle`?"));
    start_silently(&home, &drone());
    assert!(home.fail(&["do", "input.set", "sine.osc.tun", "-7"]).contains("did you mean `tune`?"));
    assert!(home.fail(&["do", "--to", "sing", "play.toggle"]).contains("only: song"));
    assert!(home.fail(&["do", "--terminal", "2", "play.toggle"]).contains("terminal 2 is not attached"));
    home.wait_for_instance("playing, detached  ");
    home.succeed(&["do", "input.set", "sine.osc.tune", "-7"]);
    home.wait_for_instance("unsaved");
}

#[test]
fn standard_input_is_read_as_a_shell_would_and_stops_at_the_first_failure() {
    let home = Home::new();
    start_silently(&home, &drone());
    let lines = "\u{feff}# A comment\r\n\r\nsong.title \"Two words\"\r\ncells.set '08 | C#4 01' track=other # why\nsong.tempo fast\nsong.tempo 99";
    let Output { status: exit, stderr, .. } = run_lines(&home, lines);
    assert!(exit.code() == Some(1) && String::from_utf8_lossy(&stderr).contains("line 5: song.tempo: "), "{stderr:?}");
    let printed = String::from_utf8(run_lines(&home, "song.get\ncells.get row=8\n").stdout).unwrap();
    let [song, cells] =
        printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect::<Vec<Value>>().try_into().unwrap();
    assert_eq!(
        (&song["title"], &song["tempo"], &cells["cells"][0]["note"]),
        (&json!("Two words"), &json!(120.0), &json!("C#4"))
    );
    assert!(
        String::from_utf8_lossy(&run_lines(&home, "song.title 'open").stderr).contains("line 1: a quote is not closed")
    );
}

#[test]
fn each_line_is_answered_before_the_next_is_read() {
    let home = Home::new();
    start_silently(&home, &drone());
    let mut script = home.pintrack(&["do", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut output) = (script.stdin.take().unwrap(), BufReader::new(script.stdout.take().unwrap()).lines());
    for tempo in [100, 110] {
        writeln!(input, "song.tempo {tempo}\nsong.get").unwrap();
        assert!(output.next().unwrap().unwrap().contains(&format!("\"tempo\":{tempo}.0")));
    }
    drop(input);
    assert!(script.wait().unwrap().success());
}

#[test]
fn an_export_has_ended_when_the_call_returns_and_paths_start_from_the_callers_folder() {
    let home = Home::new();
    start_silently(&home, &tone("A-4", 40));
    home.write("elsewhere/keep", "");
    let export = || {
        home.pintrack(&["do", "export.song", "out", "bits=16", "rate=8000"])
            .current_dir(home.path("elsewhere"))
            .output()
            .unwrap()
    };
    assert!(String::from_utf8_lossy(&export().stdout).starts_with("Exported"));
    let bytes = std::fs::metadata(home.path("elsewhere/out.wav")).unwrap().len();
    assert!((20 * 8000 * 4..21 * 8000 * 4).contains(&bytes), "{bytes}");
    assert!(
        String::from_utf8_lossy(&export().stderr)
            .contains("is there already. Replace it? To answer, add `confirm=yes`")
    );
}

#[test]
fn a_script_can_act_at_a_terminals_cursor() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let terminal = Terminal::editing(&home, "song.yaml");
    terminal.press(&["Tab", "]"]);
    terminal.wait_for("oct 5");
    home.succeed(&["do", "--terminal", "1", "track.rename", "pedal"]);
    home.succeed(&["do", "track.rename", "first"]);
    let screen = terminal.wait_for("first");
    assert!(screen.find("first") < screen.find("pedal"), "{screen}");
}

#[test]
fn bash_completes_commands_and_their_arguments() {
    let home = Home::new();
    home.write("completions", home.succeed(&["completions", "bash"]).stdout);
    let completed = |words: &str| {
        let script = format!(
            "source completions; COMP_WORDS=(pintrack {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _pintrack pintrack \"${{COMP_WORDS[-1]}}\" \"${{COMP_WORDS[-2]}}\"; echo \"${{COMPREPLY[*]}}\""
        );
        String::from_utf8(home.command("bash").args(["-c", &script]).output().unwrap().stdout).unwrap()
    };
    assert_eq!(completed("do play.to"), "play.toggle\n");
    assert_eq!(completed("do track.mute tr"), "track=\n");
    assert_eq!(completed("do track.remove-column conf"), "confirm=yes\n");
    for shell in ["zsh", "fish"] {
        assert!(home.succeed(&["completions", shell]).stdout.contains("order.choose-pattern"), "{shell}");
    }
    assert!(home.succeed(&["do", "help", "track.mute"]).stdout.starts_with("track.mute [on|off]"));
}
