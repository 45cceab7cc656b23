//! What each kind must build, from the definitions alone.

use kleene::engine::{Budget, Word};
use kleene::formats::Input;
use kleene::tutor::{Attempt, Fact, Reply, Typing};

use crate::oracle::{Model, matches, words};

/// Whether `word` belongs to the language that the exercise is to arrive at.
fn wanted(attempt: &Attempt, word: &str) -> bool {
    let instance = attempt.instance();
    let symbols = instance.inputs[0].alphabet().to_vec();
    let has = |index: usize, word: &str| match &instance.inputs[index] {
        Input::Machine(nfa) => Model::of(nfa).accepts(word),
        Input::Expression(regex, _) => matches(regex, word),
        Input::Description(described) => {
            described.meaning.contains(&Word::from(word), Budget::ANSWER).unwrap()
        }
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

const BUILD_NOTHING: &[&str] = &[
    "pumping-proof",
    "fooling-proof",
    "closure-proof",
    "is-regular",
    "construct",
    "describe",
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

/// In these a witness is not about the language of the whole exercise. Their own tests check it.
const LOCAL_WITNESSES: [&str; 4] = ["regex-to-nfa", "language-ops", "pumping", "find-flaw"];

/// Holds what a message says of its witness to the definitions. A message that says nothing that
/// is known here fails, so that a new wording cannot pass unchecked.
#[track_caller]
pub fn check_witness(attempt: &Attempt, answer: &str, reply: &Reply) {
    let Reply::Wrong(diagnosis) = reply else { return };
    let Some(witness) = &diagnosis.witness else { return };
    let kind = attempt.instance().kind.name;
    // The general construction is asked for on changed machines.
    if LOCAL_WITNESSES.contains(&kind)
        || attempt.brief().is_a_proof
        || attempt.step().unwrap().key.ask.starts_with("general")
    {
        return;
    }
    let message = &diagnosis.message;
    let claims = claims(attempt, answer, witness);
    let claim = claims.iter().find(|(wording, _)| message.contains(wording));
    let (_, is_true) = claim.unwrap_or_else(|| panic!("{kind}: no known claim in: {message}"));
    assert!(is_true, "{kind}: {message}");
}

/// What a message may say of `witness`, and whether that is true. The first that is said counts.
fn claims(attempt: &Attempt, answer: &str, witness: &Word) -> Vec<(String, bool)> {
    let word = witness.text();
    let shown = attempt.conventions().style.word(witness);
    let step = attempt.step().unwrap();
    if step.editor_content.is_some() {
        let is_wanted = wanted(attempt, &word);
        return vec![
            (format!(" {shown}, but it is in the language"), is_wanted),
            (format!("Your machine accepts {shown}, but"), !is_wanted),
            (format!("Your expression matches {shown}, but"), !is_wanted),
            (format!("{shown}, which is in the language"), is_wanted),
            (format!("{shown}, which is not in the language"), !is_wanted),
        ];
    }
    if step.typing() == Typing::Prose {
        let is_wanted = wanted(attempt, &word);
        return vec![
            (format!("{shown}, but your description leaves"), is_wanted),
            (format!("{shown}, but your description includes"), !is_wanted),
        ];
    }
    if step.typing() == Typing::Expression {
        let has_it = matches(crate::support::input(answer).regex().unwrap(), &word);
        return vec![
            (format!("Your expression matches {shown}"), has_it),
            (format!("Your expression does not match {shown}"), !has_it),
        ];
    }
    let is_wanted = wanted(attempt, &word);
    let is_old = attempt.brief().automata.first().is_some_and(|old| Model::of(old).accepts(&word));
    let mut claims = vec![
        (format!("{shown}, which is in the old language"), is_old),
        (format!("{shown}, which is not in the old language"), !is_old),
        (format!("{shown}, which is in "), is_wanted),
        (format!("{shown}, which is not in "), !is_wanted),
        (format!("{shown} is in the language"), is_wanted),
        (format!("{shown} is not in the language"), !is_wanted),
        (format!("One path for {shown} ends in"), is_wanted),
        (format!("The old machine accepts {shown},"), is_old),
        (format!("The NFA accepts {shown} and the swapped one rejects"), is_old),
        (format!("The NFA rejects {shown} and the swapped one accepts"), !is_old),
    ];
    // A question about the prefixes or suffixes of one word.
    if let Some(Fact::Text(whole)) = step.key.about.get("word") {
        let is_piece = match attempt.instance().op {
            Some("prefixes") => whole.starts_with(&word),
            _ => whole.ends_with(&word),
        };
        claims.push((format!("does not begin with {shown}."), !whole.starts_with(&word)));
        claims.push((format!("does not end with {shown}."), !whole.ends_with(&word)));
        let tells_apart = whole.starts_with(&word) != whole.ends_with(&word);
        claims.push(("Those are its ".to_owned(), tells_apart));
        claims.push(("The empty word".to_owned(), word.is_empty()));
        claims.push((format!("The one with {} symbol", witness.len()), is_piece));
    }
    claims
}
