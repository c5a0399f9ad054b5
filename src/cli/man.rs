//! `pintrack man`: one page, with a section for each subcommand.

use std::io;

use clap_mangen::Man;

use super::console::{CliResult, print};

type Section = fn(&Man, &mut dyn io::Write) -> io::Result<()>;

const CLOSING: &str = r"
.SH EXIT STATUS
0 on success, 1 for a bad file or a failure, 2 for bad arguments.
.SH FILES
.TP
.I ~/.config/pintrack
config.yaml, and the user's patches, songs and themes.
.TP
.I ~/.local/share/pintrack
Earlier versions of saved files.
";

pub fn run(command: clap::Command) -> CliResult {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let opening: [Section; 5] = [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_description_section,
        Man::render_options_section,
    ];
    let mut page = sections(&command, &opening)?;
    for subcommand in command.get_subcommands().filter(|subcommand| !subcommand.is_hide_set()) {
        // The global options stand once, above.
        let own = subcommand
            .clone()
            .mut_args(|arg| if arg.is_global_set() || arg.get_id() == "help" { arg.hide(true) } else { arg });
        let body = sections(
            &own,
            &[Man::render_description_section, Man::render_synopsis_section, Man::render_options_section],
        )?;
        let body = body.replace(".SH DESCRIPTION\n", "").replace(".SH SYNOPSIS", ".PP").replace(".SH ", ".SS ");
        page += &format!(".SH \"PINTRACK {}\"\n{body}", subcommand.get_name().to_uppercase());
    }
    print(page + CLOSING.trim_start())
}

fn sections(command: &clap::Command, sections: &[Section]) -> io::Result<String> {
    let (man, mut roff) = (Man::new(command.clone()), Vec::new());
    sections.iter().try_for_each(|section| section(&man, &mut roff))?;
    Ok(String::from_utf8_lossy(&roff).into())
}
