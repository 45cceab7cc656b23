//! The table of mistakes: the misunderstandings that a wrong answer can be traced to.
//!
//! Those of the shared questions stand here. A kind declares its own with [`mistakes!`], and they
//! join the table through the registry. A name stands in the table once, with one title.

use super::KINDS;

/// A misunderstanding that a wrong answer can be traced to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mistake {
    /// The verdict's `cause`. Scripts and the store rely on it.
    pub name: &'static str,
    /// The mistake in a few words, for a summary.
    pub title: &'static str,
}

impl Mistake {
    /// The whole table, in order of name.
    pub fn all() -> Vec<Mistake> {
        let mut all = MISTAKES.to_vec();
        all.extend(KINDS.iter().flat_map(|kind| kind.own_mistakes));
        all.sort();
        // Kinds that share a file share its mistakes.
        all.dedup();
        all
    }
}

/// Declares a constant for each mistake, from its name and title, and `MISTAKES` with them all.
macro_rules! mistakes {
    ($($visibility:vis $constant:ident: $name:literal, $title:literal;)*) => {
        $($visibility const $constant: Mistake = Mistake { name: $name, title: $title };)*
        const MISTAKES: &[Mistake] = &[$($constant),*];
    };
}
pub(super) use mistakes;

mistakes! {
    pub ACCEPTING_EXTRA: "accepting-extra", "accepted with no accepting state";
    pub ACCEPTING_MISSED: "accepting-missed", "an accepting state overlooked";
    pub ARROW_BACKWARDS: "arrow-backwards", "an arrow followed backwards";
    pub ARROW_DOUBLED: "arrow-doubled", "a DFA with a choice of moves";
    pub ARROW_EXTRA: "arrow-extra", "an arrow too many";
    pub ARROW_MISSING: "arrow-missing", "an arrow left out";
    pub CHOICE_WRONG: "choice-wrong", "a false statement chosen";
    pub CLOSURE_MISSING: "closure-missing", "ε-arrows not followed";
    pub CLOSURE_PARTIAL: "closure-partial", "a chain of ε-arrows cut short";
    pub EMPTY_FOR_EPSILON: "empty-for-epsilon", "∅ and ε confused";
    pub EMPTY_WORD: "empty-word", "the empty word misjudged";
    pub EPSILON_LOST: "epsilon-lost", "the empty word lost";
    pub EXPONENT_ONE: "exponent-one", "i = 1, which changes nothing";
    pub FIRST_ACCEPTS: "first-still-accepting", "the first machine still accepting";
    pub MEMBER_SKIPPED: "member-skipped", "a member of the set skipped";
    pub MISCOUNTED: "miscounted", "a wrong count";
    pub NEEDS_ALL: "accepting-needs-all", "every member expected to accept";
    pub NOT_GENERAL: "not-general", "an answer that works only in this case";
    pub NOT_THE_SORT: "not-the-sort", "not the sort of machine that was asked for";
    pub NO_WAY_BACK: "no-way-back", "no way back for another round";
    pub OLD_START_ACCEPTS: "old-start-accepting", "the old start made accepting";
    pub ORDER_SWAPPED: "order-swapped", "the two parts in the wrong order";
    pub OTHER_CONVENTION: "other-convention", "another course's convention";
    pub PART_MISSING: "part-missing", "a part missing or unclear";
    pub PATH_INVENTED: "path-invented", "a word that no path reads";
    pub PATH_LOST: "path-lost", "a path left out of a label";
    pub PRECEDENCE: "precedence", "operators grouped the wrong way";
    pub SELF_MISSING: "self-missing", "a state left out of its own closure";
    pub SHORTCUT_WORKS: "shortcut-works", "a shortcut doubted where it works";
    pub SOURCE_KEPT: "source-kept", "a state kept after moving on";
    pub STARTS_MERGED: "starts-merged", "start states merged";
    pub STATES_MERGED: "states-merged", "states merged instead of linked";
    pub STATE_EXTRA: "state-extra", "a state too many";
    pub STATE_MISSING: "state-missing", "a state left out";
    pub STAYS_INSIDE: "stays-inside", "an i that stays in the language";
    pub SYMBOL_FOLLOWED: "symbol-followed", "a symbol's arrow taken as free";
    pub WORD_ADDED: "word-added", "a word wrongly accepted";
    pub WORD_LOST: "word-lost", "a word wrongly rejected";
    pub WORD_OUTSIDE: "word-outside", "a word that is not in the language";
    pub WORD_PUMPABLE: "word-pumpable", "a word that can be pumped";
    pub WORD_TOO_SHORT: "word-too-short", "a word shorter than p";
    pub WRONG_SYMBOL: "wrong-symbol", "the wrong symbol's arrows";
}
