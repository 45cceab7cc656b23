//! The answers in a proof that a language is not regular. The syntax is in
//! `grammars/nonregular.pest`.

mod letters;
mod operation;
mod places;
mod statement;
mod words;

pub use letters::Letters;
pub use operation::{Proposal, read_operation, write_operand, write_stage, write_stages};
pub use statement::{
    is_vague, read_of_a_half, read_statement, reason_in_words, says_it_is_finite, write_fact,
};
pub use words::{
    Exponents, FamilyAsTyped, PiecesOfY, names_a_split, read_choice, read_exponents, read_family,
    read_pieces_of_y, row_of_a_pumping_proof, write_choice, write_named,
};
