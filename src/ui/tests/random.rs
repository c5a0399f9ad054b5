//! Thousands of random commands from the whole table, while the song plays.

use super::{Desk, SIZES};
use crate::dsp::Random;
use crate::editor::{Command, Context, Event, MouseAction, Prompt};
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

struct Monkey {
    desk: Desk,
    random: Random,
}

impl Monkey {
    fn below(&mut self, count: usize) -> usize {
        (self.random.bits() >> 8) as usize % count
    }

    fn one_of<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn act(&mut self, commands: &[&'static Command]) {
        match self.below(10) {
            0 | 1 => {
                let key = self.one_of(&TYPED);
                self.desk.keys(key);
            }
            2 => {
                let screen = self.desk.editor.layout().screen;
                let place = (self.below(screen.width.into()) as u16, self.below(screen.height.into()) as u16);
                let action = self.one_of(&CLICKS);
                self.desk.mouse(action, place);
            }
            _ => {
                let command = self.one_of(commands);
                self.desk.editor.run(command.name);
                // These would write files or leave the song, and the palette leads to them.
                if ["file.", "export.", "help.", "save"].iter().any(|part| command.name.contains(part)) {
                    self.desk.screen();
                    self.dismiss();
                }
            }
        }
        (0..3).for_each(|_| self.answer());
        self.dismiss();
    }

    fn answer(&mut self) {
        let (text, rows) = (self.one_of(&ANSWERS), self.below(12));
        match self.desk.editor.prompt() {
            Some(Prompt::Text(prompt)) if !prompt.completes() => drop(self.desk.answer(text)),
            Some(Prompt::Pick(_)) => drop(self.desk.keys(&"down ".repeat(rows)).keys("enter")),
            Some(Prompt::Choice(choice)) => {
                let key = choice.answers[rows % choice.answers.len()].key;
                self.desk.type_text(&key.to_string());
            }
            _ => {}
        }
    }

    fn dismiss(&mut self) {
        if self.desk.editor.prompt().is_some() {
            self.desk.keys("esc");
        }
    }

    /// Repeats undo or redo until it has nothing left, and returns how often it had.
    fn exhaust(&mut self, command: &str) -> usize {
        let changes = |_: &usize| {
            let revision = self.desk.editor.revision();
            self.desk.editor.run(command);
            self.desk.editor.revision() != revision
        };
        (0..).take_while(changes).count()
    }
}

#[test]
fn random_commands_never_panic_and_undoing_them_all_gives_back_the_first_song() {
    let commands: Vec<_> = Command::all().filter(|command| command.context != Context::Prompt).collect();
    for seed in 1..=4 {
        let first = if seed % 2 == 0 { library::demo_song() } else { Desk::song(&["00 | C-4 01 | E-4 02 40 V44"]) };
        let desk = Desk::with(first.clone(), None, "").sized(SIZES[seed as usize / 3]);
        let mut monkey = Monkey { desk, random: Random::new(seed) };
        monkey.desk.editor.mark_unsaved();
        monkey.desk.editor.handle(Event::KeyReleases(seed == 1));
        for step in 0..STEPS {
            if !monkey.desk.editor.is_playing() {
                monkey.desk.editor.run("play.from-cursor");
            }
            monkey.act(&commands);
            assert!(monkey.desk.listen(0.005).iter().all(|sample| sample.abs() <= 1.0), "seed {seed}, step {step}");
            monkey.desk.buffer();
            if step % 25 == 0 {
                let text = files::song_text(monkey.desk.editor.song());
                let read = files::parse_song(&text, "song.yaml".as_ref()).unwrap_or_else(|faults| panic!("{faults}"));
                assert!(read.value == *monkey.desk.editor.song(), "seed {seed}, step {step}:\n{text}");
            }
        }
        monkey.exhaust("edit.redo");
        let last = monkey.desk.editor.song().clone();
        assert_eq!(last.validate(), Ok(()));
        let steps = monkey.exhaust("edit.undo");
        assert!(steps > 100 && *monkey.desk.editor.song() == first, "seed {seed}, after {steps} steps");
        assert!(monkey.exhaust("edit.redo") == steps && *monkey.desk.editor.song() == last, "seed {seed}");
    }
}
