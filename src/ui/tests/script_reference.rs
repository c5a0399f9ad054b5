//! docs/commands.md, which is made from the command table.

use std::fmt::Write;

use crate::document::command::{Context, Description, Subject};
use crate::editor::{Command, place_parameters};

const INTRODUCTION: &str = "\
# Commands for scripts

<!-- Made from the command table: PINTRACK_UPDATE_DOCS=1 cargo test --lib commands_page -->

[scripting.md](scripting.md) explains `pintrack do`, and [keys.md](keys.md) gives each command's keys.
`pintrack do help COMMAND` prints one command's entry.

## Where a command acts

The last column of each table below names one of these. Give its arguments as `name=value`. What you leave out comes
from the cursor.

| Where | Arguments |
| --- | --- |
";

const SUBJECTS: [(Subject, &str); 9] = [
    (Subject::Position, "position"),
    (Subject::Track, "track"),
    (Subject::Cell, "cell"),
    (Subject::Blocks, "blocks"),
    (Subject::Instrument, "instrument"),
    (Subject::Pin, "pin"),
    (Subject::Point, "point"),
    (Subject::Zone, "zone"),
    (Subject::Anything, "any"),
];

fn row(command: &Description) -> String {
    let arguments: String = command.parameters.iter().map(|it| format!(" **{}**: {}.", it.name, it.about)).collect();
    let subject = SUBJECTS.iter().find(|(subject, _)| *subject == command.subject).map_or("", |(_, name)| name);
    let cells = [format!("`{}`", command.usage()), format!("{}.{arguments}", command.help), subject.to_owned()];
    format!("| {} |", cells.map(|cell| cell.replace('|', "\\|")).join(" | "))
}

fn page() -> Result<String, std::fmt::Error> {
    let (mut page, mut all) = (INTRODUCTION.to_owned(), Vec::new());
    for (subject, name) in SUBJECTS {
        let parameters = place_parameters(subject);
        writeln!(
            page,
            "| {name} | {} |",
            parameters.iter().map(|it| format!("`{}`", it.name)).collect::<Vec<_>>().join(" ")
        )?;
        all.extend(parameters.into_iter().filter(|it| !all.contains(it)).collect::<Vec<_>>());
    }
    page += "\n| Argument | Is |\n| --- | --- |\n";
    all.iter().try_for_each(|parameter| writeln!(page, "| `{}` | {} |", parameter.name, parameter.about))?;
    for context in Context::ALL {
        writeln!(page, "\n## {}\n\n| Command | Does | Where |\n| --- | --- | --- |", context.title())?;
        Command::descriptions()
            .filter(|command| command.context == context)
            .try_for_each(|it| writeln!(page, "{}", row(it)))?;
    }
    Ok(page)
}

#[test]
fn the_commands_page_is_up_to_date() {
    crate::docs::assert_is_current("commands", &page().unwrap());
}
