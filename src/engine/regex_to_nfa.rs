//! From an expression to an NFA, by structural induction, in either textbook style.
//!
//! States are numbered in reading order. The cost is linear in the expression with its powers
//! expanded; that size is counted first, so a huge power is refused before anything is built.

use super::{Alphabet, Arrow, Exceeded, Limits, Nfa, NfaBuilder, Regex, StateId, Symbol};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Construction {
    /// As Sipser does it: a part may have several accepting states.
    #[default]
    Sipser,
    /// Every part has one start state and one accepting state.
    Thompson,
}

/// How the states of such an NFA follow the expression: one after another, or as alternatives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    State(StateId),
    Series(Vec<Shape>),
    Parallel(Vec<Shape>),
}

/// An NFA for `regex`, over `alphabet` and the expression's own symbols.
pub fn regex_to_nfa(
    regex: &Regex,
    alphabet: &Alphabet,
    style: Construction,
    limits: Limits,
) -> Result<Nfa, Exceeded> {
    let (mut builder, whole) = build(regex, alphabet, style, limits, false)?;
    builder.start.push(whole.start);
    builder.accepting = whole.accepting;
    Ok(builder.build())
}

/// The shape of the NFA that [`regex_to_nfa`] gives.
pub fn regex_shape(regex: &Regex, style: Construction, limits: Limits) -> Result<Shape, Exceeded> {
    let (_, whole) = build(regex, &Alphabet::default(), style, limits, true)?;
    Ok(Shape::Series(whole.shape))
}

fn build(
    regex: &Regex,
    alphabet: &Alphabet,
    style: Construction,
    limits: Limits,
    keep_shape: bool,
) -> Result<(NfaBuilder, Part), Exceeded> {
    limits.check_states(state_count(regex, style))?;
    let mut nfa = NfaBuilder::default();
    nfa.alphabet = alphabet.union(&regex.alphabet());
    let mut builder = Builder { nfa, style, limits, keep_shape };
    let whole = builder.part(regex)?;
    Ok((builder.nfa, whole))
}

fn state_count(regex: &Regex, style: Construction) -> usize {
    let exit = usize::from(style == Construction::Thompson);
    let inside =
        regex.parts().iter().map(|part| state_count(part, style)).fold(0, usize::saturating_add);
    match regex {
        Regex::Empty | Regex::Epsilon | Regex::Power(_, 0) => 1 + exit,
        Regex::Symbol(_) | Regex::Any => 2,
        Regex::Concat(_) => inside,
        Regex::Power(_, times) => inside.saturating_mul(*times as usize),
        Regex::Union(_) | Regex::Star(_) | Regex::Plus(_) | Regex::Optional(_) => {
            inside.saturating_add(1 + exit)
        }
    }
}

/// The machine for one subexpression.
struct Part {
    start: StateId,
    accepting: Vec<StateId>,
    /// In series. Left empty unless the shape is wanted.
    shape: Vec<Shape>,
}

struct Builder {
    nfa: NfaBuilder,
    style: Construction,
    limits: Limits,
    keep_shape: bool,
}

impl Builder {
    fn part(&mut self, regex: &Regex) -> Result<Part, Exceeded> {
        self.limits.check_entries(self.nfa.arrows.len())?;
        match regex {
            Regex::Empty => {
                let part = self.new_start();
                Ok(self.finish(part))
            }
            Regex::Epsilon | Regex::Power(_, 0) => Ok(self.empty_word()),
            Regex::Symbol(symbol) => Ok(self.one_of(&[*symbol])),
            Regex::Any => Ok(self.one_of(&self.nfa.alphabet.clone())),
            Regex::Union(parts) => self.union(parts),
            Regex::Concat(parts) => self.concat(parts.iter()),
            Regex::Power(inner, times) => {
                self.concat(std::iter::repeat_n(&**inner, *times as usize))
            }
            Regex::Star(inner) => self.repeat(inner, true, true),
            Regex::Plus(inner) => self.repeat(inner, false, true),
            Regex::Optional(inner) => self.repeat(inner, true, false),
        }
    }

    fn new_start(&mut self) -> Part {
        let start = self.nfa.add_state();
        let shape = if self.keep_shape { vec![Shape::State(start)] } else { Vec::new() };
        Part { start, accepting: Vec::new(), shape }
    }

    /// Adds a last state to `part`, as its only accepting one.
    fn new_end(&mut self, part: &mut Part) -> StateId {
        let end = self.new_start();
        part.accepting = vec![end.start];
        part.shape.extend(end.shape);
        end.start
    }

    fn link(&mut self, sources: &[StateId], target: StateId) {
        self.nfa.arrows.extend(sources.iter().map(|&source| Arrow::epsilon(source, target)));
    }

    /// Thompson's style gathers the accepting states into a new one.
    fn finish(&mut self, mut part: Part) -> Part {
        if self.style == Construction::Thompson {
            let accepting = std::mem::take(&mut part.accepting);
            let end = self.new_end(&mut part);
            self.link(&accepting, end);
        }
        part
    }

    fn empty_word(&mut self) -> Part {
        let mut part = self.new_start();
        part.accepting.push(part.start);
        self.finish(part)
    }

    fn one_of(&mut self, symbols: &[Symbol]) -> Part {
        let mut part = self.new_start();
        let end = self.new_end(&mut part);
        for &symbol in symbols {
            self.nfa.add_arrow(part.start, Some(symbol), end);
        }
        part
    }

    fn union(&mut self, alternatives: &[Regex]) -> Result<Part, Exceeded> {
        let mut whole = self.new_start();
        let mut branches = Vec::new();
        for alternative in alternatives {
            let part = self.part(alternative)?;
            self.link(&[whole.start], part.start);
            whole.accepting.extend(part.accepting);
            branches.extend(self.keep_shape.then_some(Shape::Series(part.shape)));
        }
        whole.shape.extend(self.keep_shape.then_some(Shape::Parallel(branches)));
        Ok(self.finish(whole))
    }

    fn concat<'a>(
        &mut self,
        mut factors: impl Iterator<Item = &'a Regex>,
    ) -> Result<Part, Exceeded> {
        let mut whole = self.part(factors.next().unwrap_or(&Regex::Epsilon))?;
        for factor in factors {
            let part = self.part(factor)?;
            self.link(&whole.accepting, part.start);
            whole.accepting = part.accepting;
            whole.shape.extend(part.shape);
        }
        Ok(whole)
    }

    /// Star may both skip the inner machine and go round again; `⁺` and `?` do one each.
    fn repeat(
        &mut self,
        inner: &Regex,
        may_skip: bool,
        may_repeat: bool,
    ) -> Result<Part, Exceeded> {
        let mut whole = self.new_start();
        let part = self.part(inner)?;
        self.link(&[whole.start], part.start);
        if may_repeat {
            self.link(&part.accepting, part.start);
        }
        whole.accepting = part.accepting;
        whole.accepting.extend(may_skip.then_some(whole.start));
        whole.shape.extend(part.shape);
        Ok(self.finish(whole))
    }
}
