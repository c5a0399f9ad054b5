//! Thousands of random commands from the whole table, while the song plays.

use super::sound_files::SoundFiles;
use super::{Harness, SIZES};
use crate::document::command::Context;
use crate::document::command::Description;
use crate::dsp::Random;
use crate::editor::view::prompt::Prompt;
use crate::editor::{Command, Event, MouseAction};
use crate::files::{self, library};

const STEPS: usize = 1500;
const TYPED: [&str; 14] = ["z", "q", "1", "0", "7", "f", "x", "j", "b", "g", "-", ".", "é", "m"];
const ANSWERS: [&str; 14] =
    ["1", "3", "0", "0.5", "-6 dB", "200", "1e99", "nan", "lpf", "名前", "a b", "", "\u{202A}a.b", "x\u{2028}: #"];
const CLICKS: [MouseAction; 6] = [
    MouseAction::Press,
    MouseAction::RightPress,
    MouseAction::Drag,
    MouseAction::Release,
    MouseAction::ScrollUp,
    MouseAction::ScrollDown,
];

struct RandomUser {
    app: Harness,
    random: Random,
}

impl RandomUser {
    fn below(&mut self, count: usize) -> usize {
        (self.random.bits() >> 8) as usize % count
    }

    fn one_of<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn act(&mut self, commands: &[&'static Description]) {
        match self.below(10) {
            0 | 1 => {
                let key = self.one_of(&TYPED);
                self.app.keys(key);
            }
            2 => {
                let screen = self.app.view().layout().screen;
                let place = (self.below(screen.width.into()) as u16, self.below(screen.height.into()) as u16);
                let action = self.one_of(&CLICKS);
                self.app.mouse(action, place);
            }
            _ => {
                let command = self.one_of(commands);
                self.app.run(command.name);
                // These would write files or leave the song, and the palette leads to them.
                if ["file.", "export.", "help.", "save"].iter().any(|part| command.name.contains(part)) {
                    self.app.screen();
                    self.dismiss();
                }
            }
        }
        (0..3).for_each(|_| self.answer());
        self.dismiss();
    }

    fn answer(&mut self) {
        let (text, rows) = (self.one_of(&ANSWERS), self.below(12));
        match self.app.view().prompt() {
            Some(Prompt::Text(prompt)) if !prompt.completes() => drop(self.app.answer(text)),
            Some(Prompt::Pick(_)) => drop(self.app.keys(&"down ".repeat(rows)).keys("enter")),
            Some(Prompt::Choice(choice)) => {
                let key = choice.answers[rows % choice.answers.len()].key;
                self.app.type_text(&key.to_string());
            }
            _ => {}
        }
    }

    fn dismiss(&mut self) {
        if self.app.view().prompt().is_some() {
            self.app.keys("esc");
        }
    }

    /// Repeats undo or redo until it has nothing left, and returns how often it had.
    fn exhaust(&mut self, command: &str) -> usize {
        let changes = |_: &usize| {
            let revision = self.app.document().revision();
            self.app.run(command);
            self.app.document().revision() != revision
        };
        (0..).take_while(changes).count()
    }
}

/// A render joins the song whenever its thread is done, which no seed decides.
fn is_for_chance(command: &&Description) -> bool {
    command.context != Context::Prompt && !command.name.starts_with("sound.render")
}

#[test]
fn random_commands_never_panic_and_undoing_them_all_gives_back_the_first_song() {
    let commands: Vec<_> = Command::descriptions().filter(is_for_chance).collect();
    for seed in 1..=4 {
        let first =
            if seed % 2 == 0 { library::demo_song() } else { Harness::test_song(&["00 | C-4 01 | E-4 02 40 V44"]) };
        let app = Harness::with(first.clone(), None, "").sized(SIZES[seed as usize / 3]);
        let mut user = RandomUser { app, random: Random::new(seed) };
        user.app.workspace.document.mark_unsaved();
        user.app.handle(Event::KeyReleases(seed == 1));
        for step in 0..STEPS {
            if !user.app.document().transport.is_playing() {
                user.app.run("play.from-cursor");
            }
            user.act(&commands);
            assert!(user.app.listen(0.005).iter().all(|sample| sample.abs() <= 1.0), "seed {seed}, step {step}");
            user.app.buffer();
            if step % 25 == 0 {
                let text = files::song_text(user.app.song());
                let read = files::parse_song(&text, "song.yaml".as_ref()).unwrap_or_else(|faults| panic!("{faults}"));
                assert!(read.value == *user.app.song(), "seed {seed}, step {step}:\n{text}");
            }
        }
        user.exhaust("edit.redo");
        let last = user.app.song().clone();
        assert_eq!(last.validate(), Ok(()));
        let steps = user.exhaust("edit.undo");
        assert!(steps > 100 && *user.app.song() == first, "seed {seed}, after {steps} steps");
        assert!(user.exhaust("edit.redo") == steps && *user.app.song() == last, "seed {seed}");
    }
}

#[test]
fn random_commands_on_sounds_never_panic_and_can_all_be_undone() {
    let is_on_sounds = |it: &&Description| matches!(it.context, Context::Sound | Context::Wave | Context::Zones);
    let commands: Vec<_> =
        Command::descriptions().filter(is_on_sounds).filter(|it| it.name != "zones.remove").collect();
    let files = SoundFiles::new();
    for (seed, name) in (1..).zip(["samples/drums/", "samples/breaks/funky.wav", "samples/a3.wav"]) {
        let app = files.app_playing(name).sized([(60, 16), (80, 24), (200, 50)][seed as usize - 1]);
        let (first, mut user) = (app.song().clone(), RandomUser { app, random: Random::new(seed) });
        for step in 0..STEPS {
            user.app.keys("> >").run("view.sound");
            user.act(&commands);
            assert!(user.app.listen(0.005).iter().all(|sample| sample.abs() <= 1.0), "seed {seed}, step {step}");
            user.app.buffer();
        }
        let steps = user.exhaust("edit.undo");
        assert!(steps > 100 && *user.app.run("edit.redo").song() == first, "seed {seed}, after {steps} steps");
    }
}

#[test]
fn two_terminals_and_a_script_at_random_never_panic_and_every_cursor_stays_in_the_song() {
    let is_safe = |name: &str| !["file.", "export.", "help.", "save", "theme"].iter().any(|part| name.contains(part));
    let commands: Vec<_> = Command::descriptions().filter(|it| is_for_chance(it) && is_safe(it.name)).collect();
    for seed in 1..=4 {
        let song =
            if seed % 2 == 0 { library::demo_song() } else { Harness::test_song(&["00 | C-4 01 | E-4 02 40 V44"]) };
        let mut user = RandomUser { app: Harness::with(song, None, ""), random: Random::new(seed) };
        let (mut undone, mut prompts_outlived) = (0, 0);
        for step in 0..STEPS {
            let (terminal, revision) = (1 + user.below(2) as u32, user.app.document().revision());
            let (command, answer) = (user.one_of(&commands).name, user.one_of(&ANSWERS));
            let has_prompt = user.app.terminal(terminal).view().prompt.is_some();
            match user.below(8) {
                // A prompt is left open, so that the other's edits come between a question and its answer.
                _ if has_prompt => {
                    user.answer();
                    user.dismiss();
                }
                0 => {
                    _ = user.app.try_script(&format!("{command} '{answer}'")).or_else(|_| user.app.try_script(command))
                }
                1 => undone += usize::from(user.app.run("edit.undo").document().revision() != revision),
                2 => _ = user.app.run(if step % 4 == 0 { "edit.redo" } else { "play.from-cursor" }),
                3 => _ = user.app.keys(TYPED[step % TYPED.len()]),
                _ => _ = user.app.run(command),
            }
            user.app.wait(0.005).buffer();
            let is_edited = user.app.document().revision() != revision;
            prompts_outlived += usize::from(user.app.terminal(3 - terminal).view().prompt.is_some() && is_edited);
            user.app.buffer();
            assert_eq!(user.app.song().validate(), Ok(()), "seed {seed}, step {step}");
        }
        assert!(undone > 40 && prompts_outlived > 5, "seed {seed}: {undone}, {prompts_outlived}");
    }
}
