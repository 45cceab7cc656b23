//! Machines for what an expression can say, and for what is said of a word's parts.

use super::Builder;
use super::bounds::{Bounds, minimal};
use crate::engine::description::{
    Description, Measure, Place, Position, Property, Quantified, Quantifier, Term, WordPart,
};
use crate::engine::{
    Alphabet, BooleanOp, Budget, Closure, Exceeded, Nfa, NfaMethod, Operator, Regex, StateSet,
    Symbol, regex_to_nfa,
};

/// A larger NFA keeps its ε-arrows, since without them it could have far more arrows.
const MAX_STATES_TO_TIDY: usize = 400;

fn anything() -> Regex {
    Regex::Any.star()
}

fn any_symbols(count: usize) -> Regex {
    Regex::Power(Regex::Any.into(), u32::try_from(count).unwrap_or(u32::MAX))
}

/// The expression's NFA, with states merged that have the same arrows and mark.
pub(super) fn without_epsilon(
    regex: &Regex,
    alphabet: &Alphabet,
    budget: Budget<'_>,
) -> Result<Nfa, Exceeded> {
    let nfa = regex_to_nfa(regex, alphabet, NfaMethod::Sipser, budget)?;
    if nfa.state_count() > MAX_STATES_TO_TIDY {
        return Ok(nfa);
    }
    let nfa = nfa.without_epsilon(Closure::Before).renumbered();
    let row = |state| {
        (
            nfa.accepting().contains(state),
            Vec::from_iter(nfa.arrows_from(state).iter().map(|arrow| (arrow.label, arrow.to))),
        )
    };
    let rows = Vec::from_iter(nfa.states().map(row));
    let twin = |state: crate::engine::StateId| {
        nfa.states().find(|other| rows[other.index()] == rows[state.index()]).unwrap_or(state)
    };
    let arrows =
        nfa.arrows().iter().map(|&arrow| crate::engine::Arrow { to: twin(arrow.to), ..arrow });
    Ok(nfa
        .with_arrows(arrows)
        .with_start(&StateSet::from_iter(nfa.start().iter().map(twin)))
        .renumbered())
}

impl Description {
    /// The expression for a description that is one at sight.
    pub(super) fn regex(&self) -> Option<Regex> {
        let factors = match self {
            Description::Matches(regex) => return Some(regex.clone()),
            Description::Has(Place::Start, motif) => vec![motif.regex(), anything()],
            Description::Has(Place::End, motif) => vec![anything(), motif.regex()],
            Description::Has(Place::Inside, motif) => vec![anything(), motif.regex(), anything()],
            Description::Has(Place::Scattered, motif) => {
                let symbols = motif
                    .0
                    .iter()
                    .flat_map(|symbol| [symbol.map_or(Regex::Any, Regex::Symbol), anything()]);
                [anything()].into_iter().chain(symbols).collect()
            }
            &Description::At(Position::FromStart(place), symbol) => {
                vec![any_symbols(place - 1), Regex::Symbol(symbol), anything()]
            }
            &Description::At(Position::FromEnd(place), symbol) => {
                vec![anything(), Regex::Symbol(symbol), any_symbols(place - 1)]
            }
            // A power of 4 in binary is a 1 and then pairs of 0s.
            &Description::Is(
                Term::Measure(Measure::Value(base @ 2..), None),
                Property::PowerOf(of @ 2..),
            ) if base.pow(of.ilog(base)) == of => {
                let zero = || Regex::Symbol('0');
                vec![
                    zero().star(),
                    Regex::Symbol('1'),
                    Regex::Power(zero().into(), of.ilog(base)).star(),
                ]
            }
            _ => return None,
        };
        Some(Regex::concat(factors))
    }
}

impl WordPart {
    /// Each way in which such a part can lie in a word: what is before it, it, and what is after
    /// it.
    fn frames(&self, alphabet: &Alphabet) -> Vec<[Regex; 3]> {
        let nothing = || Regex::Epsilon;
        let something = || Regex::Plus(Regex::Any.into());
        let other_than = |symbol: Symbol| {
            Regex::union(alphabet.symbols().filter(|&other| other != symbol).map(Regex::Symbol))
        };
        let ending_in = |regex: Regex| Regex::concat([anything(), regex]);
        let beginning_with = |regex: Regex| Regex::concat([regex, anything()]);
        let run = |symbol: Symbol| {
            [
                Regex::Optional(ending_in(other_than(symbol)).into()),
                Regex::Plus(Regex::Symbol(symbol).into()),
                Regex::Optional(beginning_with(other_than(symbol)).into()),
            ]
        };
        let between = |symbol: Symbol, inner| {
            [ending_in(Regex::Symbol(symbol)), inner, beginning_with(Regex::Symbol(symbol))]
        };
        let up_to = |count: usize| {
            Regex::Power(
                Regex::Optional(Regex::Any.into()).into(),
                u32::try_from(count).unwrap_or(u32::MAX),
            )
        };
        match *self {
            WordPart::Prefix => vec![[nothing(), anything(), anything()]],
            WordPart::ProperPrefix => vec![[nothing(), anything(), something()]],
            WordPart::Suffix => vec![[anything(), anything(), nothing()]],
            WordPart::ProperSuffix => vec![[something(), anything(), nothing()]],
            WordPart::Substring => vec![[anything(), anything(), anything()]],
            WordPart::Run(Some(symbol)) => vec![run(symbol)],
            WordPart::Run(None) => alphabet.symbols().map(run).collect(),
            WordPart::After(ref motif) => vec![[ending_in(motif.regex()), anything(), nothing()]],
            WordPart::Before(ref motif) => {
                vec![[nothing(), anything(), beginning_with(motif.regex())]]
            }
            WordPart::Between(symbol) => vec![between(symbol, anything())],
            WordPart::Gap(symbol) => vec![between(symbol, other_than(symbol).star())],
            WordPart::Symbols { first, step } => vec![[
                Regex::concat([any_symbols(first - 1), any_symbols(step).star()]),
                Regex::Any,
                anything(),
            ]],
            WordPart::First(count) => vec![
                [nothing(), any_symbols(count), anything()],
                [nothing(), up_to(count), nothing()],
            ],
            WordPart::Last(count) => vec![
                [anything(), any_symbols(count), nothing()],
                [nothing(), up_to(count), nothing()],
            ],
        }
    }
}

impl Builder<'_> {
    pub(super) fn of_regex(&self, regex: &Regex) -> Result<Bounds, Exceeded> {
        let nfa = regex_to_nfa(regex, self.alphabet, NfaMethod::Sipser, self.budget)?;
        Ok(minimal(&nfa, self.budget)?.into())
    }

    /// The concatenation of the parts, or the star of the one.
    pub(super) fn joined(&self, operator: Operator, parts: &[Bounds]) -> Result<Bounds, Exceeded> {
        Bounds::through(&Vec::from_iter(parts), self.alphabet, self.budget, |dfas, budget| {
            let machines = Vec::from_iter(dfas.iter().map(|dfa| dfa.to_nfa().without_dead_ends()));
            let (all, ends) = Nfa::side_by_side(&Vec::from_iter(&machines));
            let mut builder = all.to_builder();
            let entry = builder.add_state();
            let whole = operator.join(&ends, Some(entry), None, &mut builder.arrows);
            builder.start = whole.start;
            builder.accepting = whole.accepting;
            minimal(&builder.build(), budget)
        })
    }

    /// "Every part is so" is "no part is otherwise".
    pub(super) fn quantified(&self, quantified: &Quantified) -> Result<Bounds, Exceeded> {
        let Quantified { quantifier, part, filter, body } = quantified;
        let signed = |bounds: Bounds| {
            if *quantifier == Quantifier::Every { bounds.negated() } else { bounds }
        };
        let deciding = self.plain(filter)?.with(
            BooleanOp::Intersection,
            &signed(self.plain(body)?),
            self.budget,
        )?;
        let mut found = Bounds::constant(self.alphabet, false);
        for [before, inner, after] in part.frames(self.alphabet) {
            let inner =
                deciding.with(BooleanOp::Intersection, &self.of_regex(&inner)?, self.budget)?;
            // Once the part is found, what follows needs no telling apart, which keeps this small.
            let onwards = self.joined(Operator::Concat, &[inner, self.of_regex(&after)?])?;
            let framed = self.joined(Operator::Concat, &[self.of_regex(&before)?, onwards])?;
            found = found.with(BooleanOp::Union, &framed, self.budget)?;
        }
        Ok(signed(found))
    }
}
