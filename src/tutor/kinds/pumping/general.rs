//! A word in terms of p that wins this game may only have been lucky. It is tried at larger p.

use super::*;
use crate::notation::answer;

/// How many values of p after the game's own are tried.
const LARGER_VALUES: usize = 4;
/// A word is not tried at a p for which it is longer.
const MAX_TRIED_LENGTH: usize = 300;

/// How a word in terms of p did.
pub(super) struct Trial {
    /// The largest p at which it was tried.
    pub(super) last_p: usize,
    /// What goes wrong there, if anything does.
    pub(super) loss: Option<Diagnosis>,
}

impl Game {
    /// Tries `formula` from the game's p upwards, until it loses.
    pub(super) fn trial(&self, formula: &str, budget: Budget<'_>) -> Result<Trial, Exceeded> {
        let first = self.referee.p;
        let mut trial = Trial { last_p: first, loss: None };
        for p in first..=first + LARGER_VALUES {
            let Ok(word) = answer::word_in_p(formula, &self.referee.alphabet, p, MAX_TRIED_LENGTH)
            else {
                break;
            };
            match self.loss_at(p, &word, budget) {
                Ok(None) => trial.last_p = p,
                Ok(loss) => return Ok(Trial { last_p: p, loss }),
                Err(Exceeded::Cancelled) => return Err(Exceeded::Cancelled),
                Err(_) => break,
            }
        }
        Ok(trial)
    }

    fn loss_at(
        &self,
        p: usize,
        word: &Word,
        budget: Budget<'_>,
    ) -> Result<Option<Diagnosis>, Exceeded> {
        let style = self.conventions.style;
        let at_p = format!("At p = {p} your word is {}", style.powers(word));
        let contains = |word: &[Symbol]| {
            budget.check_cancelled()?;
            self.referee.contains(word)
        };
        let lose = |mistake: Mistake, why: String| {
            Ok(Some(mistake.diagnosis(format!("{at_p}{why}")).shown_by(word)))
        };
        if !contains(word)? {
            return lose(WORD_OUTSIDE, ", which is not in L.".to_owned());
        }
        if word.len() < p {
            return lose(WORD_TOO_SHORT, ", which is shorter than p.".to_owned());
        }
        for split in Split::all(word, p) {
            if split.escape(&contains)?.is_none() {
                return lose(
                    WORD_PUMPABLE,
                    format!(". I split {}, and every xyⁱz stays in L.", pieces(&split, style)),
                );
            }
        }
        Ok(None)
    }

    /// If the word that won was written as `formula` and loses at a larger p, asks for one that
    /// does not. Gives the trial of the word that stands.
    pub(super) fn ask_general(
        &self,
        script: &mut Script<'_>,
        formula: Option<String>,
        moves: &mut Vec<Item>,
    ) -> Result<Option<Trial>, Stop> {
        let (Some(formula), Some(word), Some(winning)) =
            (formula, &self.opening, &self.language.winning)
        else {
            return Ok(None);
        };
        let trial = self.trial(&formula, script.budget)?;
        let Some(loss) = trial.loss else { return Ok(Some(trial)) };
        let expected = WordInP { word: word.clone(), formula: Some(winning.clone()) };
        let chosen = script.ask(expected, |expected| {
            self.general_question(expected, &loss).on(|| self.workspace(moves))
        })?;
        let formula = chosen.formula.unwrap_or_default();
        moves.push(Item::new(
            "You: ",
            format!("For every p, take w = {}.", pattern::with_superscripts(&formula)),
        ));
        Ok(Some(self.trial(&formula, script.budget)?).filter(|trial| trial.loss.is_none()))
    }

    fn general_question(&self, expected: &WordInP, loss: &Diagnosis) -> Question<'_, PowerWord> {
        let authors = expected.clone();
        let judge = move |given: &WordInP, budget: Budget<'_>| -> Result<Judgement, Exceeded> {
            Ok(match &given.formula {
                _ if *given == authors => Judgement::RIGHT,
                Some(formula) => self.trial(formula, budget)?.loss.into(),
                None => Judgement::Wrong(NOT_GENERAL.diagnosis(
                    "One fixed word is too short for a large p. Use p in its exponents.",
                )),
            })
        };
        let form = PowerWord { alphabet: self.referee.alphabet.clone(), p: self.referee.p };
        Question::with_budget(OwnAsk::GeneralWord, form, judge)
            .prompt(format!(
                "Your word was lucky. {} Give a word, in terms of p, that wins for every p.",
                loss.message
            ))
            .hints(
                "As p grows, y can have more lengths. Your word must win against each of them.",
                self.way_to(&expected.word),
            )
            .because(prose::styled(&self.language.why, self.conventions.style))
    }
}
