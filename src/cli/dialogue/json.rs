//! The dialogue for programs: one JSON object a line.

use std::io::{self, Write};

use serde::Serialize;

use super::Voice;
use crate::engine::Regex;
use crate::notation::json::Automaton;
use crate::notation::{Style, regex};
use crate::tutor::{About, Attempt, Ending, Reply, Step};

#[derive(Serialize)]
#[serde(tag = "event", rename_all = "lowercase")]
enum Event<'a> {
    Exercise {
        kind: &'a str,
        text: String,
        automata: Vec<Automaton>,
        regex: Option<String>,
        about: &'a About,
    },
    Step {
        ask: &'a str,
        about: &'a About,
        prompt: String,
    },
    Verdict {
        result: Verdict,
        cause: Option<&'a str>,
        message: String,
        witness: Option<String>,
    },
    Hint {
        message: String,
    },
    Shown {
        answer: String,
        message: String,
    },
    Done {
        steps: usize,
        first_try: usize,
        automaton: Option<Automaton>,
        regex: Option<String>,
        message: String,
    },
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Verdict {
    Correct,
    Wrong,
    Unreadable,
}

pub(in crate::cli) struct Json<'a> {
    out: &'a mut dyn Write,
    style: Style,
}

impl<'a> Json<'a> {
    pub(in crate::cli) fn new(out: &'a mut dyn Write, style: Style) -> Json<'a> {
        Json { out, style }
    }

    fn emit(&mut self, event: &Event<'_>) -> io::Result<()> {
        writeln!(self.out, "{}", serde_json::to_string(event)?)?;
        self.out.flush()
    }

    fn regex(&self, regex: Option<&Regex>) -> Option<String> {
        regex.map(|regex| regex::write(regex, self.style))
    }
}

impl Voice for Json<'_> {
    fn exercise(&mut self, attempt: &Attempt) -> io::Result<()> {
        let brief = attempt.brief();
        self.emit(&Event::Exercise {
            kind: attempt.instance().kind.name,
            text: self.style.apply(&brief.text),
            automata: brief.automata.iter().map(Automaton::from).collect(),
            regex: self.regex(brief.regex.as_ref()),
            about: &brief.about,
        })
    }

    fn step(&mut self, _: &Attempt, step: &Step) -> io::Result<()> {
        self.emit(&Event::Step {
            ask: step.ask,
            about: &step.about,
            prompt: self.style.apply(&step.prompt),
        })
    }

    fn reply(&mut self, reply: &Reply) -> io::Result<()> {
        let style = self.style;
        let verdict = |result, message: &str| Event::Verdict {
            result,
            cause: None,
            message: style.apply(message),
            witness: None,
        };
        self.emit(&match reply {
            Reply::Correct(message) => verdict(Verdict::Correct, message),
            Reply::Unreadable(message) => verdict(Verdict::Unreadable, message),
            Reply::Wrong(fault) => Event::Verdict {
                result: Verdict::Wrong,
                cause: Some(fault.mistake.name),
                message: style.apply(&fault.message),
                witness: fault.witness.as_ref().map(|word| word.text()),
            },
            Reply::Hint(message) => Event::Hint { message: style.apply(message) },
            Reply::Shown { answer, reason } => {
                Event::Shown { answer: style.apply(answer), message: style.apply(reason) }
            }
            // The next `step` event says where things stand.
            Reply::Note(_) => return Ok(()),
        })
    }

    fn work(&mut self, _: &Attempt) -> io::Result<()> {
        Ok(())
    }

    fn done(&mut self, attempt: &Attempt, ending: &Ending) -> io::Result<()> {
        let score = attempt.score();
        self.emit(&Event::Done {
            steps: score.steps,
            first_try: score.first_try,
            automaton: ending.automaton.as_ref().map(Automaton::from),
            regex: self.regex(ending.regex.as_ref()),
            message: self.style.apply(&ending.point),
        })
    }
}
