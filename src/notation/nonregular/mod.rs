//! The answers in a proof that a language is not regular. The syntax is in `grammars/nonregular.pest`.

mod operation;
mod statement;
mod syntax;
mod terms;
mod words;

pub use operation::{Proposal, read_operation, write_operand, write_stage, write_stages};
pub use statement::{is_vague, read_statement, reason_in_words, write_fact};
pub use terms::{Names, read_exponents};
pub use words::{
    names_a_split, read_choice, read_family, read_pieces_of_y, read_word, write_named,
};
