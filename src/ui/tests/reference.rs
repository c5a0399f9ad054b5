//! docs/keys.md, which is made from the command table.

use std::fmt::Write;

use crate::document::command::Context;
use crate::editor::{Command, KeyChord};
use crate::files::piano::LAYOUTS;
use crate::song::EFFECTS;

const INTRODUCTION: &str = "\
# Keys

<!-- Made from the command table: PINTRACK_UPDATE_DOCS=1 cargo test --lib keys_page -->

`:` finds any command by its name or its description, and `?` shows this page with your own bindings.
[config.md](config.md) tells how to rebind a command and how to choose a keyboard layout.

## Notes

The note keys play in every pane. In the pattern's note column they also write, unless editing is off or play mode
is on. Both rows rise by semitones from C; the upper one starts an octave higher. Caps Lock makes no difference to
any key.

| `keyboard` | Lower row | Upper row | Note off |
| --- | --- | --- | --- |
";

const MOUSE_AND_EFFECTS: &str = "
## Mouse

| Where | Click | Drag | Right click | Wheel |
| --- | --- | --- | --- | --- |
| Pattern | Place the cursor | Select | | Move by rows |
| A track's name | Mute | | Solo | |
| A track's curve | Set a point | Draw | Remove a point | Move by rows |
| Mixer | Place the cursor; mute or solo | Move a slider or a number | As Enter | Move by strips |
| Arrangement | Place the cursor | Select; move the selection | Mute the block | Move |
| Launcher | Launch, or mute by the name | Move the morph fader; with the right button, loop | Follow the order, or solo | Move |
| Order list | Go to the position | | | Move |
| Instrument list | Select | | Mute | Move |
| Matrix | Place the cursor; again, as Enter | Move a slider, a value or an amount; draw | As Enter | Move by rows |
| Scope | On its title, the next view | | Freeze | Zoom |

## Effects

Digits are hex. [effects.md](effects.md) says which effects remember their last value.

| Effect | Name | Does |
| --- | --- | --- |
";

fn code(text: impl ToString) -> String {
    format!("`{}`", text.to_string().replace('|', "\\|"))
}

fn page() -> Result<String, std::fmt::Error> {
    let mut page = INTRODUCTION.to_owned();
    let spaced = |row: &str| code(row.chars().map(String::from).collect::<Vec<_>>().join(" "));
    for (name, (lower, upper, off)) in LAYOUTS {
        writeln!(page, "| {} | {} | {} | {} |", code(name), spaced(lower), spaced(upper), code(off))?;
    }
    for context in Context::ALL {
        writeln!(page, "\n## {}\n\n| Keys | Command | Does |\n| --- | --- | --- |", context.title())?;
        for command in Command::descriptions().filter(|command| command.context == context) {
            let keys: Vec<_> = command.keys.iter().map(|key| code(key.parse::<KeyChord>().unwrap())).collect();
            writeln!(page, "| {} | {} | {} |", keys.join(" "), code(command.name), command.help)?;
        }
    }
    page += MOUSE_AND_EFFECTS;
    for info in &EFFECTS {
        writeln!(page, "| `{}{}` | {} | {} |", info.code, info.digits, info.name, info.help)?;
    }
    Ok(page)
}

#[test]
fn the_keys_page_is_up_to_date() {
    crate::docs::assert_is_current("keys", &page().unwrap());
}
