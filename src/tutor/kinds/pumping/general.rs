//! A word in terms of p that wins this game may only have been lucky. It is checked as the word of
//! a proof is.

use super::*;
use crate::engine::nonregular::{Swept, unless_too_much};

impl Game {
    /// How far a word in terms of p wins, or where it loses. A word whose check passes a limit is
    /// known to win only this game.
    pub(super) fn trial(
        &self,
        given: &WordInP,
        budget: Budget<'_>,
    ) -> Result<Swept<Diagnosis>, Exceeded> {
        let style = self.conventions.style;
        let failure = match unless_too_much(given.choice.check(&mut self.referee.decider(budget)))?
        {
            Some(Swept::Fails(failure)) => failure,
            Some(Swept::Proved) => return Ok(Swept::Proved),
            Some(Swept::Tested(bound)) => return Ok(Swept::Tested(bound)),
            None => return Ok(Swept::Tested(self.referee.p as i64)),
        };
        let (mistake, point, word, why) = match failure {
            WordFailure::NoValue(point, _) => {
                let message = format!(
                    "At p = {}, one of your exponents is negative or a fraction.",
                    point.0[0].1
                );
                return Ok(Swept::Fails(NOT_GENERAL.diagnosis(message)));
            }
            WordFailure::Outside(point, word) => {
                (WORD_OUTSIDE, point, word, ", which is not in L.".to_owned())
            }
            WordFailure::TooShort(point, word) => {
                (WORD_TOO_SHORT, point, word, ", which is shorter than p.".to_owned())
            }
            WordFailure::Pumpable(cut) => {
                let why = format!(". I split {}, and every xyⁱz stays in L.", pieces(&cut, style));
                let word = cut.pumped(1)?;
                (WORD_PUMPABLE, cut.point, word, why)
            }
        };
        let message = format!("At p = {} your word is {}{why}", point.0[0].1, style.runs(&word));
        Ok(Swept::Fails(mistake.diagnosis(message).shown_by_runs(&word)))
    }

    /// If the word that won depends on p and loses at another p, asks for one that does not. Gives
    /// how far the word that stands is known to win.
    pub(super) fn ask_general(
        &self,
        script: &mut Script<'_>,
        chosen: Option<WordInP>,
        moves: &mut Vec<Item>,
    ) -> Result<Option<Swept<Diagnosis>>, Stop> {
        let (Some(chosen), Some(winning)) = (chosen.filter(WordInP::depends_on_p), &self.winning)
        else {
            return Ok(None);
        };
        let loss = match self.trial(&chosen, script.budget)? {
            Swept::Fails(loss) => loss,
            wins => return Ok(Some(wins)),
        };
        let chosen = script.ask(winning.clone(), |expected| {
            self.general_question(expected, &loss).on(|| self.workspace(moves))
        })?;
        let written = nonregular::write_choice(&chosen.choice, self.conventions.style);
        moves.push(Item::new("You: ", format!("For every p, take w = {written}.")));
        Ok(Some(self.trial(&chosen, script.budget)?))
    }

    fn general_question(&self, expected: &WordInP, loss: &Diagnosis) -> Question<'_, PowerWord> {
        let authors = expected.clone();
        let judge = move |given: &WordInP, budget: Budget<'_>| -> Result<Judgement, Exceeded> {
            if given.word == authors.word
                && given.choice.word.tidied() == authors.choice.word.tidied()
            {
                return Ok(Judgement::RIGHT);
            }
            if !given.depends_on_p() {
                return Ok(Judgement::Wrong(NOT_GENERAL.diagnosis(
                    "One fixed word is too short for a large p. Use p in its exponents.",
                )));
            }
            Ok(match self.trial(given, budget)? {
                Swept::Proved | Swept::Tested(_) => self.judge_word(Some(given), budget)?.into(),
                Swept::Fails(loss) => Judgement::Wrong(loss),
            })
        };
        Question::with_budget(OwnAsk::GeneralWord, PowerWord(self.referee.clone()), judge)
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
