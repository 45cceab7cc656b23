//! The step that asks why a word is not in the language.
//!
//! The answer compares numbers, or describes the word. Either must be true at every point of the
//! proof, and must be something that no word of the language would satisfy.

use super::reason::{Reason, Subject, holds_at};
use super::target::{REASON_FALSE, REASON_WEAK, Target, values, within_limits};
use crate::engine::nonregular::{Formula, MAX_STEPS_FOR_A_CHECK, Point};
use crate::notation::description::{self, Described};
use crate::notation::formula::Names;
use crate::notation::marked;
use crate::notation::nonregular;
use crate::tutor::kinds::prelude::*;

steps! {
    enum OwnAsk {
        Why = "why",
    }
}

#[derive(Clone, PartialEq)]
pub(super) enum Ground {
    Numbers(Description),
    Words(Described),
}

/// A word that is outside the language.
pub(super) struct Outsider<'a> {
    pub(super) target: &'a Target,
    /// What the proof calls it.
    pub(super) name: String,
    /// The word in terms of the proof's numbers, if one formula covers all cases.
    pub(super) word: Option<Formula>,
    pub(super) names: Names,
    /// The values that the numbers have in the proof, each with the word that they give.
    pub(super) cases: Vec<(Point, Runs)>,
    /// Other values of the numbers. Where the word is in the language, a reason must be false.
    pub(super) others: Vec<Point>,
    /// The number that makes the difference. A reason must speak of a count that depends on it.
    pub(super) cause: char,
}

impl Outsider<'_> {
    fn points(&self) -> Vec<Point> {
        self.cases.iter().map(|(point, _)| point.clone()).collect()
    }

    pub(super) fn reason(&self) -> Option<Reason> {
        Subject { target: self.target, word: self.word.as_ref()?, points: &self.points() }
            .reason(false)
    }

    /// The reason as the written proof gives it: the tutor's in full, or else the learner's.
    pub(super) fn sentence(&self, ground: &Ground) -> String {
        let Target { style, .. } = *self.target;
        match (self.reason(), ground) {
            (Some(reason), _) => reason.sentence(style),
            (None, Ground::Numbers(fact)) => format!("⟦{}⟧", nonregular::write_fact(fact, style)),
            (None, Ground::Words(said)) => {
                description::said_of_it(&said.meaning, &said.alphabet, style)
            }
        }
    }

    pub(super) fn ask(
        &self,
        script: &mut Script<'_>,
        workspace: impl FnOnce() -> Workspace,
    ) -> Result<Option<Ground>, Stop> {
        script.ask_in_turn(0, |budget| Ok(self.expected(budget)), |_| self.question().on(workspace))
    }

    fn expected(&self, budget: Budget<'_>) -> Option<Ground> {
        let Target { described, style, .. } = self.target;
        let numbers = self.reason().filter(|reason| !reason.facts.is_empty());
        let numbers = numbers.map(|reason| Ground::Numbers(Description::all(reason.facts)));
        let is_right =
            |ground: &Ground| matches!(self.judge(ground, budget), Ok(Judgement::Right(_)));
        numbers.filter(is_right).or_else(|| {
            let meaning = described.meaning.clone().negated();
            let text = description::sentence(&meaning, &described.alphabet, *style);
            let expressions = Vec::new();
            Some(Ground::Words(Described { text, meaning, expressions, ..described.clone() }))
        })
    }

    fn form(&self) -> ProofSentence<Ground> {
        let names = Names { has_a_subject: true, takes_any_letter: true, ..self.names.clone() };
        let has_a_formula = self.word.is_some();
        let read = move |text: &str| {
            if nonregular::is_vague(text) {
                return Err(Error::invalid("Compared with what? An examiner wants both counts."));
            }
            let words = nonregular::reason_in_words(text);
            let of_the_length = |error| {
                let said = format!("length is {}", words.strip_prefix("is ").unwrap_or(words));
                let names = Names { takes_any_letter: false, ..names.clone() };
                nonregular::read_statement(&said, &names).map_err(|_| error)
            };
            let numbers = nonregular::read_statement(text, &names)
                .or_else(of_the_length)
                .and_then(|fact| with_known_letters(fact, &names));
            match numbers {
                Ok(fact) if has_a_formula => Ok(Ground::Numbers(fact)),
                Err(error) if has_a_formula && !description::is_meant(words) => Err(error),
                _ => match Wording(names.alphabet.clone()).read(words) {
                    Err(_) if has_a_formula => {
                        Err(Error::invalid("I cannot check that as it is. Say it with numbers."))
                    }
                    said => said.map(Ground::Words),
                },
            }
        };
        let write = |ground: &Ground, style| match ground {
            Ground::Numbers(fact) => nonregular::write_fact(fact, style),
            Ground::Words(said) => said.sentence(style),
        };
        let how = if has_a_formula {
            "Compare its counts, like 3u + 1 < 2v; or describe it, like has no x's."
        } else {
            "Describe the word, like has more x's than y's."
        };
        ProofSentence::new(how, read, write)
    }

    fn question(&self) -> Question<'_, ProofSentence<Ground>> {
        let style = self.target.style;
        let reason = self.reason();
        let applied = match &reason {
            Some(reason) if !reason.facts.is_empty() => {
                let sides = reason.facts.iter().find_map(|fact| match fact {
                    Description::Compare(left, _, right) => {
                        Some([left, right].map(|side| self.target.term(side)))
                    }
                    _ => None,
                });
                sides.map_or("What sort of number is its length?".to_owned(), |[left, right]| {
                    format!("Compare {left} with {right}, and with what L asks of them.")
                })
            }
            _ => "Say in words which condition of L it breaks.".to_owned(),
        };
        let because =
            reason.as_ref().map_or("That is the condition of L, denied.".to_owned(), |reason| {
                format!("In full: {}.", marked::plain(&reason.sentence(style)))
            });
        let denied =
            reason.into_iter().flat_map(|reason| reason.facts).find_map(|fact| match fact {
                Description::Compare(left, relation, right) => {
                    Some(Description::Compare(left, relation.negated(), right))
                }
                _ => None,
            });
        let judge = |given: &Option<Ground>, budget: Budget<'_>| {
            given
                .as_ref()
                .map_or(Judgement::RIGHT, |ground| within_limits(self.judge(ground, budget)))
        };
        Question::with_budget(OwnAsk::Why, self.form(), judge)
            .prompt(format!("Why is {} not in L?", self.name))
            .hints(
                "Find the condition of L that the word breaks, and put the word's own counts \
             into it.",
                applied,
            )
            .because(because)
            .likely_slips(denied.map(|fact| Some(Ground::Numbers(fact))))
    }

    fn judge(&self, ground: &Ground, budget: Budget<'_>) -> Result<Judgement, Exceeded> {
        if let Some(question) = self.begged_question(ground) {
            return Ok(Judgement::Unreadable(question.to_owned()));
        }
        match (ground, &self.word) {
            (Ground::Numbers(fact), Some(word)) => self.judge_numbers(
                fact,
                Subject { target: self.target, word, points: &self.points() },
                budget,
            ),
            (Ground::Numbers(_), None) => Ok(Judgement::Unreadable("Say it in words.".to_owned())),
            (Ground::Words(said), _) => self.judge_words(said, budget),
        }
    }

    /// What an examiner would ask of a reason that only denies L's own condition, where there is
    /// an argument to be given.
    fn begged_question(&self, ground: &Ground) -> Option<&'static str> {
        let said = match ground {
            Ground::Numbers(fact) => fact,
            Ground::Words(said) => &said.meaning,
        };
        let parts = said.subdescriptions();
        let compares = |part: &Description| matches!(part, Description::Compare(..));
        let has_an_argument = self.reason().is_some_and(|reason| reason.facts.iter().any(compares));
        let is_argued =
            matches!(ground, Ground::Numbers(_)) && parts.iter().any(|own| compares(own));
        if !has_an_argument || is_argued {
            return None;
        }
        parts.into_iter().find_map(|part| match part {
            Description::Is(_, Property::Prime) => {
                Some("An examiner will ask why. Write the length as a product.")
            }
            Description::Is(..) => {
                Some("An examiner will ask why. Put the count between two neighbours of that sort.")
            }
            Description::Form(..) | Description::Palindrome => {
                Some("An examiner will ask why. Which two counts of this word show it?")
            }
            _ => None,
        })
    }

    /// What the proof still lacks, if the tutor cannot put the reason in full.
    pub(super) fn caution(&self) -> &'static str {
        match self.reason() {
            Some(_) => "",
            None => " An examiner will want more words on why that word is not in ⟦L⟧.",
        }
    }

    fn judge_words(&self, said: &Described, budget: Budget<'_>) -> Result<Judgement, Exceeded> {
        let Target { style, .. } = *self.target;
        let mut own = Decider::new(&said.meaning, &said.alphabet, budget);
        own.allow(MAX_STEPS_FOR_A_CHECK);
        for (point, word) in &self.cases {
            if !own.contains(word)? {
                let message = format!(
                    "That is not always true. At {} the word is {}.",
                    values(point),
                    style.runs(word)
                );
                return Ok(Judgement::Wrong(REASON_FALSE.diagnosis(message).shown_by_runs(word)));
            }
        }
        let mut language = self.target.decider(budget);
        let trial = Trial::new(&said.alphabet, &[self.target.meaning()]);
        for word in &trial.words {
            let runs = Runs::from(&word[..]);
            let fits_both =
                language.contains(&runs).and_then(|is_in| Ok(is_in && own.contains(&runs)?));
            match fits_both {
                Ok(false) => {}
                Ok(true) => {
                    let message = format!(
                        "That is true, but it is not the reason: it is true of {} too, which is \
                         in L.",
                        style.powers(word)
                    );
                    return Ok(Judgement::Wrong(REASON_WEAK.diagnosis(message).shown_by(word)));
                }
                Err(Exceeded::Steps(_)) if word.len() > trial.all_up_to => break,
                Err(limit) => return Err(limit),
            }
        }
        Ok(Judgement::RIGHT)
    }

    fn judge_numbers(
        &self,
        said: &Description,
        subject: Subject<'_>,
        budget: Budget<'_>,
    ) -> Result<Judgement, Exceeded> {
        let Target { style, .. } = *self.target;
        let with_counts =
            |fact: &Description| fact.with_terms_replaced(&|term| subject.measured(term));
        for part in said.conjuncts() {
            for (point, word) in &self.cases {
                if !holds_at(&with_counts(part), point).ok_or(Exceeded::Number)? {
                    let message = format!(
                        "At {} the word is {}, and it is false that {}.",
                        values(point),
                        style.runs(word),
                        nonregular::write_fact(part, style)
                    );
                    return Ok(Judgement::Wrong(
                        REASON_FALSE.diagnosis(message).shown_by_runs(word),
                    ));
                }
            }
        }
        let model = self.reason().unwrap_or_default();
        if model.counts_symbols() && self.gives_the_counts(said, subject) {
            return Ok(Judgement::RIGHT);
        }
        let fact = with_factors(with_counts(said), subject);
        if !self.speaks_of_the_word(&fact, &model, subject) {
            return Ok(Judgement::Unreadable(
                "That is true, but it does not yet speak of this word. Use the count that has \
                 gone wrong."
                    .to_owned(),
            ));
        }
        if has_the_sides_of(&fact, &model, subject) {
            return Ok(Judgement::RIGHT);
        }
        let mut decider = self.target.decider(budget);
        let mut was_put_to_the_test = false;
        for point in &self.others {
            let Ok(word) = subject.word.at(point) else { continue };
            if decider.contains(&word) != Ok(true) {
                continue;
            }
            was_put_to_the_test = true;
            if holds_at(&fact, point) == Some(true) {
                return Ok(Judgement::Unreadable(format!(
                    "That is true, but not enough. It would also be true of {}, which is in L.",
                    style.runs(&word)
                )));
            }
        }
        if was_put_to_the_test {
            return Ok(Judgement::RIGHT);
        }
        Ok(Judgement::Unreadable(
            "That is true, but I cannot see that it breaks a condition of L. Say in words what \
             is wrong with the word, or compare the counts that L speaks of."
                .to_owned(),
        ))
    }

    /// Whether it says how many there are of each symbol whose number varies.
    fn gives_the_counts(&self, said: &Description, subject: Subject<'_>) -> bool {
        let is_given = |symbol: &Symbol| {
            let count = Term::Measure(Measure::count(&[*symbol]), None);
            said.conjuncts().iter().any(|part| {
                let Description::Compare(left, Relation::Equal, right) = part else { return false };
                *left == count && subject.measured(right).is_none()
            })
        };
        let symbols = self.target.alphabet().symbols();
        let varying = Vec::from_iter(
            symbols.filter(|&symbol| subject.word.count(symbol).constant().is_none()),
        );
        varying.len() > 1 && varying.iter().all(is_given)
    }

    fn speaks_of_the_word(&self, fact: &Description, model: &Reason, subject: Subject<'_>) -> bool {
        let mut counts = vec![subject.word.length()];
        counts.extend(self.target.alphabet().symbols().map(|symbol| subject.word.count(symbol)));
        counts.extend(subject.word.blocks().into_iter().flatten().map(|block| block.1));
        for own in &model.facts {
            if let Description::Compare(left, _, right) = own {
                counts.extend([left.clone(), right.clone()]);
            }
        }
        let has_the_cause = counts.iter().any(|count| count.mentions(self.cause));
        counts.retain(|count| {
            if has_the_cause { count.mentions(self.cause) } else { count.constant().is_none() }
        });
        fact.terms()
            .into_iter()
            .any(|term| counts.iter().any(|count| subject.are_equal(term, count)))
    }
}

/// Courses call |y| by many letters, so one letter that has no meaning yet is taken for k.
fn with_known_letters(fact: Description, names: &Names) -> Result<Description, Error> {
    let used = fact.variables();
    let unknown = Vec::from_iter(used.iter().filter(|letter| !names.variables.contains(letter)));
    match unknown[..] {
        [] => Ok(fact),
        [&letter] if names.variables.contains(&'k') && !used.contains(&'k') && letter != 'x' => {
            Ok(fact.with_terms_replaced(&|term| {
                (*term == Term::Variable(letter)).then_some(Term::Variable('k'))
            }))
        }
        [letter, ..] => {
            let known = show::listed(names.variables.iter().map(char::to_string), "and");
            Err(Error::invalid(format!("`{letter}` has no value here. Use only {known}.")))
        }
    }
}

/// Who writes a number as a product means that neither factor is 1.
fn with_factors(fact: Description, subject: Subject<'_>) -> Description {
    let above = |term: &Term, least: &Term| {
        Description::Compare(term.clone(), Relation::Greater, least.clone())
    };
    let one = Term::Number(1);
    let mut implied = Vec::new();
    for part in fact.conjuncts() {
        let Description::Compare(left, Relation::Equal, right) = part else { continue };
        for side in [left, right] {
            match side {
                Term::Operation(Arithmetic::Multiply, factors) => {
                    implied.push(Description::all(factors.iter().map(|factor| above(factor, &one))))
                }
                Term::Operation(Arithmetic::Remainder, sides) => implied
                    .push(Description::all([above(&sides[1], &one), above(&sides[0], &sides[1])])),
                _ => {}
            }
        }
    }
    let speaks_of_primes = subject
        .target
        .meaning()
        .subdescriptions()
        .iter()
        .any(|part| matches!(part, Description::Is(_, Property::Prime)));
    implied.retain(|own| speaks_of_primes && subject.always(own));
    Description::all([fact].into_iter().chain(implied))
}

/// Whether `fact` compares what one of the model's facts compares, and says no less of it.
fn has_the_sides_of(fact: &Description, model: &Reason, subject: Subject<'_>) -> bool {
    let matches = |own: &Description, theirs: &Description| match (own, theirs) {
        (Description::Compare(a, relation, b), Description::Compare(c, wanted, d)) => {
            let implies = |relation: Relation| {
                relation == *wanted
                    || matches!(
                        (relation, wanted),
                        (Relation::Less | Relation::Equal, Relation::AtMost)
                            | (Relation::Greater | Relation::Equal, Relation::AtLeast)
                            | (Relation::Less | Relation::Greater, Relation::Unequal)
                    )
            };
            subject.are_equal(a, c) && subject.are_equal(b, d) && implies(*relation)
                || subject.are_equal(a, d)
                    && subject.are_equal(b, c)
                    && implies(relation.mirrored())
        }
        _ => own == theirs,
    };
    !model.facts.is_empty()
        && model.facts.iter().all(|theirs| fact.conjuncts().iter().any(|own| matches(own, theirs)))
}
