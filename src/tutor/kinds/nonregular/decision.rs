//! Deciding whether a language is regular. The claim gets no verdict: only what backs it does.

use std::collections::HashMap;

use super::target::{Target, within_limits};
use super::{closure, fooling, pumping};
use crate::engine::nonregular::{FIRST_VALUE, Point};
use crate::formats::{Extent, compare};
use crate::notation::{marked, regex};
use crate::tutor::kinds::prelude::*;

steps! {
    enum OwnAsk {
        Claim = "claim",
        Method = "method",
        Design = "design",
    }
}

const METHODS: [&str; 3] = ["pumping", "fooling set", "closure"];
/// A longer expression is not shown in place of a DFA.
const MAX_SHOWN_WIDTH: usize = 24;
const CHANGE_OF_MIND: &str = "If you change your mind, :undo takes it back at no cost.";

/// `None` if a step was shown for which the tutor had no answer.
pub(super) fn prove(target: &Target, script: &mut Script<'_>) -> Result<Option<Writing>, Stop> {
    let expected = |budget: Budget<'_>| Ok(target.likely_dfa(budget)?.is_some());
    if script.ask_in_turn(1, expected, |&expected| claim_question(target, expected))? {
        let backing = script.ask_in_turn(
            0,
            |budget| model(target, budget),
            |expected| design_question(target, expected.is_some()),
        )?;
        return Ok(backing.map(|backing| written(target, &backing, script.budget)));
    }
    let expected = |budget: Budget<'_>| {
        let has_a_word = target.word(budget)?.winning.is_some();
        Ok(usize::from(!has_a_word && target.family(budget)?.is_some()))
    };
    match script
        .ask_in_turn(closure::STEPS, expected, |&expected| method_question(target, expected))?
    {
        0 => pumping::prove(target, script),
        1 => fooling::prove(target, script),
        _ => closure::prove(target, script),
    }
}

/// `yes` or `no`, or the same in the words of the question.
struct Claim;

impl Form for Claim {
    type Value = bool;
    const IS_YES_OR_NO: bool = true;
    const TYPING: Typing = Typing::Single;

    fn read(&self, text: &str) -> Result<bool, Error> {
        let lower = text.to_lowercase();
        let said = ["l is ", "it is ", "it's "]
            .iter()
            .find_map(|lead| lower.strip_prefix(lead))
            .unwrap_or(&lower);
        match said {
            "regular" => Ok(true),
            "not regular" | "nonregular" | "non-regular" | "non regular" | "irregular" | "not" => {
                Ok(false)
            }
            _ => YesOrNo.read(text),
        }
    }

    fn write(&self, value: &bool, style: Style) -> String {
        YesOrNo.write(value, style)
    }

    fn how(&self) -> String {
        YesOrNo.how()
    }
}

fn claim_question(target: &Target, expected: bool) -> Question<'_, Claim> {
    let family = target.family(Budget::ANSWER).unwrap_or_default();
    let has_a_word = || target.word(Budget::ANSWER).is_ok_and(|found| found.winning.is_some());
    let (applied, reason) = match (&target.dfa, family) {
        (Some(_), _) => (
            "Try to say the condition more simply. How much must a machine really remember?"
                .to_owned(),
            "I have built a DFA for it.",
        ),
        (None, _) if expected => (
            "Try the smallest values of its variables. Do larger ones add any new words?"
                .to_owned(),
            "I found a small DFA that agrees with it on every word that I tried.",
        ),
        (None, Some((family, _))) => (
            format!("After reading {}, must a machine remember i?", target.formula(&family.word)),
            "I found infinitely many words that it seems to tell apart.",
        ),
        (None, None) if has_a_word() => (
            "Look at the lengths of its words. Do the gaps between them stay small?".to_owned(),
            "I found a word that it seems cannot be pumped.",
        ),
        (None, None) => (
            "I found neither a machine nor a proof for this language, so I do not know.".to_owned(),
            "This is only a guess: I found neither a machine nor a proof.",
        ),
    };
    let noted = |_: &bool| {
        Judgement::Noted(format!("That counts once you have backed it. {CHANGE_OF_MIND}"))
    };
    Question::new(OwnAsk::Claim, Claim, noted)
        .prompt("Is L regular? You will have to back your answer.")
        .hints(
            "A DFA has a fixed number of states. Ask whether it must count without a limit, or \
             whether the description only looks that way.",
            applied,
        )
        .because(reason)
        .on(|| [target.panel(&[])].into())
}

fn method_question(target: &Target, expected: usize) -> Question<'_, Choice> {
    let form = Choice::of(METHODS)
        .or_saying(0, &["1", "pumping lemma", "pumping-proof"])
        .or_saying(1, &["2", "fooling-proof", "myhill-nerode", "myhill nerode"])
        .or_saying(2, &["3", "closure properties", "closure-proof"]);
    let applied = match expected {
        0 => "The pumping lemma is the usual first try.",
        _ => "I found no word for the pumping lemma here, but I did find a fooling set.",
    };
    let lines = ["You claim that L is not regular.".to_owned()];
    Question::new(OwnAsk::Method, form, |_: &usize| Judgement::Noted(String::new()))
        .prompt("How will you prove it: by pumping, by a fooling set, or by closure?")
        .hints(
            "Any method that works gets the marks. A fooling set exists for every language \
         that is not regular.",
            applied,
        )
        .because(applied)
        .on(move || [target.panel(&lines)].into())
}

fn model(target: &Target, budget: Budget<'_>) -> Result<Option<Input>, Exceeded> {
    let Some(dfa) = target.likely_dfa(budget)? else { return Ok(None) };
    let machine = dfa.to_nfa().trimmed().renumbered();
    Ok(Some(match to_regex(&machine, budget) {
        Ok(regex) if regex.width() <= MAX_SHOWN_WIDTH => {
            Input::Expression(regex, target.alphabet().clone())
        }
        _ => Input::Machine(machine),
    }))
}

fn design_question(target: &Target, has_a_model: bool) -> Question<'_, MachineOrExpression> {
    let alphabet = target.alphabet();
    let (applied, reason) = match target.likely_dfa(Budget::ANSWER) {
        Ok(Some(dfa)) if has_a_model => (
            format!(
                "A DFA for it needs {}. Write out the shortest words of L, and look for a simpler \
                 rule.",
                show::count(dfa.state_count(), "state")
            ),
            "It has the words of L.".to_owned(),
        ),
        _ => (
            format!("I found no machine for L. What would one have to count? {CHANGE_OF_MIND}"),
            match target.family(Budget::ANSWER) {
                Ok(Some(_)) => "L seems not to be regular: I found a fooling set.".to_owned(),
                _ => target.none_found("a machine"),
            },
        ),
    };
    let judge = |given: &Option<Input>, budget: Budget<'_>| {
        given
            .as_ref()
            .map_or(Judgement::RIGHT, |given| within_limits(judge_design(target, given, budget)))
    };
    let everything = Input::Expression(
        Regex::any_of(&Vec::from_iter(alphabet.symbols().map(Some))).star(),
        alphabet.clone(),
    );
    Question::with_budget(OwnAsk::Design, MachineOrExpression(alphabet.clone()), judge)
        .prompt(format!(
            "{} Write a DFA, an NFA or an expression for it.",
            marked::plain(&target.definition())
        ))
        .examples(target.examples.clone())
        .hints(
            "Say the language in simpler words first. Then build a machine or an expression \
         for those.",
            applied,
        )
        .because(reason)
        .likely_slip(Some(everything))
        .in_editor(EditorContent::MachineOrExpression(alphabet.clone()), None)
        .on(|| [target.panel(&["To show: L is regular.".to_owned()])].into())
}

/// A word on which `given` is wrong; or else how far the search for one went, unless it was exact.
fn compared(
    target: &Target,
    given: &Input,
    budget: Budget<'_>,
) -> Result<Result<Option<Extent>, Word>, Exceeded> {
    if let Ok(Some((text, extent))) = target.agreed.lock().as_deref()
        && *text == given.text()
    {
        return Ok(Ok(*extent));
    }
    let language = Input::Description(target.described.clone().into());
    let too_much = |_| budget.check_cancelled().err().unwrap_or(Exceeded::Number);
    let comparison = compare([given, &language], NfaMethod::Sipser, budget).map_err(too_much)?;
    if let Some(difference) = comparison.difference {
        return Ok(Err(difference.witness));
    }
    let machine = given.to_nfa(NfaMethod::Sipser, budget).map_err(too_much)?;
    if let Some(word) = fooled(target, &machine, budget)? {
        return Ok(Err(word));
    }
    if let Ok(mut agreed) = target.agreed.lock() {
        *agreed = Some((given.text(), comparison.extent));
    }
    Ok(Ok(comparison.extent))
}

/// A large machine may be right on every short word. But two words of a fooling set lead it to the
/// same states, and then it is wrong on one of them with their suffix.
fn fooled(target: &Target, machine: &Nfa, budget: Budget<'_>) -> Result<Option<Word>, Exceeded> {
    const MAX_MEMBERS: i64 = 2000;
    const MAX_LENGTH: usize = 20_000;
    let Some((family, suffix)) = target.family(budget)? else { return Ok(None) };
    let mut seen: HashMap<StateSet, i64> = HashMap::new();
    for j in FIRST_VALUE..MAX_MEMBERS {
        budget.check_cancelled()?;
        let member =
            family.word.at(&Point(vec![('i', j)])).ok().and_then(|word| word.spelled(MAX_LENGTH));
        let states = machine
            .run(&member.ok_or(Exceeded::Number)?, Closure::After)
            .last()
            .unwrap_or_default();
        let Some(i) = seen.insert(states, j) else { continue };
        let point = Point(vec![('i', i), ('j', j)]);
        for word in [family.word.then(&suffix), family.later().then(&suffix)] {
            let runs = word.at(&point).map_err(|_| Exceeded::Number)?;
            let word = runs.spelled(MAX_LENGTH).ok_or(Exceeded::Number)?;
            if target.decider(budget).contains(&runs)? != machine.accepts(&word) {
                return Ok(Some(word));
            }
        }
        return Ok(None);
    }
    Err(Exceeded::Number)
}

fn judge_design(target: &Target, given: &Input, budget: Budget<'_>) -> Result<Judgement, Exceeded> {
    let Err(word) = compared(target, given, budget)? else { return Ok(Judgement::RIGHT) };
    let runs = Runs::from(&word[..]);
    let machine = given.to_nfa(NfaMethod::Sipser, budget).map_err(|_| Exceeded::Number)?;
    let given = Candidate::new(&machine, given.regex());
    let message = format!(
        "{} {}, which is {} L{}.",
        given.does_with(&word),
        target.style.runs(&runs),
        if machine.accepts(&word) { "not in" } else { "in" },
        target.because(&runs, budget)
    );
    Ok(Judgement::Wrong(given.wrong_on(&word, message)))
}

fn written(target: &Target, backing: &Input, budget: Budget<'_>) -> Writing {
    let checked = match compared(target, backing, budget) {
        Ok(Ok(None)) => "I compared them exactly: every word was checked, not a sample.".to_owned(),
        Ok(Ok(Some(extent))) => {
            format!("I could not compare them exactly. They agree on {}.", extent.phrase())
        }
        _ => "I could not compare them in full.".to_owned(),
    };
    let mut machine = None;
    let mut paragraph = match backing {
        Input::Machine(nfa) => {
            machine = Some(nfa.clone());
            let noun = crate::tutor::questions::noun(nfa);
            format!("The {noun} given here accepts exactly the words of ⟦L⟧.")
        }
        _ => {
            let text =
                backing.regex().map_or(String::new(), |regex| regex::write(regex, target.style));
            format!("⟦L⟧ is the language of the regular expression ⟦{text}⟧.")
        }
    };
    let dfa = backing.to_nfa(NfaMethod::Sipser, budget).ok().and_then(|nfa| minimal(&nfa));
    if let Some(Ok(Some(simple))) = dfa.map(|dfa| describe(&dfa, Effort::Glance, budget))
        && simple != *target.meaning()
    {
        paragraph += &format!(" Both are {}.", target.set(&simple, target.alphabet()));
    }
    let closing = "So ⟦L⟧ is regular.".to_owned();
    Writing { machine, ..target.writing(true, vec![paragraph, closing], checked) }
}
