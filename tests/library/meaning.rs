//! What each kind must build, from the definitions alone.

use kleene::engine::Word;
use kleene::formats::Input;
use kleene::tutor::{Attempt, Reply, Typing};

use crate::oracle::{Model, matches, words};

/// Whether `word` belongs to the language that the exercise is to arrive at.
fn wanted(attempt: &Attempt, word: &str) -> bool {
    let instance = attempt.instance();
    let symbols = instance.inputs[0].alphabet().to_vec();
    let has = |index: usize, word: &str| match &instance.inputs[index] {
        Input::Machine(nfa) => Model::of(nfa).accepts(word),
        Input::Expression(regex, _) => matches(regex, word),
    };
    let cuts =
        || (0..=word.len()).filter(|&cut| word.is_char_boundary(cut)).map(|cut| word.split_at(cut));
    // The machines here are small enough that these words reach every state.
    let paddings = || words(&symbols, if symbols.len() > 2 { 4 } else { 6 }).into_iter();
    match (instance.kind.name, instance.op.unwrap_or("")) {
        ("union", _) | ("product", "union") => has(0, word) || has(1, word),
        ("product", "intersection") => has(0, word) && has(1, word),
        ("product", "difference") => has(0, word) && !has(1, word),
        ("product", "xor") => has(0, word) != has(1, word),
        ("concat", _) => cuts().any(|(x, y)| has(0, x) && has(1, y)),
        ("star", _) => {
            word.is_empty() || cuts().any(|(x, y)| !x.is_empty() && has(0, x) && wanted(attempt, y))
        }
        ("complement", _) => !has(0, word),
        (_, "flip") => {
            has(0, &word.chars().map(|c| symbols[usize::from(c == symbols[0])]).collect::<String>())
        }
        (_, "reverse") => has(0, &word.chars().rev().collect::<String>()),
        (_, "prefixes") => paddings().any(|rest| has(0, &format!("{word}{rest}"))),
        (_, "suffixes") => paddings().any(|front| has(0, &format!("{front}{word}"))),
        (_, "homomorphism") => {
            // Search over pairs of a state of the given machine and a place in the word.
            let model = Model::of(&attempt.brief().automata[0]);
            let image = |label: Option<char>| {
                label.map_or(String::new(), |c| {
                    instance.words[symbols.iter().position(|&s| s == c).unwrap()].text()
                })
            };
            let mut reached: Vec<(usize, usize)> =
                model.start.iter().map(|&state| (state, 0)).collect();
            let mut next = 0;
            while let Some(&(state, at)) = reached.get(next) {
                for &(_, label, to) in model
                    .arrows
                    .iter()
                    .filter(|arrow| arrow.0 == state && word[at..].starts_with(&image(arrow.1)))
                {
                    reached.extend(
                        Some((to, at + image(label).len())).filter(|new| !reached.contains(new)),
                    );
                }
                next += 1;
            }
            reached.iter().any(|(state, at)| *at == word.len() && model.accepting.contains(state))
        }
        _ => has(0, word),
    }
}

const BUILD_NOTHING: [&str; 8] = [
    "language-ops",
    "membership",
    "trace",
    "epsilon-closure",
    "fooling-set",
    "pumping",
    "find-flaw",
    "proof",
];

#[track_caller]
pub fn check_result(attempt: &Attempt, label: &str) {
    let ending = attempt.ending().unwrap_or_else(|| panic!("{label} did not finish"));
    let model = ending.automaton.as_ref().map(Model::of);
    let regex = ending.regex.as_ref();
    assert_eq!(
        model.is_none() && regex.is_none(),
        BUILD_NOTHING.contains(&attempt.instance().kind.name),
        "{label}"
    );
    if model.is_none() && regex.is_none() {
        return;
    }
    let alphabet = ending
        .automaton
        .as_ref()
        .map_or(attempt.instance().inputs[0].alphabet(), |nfa| nfa.alphabet());
    for word in words(alphabet, if alphabet.len() > 2 { 3 } else { 5 }) {
        let built = model
            .as_ref()
            .map(|model| model.accepts(&word))
            .or(regex.map(|regex| matches(regex, &word)));
        assert!(
            built.is_none_or(|built| built == wanted(attempt, &word)),
            "{label}: wrong on `{word}`"
        );
    }
}

/// Holds what a message says of its witness to the definitions.
#[track_caller]
pub fn check_witness(attempt: &Attempt, answer: &str, reply: &Reply) {
    let Reply::Wrong(diagnosis) = reply else { return };
    let Some(word) = diagnosis.witness.as_ref().map(|word| word.text()) else { return };
    let says = |claim: &str| diagnosis.message.contains(claim);
    let kind = attempt.instance().kind.name;
    if kind.starts_with("design") {
        let shown = attempt.conventions().style.word(&Word::from(word.as_str()));
        let verbs =
            if wanted(attempt, &word) { ["rejects", "misses"] } else { ["accepts", "matches"] };
        assert!(
            verbs.iter().any(|verb| says(&format!("It {verb} {shown},"))),
            "{}",
            diagnosis.message
        );
    } else if attempt.step().is_some_and(|step| step.typing() == Typing::Expression) {
        assert_eq!(
            matches(crate::support::input(answer).regex().unwrap(), &word),
            says("Yours has"),
            "{}",
            diagnosis.message
        );
    } else if !["regex-to-nfa", "language-ops", "pumping", "find-flaw"].contains(&kind)
        && (says(" is in ") || says(" is not in "))
    {
        let old = || Model::of(&attempt.brief().automata[0]).accepts(&word);
        let truth = if says("in the old language") { old() } else { wanted(attempt, &word) };
        assert_eq!(truth, !says(" is not in "), "{kind}: {}", diagnosis.message);
    }
}
