//! `kleene man`: one page for all the commands, from the same definitions as `--help`.

use std::io::Write;

use anyhow::Result;
use clap::CommandFactory;
use clap_mangen::Man;

use super::Outcome;
use super::args::Args;

const CLOSING: &str = r".SH EXIT STATUS
0: done, or yes. 1: no (the languages differ, a word is rejected, a pack is unsound).
2: the input is refused.
.SH ENVIRONMENT
.TP
.B KLEENE_HOME
The folder for config.toml and progress.sqlite3, in place of the platform's own.
.TP
.B NO_COLOR
If set, no colour is used.
";

pub(super) fn man(out: &mut dyn Write) -> Result<Outcome> {
    let root = Args::command().disable_help_subcommand(true);
    let page = Man::new(root.clone());
    for section in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_description_section,
        Man::render_options_section,
    ] {
        section(&page, out)?;
    }
    writeln!(out, ".SH COMMANDS")?;
    commands(&root, "kleene", out)?;
    out.write_all(CLOSING.as_bytes())?;
    Ok(Outcome::Yes)
}

fn commands(parent: &clap::Command, path: &str, out: &mut dyn Write) -> Result<()> {
    for command in parent.get_subcommands() {
        let path = format!("{path} {}", command.get_name());
        if command.has_subcommands() {
            commands(command, &path, out)?;
            continue;
        }
        let page = Man::new(command.clone().bin_name(&path).disable_help_flag(true));
        let mut roff = Vec::new();
        for section in [
            Man::render_synopsis_section,
            Man::render_description_section,
            Man::render_options_section,
        ] {
            section(&page, &mut roff)?;
        }
        // Its own sections become paragraphs under its name.
        writeln!(out, ".SS {path}")?;
        for line in String::from_utf8(roff)?.lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    Ok(())
}
