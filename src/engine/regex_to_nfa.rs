//! From an expression to an NFA, by structural induction, in either textbook style.
//!
//! States are numbered in reading order. The cost is linear in the expression with its powers
//! expanded; that size is counted first, so a huge power is refused before anything is built.

use super::{Alphabet, Budget, Ends, Exceeded, Label, Nfa, NfaBuilder, Operator, Regex, StateId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NfaMethod {
    /// In Sipser's construction, a part may have several accepting states.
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
    style: NfaMethod,
    budget: Budget<'_>,
) -> Result<Nfa, Exceeded> {
    let (mut builder, whole) = build(regex, alphabet, style, budget, false)?;
    builder.start = whole.ends.start;
    builder.accepting = whole.ends.accepting;
    Ok(builder.build())
}

/// The shape of the NFA that [`regex_to_nfa`] gives.
pub fn regex_shape(regex: &Regex, style: NfaMethod, budget: Budget<'_>) -> Result<Shape, Exceeded> {
    let (_, whole) = build(regex, &Alphabet::default(), style, budget, true)?;
    Ok(Shape::Series(whole.shape))
}

fn build(
    regex: &Regex,
    alphabet: &Alphabet,
    style: NfaMethod,
    budget: Budget<'_>,
    keep_shape: bool,
) -> Result<(NfaBuilder, Fragment), Exceeded> {
    budget.check_states(state_count(regex, style))?;
    let mut nfa = NfaBuilder::default();
    nfa.alphabet = alphabet.union(&regex.alphabet());
    let mut builder = Builder { nfa, style, budget, keep_shape };
    let whole = builder.part(regex)?;
    Ok((builder.nfa, whole))
}

fn state_count(regex: &Regex, style: NfaMethod) -> usize {
    let exit = usize::from(style == NfaMethod::Thompson);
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
#[derive(Default)]
struct Fragment {
    ends: Ends,
    /// The shapes stand in series. The list stays empty unless the shape is wanted.
    shape: Vec<Shape>,
}

struct Builder<'a> {
    nfa: NfaBuilder,
    style: NfaMethod,
    budget: Budget<'a>,
    keep_shape: bool,
}

impl Builder<'_> {
    fn part(&mut self, regex: &Regex) -> Result<Fragment, Exceeded> {
        self.budget.check_entries(self.nfa.arrows.len())?;
        match (regex, regex.operator()) {
            (Regex::Power(inner, times @ 1..), _) => {
                self.joined(Operator::Concat, std::iter::repeat_n(&**inner, *times as usize))
            }
            (_, Some(operator)) => self.joined(operator, regex.parts().iter()),
            (Regex::Symbol(symbol), _) => Ok(self.leaf(&[Some(*symbol)])),
            (Regex::Any, _) => {
                Ok(self.leaf(&self.nfa.alphabet.symbols().map(Some).collect::<Vec<_>>()))
            }
            (Regex::Empty, _) if self.style == NfaMethod::Thompson => Ok(self.leaf(&[])),
            _ if self.style == NfaMethod::Thompson => Ok(self.leaf(&[None])),
            // Sipser's machines for ∅ and ε have a single state.
            _ => {
                let mut part = Fragment::default();
                part.ends.start = vec![self.new_state(&mut part.shape)];
                if *regex != Regex::Empty {
                    part.ends.accepting.clone_from(&part.ends.start);
                }
                Ok(part)
            }
        }
    }

    fn new_state(&mut self, shape: &mut Vec<Shape>) -> StateId {
        let state = self.nfa.add_state();
        shape.extend(self.keep_shape.then_some(Shape::State(state)));
        state
    }

    /// Two states, with an arrow between them for each label.
    fn leaf(&mut self, labels: &[Label]) -> Fragment {
        let mut shape = Vec::new();
        let (from, to) = (self.new_state(&mut shape), self.new_state(&mut shape));
        for &label in labels {
            self.nfa.add_arrow(from, label, to);
        }
        Fragment { ends: Ends { start: vec![from], accepting: vec![to] }, shape }
    }

    fn joined<'a>(
        &mut self,
        operator: Operator,
        operands: impl Iterator<Item = &'a Regex>,
    ) -> Result<Fragment, Exceeded> {
        let (adds_entry, adds_exit) = self.style.adds(operator);
        let mut shape = Vec::new();
        let entry = adds_entry.then(|| self.new_state(&mut shape));
        let mut parts = Vec::new();
        let mut inner = Vec::new();
        for operand in operands {
            let part = self.part(operand)?;
            parts.push(part.ends);
            inner.extend(self.keep_shape.then_some(Shape::Series(part.shape)));
        }
        let inner =
            if operator == Operator::Union { Shape::Parallel(inner) } else { Shape::Series(inner) };
        shape.extend(self.keep_shape.then_some(inner));
        let exit = adds_exit.then(|| self.new_state(&mut shape));
        Ok(Fragment { ends: operator.join(&parts, entry, exit, &mut self.nfa.arrows), shape })
    }
}

impl NfaMethod {
    /// Whether this operator gets a new start state, and whether a new accepting state.
    pub fn adds(self, operator: Operator) -> (bool, bool) {
        let entry = operator != Operator::Concat;
        (entry, entry && self == NfaMethod::Thompson)
    }
}
