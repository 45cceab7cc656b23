//! The dialogue for people without a full screen, and for screen readers: words, never signs or
//! colours, and nothing repeated that has not changed.

use std::io::{self, Write};

use super::Voice;
use crate::notation::Style;
use crate::study::page::{Seen, Typesetter};
use crate::tutor::{Attempt, Ending, Panel, Reply, Step};

pub(in crate::cli) struct Plain<'a> {
    out: &'a mut dyn Write,
    style: Style,
    /// How to answer, as last said.
    how: String,
    /// The panels that have been printed.
    printed: Seen,
}

impl<'a> Plain<'a> {
    pub(in crate::cli) fn new(out: &'a mut dyn Write, style: Style) -> Plain<'a> {
        Plain { out, style, how: String::new(), printed: Seen::default() }
    }

    pub(in crate::cli) fn say(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "{}", self.style.apply(text))
    }

    pub(in crate::cli) fn heading(&mut self, attempt: &Attempt) -> io::Result<()> {
        let seed = attempt.instance().reference();
        self.say(&format!("{}{seed}\n{}", attempt.instance().title(), attempt.brief().text))
    }

    /// The prompt, after whatever it needs that has not been printed.
    pub(in crate::cli) fn question(&mut self, attempt: &Attempt, step: &Step) -> io::Result<()> {
        self.news(step.workspace.panels.iter().filter(|panel| panel.needed))?;
        let (done, total) = attempt.progress();
        self.say(&format!("\nStep {} of {total}. {}", done + 1, step.prompt))
    }

    pub(in crate::cli) fn result(&mut self, ending: &Ending) -> io::Result<()> {
        self.news(&ending.workspace.panels)?;
        self.say(&format!("\nDone. {}", ending.point))
    }

    /// Prints those of the panels that have not been printed as they are now.
    fn news<'p>(&mut self, panels: impl IntoIterator<Item = &'p Panel>) -> io::Result<()> {
        for panel in panels.into_iter().filter(|panel| self.printed.is_new(panel)) {
            let lines = Typesetter::plain(self.style).panel(panel);
            writeln!(self.out, "\n{}:\n{}", self.style.apply(&panel.title), lines.join("\n"))?;
        }
        Ok(())
    }
}

impl Voice for Plain<'_> {
    fn exercise(&mut self, attempt: &Attempt) -> io::Result<()> {
        self.heading(attempt)?;
        self.say("Commands: :hint, :show (the answer), :undo, :work (the work so far), :quit.")
    }

    fn step(&mut self, attempt: &Attempt, step: &Step) -> io::Result<()> {
        self.question(attempt, step)?;
        if self.how != step.how {
            self.how.clone_from(&step.how);
            self.say(&step.how)?;
        }
        self.out.flush()
    }

    fn reply(&mut self, reply: &Reply) -> io::Result<()> {
        self.say(&match reply {
            Reply::Correct(message) | Reply::Note(message) => message.clone(),
            Reply::Wrong(fault) => format!("Not yet. {}", fault.message),
            Reply::Unreadable(message) => format!("Not counted. {message}"),
            Reply::Hint(message) => format!("Hint: {message}"),
            Reply::Shown { answer, reason } => format!("Answer: {answer}\n{reason}"),
        })
    }

    fn work(&mut self, attempt: &Attempt) -> io::Result<()> {
        self.printed = Seen::default();
        self.news(&attempt.workspace().panels)
    }

    fn done(&mut self, attempt: &Attempt, ending: &Ending) -> io::Result<()> {
        self.result(ending)?;
        let next = attempt.suggestion();
        self.say(&attempt.score().summary())?;
        self.say(&format!(
            "Next: kleene practice {} --level {}",
            next.kind.name,
            next.level.number()
        ))
    }
}
