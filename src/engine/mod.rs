//! Words, expressions, automata and the constructions between them.
//!
//! The engine does no I/O and writes no prose. It uses the textbook's names, so that it can be
//! read beside lecture notes. Whatever can blow up takes a [`Budget`] and returns [`Exceeded`].

mod budget;
pub mod construction;
mod description;
mod dfa;
mod equivalence;
mod explored;
mod interner;
mod join;
mod language;
pub mod logic;
mod minimize;
mod nfa;
pub mod nonregular;
mod operations;
mod product;
mod refine;
mod regex;
mod regex_to_nfa;
mod repair;
mod runs;
mod simulate;
mod small;
mod state;
mod subsets;
mod to_regex;
mod word;

pub use budget::{Budget, Exceeded, MAX_EXPRESSION_WIDTH, MAX_NESTING};
pub use description::{
    Arithmetic, Bindings, Decider, Description, Effort, Function, MAX_STEPS_FOR_A_TRIAL,
    MAX_STEPS_FOR_A_WORD, Measure, Motif, NoAutomaton, Piece, Place, Position, Property,
    Quantified, Quantifier, Relation, Term, Tester, Trial, Value, WordPart, describe, families,
    guess_automaton, spell,
};
pub use dfa::Dfa;
pub use equivalence::{Difference, Side, difference, shortest_word};
pub use join::{Ends, Operator};
pub use language::{Language, concatenation, power, star_up_to};
pub use minimize::minimize;
pub use nfa::{Arrow, Label, Nfa, NfaBuilder, distinct_names};

pub use product::{BooleanOp, Product, product};
pub use refine::Blocks;
pub use regex::Regex;
pub use regex_to_nfa::{NfaMethod, Shape, regex_shape, regex_to_nfa};
pub use repair::{Edit, Mismatch, mismatch, repair};
pub use runs::Runs;
pub use simulate::{Closure, Path};
pub use small::{merged_nfa, small_nfa};
pub use state::{StateId, StateSet};
pub use subsets::{Subsets, determinize};
pub use to_regex::{Bypass, Gnfa, shorten, shorten_machine, simplify, to_regex};
pub use word::{Alphabet, Symbol, Word};
