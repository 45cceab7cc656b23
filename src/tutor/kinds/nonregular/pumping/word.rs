//! The step that asks for a word in terms of p.

use super::{OwnAsk, STEPS, has_a_factorial, how_far, luck, split_in_words, write_named};
use crate::engine::nonregular::pumping::{Choice, WordFailure};
use crate::engine::nonregular::{Formula, Swept};
use crate::notation::formula::Names;
use crate::notation::nonregular::{self, Letters};
use crate::tutor::kinds::nonregular::target::{
    SPLIT_CHOSEN, Target, WORD_FIXED, in_letters, within_limits,
};
use crate::tutor::kinds::prelude::*;
use crate::tutor::script::sentences;

const FACTORIAL_TRICK: &str = "Here you must hit one exact count, whatever k = |y| is. Every k ≤ \
 p divides p!, so leave a gap of p!: then some number of copies of y fills it exactly.";

#[derive(Clone, PartialEq)]
enum Opening {
    /// With the word comes the letter that it has for the pumping length.
    Word(Choice, char),
    /// The learner says what y is, too.
    Split,
}

pub(super) fn ask(
    target: &Target,
    script: &mut Script<'_>,
) -> Result<Option<(Choice, char)>, Stop> {
    let opening = script.ask_in_turn(
        STEPS - 1,
        |budget| {
            Ok(target.word(budget)?.winning.map(|own| Opening::Word(own, target.letters.length)))
        },
        |_| in_letters(question(target), target.letters, target),
    )?;
    Ok(if let Some(Opening::Word(choice, length)) = opening {
        Some((choice, length))
    } else {
        None
    })
}

fn form(target: &Target) -> ProofTerm<Opening> {
    let names = Names::new(target.alphabet(), &['p']);
    let usual = target.letters;
    let read = move |text: &str| {
        if nonregular::names_a_split(text) {
            return Ok(Opening::Split);
        }
        let read_with = |length: char| {
            nonregular::read_choice(text, &Letters { length, ..usual }.known_to(names.clone()))
                .map(|choice| Opening::Word(choice, length))
        };
        let others = Letters::LENGTHS
            .into_iter()
            .skip(1)
            .filter(|&(own, raised)| text.contains([own, raised]));
        read_with(usual.length)
            .or_else(|error| others.into_iter().find_map(|own| read_with(own.0).ok()).ok_or(error))
    };
    ProofTerm::new("Type a word with exponents, like u^p v^{2p+1}.", read, |opening, style| {
        match opening {
            &Opening::Word(ref choice, length) => {
                Letters { length, is_uvw: false }.wording(&nonregular::write_choice(choice, style))
            }
            Opening::Split => "a split".to_owned(),
        }
    })
}

/// Whether the tutor's own word leaves a gap of p!.
fn needs_the_trick(winning: &Choice) -> bool {
    has_a_factorial(winning.word.terms()) && winning.word.0.len() > 1
}

fn question(target: &Target) -> Question<'_, ProofTerm<Opening>> {
    let found = target.word(Budget::ANSWER).unwrap_or_default();
    let (applied, reason) = match &found.winning {
        None => {
            let mut reason = target.none_found("a word that wins");
            if target.regular().is_none() {
                reason += " Some languages that are not regular can always be pumped. A fooling \
                 set or closure may do better.";
            }
            (reason.clone(), reason)
        }
        Some(winning) => {
            let applied = match write_named(winning, target.style) {
                _ if needs_the_trick(winning) => FACTORIAL_TRICK.to_owned(),
                Some((_, [noun, _])) => format!(
                    "p itself need not be a {noun}, so give one a name. Write: x^q, where q is a \
                     {noun} ≥ p."
                ),
                None if winning.word.0.len() == 1 => {
                    "Put p in the place of the number in L's definition.".to_owned()
                }
                None => format!(
                    "One word that wins begins with {}. Choose the rest so that the word is in L, \
                     with nothing to spare.",
                    target.formula(&Formula(winning.word.0[..1].to_vec()))
                ),
            };
            (
                applied,
                "It is in L, it is long enough, and none of its splits can be pumped.".to_owned(),
            )
        }
    };
    let mut slips = Vec::from_iter(found.tempting.clone());
    if let Some(winning) = &found.winning {
        let fixed = winning.word.map_exponents(&|_| Term::Number(3));
        slips.push(Choice::from(fixed));
        for symbol in target.alphabet().symbols() {
            let word = winning.word.then(&Formula(vec![Piece::Symbol(symbol)]));
            slips.push(Choice { word, ..winning.clone() });
        }
        slips.extend(
            target
                .alphabet()
                .symbols()
                .map(|symbol| Formula::of_blocks([(symbol, Term::Variable('p'))]).into()),
        );
    }
    let winning = found.winning;
    let judge = move |given: &Option<Opening>, budget: Budget<'_>| match given {
        Some(Opening::Word(choice, _)) => {
            match (judge(target, choice, winning.as_ref(), budget), target.if_regular()) {
                (Err(_), Some(regular)) => Judgement::Wrong(regular),
                (judged, _) => within_limits(judged),
            }
        }
        _ => Judgement::Wrong(SPLIT_CHOSEN.diagnosis(
            "You choose only the word. The split into x, y and z is mine, and your proof must \
             beat every one.",
        )),
    };
    let supposition = [target.letters.wording("Suppose that L is regular, with pumping length p.")];
    Question::with_budget(OwnAsk::Word, form(target), judge)
        .prompt(
            "Choose a word w of L, in terms of p, with |w| ≥ p. It must win for every p, \
         however I split it.",
        )
        .hints(
            target.first_hint(
                "y lies within the first p symbols. Make these all the same, and let L's \
             condition depend on their number.",
            ),
            applied,
        )
        .because(reason)
        .likely_slips(
            slips.into_iter().map(|choice| Some(Opening::Word(choice, target.letters.length))),
        )
        .on(move || [target.panel(&supposition)].into())
}

fn judge(
    target: &Target,
    choice: &Choice,
    winning: Option<&Choice>,
    budget: Budget<'_>,
) -> Result<Judgement, Exceeded> {
    if choice.word.variables().is_empty() {
        return Ok(Judgement::Wrong(WORD_FIXED.diagnosis(
            "That is one fixed word, and p may be larger than its length. Use p in the exponents.",
        )));
    }
    let failure = match choice.check(&mut target.decider(budget))? {
        Swept::Fails(failure) => failure,
        holds => {
            let remark = format!("No split of it can be pumped, {}.", how_far(&holds));
            return Ok(target.if_regular().map_or(Judgement::Right(remark), Judgement::Wrong));
        }
    };
    let style = target.style;
    let diagnosis = match failure {
        WordFailure::NoValue(point, why) => target.no_number(&point, &why),
        WordFailure::Outside(point, word) => {
            let message = format!(
                "At p = {} your word is {}, which is not in L{}. The lemma speaks only of words \
                 of L.",
                point.0[0].1,
                style.runs(&word),
                target.because(&word, budget)
            );
            WORD_OUTSIDE.diagnosis(message).shown_by_runs(&word)
        }
        WordFailure::TooShort(point, word) => {
            let message = format!(
                "At p = {} your word is {}, which is shorter than p. The lemma says nothing about \
                 short words.",
                point.0[0].1,
                style.runs(&word)
            );
            WORD_TOO_SHORT.diagnosis(message).shown_by_runs(&word)
        }
        WordFailure::Pumpable(cut) => {
            let [dropped, word, doubled] = [cut.pumped(0)?, cut.pumped(1)?, cut.pumped(2)?];
            let message = format!(
                "{}At p = {} I take {}, and every xyⁱz is in L: {}, {}, {}, and so on.",
                luck(&cut.point, "wins"),
                cut.point.0[0].1,
                split_in_words(&cut, style),
                style.runs(&dropped),
                style.runs(&word),
                style.runs(&doubled)
            );
            let advice = match target.if_regular() {
                Some(regular) => regular.message,
                None if winning.is_some_and(needs_the_trick)
                    && !has_a_factorial(choice.word.terms()) =>
                {
                    "Which number is a multiple of every length that y can have?".to_owned()
                }
                None => String::new(),
            };
            WORD_PUMPABLE.diagnosis(sentences(&message, &advice)).shown_by_runs(&word)
        }
    };
    Ok(Judgement::Wrong(diagnosis))
}
