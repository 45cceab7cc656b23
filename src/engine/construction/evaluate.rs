//! The interpreter: the value of an expression, and the choices that clauses allow.

use std::sync::Arc;

use super::effects::{self, Observer, View};
use super::{Clause, Combination, Comparison, Condition, Expr, Pattern, Setting, Value};
use crate::engine::{Budget, Dfa, Exceeded, StateId, StateSet};

/// Of any one set, and so of the new machine's states.
pub(super) const MAX_MEMBERS: usize = 5000;
/// For one construction on one machine. A step is about one value tried.
const MAX_STEPS: usize = 400_000;
const MAX_DIGITS: usize = 100;

/// Why a construction gives no machine.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    /// The position of the line among the construction's.
    pub line: usize,
    pub flaw: Flaw,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Flaw {
    /// The first value is used as a state, and is not in Q′. The second is in Q′.
    Outside(Value, Option<Value>),
    /// A pattern fits no state of Q′, of which this is one.
    NoSuchState(Option<Value>),
    /// The value was given to the δ of the machine at this position.
    NotAState(Value, usize),
    NotAWord(Value),
    /// An arrow reads it.
    NotALabel(Value),
    NotASet(Value),
    NotANumber(Value),
    BelowZero,
    /// s′ is used, and there is not just one start state.
    NoSingleStart,
    Limit(Exceeded),
}

impl From<Exceeded> for Flaw {
    fn from(limit: Exceeded) -> Flaw {
        Flaw::Limit(limit)
    }
}

/// What is done with one choice of values. It says whether to stop.
type Visit<'v, 'a> = &'v mut dyn FnMut(&mut Interpreter<'a>) -> Result<bool, Flaw>;

pub(super) struct Interpreter<'a> {
    given: &'a [Dfa],
    setting: &'a Setting,
    budget: Budget<'a>,
    /// Q and F of each machine, and Σ.
    states: Vec<Value>,
    accepting: Vec<Value>,
    symbols: Value,
    /// The words that stand for Σ*, once they are needed.
    words: Option<Arc<[Value]>>,
    pub(super) new_states: Value,
    pub(super) new_start: Option<Value>,
    pub(super) slots: Vec<Value>,
    pub(super) steps: usize,
}

fn members(value: Value) -> Result<Arc<[Value]>, Flaw> {
    match value {
        Value::Set(members) => Ok(members),
        other => Err(Flaw::NotASet(other)),
    }
}

fn number(value: &Value) -> Result<u64, Flaw> {
    let parsed = if let Value::Digits(digits) = value { digits.parse::<u32>().ok() } else { None };
    parsed.map(u64::from).ok_or_else(|| Flaw::NotANumber(value.clone()))
}

/// The column of each of a word's symbols.
fn columns(value: &Value) -> Result<impl Iterator<Item = usize>, Flaw> {
    match value {
        Value::Digits(word) if word.bytes().all(|digit| digit <= b'1') => {
            Ok(word.bytes().map(|digit| usize::from(digit - b'0')))
        }
        _ => Err(Flaw::NotAWord(value.clone())),
    }
}

fn check_size(count: usize) -> Result<(), Flaw> {
    if count > MAX_MEMBERS { Err(Exceeded::States(MAX_MEMBERS).into()) } else { Ok(()) }
}

impl<'a> Interpreter<'a> {
    pub(super) fn new(given: &'a [Dfa], setting: &'a Setting, budget: Budget<'a>) -> Self {
        let sets = |keeps: fn(&Dfa, StateId) -> bool| {
            let own = |(machine, dfa): (usize, &Dfa)| {
                let kept = dfa.states().filter(|&state| keeps(dfa, state));
                Value::Set(kept.map(|state| Value::State(machine, state)).collect())
            };
            Vec::from_iter(given.iter().enumerate().map(own))
        };
        Interpreter {
            given,
            setting,
            budget,
            states: sets(|_, _| true),
            accepting: sets(Dfa::is_accepting),
            symbols: Value::Set(["0", "1"].map(Value::digits).into()),
            words: None,
            new_states: Value::set([]),
            new_start: None,
            slots: Vec::new(),
            steps: 0,
        }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Flaw> {
        self.steps += steps;
        if self.steps > MAX_STEPS {
            return Err(Exceeded::Work(MAX_STEPS).into());
        }
        Ok(self.budget.check_cancelled()?)
    }

    /// Visits each choice of values that the clauses allow. Gives whether a visit stopped it.
    pub(super) fn each(&mut self, clauses: &[Clause], visit: Visit<'_, 'a>) -> Result<bool, Flaw> {
        self.spend(1)?;
        let Some((clause, rest)) = clauses.split_first() else { return visit(self) };
        match clause {
            Clause::Only(condition) => return Ok(self.holds(condition)? && self.each(rest, visit)?),
            Clause::Let(slot, value) => {
                self.slots[*slot] = self.value(value)?;
                return self.each(rest, visit);
            }
            Clause::Each(pattern, range) => {
                let members = members(self.value(range)?)?;
                if *range == Expr::NewStates && !members.iter().any(|own| has_shape(pattern, own)) {
                    return Err(Flaw::NoSuchState(members.last().cloned()));
                }
                for member in members.iter() {
                    if self.binds(pattern, member)? && self.each(rest, visit)? {
                        return Ok(true);
                    }
                }
            }
            Clause::AnyWord { slot, may_be_empty } => {
                for word in &self.words()?[usize::from(!may_be_empty)..] {
                    self.slots[*slot] = word.clone();
                    if self.each(rest, visit)? {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }

    fn words(&mut self) -> Result<Arc<[Value]>, Flaw> {
        if let Some(words) = &self.words {
            return Ok(words.clone());
        }
        let observers = self.given.iter().map(|dfa| Observer { dfa, view: View::default() });
        let words = effects::representatives(&Vec::from_iter(observers))?;
        self.spend(4 * words.len())?;
        Ok(self.words.insert(words.iter().map(|word| Value::word(word)).collect()).clone())
    }

    fn binds(&mut self, pattern: &Pattern, value: &Value) -> Result<bool, Flaw> {
        self.spend(1)?;
        match (pattern, value) {
            (Pattern::Bind(slot), _) => self.slots[*slot] = value.clone(),
            (Pattern::Fixed(fixed), _) => return Ok(self.value(fixed)? == *value),
            (Pattern::Tuple(patterns), Value::Tuple(parts)) if patterns.len() == parts.len() => {
                for (pattern, part) in patterns.iter().zip(parts.iter()) {
                    if !self.binds(pattern, part)? {
                        return Ok(false);
                    }
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn holds(&mut self, condition: &Condition) -> Result<bool, Flaw> {
        Ok(match condition {
            Condition::Compare(comparison, left, right) => {
                let (left, right) = (self.value(left)?, self.value(right)?);
                match comparison {
                    Comparison::Equal => left == right,
                    Comparison::In => members(right)?.binary_search(&left).is_ok(),
                    Comparison::Subset => {
                        let all = members(right)?;
                        members(left)?.iter().all(|own| all.binary_search(own).is_ok())
                    }
                    Comparison::Less => number(&left)? < number(&right)?,
                    Comparison::AtMost => number(&left)? <= number(&right)?,
                }
            }
            Condition::Not(inner) => !self.holds(inner)?,
            Condition::All(parts) => !self.is_any(parts, false)?,
            Condition::Any(parts) => self.is_any(parts, true)?,
            Condition::Either(both) => self.holds(&both[0])? != self.holds(&both[1])?,
            Condition::Some(clauses) => self.each(clauses, &mut |_| Ok(true))?,
        })
    }

    fn is_any(&mut self, parts: &[Condition], verdict: bool) -> Result<bool, Flaw> {
        for part in parts {
            if self.holds(part)? == verdict {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn values(&mut self, exprs: &[Expr]) -> Result<Vec<Value>, Flaw> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Result<Value, Flaw> {
        self.steps += 1;
        Ok(match expr {
            Expr::Variable(slot) => self.slots[*slot].clone(),
            Expr::Constant(value) => value.clone(),
            Expr::States(machine) => self.states[*machine].clone(),
            Expr::Start(machine) => Value::State(*machine, Dfa::START),
            Expr::Accepting(machine) => self.accepting[*machine].clone(),
            Expr::Symbols => self.symbols.clone(),
            Expr::NewStates => self.new_states.clone(),
            Expr::NewStart => self.new_start.clone().ok_or(Flaw::NoSingleStart)?,
            Expr::Move(machine, arguments) => {
                let (from, word) = (self.value(&arguments[0])?, self.value(&arguments[1])?);
                self.moved(*machine, &from, &word)?
            }
            Expr::Reachable(from) => {
                let from = self.value(from)?;
                self.reachable(&from)?
            }
            Expr::Image(word) => {
                let word = self.value(word)?;
                let images = self.setting.images.clone().unwrap_or_default();
                Value::digits(&String::from_iter(columns(&word)?.map(|at| images[at].text())))
            }
            Expr::Flip(word) => Value::digits(&String::from_iter(
                columns(&self.value(word)?)?.map(|at| ['1', '0'][at]),
            )),
            Expr::Spelled(parts) => {
                let mut word = String::new();
                for part in self.values(parts)? {
                    word.extend(columns(&part)?.map(|at| super::BINARY[at]));
                }
                if word.len() > MAX_DIGITS {
                    return Err(Exceeded::Entries(MAX_DIGITS).into());
                }
                Value::digits(&word)
            }
            Expr::Tuple(parts) => Value::Tuple(self.values(parts)?.into()),
            Expr::Set(members) => Value::set(self.values(members)?),
            Expr::Builder(member, clauses) => {
                let mut members = Vec::new();
                self.each(clauses, &mut |own| {
                    members.push(own.value(member)?);
                    Ok(false)
                })?;
                Value::set(members)
            }
            Expr::Combined(combination, operands) => {
                let (left, right) = (self.value(&operands[0])?, self.value(&operands[1])?);
                self.spend(left.members().len() + right.members().len())?;
                combined(*combination, &left, &right)?
            }
            Expr::Product(factors) => {
                let mut tuples = vec![Vec::new()];
                for factor in self.values(factors)? {
                    let factor = members(factor)?;
                    check_size(tuples.len() * factor.len())?;
                    let longer = |tuple: &Vec<Value>| {
                        Vec::from_iter(
                            factor.iter().map(|own| [tuple, std::slice::from_ref(own)].concat()),
                        )
                    };
                    tuples = tuples.iter().flat_map(longer).collect();
                    self.spend(2 * tuples.len())?;
                }
                Value::Set(tuples.into_iter().map(|tuple| Value::Tuple(tuple.into())).collect())
            }
            Expr::Subsets(set) => {
                let all = members(self.value(set)?)?;
                check_size(1 << all.len().min(30))?;
                self.spend(all.len() << all.len())?;
                let subset = |bits: usize| {
                    Value::set(
                        (0..all.len()).filter(|at| bits >> at & 1 == 1).map(|at| all[at].clone()),
                    )
                };
                Value::set((0..1 << all.len()).map(subset))
            }
        })
    }

    fn moved(&mut self, machine: usize, from: &Value, word: &Value) -> Result<Value, Flaw> {
        let dfa = &self.given[machine];
        let one = |from: &Value, word: &Value| match *from {
            Value::State(own, state) if own == machine => {
                Ok(Value::State(own, columns(word)?.fold(state, |state, at| dfa.row(state)[at])))
            }
            _ => Err(Flaw::NotAState(from.clone(), machine)),
        };
        if !matches!(from, Value::Set(_)) && !matches!(word, Value::Set(_)) {
            return one(from, word);
        }
        self.spend(from.members().len() * word.members().len())?;
        let pairs = from
            .members()
            .iter()
            .flat_map(|from| word.members().iter().map(|word| one(from, word)));
        Ok(Value::set(pairs.collect::<Result<Vec<_>, _>>()?))
    }

    fn reachable(&mut self, from: &Value) -> Result<Value, Flaw> {
        let mut all = Vec::new();
        for member in from.members() {
            let Value::State(machine, state) = *member else {
                return Err(Flaw::NotAState(member.clone(), 0));
            };
            self.spend(20)?;
            let reached = self.given[machine].to_nfa().reachable_from(&StateSet::single(state));
            all.extend(reached.iter().map(|state| Value::State(machine, state)));
        }
        Ok(Value::set(all))
    }
}

/// Whether a pattern could fit a value, whatever its variables stand for.
fn has_shape(pattern: &Pattern, value: &Value) -> bool {
    match (pattern, value) {
        (Pattern::Tuple(patterns), Value::Tuple(parts)) => {
            patterns.len() == parts.len()
                && patterns.iter().zip(parts.iter()).all(|(own, part)| has_shape(own, part))
        }
        (Pattern::Tuple(_), _) => false,
        (Pattern::Fixed(Expr::Constant(fixed)), _) => fixed == value,
        _ => true,
    }
}

/// Beside a set, a single value stands for the set of it alone.
fn combined(combination: Combination, left: &Value, right: &Value) -> Result<Value, Flaw> {
    let has_a_set = matches!(left, Value::Set(_)) || matches!(right, Value::Set(_));
    let filtered = |is_wanted: bool| {
        let is_kept = |own: &&Value| right.members().binary_search(own).is_ok() == is_wanted;
        Value::Set(left.members().iter().filter(is_kept).cloned().collect())
    };
    let result = match (combination, has_a_set) {
        (Combination::Union, _) | (Combination::Plus, true) => {
            return Ok(Value::set([left.members(), right.members()].concat()));
        }
        (Combination::Intersection, _) => return Ok(filtered(true)),
        (Combination::Minus, true) => return Ok(filtered(false)),
        (Combination::Plus, false) => Some(number(left)? + number(right)?),
        (Combination::Minus, false) => number(left)?.checked_sub(number(right)?),
        (Combination::Modulo, _) => number(left)?.checked_rem(number(right)?),
    };
    Ok(Value::digits(&result.ok_or(Flaw::BelowZero)?.to_string()))
}
