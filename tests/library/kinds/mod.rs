//! Each kind on instances worked out on paper: its variants, and its mistakes planted by hand.

mod closure;
mod conversions;
mod design;
mod languages;
mod limits;

use kleene::engine::*;
use kleene::formats::Input;
use kleene::tutor::{
    Attempt, Conventions, Instance, Level, Recipe, Reply, Textbook, complete, kind_named,
};

use crate::meaning::check_result;
use crate::oracle::Model;
use crate::support::*;

const OK: &str = "correct";

fn on(
    kind: &str,
    op: Option<&'static str>,
    inputs: &[&str],
    words: &[&str],
    conventions: Conventions,
) -> Attempt {
    let mut wanted = Instance::new(kind_named(kind).unwrap(), Level::One);
    wanted.op = op;
    wanted.give(
        inputs.iter().map(|text| input(text)).collect(),
        &words.iter().map(|word| word.to_string()).collect::<Vec<_>>(),
    );
    Attempt::new(complete(wanted, 1, &conventions).unwrap(), conventions).unwrap()
}

fn start(kind: &str, inputs: &[&str]) -> Attempt {
    on(kind, None, inputs, &[], Conventions::default())
}

/// Gives these answers, has the rest shown, and checks what was built.
#[track_caller]
fn finish(mut attempt: Attempt, exchanges: &[(&str, &str)]) -> Attempt {
    converse(&mut attempt, exchanges);
    while let Reply::Shown(_) = attempt.show() {}
    check_result(&attempt, attempt.instance().kind.name);
    attempt
}

fn built(attempt: Attempt) -> Nfa {
    finish(attempt, &[]).ending().unwrap().automaton.clone().unwrap()
}

fn language(words: &[&str]) -> Language {
    words.iter().map(|&word| Word::from(word)).collect()
}
const ENDS_IN_0: &str = "start: p0; accept: p1; p0 -0,1-> p0; p0 -0-> p1";
const EVEN_ONES: &str = "start: q0; accept: q0; q0 -0-> q0; q0 -1-> q1; q1 -0-> q1; q1 -1-> q0";
/// a*b, with an arrow back into its start.
const A_STAR_B: &str = "start: q0; accept: q1; q0 -a-> q0; q0 -b-> q1";
