//! A language that an exercise is about as a whole: described in words, or given outright.

use super::{Given, noun};
use crate::engine::{Limits, Nfa, determinize, minimize};
use crate::notation::{Problem, prose, regex, show};
use crate::tutor::script::too_much;
use crate::tutor::{Brief, Conventions, Fact, Highlight, Instance, Item, Panel, Task};

/// Nobody draws a larger DFA by hand.
const MOST_STATES: usize = 300;

pub(in crate::tutor) struct Subject {
    /// What to call it in a sentence: `the words over {a, b} that …`.
    pub(in crate::tutor) name: String,
    /// Its minimal DFA.
    pub(in crate::tutor) dfa: Nfa,
    /// What the learner is shown, where there is no description.
    given: Option<Given>,
}

impl Subject {
    pub(in crate::tutor) fn new(
        instance: &Instance,
        conventions: &Conventions,
    ) -> Result<Subject, Problem> {
        instance.check_symbols()?;
        let given = Given::new(instance, 0, conventions)?;
        let dfa = minimize(&determinize(&given.nfa, Limits::ANSWER).map_err(too_much)?);
        Limits { states: MOST_STATES, ..Limits::ANSWER }
            .check_states(dfa.state_count())
            .map_err(too_much)?;
        let over = show::symbols(dfa.alphabet());
        let (name, given) = match (&instance.task, &given.regex) {
            (Task::Language { description: Some(text), .. }, _) => {
                (prose::styled(text, conventions.style), None)
            }
            (_, Some(regex)) => (
                format!("the language of {} over {over}", regex::write(regex, conventions.style)),
                Some(given),
            ),
            (_, None) => (format!("the language of the given {}", noun(&given.nfa)), Some(given)),
        };
        Ok(Subject { name, dfa: dfa.to_nfa(), given })
    }

    pub(in crate::tutor) fn definition(&self) -> String {
        format!("L {} {}.", if self.given.is_some() { "is" } else { "has exactly" }, self.name)
    }

    /// `In: ab, aab, babab. Out: ε, a, aba.`
    pub(in crate::tutor) fn examples(&self) -> String {
        let few = |label: &str, nfa: &Nfa| {
            let words = nfa.first_words(10);
            let picked = words
                .iter()
                .enumerate()
                .filter(|&(at, _)| at < 2 || at == 5 || at + 1 == words.len());
            let list = show::joined(picked.map(|(_, word)| show::excerpt(&show::word(word))), ", ");
            format!("{label}: {}.", if words.is_empty() { "no word" } else { &list })
        };
        format!("{} {}", few("In", &self.dfa), few("Out", &self.dfa.swapped()))
    }

    pub(in crate::tutor) fn is_a_machine(&self) -> bool {
        self.given.as_ref().is_some_and(|given| given.regex.is_none())
    }

    /// The given machine, or else the language in words.
    pub(in crate::tutor) fn panel(&self) -> Panel {
        match self.given.as_ref().filter(|_| self.is_a_machine()) {
            Some(given) => Panel {
                title: format!("Given {}", noun(&given.nfa)),
                ..given.panel(Highlight::default())
            },
            None => {
                let items = [
                    Item::new("", self.definition()),
                    Item::default(),
                    Item::new("", self.examples()),
                ];
                Panel { needed: false, ..Panel::prose("The language", items) }
            }
        }
    }

    /// A described language keeps its machine to itself.
    pub(in crate::tutor) fn brief(&self, text: String) -> Brief {
        let mut brief =
            self.given.as_ref().map_or_else(|| Brief::on(&text, &[]), |given| given.brief(&text));
        brief.automata.retain(|_| brief.regex.is_none());
        brief.about.insert(
            "alphabet",
            Fact::List(self.dfa.alphabet().symbols().map(String::from).collect()),
        );
        brief
    }
}
