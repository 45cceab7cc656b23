//! The answers in a proof that a language is not regular. The syntax is in
//! `grammars/nonregular.pest`.

mod operation;
mod statement;
mod words;

pub use operation::{Proposal, read_operation, write_operand, write_stage, write_stages};
pub use statement::{is_vague, read_statement, reason_in_words, write_fact};
pub use words::{
    names_a_split, read_choice, read_exponents, read_family, read_pieces_of_y, write_choice,
    write_named,
};
