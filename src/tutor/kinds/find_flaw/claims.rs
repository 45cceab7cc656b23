//! Claims to test: laws from the bank, and constructions done rightly or in a tempting wrong way.

use super::super::prelude::*;
use crate::tutor::bank::LAWS;

/// A way of building a machine from A, or from A and B.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    SwapNfa,
    SwapDfa,
    StarByOldStart,
    StarByNewStart,
    ReverseArrowsOnly,
    ReverseAll,
    PrefixesByAllAccepting,
    ConcatKeepingMarks,
    UnionByMerging,
}

use Method::*;

const SOUND: [Method; 3] = [SwapDfa, StarByNewStart, ReverseAll];
const FLAWED: [Method; 6] = [
    SwapNfa,
    StarByOldStart,
    ReverseArrowsOnly,
    PrefixesByAllAccepting,
    ConcatKeepingMarks,
    UnionByMerging,
];

/// `nfa` with an ε-arrow from each of `from` to each of `to`.
fn linked(nfa: &Nfa, from: &[StateId], to: &[StateId]) -> NfaBuilder {
    let mut builder = nfa.to_builder();
    for &from in from {
        builder
            .arrows
            .extend(to.iter().filter(|&&to| to != from).map(|&to| Arrow::epsilon(from, to)));
    }
    builder
}

impl Method {
    fn claim(self, a: &Nfa, b: &Nfa) -> Result<Claim, Exceeded> {
        let (both, ends) = Nfa::side_by_side(&[a, b]);
        let looped = || linked(a, &ends[0].accepting, &ends[0].start);
        let star = || {
            let mut builder = looped();
            let start = builder.add_named_state(free_name(a, "s"));
            builder.arrows.extend(a.start().iter().map(|old| Arrow::epsilon(start, old)));
            builder.accepting.push(start);
            builder.start = vec![start];
            builder.build()
        };
        let (text, built, name, meant, why) = match self {
            SwapNfa | SwapDfa => (
                "Swapping accepting and rejecting states in A gives its complement.",
                a.swapped(),
                "the complement of A",
                determinize(a, Budget::ANSWER)?.to_nfa().swapped(),
                "Swapping is safe when every word has exactly one path, as in a complete DFA.",
            ),
            StarByOldStart => {
                let mut builder = looped();
                builder.accepting.extend(&ends[0].start);
                let text = "Adding ε-arrows from A's accepting states back to its start, and \
                            making that start accept, gives A*.";
                (
                    text,
                    builder.build(),
                    "A*",
                    star(),
                    "It can fail when an arrow leads back into the start in the middle of a word.",
                )
            }
            StarByNewStart => (
                "Adding ε-arrows from A's accepting states back to its start, and a new accepting \
                 start with an ε-arrow to the old one, gives A*.",
                star(),
                "A*",
                star(),
                "No arrow leads into the new start, so it adds only ε.",
            ),
            ReverseArrowsOnly => (
                "Reversing every arrow of A, and changing nothing else, gives the reverse of A.",
                a.with_arrows(a.arrows().iter().map(|arrow| arrow.reversed())),
                "the reverse of A",
                a.reversed(),
                "In general, the start and accepting states must change places too.",
            ),
            ReverseAll => (
                "Reversing every arrow of A, and exchanging its start and accepting states, gives \
                 the reverse of A.",
                a.reversed(),
                "the reverse of A",
                a.reversed(),
                "Each accepting path becomes the same path, walked the other way.",
            ),
            PrefixesByAllAccepting => (
                "Making every state of A accepting gives the prefixes of its words.",
                a.with_accepting(&a.states().collect()),
                "the prefixes of A",
                a.prefixes(),
                "A state may accept only if an old accepting state can be reached from it.",
            ),
            ConcatKeepingMarks => {
                let mut builder = linked(&both, &ends[0].accepting, &ends[1].start);
                builder.start.clone_from(&ends[0].start);
                let built = builder.build();
                let meant = built.with_accepting(&ends[1].accepting.iter().copied().collect());
                (
                    "Starting in A, with ε-arrows from its accepting states to B's start, and \
                     with the accepting states of both still accepting, gives A·B.",
                    built,
                    "A·B",
                    meant,
                    "In general, A's states must stop accepting.",
                )
            }
            UnionByMerging => {
                let kept = ends[0].start[0];
                let gone = ends[1].start[0];
                let moved = |state| if state == gone { kept } else { state };
                let merged = both
                    .with_arrows(
                        both.arrows().iter().map(|arrow| {
                            Arrow::new(moved(arrow.from), arrow.label, moved(arrow.to))
                        }),
                    )
                    .with_accepting(&both.accepting().iter().map(moved).collect())
                    .with_start(&StateSet::single(kept));
                let built = merged.restricted(&both.states().collect::<StateSet>().without(gone));
                (
                    "Merging the start states of A and B into one, which has the arrows of both, \
                     gives A∪B.",
                    built,
                    "A∪B",
                    both.clone(),
                    "A path that comes back to the merged state can change machines there.",
                )
            }
        };
        let given =
            if matches!(self, ConcatKeepingMarks | UnionByMerging) { vec![a, b] } else { vec![a] };
        Ok(Claim {
            text: text.to_owned(),
            given: given.into_iter().cloned().map(Input::Machine).collect(),
            left: Input::Machine(built),
            right: Input::Machine(meant),
            right_name: Some(name.to_owned()),
            why: why.to_owned(),
        })
    }

    fn random_claim(
        self,
        random: &mut Random,
        alphabet: &Alphabet,
        level: Level,
    ) -> Result<Claim, Error> {
        let states = if matches!(self, ConcatKeepingMarks | UnionByMerging) {
            2
        } else {
            level.pick([2, 3, 3])
        };
        let shape = NfaShape { states, starts: 1, epsilon_arrows: 0, symbol_arrows: states + 1 };
        let a = match self {
            SwapDfa | PrefixesByAllAccepting => random.minimal_dfa(alphabet, states),
            _ => random.nfa(alphabet, shape),
        }?;
        let b = lettered(random.nfa(alphabet, shape)?, 'p');
        Ok(self.claim(&a, &b)?)
    }
}

fn holds(claim: &Claim) -> Option<bool> {
    let [left, right] =
        [&claim.left, &claim.right].map(|side| side.to_nfa(NfaMethod::Sipser, Budget::ANSWER));
    Some(difference(&left.ok()?, &right.ok()?, Budget::ANSWER).ok()?.is_none())
}

fn fails_on_epsilon(claim: &Claim) -> bool {
    let has = |side: &Input| {
        side.to_nfa(NfaMethod::Sipser, Budget::ANSWER).is_ok_and(|nfa| nfa.accepts(&[]))
    };
    has(&claim.left) != has(&claim.right)
}

/// Three or four claims.
pub(super) fn invent(random: &mut Random, level: Level) -> Result<Vec<Claim>, Error> {
    let count = level.pick([3, 4, 4]);
    let alphabet = random.alphabet(&[]);
    let laws: Vec<_> = LAWS.iter().filter(|law| law.level == level).collect();
    let construction_at = random.within(0..=count - 1);
    let separate = ["a", "b", "c"].map(Word::from);
    let mut claims: Vec<Claim> = Vec::new();
    for at in 0..count {
        // Any number of them may be true, so one verdict says nothing about the next.
        let is_true = random.one_in(4);
        let may_fail_on_epsilon = level == Level::One || random.one_in(6);
        let is_construction = at == construction_at || random.one_in(4);
        let draw = |random: &mut Random| {
            if is_construction {
                let method = random.pick(if is_true { &SOUND[..] } else { &FLAWED });
                return method.random_claim(random, &alphabet, level).map(Some);
            }
            // A law holds for all expressions if it holds for separate symbols. A false one may
            // hold by chance for other words, and is then not asked.
            let law = random.pick(&laws);
            let plain = law.tried_on(&separate);
            Ok(if holds(&plain) != Some(is_true) {
                None
            } else if level < Level::Three {
                Some(plain)
            } else {
                Some(law.tried_on(&[1, 2, 2].map(|length| random.word(&alphabet, length))))
            })
        };
        let good = |claim: &Option<Claim>| {
            claim.as_ref().is_some_and(|claim| {
                holds(claim) == Some(is_true)
                    && claims.iter().all(|earlier| earlier.why != claim.why)
            })
        };
        let is_worth_asking = |claim: &Option<Claim>| {
            good(claim) && (may_fail_on_epsilon || !claim.iter().any(fails_on_epsilon))
        };
        // Where no new claim of this sort is left, the set is one shorter.
        let claim = random
            .until(draw, is_worth_asking)
            .or_else(|_| random.until(draw, good))
            .unwrap_or_default();
        claims.extend(claim);
    }
    Ok(claims)
}

/// The tempting shortcuts, tried on the learner's own machine.
pub(super) fn about(nfa: &Nfa) -> Result<Vec<Claim>, Exceeded> {
    [SwapNfa, StarByOldStart, ReverseArrowsOnly, PrefixesByAllAccepting]
        .into_iter()
        .map(|method| method.claim(nfa, nfa))
        .collect()
}
