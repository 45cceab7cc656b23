//! A question on a page of a lesson. The engine checks its answer on the spot, and nothing is
//! recorded.

use super::exercise::Entry;
use super::folder::Folder;
use crate::engine::{Alphabet, Budget, Language, Nfa, Side, StateSet, Word, difference};
use crate::formats::Input;
use crate::notation::answer::{self, Names};
use crate::notation::keys::Keys;
use crate::notation::{Error, Style, prose, regex, show};
use crate::study::page::{BEFORE_A_QUESTION, Block};
use crate::tutor::{Attempt, Conventions, Item, Outcome, Tone};

const OWN_KEYS: [&str; 5] = ["question", "why", "not_in", "if_not_in", "if_also_in"];
const SORTS: [&str; 8] =
    ["word_in", "words", "expression", "states_after", "accepts", "number", "choices", "kind"];

/// More words than anybody lists.
const MAX_WORDS: usize = 12;
const MAX_WORDS_TRIED: usize = 8192;

pub struct Question {
    text: String,
    why: String,
    wanted: Wanted,
    /// What follows a word that the wanted language lacks, and one that the unwanted language has.
    if_not_in: String,
    if_also_in: String,
    /// The symbols of the last diagram, and of the question's expressions. A word of them can be
    /// read, even if it cannot be right.
    in_sight: Alphabet,
    style: Style,
}

enum Wanted {
    /// Any word of the first language that is not in the second.
    Word(Input, Option<Input>),
    Words(Language, Input),
    Expression(Nfa, Input),
    States(Nfa, StateSet),
    YesOrNo(bool),
    Number(usize),
    /// Each choice, with why it is wrong unless it is the right one.
    Choice(Vec<(String, Option<String>)>),
    /// The step of an exercise at which this attempt stands.
    Step(Box<Attempt>),
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Choice {
    text: String,
    wrong: Option<String>,
}

/// What is said of an answer.
#[derive(Debug, PartialEq)]
pub enum Verdict {
    Right(String),
    Wrong(String),
    Unreadable(String),
}

fn has(language: &Input, word: &Word) -> Result<bool, Error> {
    match language.described() {
        _ if !word.iter().all(|&symbol| language.alphabet().has(symbol)) => Ok(false),
        Some(described) => Ok(described.meaning.contains(word, Budget::ANSWER)?),
        None => Ok(machine_of(language)?.accepts(word)),
    }
}

fn machine_of(language: &Input) -> Result<Nfa, Error> {
    language.to_nfa(Default::default(), Budget::ANSWER)
}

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

impl Wanted {
    fn read(
        keys: &Keys<'_>,
        machine: Option<&Nfa>,
        conventions: &Conventions,
    ) -> Result<Wanted, Error> {
        keys.allow_only(&[&OWN_KEYS[..], &SORTS].concat())?;
        if SORTS.iter().filter(|key| keys.has(key)).count() != 1 {
            return Err(Error::invalid(format!(
                "A question needs just one of {}.",
                show::listed(SORTS, "and")
            )));
        }
        let run = |text: String| {
            let nfa = machine
                .ok_or_else(|| Error::invalid("This question needs a diagram before it."))?;
            Ok::<_, Error>((nfa, answer::word_over(&text, nfa.alphabet())?))
        };
        if let Some(inside) = keys.get::<Input>("word_in")? {
            let outside: Option<Input> = keys.get("not_in")?;
            let alphabet = outside
                .iter()
                .fold(inside.alphabet().clone(), |all, own| all.union(own.alphabet()));
            Ok(Wanted::Word(inside.widened(&alphabet), outside.map(|own| own.widened(&alphabet))))
        } else if let Some(language) = keys.get::<Input>("words")? {
            let words = machine_of(&language)?.first_words(MAX_WORDS + 1);
            if words.len() > MAX_WORDS {
                return Err(Error::invalid(format!("It has more than {MAX_WORDS} words.")));
            }
            Ok(Wanted::Words(words.into_iter().collect(), language))
        } else if let Some(language) = keys.get::<Input>("expression")? {
            Ok(Wanted::Expression(machine_of(&language)?, language))
        } else if let Some(text) = keys.get("states_after")? {
            let (nfa, word) = run(text)?;
            Ok(Wanted::States(
                nfa.clone(),
                nfa.run(&word, conventions.closure).last().unwrap_or_default(),
            ))
        } else if let Some(text) = keys.get("accepts")? {
            run(text).map(|(nfa, word)| Wanted::YesOrNo(nfa.accepts(&word)))
        } else if let Some(number) = keys.get("number")? {
            Ok(Wanted::Number(number))
        } else {
            let choices: Vec<Choice> = keys.require("choices")?;
            if choices.len() < 2 || choices.iter().filter(|own| own.wrong.is_none()).count() != 1 {
                return Err(Error::invalid("Give every choice but one a `wrong` that says why."));
            }
            let styled = |text: &str| prose::styled(&prose::one_line(text), conventions.style);
            Ok(Wanted::Choice(
                choices
                    .iter()
                    .map(|own| (styled(&own.text), own.wrong.as_deref().map(styled)))
                    .collect(),
            ))
        }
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
        let own = |key| {
            Ok::<_, Error>(
                keys.get::<String>(key)?.map(|text| prose::styled(&prose::one_line(&text), style)),
            )
        };
        let (wanted, usual) = if keys.has("kind") {
            let attempt = at_step(keys, folder, conventions)?;
            let usual = attempt
                .step()
                .zip(attempt.expected())
                .map(|(step, expected)| (step.prompt.clone(), expected.reason));
            (Wanted::Step(Box::new(attempt)), usual)
        } else {
            (Wanted::read(keys, machine, conventions)?, None)
        };
        let (text, why) = usual.unzip();
        let (text, why) = own("question")?
            .or(text)
            .zip(own("why")?.or(why))
            .ok_or_else(|| Error::invalid("Add `question` and `why`."))?;
        let misfit = || "does not fit. Check it against each part of the question.".to_owned();
        Ok(Question {
            text,
            why,
            wanted,
            if_not_in: own("if_not_in")?.unwrap_or_else(misfit),
            if_also_in: own("if_also_in")?.unwrap_or_else(misfit),
            in_sight: symbols_in_sight(&keys.get_or_default::<String>("question")?, machine),
            style,
        })
    }

    pub fn blocks(&self) -> Vec<Block> {
        let mut blocks =
            vec![Block::Text(Item::new(BEFORE_A_QUESTION, &self.text).toned(Tone::Strong))];
        if let Wanted::Choice(choices) = &self.wanted {
            blocks.extend(
                choices.iter().zip(1..).map(|((text, _), number)| {
                    Block::Text(Item::new(format!("  {number}) "), text))
                }),
            );
        }
        blocks
    }

    pub fn how(&self) -> String {
        let how = match &self.wanted {
            Wanted::Word(..) => "Type one word, or eps for the empty word.",
            Wanted::Words(..) => "Type one word or several; eps is the empty word, and {} is none.",
            Wanted::Expression(..) => {
                "Type an expression. Union is | or +, and eps is the empty word."
            }
            Wanted::States(nfa, _) if nfa.is_complete_dfa() => "Type a state.",
            Wanted::States(..) => "Type states like x y, or {} for none.",
            Wanted::YesOrNo(_) => "Type yes or no.",
            Wanted::Number(_) => "Type a number.",
            Wanted::Choice(_) => "Type the number of your choice.",
            Wanted::Step(attempt) => attempt.step().map_or("", |step| &step.how),
        };
        how.to_owned()
    }

    /// A right answer, as it would be typed.
    pub fn answer(&self) -> Result<String, Error> {
        Ok(match &self.wanted {
            Wanted::Word(inside, _) => {
                let longest = MAX_WORDS_TRIED.ilog(inside.alphabet().len().max(2)) as usize;
                let words = inside
                    .alphabet()
                    .words_up_to(longest)
                    .into_iter()
                    .map(|word| self.style.word(&word));
                let is_right = |text: &String| matches!(self.check(text), Verdict::Right(_));
                words
                    .into_iter()
                    .find(is_right)
                    .ok_or_else(|| Error::invalid("No short word answers it."))?
            }
            Wanted::Words(words, _) => self.style.words(words),
            Wanted::Expression(_, Input::Expression(own, _)) => regex::write(own, self.style),
            Wanted::Expression(nfa, _) => {
                regex::write(&crate::engine::to_regex(nfa, Budget::ANSWER)?, self.style)
            }
            Wanted::States(nfa, states) if nfa.is_complete_dfa() => show::states(nfa, states),
            Wanted::States(nfa, states) => show::set(nfa, states),
            Wanted::YesOrNo(holds) => if *holds { "yes" } else { "no" }.to_owned(),
            Wanted::Number(number) => number.to_string(),
            Wanted::Choice(choices) => {
                (1 + choices.iter().take_while(|own| own.1.is_some()).count()).to_string()
            }
            Wanted::Step(attempt) => attempt.expected().map(|own| own.answer).unwrap_or_default(),
        })
    }

    /// The answer with its reason.
    pub fn shown(&self) -> String {
        format!("Answer: {}. {}", self.answer().unwrap_or_default(), self.why)
    }

    pub fn check(&self, text: &str) -> Verdict {
        let text = text.trim();
        if let Wanted::Step(attempt) = &self.wanted {
            return self.check_step(attempt, text);
        }
        let fault = self.fault(text).or_else(|error| {
            // The answer may end like a sentence.
            text.strip_suffix('.').map_or(Err(error), |text| self.fault(text))
        });
        match fault {
            Ok(None) => Verdict::Right(self.why.clone()),
            Ok(Some(message)) => Verdict::Wrong(message),
            Err(error) => Verdict::Unreadable(error.message),
        }
    }

    fn check_step(&self, attempt: &Attempt, text: &str) -> Verdict {
        match attempt.check(text).for_one_step().outcome() {
            Outcome::Wrong(diagnosis) => Verdict::Wrong(diagnosis.clone().with_its_clues().message),
            Outcome::Unreadable(message) => Verdict::Unreadable(message.clone()),

            Outcome::Right(_) | Outcome::Finished => Verdict::Right(self.why.clone()),
        }
    }

    /// Why the answer is wrong, if it is.
    fn fault(&self, text: &str) -> Result<Option<String>, Error> {
        let unreadable = || Error::syntax(self.how());
        let word = |word: &Word| self.style.word(word);
        Ok(match &self.wanted {
            _ if text.is_empty() => return Err(unreadable()),
            Wanted::Word(inside, outside) => {
                let given = answer::word_over(text, &inside.alphabet().union(&self.in_sight))?;
                if !has(inside, &given)? {
                    Some(format!("{} {}", word(&given), self.if_not_in))
                } else if outside.as_ref().map_or(Ok(false), |own| has(own, &given))? {
                    Some(format!("{} {}", word(&given), self.if_also_in))
                } else {
                    None
                }
            }
            Wanted::Words(words, language) => {
                let given = answer::words(text, &language.alphabet().union(&self.in_sight))?;
                let extra = given
                    .iter()
                    .find(|own| !words.contains(own))
                    .map(|own| format!("{} {}", word(own), self.if_not_in));
                extra.or_else(|| {
                    (given.len() < words.len())
                        .then(|| format!("Some are missing: there are {} in all.", words.len()))
                })
            }
            Wanted::Expression(nfa, _) => {
                let context = regex::Context { alphabet: Some(nfa.alphabet()), plus: None };
                let given =
                    Input::expression(regex::read(text, context)?.value).widened(nfa.alphabet());
                if let Some(stray) =
                    given.alphabet().symbols().find(|&own| !nfa.alphabet().has(own))
                {
                    return Err(Error::invalid(format!(
                        "`{stray}` is not in the alphabet {}. For any symbol, type \\Sigma.",
                        show::symbols(nfa.alphabet())
                    )));
                }
                difference(&machine_of(&given)?, nfa, Budget::ANSWER)?.map(|found| {
                    match found.accepted_by {
                        Side::First => format!(
                            "Your expression matches {}, and it should not.",
                            word(&found.witness)
                        ),
                        Side::Second => format!(
                            "Your expression does not match {}, and it should.",
                            word(&found.witness)
                        ),
                    }
                })
            }
            Wanted::States(nfa, states) => {
                // A pair such as (p, q) may be called pq in the picture.
                let joined = text.replace(['(', ')', ',', ' '], "");
                let names = Names::of(nfa);
                let given = names.set(text).or_else(|error| names.set(&joined).or(Err(error)))?;
                let extra = given
                    .minus(states)
                    .first()
                    .map(|own| format!("The machine cannot be in {} then.", nfa.name(own)));
                extra.or_else(|| {
                    (given != *states)
                        .then(|| "A state is missing. Follow every arrow that fits.".to_owned())
                })
            }
            Wanted::YesOrNo(holds) => (answer::yes_or_no(text).ok_or_else(unreadable)? != *holds)
                .then(|| "Follow the word again, one symbol at a time.".to_owned()),
            Wanted::Number(number) => {
                let given = answer::number_in_a_phrase(text).ok_or_else(unreadable)?;
                (given != *number).then(|| {
                    format!("It is {} than {given}.", if given < *number { "more" } else { "less" })
                })
            }
            Wanted::Choice(choices) => {
                let is_typed_out =
                    |(own, _): &(String, _)| own.trim_end_matches('.').eq_ignore_ascii_case(text);
                let at = match answer::number(text.trim_end_matches(')')) {
                    Some(number) => number.checked_sub(1),
                    None => choices.iter().position(is_typed_out),
                };
                at.and_then(|at| choices.get(at)).ok_or_else(unreadable)?.1.clone()
            }
            Wanted::Step(_) => unreachable!("the exercise judges its own step"),
        })
    }
}
