//! A language that an exercise is about as a whole: described in words, or given outright.

use serde::{Deserialize, Serialize};

use super::{Given, noun};
use crate::engine::{Budget, Nfa, determinize, minimize};
use crate::notation::keys::Keys;
use crate::notation::{Error, Style, prose, regex, show};
use crate::tutor::script::too_much;
use crate::tutor::task::{from_json, shared};
use crate::tutor::{
    Brief, Conventions, Fact, Highlight, Instance, Item, Panel, PanelId, SomeTask, Task, TaskType,
};

/// Nobody draws a larger DFA by hand.
const MAX_STATES: usize = 300;

/// What is asked about the language of the first input.
#[derive(Debug, Serialize, Deserialize)]
pub struct LanguageTask {
    /// With a description, the input itself is kept from the learner.
    pub description: Option<String>,
    pub max_states: Option<usize>,
}

/// A language that may be described in words.
pub(in crate::tutor) const DESCRIBED: TaskType = TaskType {
    stored_as: "language",
    pack_keys: &["description"],
    from_pack: LanguageTask::from_pack,
    from_store: from_json::<LanguageTask>,
};

/// A language that may be described in words, and for which the states may be capped.
pub(in crate::tutor) const DESCRIBED_WITH_CAP: TaskType =
    TaskType { pack_keys: &["description", "max_states"], ..DESCRIBED };

impl LanguageTask {
    fn from_pack(keys: &Keys<'_>) -> Result<SomeTask, Error> {
        let description: Option<String> = keys.get("description")?;
        let max_states = keys.get("max_states")?;
        if description.is_none() && max_states.is_none() {
            return Ok(None);
        }
        let description =
            description.map(|text| prose::one_line(&text).trim_end_matches('.').to_owned());
        Ok(shared(LanguageTask { description, max_states }))
    }
}

impl Task for LanguageTask {
    fn to_json(&self) -> serde_json::Result<serde_json::Value> {
        serde_json::to_value(self)
    }

    fn is_described(&self) -> bool {
        self.description.is_some()
    }
}

pub(in crate::tutor) struct Subject {
    /// What to call it in a sentence: `the words over {a, b} that …`.
    pub(in crate::tutor) name: String,
    /// The minimal DFA of the language.
    pub(in crate::tutor) dfa: Nfa,
    /// What the learner is shown, where there is no description.
    given: Option<Given>,
    style: Style,
}

impl Subject {
    pub(in crate::tutor) fn new(
        instance: &Instance,
        conventions: &Conventions,
        budget: Budget<'_>,
    ) -> Result<Subject, Error> {
        instance.check_symbols()?;
        let given = Given::new(instance, 0, conventions)?;
        let dfa = minimize(&determinize(&given.nfa, budget).map_err(too_much)?);
        Budget { states: MAX_STATES, ..Budget::ANSWER }
            .check_states(dfa.state_count())
            .map_err(too_much)?;
        let over = show::symbols(dfa.alphabet());
        let (name, given) = match (instance.task(), &given.regex) {
            (Some(LanguageTask { description: Some(text), .. }), _) => {
                (prose::styled(text, conventions.style), None)
            }
            (_, Some(regex)) => (
                format!("the language of {} over {over}", regex::write(regex, conventions.style)),
                Some(given),
            ),
            (_, None) => (format!("the language of the given {}", noun(&given.nfa)), Some(given)),
        };
        Ok(Subject { name, dfa: dfa.to_nfa(), given, style: conventions.style })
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
            let list =
                show::joined(picked.map(|(_, word)| show::excerpt(&self.style.word(word))), ", ");
            format!("{label}: {}.", if words.is_empty() { "no word" } else { &list })
        };
        format!("{} {}", few("In", &self.dfa), few("Out", &self.dfa.swapped()))
    }

    pub(in crate::tutor) fn is_a_machine(&self) -> bool {
        self.given.as_ref().is_some_and(|given| given.regex.is_none())
    }

    /// The given machine, or else the language in words.
    pub(in crate::tutor) fn panel(&self) -> Panel {
        match &self.given {
            Some(given) if self.is_a_machine() => Panel {
                title: format!("Given {}", noun(&given.nfa)).into(),
                ..given.panel(Highlight::default())
            },
            _ => {
                let items = [
                    Item::new("", self.definition()),
                    Item::default(),
                    Item::new("", self.examples()),
                ];
                Panel { needed: false, ..Panel::prose(PanelId::Given(0), "The language", items) }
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
