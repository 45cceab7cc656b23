//! A question on a page of a lesson. The tutor checks its answer on the spot, and nothing is
//! recorded.

use super::exercise::Entry;
use super::folder::Folder;
use crate::engine::{Alphabet, Budget, Nfa, to_regex};
use crate::formats::Input;
use crate::notation::keys::Keys;
use crate::notation::{Error, Style, answer, prose, regex, show};
use crate::study::page::Block;
use crate::tutor::{
    Alternative, Attempt, Checker, Conventions, Item, Outcome, Puzzle, Reply, Sought, Step,
};

const OWN_KEYS: [&str; 6] = ["question", "why", "hint", "not_in", "if_not_in", "if_also_in"];
const SORTS: [&str; 8] =
    ["word_in", "words", "expression", "states_after", "accepts", "number", "choices", "kind"];

/// A question does not ask for a longer list of words.
const MAX_WORDS: usize = 12;

pub struct Question {
    text: String,
    why: String,
    choices: Vec<Alternative>,
    checker: Checker,
}

fn styled(text: &str, style: Style) -> String {
    prose::styled(&prose::one_line(text), style)
}

fn machine_of(language: &Input) -> Result<Nfa, Error> {
    language.to_nfa(Default::default(), Budget::ANSWER)
}

/// The symbols of the last diagram, and of the question's expressions.
fn symbols_in_sight(question: &str, machine: Option<&Nfa>) -> Alphabet {
    let mut symbols = machine.map(|nfa| nfa.alphabet().clone()).unwrap_or_default();
    for text in question.split('`').skip(1).step_by(2) {
        if let Ok(reading) = regex::read(text, regex::Context::default()) {
            symbols = symbols.union(Input::expression(reading.value).alphabet());
        }
    }
    symbols
}

/// An exercise with the steps before the `nth` one of this name done.
fn at_step(keys: &Keys<'_>, folder: &Folder, conventions: &Conventions) -> Result<Attempt, Error> {
    let instance =
        Entry::read(keys, &["question", "step", "nth"])?.instance(folder, conventions)?;
    let mut attempt = Attempt::new(instance, *conventions)?;
    let name: Option<String> = keys.get("step")?;
    let mut left = keys.get::<usize>("nth")?.unwrap_or(1);
    while let Some(step) = attempt.step() {
        if name.as_ref().is_none_or(|name| name == step.key.ask) {
            if left <= 1 {
                return Ok(attempt);
            }
            left -= 1;
        }
        attempt.show();
    }
    Err(Error::invalid("The exercise has no such step."))
}

fn sought(keys: &Keys<'_>, machine: Option<&Nfa>, style: Style) -> Result<Sought, Error> {
    keys.allow_only(&[&OWN_KEYS[..], &SORTS].concat())?;
    if SORTS.iter().filter(|key| keys.has(key)).count() != 1 {
        let sorts = show::listed(SORTS, "and");
        return Err(Error::invalid(format!("A question needs just one of {sorts}.")));
    }
    let run = |text: String| {
        let nfa =
            machine.ok_or_else(|| Error::invalid("This question needs a diagram before it."))?;
        Ok::<_, Error>((nfa.clone(), answer::word_over(&text, nfa.alphabet())?))
    };
    if let Some(inside) = keys.get::<Input>("word_in")? {
        let outside: Option<Input> = keys.get("not_in")?;
        let alphabet =
            outside.iter().fold(inside.alphabet().clone(), |all, own| all.union(own.alphabet()));
        Ok(Sought::Word(inside.widened(&alphabet), outside.map(|own| own.widened(&alphabet))))
    } else if let Some(language) = keys.get::<Input>("words")? {
        let words = machine_of(&language)?.first_words(MAX_WORDS + 1);
        if words.len() > MAX_WORDS {
            return Err(Error::invalid(format!("It has more than {MAX_WORDS} words.")));
        }
        Ok(Sought::Words(words.into_iter().collect(), language.alphabet().clone()))
    } else if let Some(language) = keys.get::<Input>("expression")? {
        let nfa = machine_of(&language)?;
        let model = language.regex().cloned().map_or_else(|| to_regex(&nfa, Budget::ANSWER), Ok)?;
        Ok(Sought::Expression(nfa, model))
    } else if let Some(text) = keys.get("states_after")? {
        run(text).map(|(nfa, word)| Sought::States(nfa, word))
    } else if let Some(text) = keys.get("accepts")? {
        run(text).map(|(nfa, word)| Sought::Accepts(nfa, word))
    } else if let Some(number) = keys.get("number")? {
        Ok(Sought::Number(number))
    } else {
        let choices: Vec<Alternative> = keys.require("choices")?;
        if choices.len() < 2 || choices.iter().filter(|own| own.wrong.is_none()).count() != 1 {
            return Err(Error::invalid("Give every choice but one a `wrong` that says why."));
        }
        let in_style = |own: &Alternative| Alternative {
            text: styled(&own.text, style),
            wrong: own.wrong.as_deref().map(|why| styled(why, style)),
        };
        Ok(Sought::Choice(choices.iter().map(in_style).collect()))
    }
}

impl Question {
    /// `machine` is the one that the lesson showed last.
    pub(super) fn read(
        keys: &Keys<'_>,
        machine: Option<&Nfa>,
        folder: &Folder,
        conventions: &Conventions,
    ) -> Result<Question, Error> {
        let style = conventions.style;
        let own = |key| Ok::<_, Error>(keys.get::<String>(key)?.map(|text| styled(&text, style)));
        let (mut text, mut why) = (own("question")?, own("why")?);
        let mut choices = Vec::new();
        let checker = if keys.has("kind") {
            let attempt = at_step(keys, folder, conventions)?;
            text = text.or(attempt.step().map(|step| step.prompt.clone()));
            why = why.or_else(|| attempt.expected().map(|expected| expected.reason));
            attempt.checker().clone()
        } else {
            let misfit = || "does not fit. Check it against each part of the question.".to_owned();
            let puzzle = Puzzle {
                sought: sought(keys, machine, style)?,
                hint: own("hint")?,
                if_not_in: own("if_not_in")?.unwrap_or_else(misfit),
                if_also_in: own("if_also_in")?.unwrap_or_else(misfit),
                in_sight: symbols_in_sight(&keys.get_or_default::<String>("question")?, machine),
                conventions: *conventions,
            };
            if let Sought::Choice(own) = &puzzle.sought {
                choices.clone_from(own);
            }
            puzzle.into_checker()
        };
        let (text, why) =
            text.zip(why).ok_or_else(|| Error::invalid("Add `question` and `why`."))?;
        Ok(Question { text, why, choices, checker })
    }

    pub fn blocks(&self) -> Vec<Block> {
        let numbered = self.choices.iter().zip(1..);
        let choices = numbered.map(|(own, at)| Item::new(format!("  {at}) "), &own.text));
        [Block::Question(self.text.clone())].into_iter().chain(choices.map(Block::Text)).collect()
    }

    /// The tutor's step, which has the hints and says how to type an answer.
    pub fn step(&self) -> Result<Step, Error> {
        self.checker.step()?.ok_or_else(|| Error::invalid("It asks nothing."))
    }

    /// A right answer, as it would be typed.
    pub fn answer(&self) -> String {
        self.checker.expected().map(|expected| expected.answer).unwrap_or_default()
    }

    /// The answer with its reason.
    pub fn shown(&self) -> String {
        format!("Answer: {}. {}", self.answer(), self.why)
    }

    pub fn check(&self, text: &str) -> Reply {
        let checked = self.checker.check(text, Budget::ANSWER).expect("nothing cancels it");
        match checked.outcome() {
            Outcome::Wrong(diagnosis) => Reply::Wrong(diagnosis.clone().with_its_clues()),
            Outcome::Unreadable(message) => Reply::Unreadable(message.clone()),
            Outcome::Right(_) | Outcome::Finished => Reply::Correct { remark: self.why.clone() },
        }
    }
}
