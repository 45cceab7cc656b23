//! `kleene completions`.

use std::io::Write;

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use clap::{Arg, CommandFactory};
use clap_complete::Shell;

use super::Outcome;
use super::args::Args;
use crate::study::course::Syllabus;
use crate::tutor::KINDS;

/// The commands themselves take any name, since a pack may bring more. Only the script is told
/// those of the built-in course.
pub(super) fn completions(shell: Shell, out: &mut dyn Write) -> Result<Outcome> {
    // clap keeps names for the life of the program.
    let kept = |name: &String| &*name.clone().leak();
    let syllabus = Syllabus::built_in();
    let kinds = Vec::from_iter(KINDS.iter().map(|kind| kind.name));
    let topics = Vec::from_iter(syllabus.topics.iter().map(|topic| kept(&topic.id)));
    let exercises = syllabus.topics.iter().flat_map(|topic| &topic.exercises);
    let ids = Vec::from_iter(exercises.map(|exercise| kept(&exercise.id)));
    let with_names = |argument: Arg| {
        let names = match argument.get_id().as_str() {
            "kind" => [&kinds[..], &ids].concat(),
            "kinds" => kinds.clone(),
            "topic" | "topics" => topics.clone(),
            _ => return argument,
        };
        argument.value_parser(PossibleValuesParser::new(names))
    };
    let mut command = Args::command().mut_subcommands(|command| command.mut_args(with_names));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "kleene", &mut script);
    out.write_all(&script)?;
    if shell == Shell::Fish {
        // clap's script for fish leaves out the values of arguments that are no options.
        let names = [kinds, ids].concat().join(" ");
        writeln!(
            out,
            "complete -c kleene -n '__fish_seen_subcommand_from practice solve' -a '{names}'"
        )?;
    }
    Ok(Outcome::Yes)
}
