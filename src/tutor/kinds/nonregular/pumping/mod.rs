//! A proof by the pumping lemma: the word, the exponent, what y can be, the pumped word, and why it
//! is not in the language.

mod cases;
mod exponent;
mod picture;
mod split;
mod word;
mod written;

use super::sufficiency::Frame;
use super::target::{PUMPED_WRONG, SPLIT_CHOSEN, Target, WORD_FIXED, WRONG_DIRECTION, Y_TOO_WIDE};
use super::why::Outsider;
use crate::engine::nonregular::pumping::{Choice, Cut};
use crate::engine::nonregular::{FIRST_VALUE, LEAST_BOUND, Point, Swept};
use crate::notation::formula::Names;
use crate::notation::nonregular::{self, Letters};
use crate::tutor::kinds::prelude::*;

steps! {
    enum OwnAsk {
        Word = "word",
        Exponent = "exponent",
        Y = "y",
        Pumped = "pumped",
    }
}

pub(super) const STEPS: usize = 5;
pub(super) const CLASSIC_MISTAKES: &[Mistake] = &[
    WORD_FIXED,
    WORD_OUTSIDE,
    WORD_PUMPABLE,
    EXPONENT_ONE,
    WRONG_DIRECTION,
    SPLIT_CHOSEN,
    Y_TOO_WIDE,
    PUMPED_WRONG,
];

/// A proof whose word has been chosen.
struct Pumping<'a> {
    target: &'a Target,
    choice: Choice,
    letters: Letters,
    /// The value of i; or several, of which each split is beaten by one. Empty until it is asked.
    exponents: Vec<Term>,
    /// The proof so far, in short.
    lines: Vec<String>,
}

/// `None` if a step was shown for which the tutor had no answer.
pub(super) fn prove(target: &Target, script: &mut Script<'_>) -> Result<Option<Writing>, Stop> {
    let Some((choice, length)) = word::ask(target, script)? else { return Ok(None) };
    let letters = Letters { length, ..target.letters };
    let lines = vec![format!("Take w = {}.", nonregular::write_choice(&choice, target.style))];
    let mut proof = Pumping { target, choice, letters, exponents: Vec::new(), lines };

    let Some(exponents) = proof.ask_exponents(script)? else { return Ok(None) };
    proof.exponents = exponents.cases;
    let exponents = proof.exponents_in_words();
    proof.lines[0] += &format!(" Pump with i = {exponents}.");

    let Some(y) = proof.ask_y(script)? else { return Ok(None) };
    proof.letters.is_uvw |= y.is_called_v;
    proof.lines.push(match proof.first_symbol() {
        Some(symbol) => format!("y = {symbol}ᵏ, with 1 ≤ k ≤ p."),
        None => format!("y is {}.", y.said),
    });

    let Some(pumped) = proof.ask_pumped(script)? else { return Ok(None) };
    let outsider = proof.outsider(script.budget)?;
    if let Some(word) = &outsider.word {
        let line = format!(" So {} = {}.", proof.pumped_name(), target.formula(word));
        proof.lines[1] += &line;
    }
    let Some(ground) = outsider.ask(script, || proof.workspace())? else { return Ok(None) };
    Ok(Some(proof.written(&y, &pumped, &outsider, &ground, script.budget)?))
}

impl<'a> Pumping<'a> {
    fn workspace(&self) -> Workspace {
        let letters = self.letters.beside(self.target.alphabet());
        let lines = Vec::from_iter(self.lines.iter().map(|line| letters.wording(line)));
        let mut workspace = Workspace::from([self.target.panel(&lines)]);
        workspace.panels.extend(picture::panel(&self.choice, letters, self.target.style));
        workspace
    }

    /// What an answer may speak of.
    fn names(&self) -> Names {
        let mut names = Names::new(self.target.alphabet(), &['p', 'k']);
        names.length = Some(self.choice.word.length());
        if let Some(named) = &self.choice.named {
            names.variables.insert(1, named.name);
            if named.property == Property::Prime {
                let by_function =
                    Term::Function(Function::NextPrime, Box::new(named.least.clone()));
                names.aliases.push((by_function, Term::Variable(named.name)));
            }
        }
        if let [only] = &self.exponents[..] {
            names.aliases.push((Term::Variable('i'), only.clone()));
        }
        self.letters.known_to(names)
    }

    /// The splits that are worth trying after those up to the least bound, where `doubts` are left.
    fn doubted_cuts(&self, doubts: Option<Vec<Point>>) -> Vec<Cut> {
        doubts
            .iter()
            .flatten()
            .filter_map(|point| self.choice.cut_at(point).ok().flatten())
            .collect()
    }

    /// The symbol of y, if all of y lies in the first block.
    fn first_symbol(&self) -> Option<Symbol> {
        Some(self.choice.blocks_with_y_in_the_first()?[0].0)
    }

    fn exponents_in_words(&self) -> String {
        show::listed(self.exponents.iter().map(|exponent| self.target.term(exponent)), "or")
    }

    /// `xy²z`, `xz`, or `xyⁱz`.
    fn pumped_name(&self) -> String {
        match self.exponents[..] {
            [Term::Number(0)] => "xz".to_owned(),
            [Term::Number(i @ 1..)] => format!("xy{}z", show::superscript(i as usize)),
            _ => "xyⁱz".to_owned(),
        }
    }

    /// The pumped word in terms of p and k, if one formula covers every split.
    fn pumped(&self) -> Option<crate::engine::nonregular::Formula> {
        let [only] = &self.exponents[..] else { return None };
        self.choice.pumped(only)
    }

    /// The splits that give different words, at each p up to the least bound.
    fn cuts(&self) -> Vec<Cut> {
        (FIRST_VALUE..=LEAST_BOUND)
            .flat_map(|p| self.choice.distinct_cuts(p).unwrap_or_default())
            .collect()
    }

    /// The first of the exponents that takes this split out of the language, with that word.
    fn beating(&self, cut: &Cut, decider: &mut Decider<'_>) -> Result<(u64, Runs), Exceeded> {
        for i in self.exponents.iter().filter_map(|exponent| cut.point.count(exponent).ok()) {
            let word = cut.pumped(i)?;
            if self.exponents.len() == 1 || !decider.contains(&word)? {
                return Ok((i, word));
            }
        }
        Err(Exceeded::Number)
    }

    fn outsider(&self, budget: Budget<'_>) -> Result<Outsider<'a>, Exceeded> {
        let mut decider = self.target.decider(budget);
        let mut cases = Vec::new();
        for cut in self.cuts() {
            cases.push((cut.point.clone(), self.beating(&cut, &mut decider)?.1));
        }
        let word = self.pumped();
        let name = match (&word, self.exponents.len()) {
            (Some(word), _) => self.target.formula(word),
            (None, 1) => format!("{}, whatever the split is,", self.pumped_name()),
            (None, _) => "one of the pumped words, whatever the split is,".to_owned(),
        };
        let frame = Frame::Pumping {
            choice: self.choice.clone(),
            exponents: self.exponents.clone(),
            letters: self.letters,
        };
        Ok(Outsider::new(self.target, name, word, self.names(), cases, frame))
    }

    /// `x = ε, y = aa`.
    fn split_in_words(&self, cut: &Cut) -> String {
        split_in_words(cut, self.target.style)
    }
}

/// What a step that holds says of how far it does: `for every p ≥ 3`.
fn how_far<Failure>(swept: &Swept<Failure>) -> String {
    match swept {
        Swept::Tested(bound) => {
            format!("as far as I tested: for each p up to {bound}, and some larger ones")
        }
        _ => format!("for every p ≥ {FIRST_VALUE}"),
    }
}

fn split_in_words(cut: &Cut, style: Style) -> String {
    if cut.x.is_empty() {
        format!("y = {}", style.runs(&cut.y))
    } else {
        format!("x = {} and y = {}", style.runs(&cut.x), style.runs(&cut.y))
    }
}

/// `This wins at p = 3. `, if there is a smaller p than the one that fails.
fn luck(point: &Point, verb: &str) -> String {
    match point.get('p').unwrap_or_default() - FIRST_VALUE {
        ..=0 => String::new(),
        1 => format!("This {verb} at p = {FIRST_VALUE}. "),
        _ => format!("This {verb} at p = {FIRST_VALUE} and {}. ", FIRST_VALUE + 1),
    }
}

fn has_a_factorial(terms: Vec<&Term>) -> bool {
    terms.iter().any(|term| matches!(term, Term::Function(Function::Factorial, _)))
}

fn write_named(choice: &Choice, style: Style) -> Option<(char, [String; 2])> {
    choice.named.as_ref().map(|named| (named.name, nonregular::write_named(named, style)))
}
