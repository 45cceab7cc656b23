//! The variables of a line, and the order in which they get their values.
//!
//! A range that is not written is taken from the variable's use: what δ is given is a state, what
//! an arrow reads is a symbol, and what an arrow leaves is in Q′.

use super::tree::{Node, Shape};
use super::vocabulary::{Vocabulary, pattern_names};
use crate::engine::construction::{
    Clause, Combination, Comparison, Component, Expr, Pattern, Value,
};
use crate::notation::{Error, show};

pub(super) struct Variable {
    name: String,
    pub(super) slot: usize,
    is_bound: bool,
    /// It ranges over Σ*.
    pub(super) is_any_word: bool,
}

pub(super) struct Scope<'a> {
    pub(super) vocabulary: &'a Vocabulary<'a>,
    pub(super) part: Component,
    /// The name of each slot.
    pub(super) slots: Vec<String>,
    /// The innermost last.
    variables: Vec<Variable>,
}

/// What a line shows of its variables' ranges.
#[derive(Clone, Copy, Default)]
pub(super) struct Hints<'n> {
    /// It is a state of the new machine.
    pub(super) state: Option<&'n Node>,
    pub(super) label: Option<&'n Node>,
}

/// The names in a node, but not those inside a set-builder form or under a quantifier.
fn outer_names(node: &Node) -> Vec<&Node> {
    match node.shape {
        Shape::Name(_) => vec![node],
        Shape::Builder | Shape::Exists => Vec::new(),
        _ => node.parts.iter().flat_map(outer_names).collect(),
    }
}

fn is_a_range(node: &Node) -> bool {
    matches!(node.shape, Shape::Compare(Comparison::In | Comparison::Subset))
}

/// The conjuncts of a part of a tail. In `p, q in Q` each name gets the range.
fn conjuncts(part: &Node) -> Vec<Node> {
    fn flat(node: &Node) -> Vec<&Node> {
        if node.shape == Shape::All {
            node.parts.iter().flat_map(flat).collect()
        } else {
            vec![node]
        }
    }
    let mut all: Vec<Node> = Vec::new();
    for node in part.parts.iter().flat_map(flat).rev() {
        all.push(match all.last() {
            Some(next) if node.name().is_some() && is_a_range(next) => {
                Node::new(next.shape.clone(), vec![node.clone(), next.parts[1].clone()], &node.span)
            }
            _ => node.clone(),
        });
    }
    all.reverse();
    with_empty_words_left_out(all, matches!(part.shape, Shape::For { .. }))
}

/// `x ∈ Σ*` and `x ≠ ε` become `x ∈ Σ⁺`. In a part that `declares` its names, so does the
/// second alone.
fn with_empty_words_left_out(mut conjuncts: Vec<Node>, declares: bool) -> Vec<Node> {
    for at in (0..conjuncts.len()).rev() {
        let own = conjuncts[at].clone();
        let (Shape::Not, [inner]) = (&own.shape, &own.parts[..]) else { continue };
        let (Shape::Compare(Comparison::Equal), [word, empty]) = (&inner.shape, &inner.parts[..])
        else {
            continue;
        };
        let Some(name) = word.name().filter(|_| empty.is_epsilon()) else { continue };
        let words = Node::new(Shape::Words { may_be_empty: false }, Vec::new(), &own.span);
        match conjuncts
            .iter_mut()
            .find(|other| is_a_range(other) && other.parts[0].name() == Some(name))
        {
            Some(range) if matches!(range.parts[1].shape, Shape::Words { .. }) => {
                range.parts[1] = words;
                conjuncts.remove(at);
            }
            None if declares && name.starts_with(['u', 'v', 'w', 'x', 'y', 'z']) => {
                conjuncts[at] =
                    Node::new(Shape::Compare(Comparison::In), vec![word.clone(), words], &own.span);
            }
            _ => {}
        }
    }
    conjuncts
}

/// The names that a conjunct of a `for` brings.
fn declared(conjunct: &Node) -> Vec<&str> {
    pattern_names(if is_a_range(conjunct) { &conjunct.parts[0] } else { conjunct })
}

/// A variable is one letter, perhaps with digits and primes.
fn is_short(name: &str) -> bool {
    name.chars().skip(1).all(|c| c.is_ascii_digit() || c == '\'')
}

/// The node with each word that δ reads, such as `cc` or `w1`, taken apart, unless it is a name.
fn with_words_spelled(node: &Node, is_a_name: &dyn Fn(&str) -> bool, is_a_word: bool) -> Node {
    if let Some(name) = node.name().filter(|name| is_a_word && name.len() < 5 && !is_a_name(name))
        && name.len() > 1
        && name.chars().all(|c| c.is_ascii_lowercase() || c == '0' || c == '1')
    {
        let shape = |c: char| {
            if c.is_ascii_digit() { Shape::Digits(c.into()) } else { Shape::Name(c.into()) }
        };
        let parts = name.chars().map(|c| Node::new(shape(c), Vec::new(), &node.span));
        return Node::new(Shape::Spelled, parts.collect(), &node.span);
    }
    let part = |(at, part): (usize, &Node)| {
        let is_a_word = matches!(node.shape, Shape::Delta(_)) && at == 1
            || is_a_word && node.shape == Shape::Spelled;
        match part.shape {
            Shape::Builder | Shape::Exists => part.clone(),
            _ => with_words_spelled(part, is_a_name, is_a_word),
        }
    };
    Node::new(node.shape.clone(), node.parts.iter().enumerate().map(part).collect(), &node.span)
}

/// In `if δ(q, w) in F for all w in Σ*`, the last part is a quantifier, as `heads` do not use w.
fn with_quantifiers(heads: &[&Node], tail: &[Node]) -> Vec<Node> {
    let mut tail = tail.to_vec();
    for at in (0..tail.len())
        .rev()
        .filter(|&at| tail[at].shape == Shape::For { is_all: true })
        .collect::<Vec<_>>()
    {
        let is_inner = |own: &Node| {
            let names = declared(own);
            !names.is_empty()
                && !names.iter().any(|name| heads.iter().any(|head| head.mentions(name)))
        };
        let all = conjuncts(&tail[at]);
        let names = Vec::from_iter(all.iter().filter(|own| is_inner(own)).flat_map(declared));
        // What is said of such a name beside its range narrows the range.
        let (inner, outer): (Vec<Node>, Vec<Node>) =
            all.iter().cloned().partition(|own| names.iter().any(|name| own.mentions(name)));
        let mut body = Vec::new();
        for part in tail[..at].iter_mut().filter(|part| part.shape == Shape::If) {
            let (used, unused) = conjuncts(part)
                .into_iter()
                .partition(|own| names.iter().any(|name| own.mentions(name)));
            body.extend::<Vec<Node>>(used);
            part.parts = unused;
        }
        if !body.is_empty() {
            let span = tail[at].span.clone();
            let fails = Node::new(Shape::All, body, &span).inside(Shape::Not).inside(Shape::If);
            let ranges = Node::new(Shape::For { is_all: false }, inner, &span);
            tail[at].parts = outer;
            tail.push(
                Node::new(Shape::Exists, vec![ranges, fails], &span)
                    .inside(Shape::Not)
                    .inside(Shape::If),
            );
        }
    }
    tail
}

impl<'a> Scope<'a> {
    pub(super) fn new(vocabulary: &'a Vocabulary<'a>, part: Component) -> Scope<'a> {
        Scope { vocabulary, part, slots: Vec::new(), variables: Vec::new() }
    }

    pub(super) fn variable(&self, name: &str) -> Option<&Variable> {
        self.variables.iter().rfind(|own| own.name == name)
    }

    fn is_open(&self, name: &str) -> bool {
        self.variable(name).is_some_and(|own| !own.is_bound)
    }

    fn is_ready(&self, node: &Node) -> bool {
        !node.all().iter().filter_map(|own| own.name()).any(|name| self.is_open(name))
    }

    fn declare(&mut self, name: &str) {
        let slot = self.slots.len();
        self.slots.push(name.to_owned());
        self.variables.push(Variable {
            name: name.to_owned(),
            slot,
            is_bound: false,
            is_any_word: false,
        });
    }

    fn bind(&mut self, name: &str, is_any_word: bool) -> usize {
        let variable = self.variables.iter_mut().rfind(|own| own.name == name).expect("it is open");
        variable.is_bound = true;
        variable.is_any_word = is_any_word;
        variable.slot
    }

    pub(super) fn no_range(&self, name: &str, node: &Node) -> Error {
        let is_two = self.vocabulary.setting.machines > 1;
        node.error(match name {
            "s" if is_two => "There are two machines. Write s1 or s2.".to_owned(),
            "L" | "A" | "B" | "M" => {
                format!("Speak of the machine's parts here, and not of {name}.")
            }
            _ if !is_short(name) => {
                format!(
                    "`{}` is not among your states. A new name must stand in the states line.",
                    show::excerpt(name)
                )
            }
            _ => {
                let set = if is_two { "Q1" } else { "Q" };
                format!("{name} has no range. Say what it stands for, as in: for {name} in {set}.")
            }
        })
    }

    /// The clauses that give values to the variables of `heads` and `tail`, and what `heads` mean.
    pub(super) fn plan(
        &mut self,
        heads: &[&Node],
        tail: &[Node],
        hints: Hints<'_>,
    ) -> Result<(Vec<Clause>, Vec<Expr>), Error> {
        let outer = self.variables.len();
        let tail = with_quantifiers(heads, tail);
        let mut pending = Vec::from_iter(tail.iter().flat_map(conjuncts));
        let in_fors = tail.iter().filter(|part| matches!(part.shape, Shape::For { .. }));
        let in_fors = Vec::from_iter(in_fors.flat_map(conjuncts));
        for conjunct in &in_fors {
            for name in declared(conjunct) {
                let is_a_label = self.vocabulary.label(name).is_some()
                    && conjunct.parts.first().is_none_or(|own| own.name().is_none());
                if !is_a_label && !self.is_open(name) {
                    self.declare(name);
                }
            }
        }
        pending.retain(|own| {
            own.name().is_none_or(|name| !in_fors.iter().any(|own| own.name() == Some(name)))
        });
        let ranged = pending.iter().filter(|own| is_a_range(own)).map(|own| &own.parts[0]);
        let ranged =
            hints.state.into_iter().chain(hints.label).chain(ranged).flat_map(pattern_names);
        let ranged = Vec::from_iter(ranged.map(str::to_owned));
        let is_a_name =
            |name: &str| self.variable(name).is_some() || ranged.iter().any(|own| own == name);
        let heads =
            Vec::from_iter(heads.iter().map(|head| with_words_spelled(head, &is_a_name, false)));
        let mut pending =
            Vec::from_iter(pending.iter().map(|own| with_words_spelled(own, &is_a_name, false)));
        let nodes = [heads.clone(), pending.clone()].concat();
        for node in nodes.iter().flat_map(outer_names) {
            let name = node.name().unwrap_or_default();
            // q1 and q2 are the start states, except where a line makes variables of them.
            let is_a_part = self.vocabulary.part(name).is_some()
                && !(["q1", "q2"].contains(&name) && ranged.iter().any(|own| own == name));
            if self.variable(name).is_none() && self.vocabulary.label(name).is_none() && !is_a_part
            {
                if !is_short(name) {
                    return Err(self.no_range(name, node));
                }
                self.declare(name);
            }
        }
        let reads_epsilon = tail
            .iter()
            .filter(|part| part.shape == Shape::If)
            .flat_map(Node::all)
            .any(Node::is_epsilon);
        let mut clauses = Vec::new();
        loop {
            if let Some(at) = pending.iter().position(|own| self.is_ready(own)) {
                clauses.push(Clause::Only(self.condition(&pending.remove(at))?));
            } else if let Some(at) = pending.iter().position(|own| self.gives_values(own)) {
                clauses.push(self.stated_range(&pending.remove(at))?);
            } else if let Some(clause) = self.evident_range(&nodes, hints, reads_epsilon)? {
                clauses.push(clause);
            } else {
                break;
            }
        }
        let mut names =
            nodes.iter().flat_map(Node::all).filter_map(|node| Some((node.name()?, node)));
        if let Some((name, node)) = names.find(|(name, _)| self.is_open(name)) {
            return Err(self.no_range(name, node));
        }
        let heads = heads.iter().map(|head| self.expr(head)).collect::<Result<_, _>>()?;
        self.variables.truncate(outer);
        Ok((clauses, heads))
    }

    /// Whether a node is a name or a tuple whose open variables could be read off a value.
    fn is_a_pattern(&self, node: &Node) -> bool {
        match node.shape {
            Shape::Tuple => node.parts.iter().all(|part| self.is_a_pattern(part)),
            _ => node.name().is_some() || self.is_ready(node),
        }
    }

    fn gives_values(&self, conjunct: &Node) -> bool {
        let [left, right] = &conjunct.parts[..] else { return false };
        let is_an_equation = conjunct.shape == Shape::Compare(Comparison::Equal);
        (is_a_range(conjunct) || is_an_equation && left.name().is_some())
            && self.is_ready(right)
            && self.is_a_pattern(left)
    }

    fn stated_range(&mut self, conjunct: &Node) -> Result<Clause, Error> {
        let (left, right) = (&conjunct.parts[0], &conjunct.parts[1]);
        if let (Some(name), Shape::Words { may_be_empty }) = (left.name(), &right.shape) {
            return Ok(Clause::AnyWord {
                slot: self.bind(name, true),
                may_be_empty: *may_be_empty,
            });
        }
        let range = self.expr(right)?;
        Ok(match (&conjunct.shape, self.pattern(left)?) {
            (Shape::Compare(Comparison::Equal), Pattern::Bind(slot)) => Clause::Let(slot, range),
            (Shape::Compare(Comparison::Subset), pattern) => {
                Clause::Each(pattern, Expr::Subsets(range.into()))
            }
            (_, Pattern::Tuple(_)) if matches!(range, Expr::States(_) | Expr::Accepting(_)) => {
                return Err(conjunct
                    .error("That set has single states of a given machine, so no pair is in it."));
            }
            (_, pattern) => Clause::Each(pattern, range),
        })
    }

    fn pattern(&mut self, node: &Node) -> Result<Pattern, Error> {
        Ok(match node.name() {
            Some(name) if self.is_open(name) => Pattern::Bind(self.bind(name, false)),
            _ if node.shape == Shape::Tuple => Pattern::Tuple(
                node.parts.iter().map(|part| self.pattern(part)).collect::<Result<_, _>>()?,
            ),
            _ => Pattern::Fixed(self.expr(node)?),
        })
    }

    fn open_name<'n>(&self, node: &'n Node) -> Option<&'n str> {
        node.name().filter(|name| self.is_open(name))
    }

    /// A clause for some variable whose use shows its range.
    fn evident_range(
        &mut self,
        nodes: &[Node],
        hints: Hints<'_>,
        reads_epsilon: bool,
    ) -> Result<Option<Clause>, Error> {
        let each = |scope: &mut Scope<'_>, name: &str, range| {
            Ok(Some(Clause::Each(Pattern::Bind(scope.bind(name, false)), range)))
        };
        let all = Vec::from_iter(nodes.iter().flat_map(Node::all));
        let deltas = || {
            all.iter().filter(|node| matches!(node.shape, Shape::Delta(_)) && node.parts.len() == 2)
        };
        // A capital letter stands for a set of states.
        let is_small = |name: &&str| name.starts_with(char::is_lowercase);
        for delta in deltas() {
            if let Some(name) = self.open_name(&delta.parts[0]).filter(is_small) {
                let machine = self.vocabulary.machine_of(delta)?;
                return each(self, name, Expr::States(machine));
            }
        }
        if let Some(name) =
            hints.label.into_iter().flat_map(Node::all).find_map(|node| self.open_name(node))
        {
            let epsilon = Expr::Set(vec![Expr::Constant(Value::digits(""))]);
            let with_epsilon =
                Expr::Combined(Combination::Union, Box::new([Expr::Symbols, epsilon]));
            return each(self, name, if reads_epsilon { with_epsilon } else { Expr::Symbols });
        }
        if let Some(state) =
            hints.state.filter(|state| !self.is_ready(state) && self.is_a_pattern(state))
        {
            return Ok(Some(Clause::Each(self.pattern(state)?, Expr::NewStates)));
        }
        for node in all.iter().filter(|node| node.shape == Shape::Compare(Comparison::In)) {
            let set = node.parts[1].name().and_then(|name| self.vocabulary.part(name));
            if let (Some(name), Some(Ok(Expr::States(machine) | Expr::Accepting(machine)))) =
                (self.open_name(&node.parts[0]), set)
            {
                return each(self, name, Expr::States(machine));
            }
        }
        for name in deltas()
            .flat_map(|delta| delta.parts[1].all())
            .filter_map(|node| self.open_name(node))
            .collect::<Vec<_>>()
        {
            if name.starts_with(['a', 'b', 'c', 'd', 'σ']) {
                return each(self, name, Expr::Symbols);
            }
            if name.starts_with(['u', 'v', 'w', 'x', 'y', 'z']) {
                return Ok(Some(Clause::AnyWord {
                    slot: self.bind(name, true),
                    may_be_empty: true,
                }));
            }
        }
        // The other states are those of the one given machine.
        let is_a_state = |name: &&str| {
            name.starts_with(['p', 'q', 'r']) && self.vocabulary.setting.machines == 1
        };
        let in_a_state = hints
            .state
            .into_iter()
            .flat_map(Node::all)
            .filter_map(|node| self.open_name(node))
            .find(is_a_state);
        in_a_state.map_or(Ok(None), |name| each(self, name, Expr::States(0)))
    }
}
