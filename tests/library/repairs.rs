//! Locating the fault in a wrong machine.

use kleene::engine::*;
use proptest::prelude::*;

use crate::diagrams::any_dfa;
use crate::oracle::{Model, Set, words};
use crate::support::*;

/// One edit, made without the code under test.
fn mutated(nfa: &Nfa, (sort, first, second, label): (usize, usize, usize, usize)) -> Nfa {
    let mut builder = nfa.to_builder();
    let [state, other] = [first, second].map(|index| StateId::new(index % nfa.state_count()));
    let label = [Some('a'), Some('b'), None][label];
    let at = first % nfa.arrows().len().max(1);
    match sort {
        0 if nfa.accepting().contains(state) => builder.accepting.retain(|&marked| marked != state),
        0 => builder.accepting.push(state),
        _ if sort == 1 || nfa.arrows().is_empty() => builder.add_arrow(state, label, other),
        2 => _ = builder.arrows.remove(at),
        3 => builder.arrows[at].to = other,
        _ => builder.arrows[at].label = label,
    }
    builder.build()
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn one_edit_from_right_is_repaired(
        right in prop_oneof![any_nfa(1..=6), any_dfa(1..=8)],
        edit in (0..5usize, 0..99usize, 0..99usize, 0..3usize),
    ) {
        let attempt = mutated(&right, edit);
        let found = repair(&attempt, &right, Budget::ANSWER);
        prop_assert_eq!(found.is_some(), witness(&attempt, &right).is_some());
        if let Some(mended) = found.map(|edit| edit.applied_to(&attempt)) {
            let (one, other) = (Model::of(&mended), Model::of(&right));
            prop_assert!(
                witness(&mended, &right).is_none()
                    && words(&ab(), 5).iter().all(|word| one.accepts(word) == other.accepts(word))
            );
        }
    }

    #[test]
    fn every_wrong_dfa_has_a_located_flaw_and_the_claim_is_true(
        dfa in any_dfa(1..=6),
        gap in 0..24usize,
        reference in prop_oneof![any_nfa(1..=4), any_dfa(1..=6)],
    ) {
        let attempt = dfa.with_arrows(
            dfa.arrows()
                .iter()
                .enumerate()
                .filter(|&(index, _)| index != gap)
                .map(|(_, arrow)| *arrow),
        );
        let mine = Model::of(&attempt);
        let truth = Model::of(&reference);
        let end = |word: &[char]| {
            word.iter().fold(mine.start.clone(), |live, &symbol| mine.delta(&live, Some(symbol)))
        };
        let only = |state: StateId| Set::from([state.index()]);
        let holds = match mismatch(&attempt, &reference, Budget::default()).unwrap() {
            None => witness(&attempt, &reference).is_none(),
            Some(Mismatch::WrongMark { state, word }) => {
                end(&word) == only(state)
                    && mine.accepts(&word.text()) != truth.accepts(&word.text())
            }
            Some(Mismatch::Confused { state, words, suffix }) => {
                words.iter().all(|word| end(word) == only(state))
                    && words.map(|word| truth.accepts(&word.then(&suffix).text())) == [true, false]
            }
            Some(Mismatch::NoArrow { state, symbol, word }) => {
                let stuck = |at: usize| {
                    end(&word[..at]) == only(state)
                        && word[at] == symbol
                        && end(&word[..=at]).is_empty()
                };
                truth.accepts(&word.text()) && (0..word.len()).any(stuck)
            }
        };
        prop_assert!(holds);
    }
}
