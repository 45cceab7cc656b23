//! The command line.

use anyhow::Result;
use clap::{Parser, Subcommand, ValueEnum};

use super::{Context, convert, equiv, inputs, practice, run, show};
use crate::engine::{Closure, Limits};
use crate::tutor::Course;

/// A tutor for regular languages. It checks every step, and says why a wrong one is wrong.
///
/// With no command, it opens the tutor. An INPUT is a file (JFLAP, .fa, a table or JSON), `-` for
/// standard input, or an expression such as '(a|b)*abb'.
#[derive(Parser)]
#[command(name = "kleene", version)]
pub(super) struct Args {
    #[command(subcommand)]
    pub(super) command: Option<Command>,
    #[command(flatten)]
    pub(super) options: Options,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Do one exercise, generated or on your own input
    Practice(practice::Args),
    /// List the kinds of exercise
    List {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print the diagram and the table of a machine
    Show(show::Args),
    /// Say of each word whether it is accepted
    Run(run::Args),
    /// Convert between expressions, NFAs, DFAs and file formats
    Convert(convert::Args),
    /// Decide whether two inputs have the same language
    Equiv(equiv::Args),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(clap::Args)]
#[command(next_help_heading = "Options for every command")]
pub(super) struct Options {
    /// Follow this course's conventions
    #[arg(long, global = true, value_name = "NAME", ignore_case = true)]
    course: Option<CourseName>,
    /// Follow epsilon-arrows after each move, or before it
    #[arg(long, global = true, value_name = "WHEN", ignore_case = true)]
    closure: Option<ClosureName>,
    /// Print only ASCII signs
    #[arg(long, global = true)]
    pub(super) ascii: bool,
    /// Add these symbols to the alphabet, as in --alphabet 01
    #[arg(long, global = true, value_name = "SYMBOLS")]
    alphabet: Option<String>,
    /// Refuse to build a machine with more states than this
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::DEFAULT_STATES)]
    max_states: usize,
}

#[derive(Clone, Copy, ValueEnum)]
enum CourseName {
    Sipser,
    Hopcroft,
    Jflap,
}

#[derive(Clone, Copy, ValueEnum)]
enum ClosureName {
    After,
    Before,
}

impl Options {
    pub(super) fn context(&self) -> Result<Context> {
        let course = match self.course {
            None | Some(CourseName::Sipser) => Course::Sipser,
            Some(CourseName::Hopcroft) => Course::Hopcroft,
            Some(CourseName::Jflap) => Course::Jflap,
        };
        let mut conventions = course.conventions();
        conventions.style.ascii = self.ascii;
        if let Some(ClosureName::Before) = self.closure {
            conventions.closure = Closure::Before;
        }
        let alphabet = self.alphabet.as_deref().map(inputs::alphabet).transpose()?;
        Ok(Context {
            conventions,
            alphabet,
            limits: Limits::with_states(self.max_states),
            warnings: Default::default(),
        })
    }
}
