//! A language that an exercise is about as a whole: described in words, or given outright.

use serde::{Deserialize, Serialize};

use super::{Given, noun};
use crate::engine::nonregular::find_dfa;
use crate::engine::{
    Budget, Description, Dfa, Nfa, NoAutomaton, Trial, determinize, guess_automaton, minimize,
};
use crate::formats::Input;
use crate::notation::description::{self, Described, EXAMPLE_POOL};
use crate::notation::keys::Keys;
use crate::notation::{Error, Style, prose, regex, show};
use crate::tutor::script::too_much;
use crate::tutor::task::{from_json, shared};
use crate::tutor::{
    Brief, Conventions, Fact, Highlight, Instance, Item, Panel, PanelId, SomeTask, Task, TaskType,
};

/// Nobody draws a larger DFA by hand.
pub const MAX_DRAWN_STATES: usize = 300;
/// A small NFA or expression may have a DFA as large as this.
pub const MAX_HIDDEN_STATES: usize = 5000;

/// What is asked about the language of the first input.
#[derive(Debug, Serialize, Deserialize)]
pub struct LanguageTask {
    /// With a description, the input itself is kept from the learner.
    pub description: Option<String>,
    pub max_states: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub solution: Option<Solution>,
}

/// How the author of a design exercise would solve it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Solution {
    /// It leads to the idea without giving it.
    pub hint: String,
    pub idea: String,
    /// The machine or expression, if it is not the exercise's input.
    pub answer: Option<Input>,
    /// What each of its states or parts means.
    pub parts: Vec<String>,
}

/// A language that may be described in words.
pub const DESCRIBED: TaskType = TaskType {
    stored_as: "language",
    pack_keys: &["description", "solution"],
    from_pack: LanguageTask::from_pack,
    from_store: from_json::<LanguageTask>,
    from_text: None,
};

/// A language that may be described in words, and for which the states may be capped.
pub const DESCRIBED_WITH_CAP: TaskType =
    TaskType { pack_keys: &["description", "max_states", "solution"], ..DESCRIBED };

impl LanguageTask {
    fn from_pack(keys: &Keys<'_>) -> Result<SomeTask, Error> {
        let description: Option<String> = keys.get("description")?;
        let max_states = keys.get("max_states")?;
        let solution = keys.get("solution")?;
        if description.is_none() && max_states.is_none() && solution.is_none() {
            return Ok(None);
        }
        let description =
            description.map(|text| prose::one_line(&text).trim_end_matches('.').to_owned());
        Ok(shared(LanguageTask { description, max_states, solution }))
    }
}

impl Task for LanguageTask {
    fn substance(&self) -> serde_json::Result<serde_json::Value> {
        let description = self.description.clone();
        serde_json::to_value(LanguageTask {
            description,
            max_states: self.max_states,
            solution: None,
        })
    }

    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }
}

pub struct Subject {
    /// What to call it in a sentence: `the words over {a, b} that …`.
    pub name: String,
    /// The minimal DFA of the language.
    pub dfa: Nfa,
    /// What the description means, where Kleene can read it.
    pub meaning: Option<Description>,
    /// The DFA only agrees with the description on many words. It is not known to be the same.
    pub is_guessed: bool,
    /// How the learner's own description was taken, where that could be in doubt.
    notes: Vec<String>,
    /// What the learner is shown, where there is no description.
    given: Option<Given>,
    style: Style,
}

impl Subject {
    pub fn new(
        instance: &Instance,
        conventions: &Conventions,
        max_states: usize,
        budget: Budget<'_>,
    ) -> Result<Subject, Error> {
        instance.check_symbols()?;
        let style = conventions.style;
        let text = instance.task.as_ref().and_then(|task| task.description());
        let limit = Budget { states: max_states, ..Budget::ANSWER };
        if let Some(described) = instance.input(0)?.described() {
            let (dfa, is_guessed) = automaton(described, budget)?;
            limit.check_states(dfa.state_count()).map_err(too_much)?;
            return Ok(Subject {
                name: text
                    .map_or_else(|| described.sentence(style), |text| prose::styled(text, style)),
                dfa: dfa.to_nfa(),
                meaning: Some(described.meaning.clone()),
                is_guessed,
                notes: described.notes(style),
                given: None,
                style,
            });
        }
        let given = Given::new(instance, 0, conventions)?;
        let dfa = minimize(&determinize(&given.nfa, budget).map_err(too_much)?);
        limit.check_states(dfa.state_count()).map_err(too_much)?;
        // An author's sentence is only used in feedback if it is read as the very language.
        let meaning = text
            .and_then(|text| description::read(text, Some(dfa.alphabet())).ok())
            .map(|reading| reading.value.meaning);
        let meaning =
            meaning.filter(|meaning| meaning.to_dfa(dfa.alphabet(), budget).as_ref() == Ok(&dfa));
        let over = show::symbols(dfa.alphabet());
        let (name, given) = match (text, &given.regex) {
            (Some(text), _) => (prose::styled(text, conventions.style), None),
            (_, Some(regex)) => (
                format!("the language of {} over {over}", regex::write(regex, conventions.style)),
                Some(given),
            ),
            (_, None) => (format!("the language of the given {}", noun(&given.nfa)), Some(given)),
        };
        Ok(Subject {
            name,
            dfa: dfa.to_nfa(),
            meaning,
            is_guessed: false,
            notes: Vec::new(),
            given,
            style,
        })
    }

    pub fn definition(&self) -> String {
        format!("L {} {}.", if self.given.is_some() { "is" } else { "has exactly" }, self.name)
    }

    /// `In: ab, aab, babab. Out: ε, a, aba.`
    pub fn examples(&self) -> String {
        let sides =
            [self.dfa.first_words(EXAMPLE_POOL), self.dfa.swapped().first_words(EXAMPLE_POOL)];
        show::joined(
            self.notes.iter().chain([&description::examples(&sides, "no word", self.style)]),
            " ",
        )
    }

    pub fn is_a_machine(&self) -> bool {
        self.given.as_ref().is_some_and(|given| given.regex.is_none())
    }

    /// The given machine, or else the language in words.
    pub fn panel(&self) -> Panel {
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
    pub fn brief(&self, text: String) -> Brief {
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

/// The minimal DFA of a description; or else one that agrees with it on many words, and `true`.
fn automaton(described: &Described, budget: Budget<'_>) -> Result<(Dfa, bool), Error> {
    let Described { meaning, alphabet, .. } = described;
    match meaning.to_dfa(alphabet, budget) {
        Ok(dfa) => Ok((dfa, false)),
        Err(_) if let Some(dfa) = find_dfa(meaning, alphabet, budget) => Ok((dfa, false)),
        Err(NoAutomaton::TooLarge(limit)) => Err(too_much(limit)),
        Err(obstacle) => {
            match guess_automaton(meaning, alphabet, &Trial::new(alphabet, &[meaning]), budget) {
                Ok(Some(guess)) => Ok((minimize(&guess), true)),
                _ => {
                    budget.check_cancelled()?;
                    Err(described.refusal(obstacle).wrapped(
                        "",
                        " If the language is not regular, no machine or expression has it.",
                    ))
                }
            }
        }
    }
}
