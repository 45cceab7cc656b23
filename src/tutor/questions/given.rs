//! The machines that an exercise is about, and names that do not clash with theirs.

use crate::engine::{Budget, Nfa, Regex, determinize, minimize};
use crate::notation::{Error, Style, regex, show};
use crate::tutor::random::lettered;
use crate::tutor::{Brief, Conventions, Figure, Highlight, Instance, Panel, PanelId};

#[derive(Clone)]
pub struct Given {
    pub nfa: Nfa,
    /// The expression that it was built from.
    pub regex: Option<Regex>,
    pub title: String,
    id: PanelId,
    figure: Figure,
    style: Style,
}

impl Given {
    pub fn new(
        instance: &Instance,
        index: usize,
        conventions: &Conventions,
    ) -> Result<Given, Error> {
        let mut given = Given::of(instance.machine(index, conventions)?, conventions.style);
        if let Some(regex) = instance.input(index)?.regex() {
            given.title =
                format!("NFA for {}", show::excerpt(&regex::write(regex, conventions.style)));
            given.figure.graph = given.figure.graph.shaped_by(regex, conventions.construction);
            given.regex = Some(regex.clone());
        }
        Ok(given)
    }

    pub fn of(nfa: Nfa, style: Style) -> Given {
        let is_partial = nfa.is_deterministic() && !nfa.is_complete_dfa();
        let title = if is_partial { "Machine" } else { noun(&nfa) }.to_owned();
        let figure = Figure::new(&nfa, style);
        Given { nfa, regex: None, title, id: PanelId::Given(0), figure, style }
    }

    /// Both inputs, called A and B, with no state name in common.
    pub fn pair(first: Given, second: Given) -> [Given; 2] {
        let clash = |one: &Nfa, other: &Nfa| {
            one.names()
                .iter()
                .any(|name| other.names().iter().any(|same| same.eq_ignore_ascii_case(name)))
        };
        let letters = "prxyz".chars().map(|letter| lettered(first.nfa.clone(), letter));
        let apart =
            [first.nfa.clone()].into_iter().chain(letters).find(|nfa| !clash(nfa, &second.nfa));
        let first = Given {
            regex: first.regex.clone(),
            ..Given::of(apart.unwrap_or(first.nfa), first.style)
        };
        [
            Given { title: "A".to_owned(), ..first },
            Given { title: "B".to_owned(), id: PanelId::Given(1), ..second },
        ]
    }

    /// The machine as it is if it is deterministic, and otherwise its DFA, minimal if `smallest`.
    pub fn deterministic(self, smallest: bool) -> Result<Given, Error> {
        if self.nfa.is_deterministic() {
            return Ok(self);
        }
        let dfa = determinize(&self.nfa, Budget { states: 200, ..Budget::ANSWER })
            .map_err(crate::tutor::script::too_much)?;
        Ok(Given {
            regex: self.regex,
            ..Given::of(if smallest { minimize(&dfa) } else { dfa }.to_nfa(), self.style)
        })
    }

    /// An expression's minimal DFA without its dead state, for a kind in which the many states of
    /// its NFA would only be in the way. A machine stays as it is.
    pub fn compact(self) -> Result<Given, Error> {
        if self.regex.is_none() {
            return Ok(self);
        }
        let Given { nfa, regex, style, .. } = self.deterministic(true)?;
        Ok(Given { regex, ..Given::of(lettered(nfa.trimmed(), 'q'), style) })
    }

    pub fn panel(&self, lit: Highlight) -> Panel {
        Panel::machine(self.id, self.title.clone(), self.figure.clone().lit(lit))
    }

    pub fn brief(&self, text: impl Into<String>) -> Brief {
        Brief { regex: self.regex.clone(), ..Brief::on(text, &[&self.nfa]) }
    }
}

/// `which state is the DFA in?`
pub fn where_is(nfa: &Nfa) -> String {
    if nfa.is_complete_dfa() {
        "which state is the DFA in?".to_owned()
    } else {
        format!("which states can the {} be in?", noun(nfa))
    }
}

/// What to call a machine. Whether one that only lacks arrows is a DFA depends on the course.
pub fn noun(nfa: &Nfa) -> &'static str {
    match (nfa.is_complete_dfa(), nfa.is_deterministic()) {
        (true, _) => "DFA",
        (false, true) => "machine",
        (false, false) => "NFA",
    }
}

/// `wanted`, with as many primes as it takes to be no state's name.
pub fn free_name(nfa: &Nfa, wanted: &str) -> String {
    let names = nfa.names();
    let mut name = wanted.to_owned();
    while names.iter().any(|taken| taken.eq_ignore_ascii_case(&name)) {
        name.push('\'');
    }
    name
}

/// A, B, C and so on; or D1, D2, D3 where a letter could be taken for a state of `nfa`.
pub fn row_name(nfa: &Nfa, index: usize) -> String {
    let names = nfa.names();
    let is_free = |prefix: &&str| {
        !names.iter().any(|name| {
            name.to_uppercase().strip_prefix(prefix).is_some_and(|rest| rest.parse::<u32>().is_ok())
        })
    };
    let taken =
        |letter: &char| names.iter().any(|name| name.eq_ignore_ascii_case(&letter.to_string()));
    let letters_free = !('A'..='E').any(|letter| taken(&letter));
    match ('A'..='Z').filter(|letter| !taken(letter)).nth(index) {
        Some(letter) if letters_free => letter.to_string(),
        _ => {
            format!("{}{}", ["D", "R", "ROW"].into_iter().find(is_free).unwrap_or("SET"), index + 1)
        }
    }
}
