//! Expressions as a shared graph, in which equal expressions are one term.
//!
//! State elimination copies labels again and again. Here a copy is a number, equality is a
//! comparison of numbers, and a term knows its length without being written out, so a label of a
//! billion symbols costs nothing to refuse.

use std::collections::HashMap;

use crate::engine::{Alphabet, Exceeded, MAX_EXPRESSION_WIDTH, MAX_NESTING, Regex, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(u32);

pub(super) const EMPTY: Term = Term(0);
pub(super) const EPSILON: Term = Term(1);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Empty,
    Epsilon,
    Symbol(Symbol),
    /// A union's members are in order and distinct.
    Union(Vec<Term>),
    Concat(Vec<Term>),
    Star(Term),
}

struct Facts {
    node: Node,
    /// The number of symbols that the term has when it is written out.
    width: usize,
    /// Symbols, ε and stars, written out.
    size: usize,
    /// The depth of the term's brackets.
    nesting: usize,
    nullable: bool,
}

pub(super) struct Terms {
    facts: Vec<Facts>,
    index: HashMap<Node, Term, foldhash::fast::FixedState>,
    /// Terms looked at so far. Budgets are counted in this.
    pub(super) work: usize,
}

const MAX_WORK: usize = 40_000_000;

impl Terms {
    pub(super) fn new() -> Terms {
        let mut terms = Terms { facts: Vec::new(), index: HashMap::default(), work: 0 };
        terms.intern(Node::Empty);
        terms.intern(Node::Epsilon);
        terms
    }

    fn facts(&self, term: Term) -> &Facts {
        &self.facts[term.0 as usize]
    }

    pub(super) fn node(&self, term: Term) -> &Node {
        &self.facts(term).node
    }

    pub(super) fn width(&self, term: Term) -> usize {
        self.facts(term).width
    }

    /// What makes one expression shorter than another: fewer symbols, then fewer other signs.
    pub(super) fn length(&self, term: Term) -> (usize, usize) {
        (self.width(term), self.facts(term).size)
    }

    pub(super) fn nesting(&self, term: Term) -> usize {
        self.facts(term).nesting
    }

    /// Whether it matches ε.
    pub(super) fn nullable(&self, term: Term) -> bool {
        self.facts(term).nullable
    }

    /// The term for `node` exactly as it is. The constructors in `laws` simplify first.
    pub(super) fn intern(&mut self, node: Node) -> Term {
        let parts: &[Term] = match &node {
            Node::Union(parts) | Node::Concat(parts) => parts,
            Node::Star(inner) => std::slice::from_ref(inner),
            _ => &[],
        };
        self.work += 4 + parts.len();
        if let Some(&term) = self.index.get(&node) {
            return term;
        }
        let total = |of: fn(&Facts) -> usize| {
            parts.iter().map(|&part| of(self.facts(part))).fold(0, usize::saturating_add)
        };
        let bracketed = |part: Term| match (&node, self.node(part)) {
            (Node::Star(_), Node::Union(_) | Node::Concat(_))
            | (Node::Concat(_), Node::Union(_)) => self.nesting(part) + 1,
            _ => self.nesting(part),
        };
        let nullable = match node {
            Node::Empty | Node::Symbol(_) => false,
            Node::Epsilon | Node::Star(_) => true,
            Node::Union(_) => parts.iter().any(|&part| self.nullable(part)),
            Node::Concat(_) => parts.iter().all(|&part| self.nullable(part)),
        };
        let facts = Facts {
            width: total(|facts| facts.width).max(usize::from(matches!(node, Node::Symbol(_)))),
            size: total(|facts| facts.size).saturating_add(usize::from(parts.len() < 2)),
            nesting: parts.iter().map(|&part| bracketed(part)).max().unwrap_or(0),
            nullable,
            node: node.clone(),
        };
        let term = Term(self.facts.len() as u32);
        self.facts.push(facts);
        self.index.insert(node, term);
        term
    }

    /// Refuses a term that could not be printed and read back.
    pub(super) fn checked(&self, term: Term) -> Result<Term, Exceeded> {
        if self.width(term) > MAX_EXPRESSION_WIDTH {
            Err(Exceeded::Expression(MAX_EXPRESSION_WIDTH))
        } else if self.nesting(term) > MAX_NESTING {
            Err(Exceeded::Nesting(MAX_NESTING))
        } else if self.work > MAX_WORK {
            Err(Exceeded::Work(MAX_WORK))
        } else {
            Ok(term)
        }
    }

    pub(super) fn of_regex(
        &mut self,
        regex: &Regex,
        alphabet: &Alphabet,
    ) -> Result<Term, Exceeded> {
        let mut parts = Vec::new();
        for part in regex.parts() {
            parts.push(self.of_regex(part, alphabet)?);
        }
        let term = match regex {
            Regex::Empty => EMPTY,
            Regex::Epsilon => EPSILON,
            Regex::Symbol(symbol) => self.intern(Node::Symbol(*symbol)),
            Regex::Any => {
                let symbols: Vec<Term> =
                    alphabet.symbols().map(|symbol| self.intern(Node::Symbol(symbol))).collect();
                self.union(&symbols)
            }
            Regex::Union(_) => self.union(&parts),
            Regex::Concat(_) => self.concat(&parts),
            Regex::Star(_) => self.star(parts[0]),
            Regex::Optional(_) => self.union(&[EPSILON, parts[0]]),
            Regex::Plus(_) => {
                let more = self.star(parts[0]);
                self.concat(&[parts[0], more])
            }
            Regex::Power(_, times)
                if self.width(parts[0]).max(1).saturating_mul(*times as usize)
                    > MAX_EXPRESSION_WIDTH =>
            {
                return Err(Exceeded::Expression(MAX_EXPRESSION_WIDTH));
            }
            Regex::Power(_, times) => self.concat(&parts.repeat(*times as usize)),
        };
        self.checked(term)
    }

    pub(super) fn to_regex(&self, term: Term) -> Result<Regex, Exceeded> {
        Ok(self.written_out(self.checked(term)?, &mut HashMap::new()))
    }

    fn written_out(&self, term: Term, done: &mut HashMap<Term, Regex>) -> Regex {
        if let Some(regex) = done.get(&term) {
            return regex.clone();
        }
        let regex = match self.node(term) {
            Node::Empty => Regex::Empty,
            Node::Epsilon => Regex::Epsilon,
            Node::Symbol(symbol) => Regex::Symbol(*symbol),
            Node::Star(inner) => self.written_out(*inner, done).star(),
            Node::Concat(parts) => {
                Regex::concat(parts.iter().map(|&part| self.written_out(part, done)))
            }
            // Short alternatives first, and symbols in order.
            Node::Union(parts) => {
                let mut parts: Vec<_> = parts
                    .iter()
                    .map(|&part| (self.length(part), self.written_out(part, done)))
                    .collect();
                parts.sort();
                Regex::union(parts.into_iter().map(|(_, regex)| regex))
            }
        };
        done.insert(term, regex.clone());
        regex
    }
}
