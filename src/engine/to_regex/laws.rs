//! Union, concatenation and star, each applying the laws that shorten its result.

use std::collections::BTreeMap;

use super::terms::{EMPTY, EPSILON, Node, Term, Terms};

/// The laws that compare parts in pairs are skipped for more parts than this.
const MAX_PAIRED_PARTS: usize = 12;
/// How deep a test of inclusion looks.
const MAX_INCLUSION_DEPTH: usize = 4;
/// Factoring adds brackets, so it stops well before they reach their limit.
const MAX_FACTORED_NESTING: usize = 60;

impl Terms {
    fn factors(&self, term: Term) -> Vec<Term> {
        match self.node(term) {
            Node::Concat(parts) => parts.clone(),
            Node::Epsilon => Vec::new(),
            _ => vec![term],
        }
    }

    fn alternatives(&self, term: Term) -> Vec<Term> {
        match self.node(term) {
            Node::Union(parts) => parts.clone(),
            Node::Empty => Vec::new(),
            _ => vec![term],
        }
    }

    fn starred(&self, term: Term) -> Option<Term> {
        if let Node::Star(inner) = self.node(term) { Some(*inner) } else { None }
    }

    /// True only if every word of `small` is in `big`. It may miss that.
    fn includes(&self, big: Term, small: Term, depth: usize) -> bool {
        if big == small || (small == EPSILON && self.nullable(big)) {
            return true;
        }
        let Some(depth) = depth.checked_sub(1) else { return false };
        match (self.node(big), self.node(small)) {
            (_, Node::Union(parts)) => {
                parts.len() <= MAX_PAIRED_PARTS
                    && parts.iter().all(|&part| self.includes(big, part, depth))
            }
            (Node::Union(parts), _) => {
                parts.len() <= MAX_PAIRED_PARTS
                    && parts.iter().any(|&part| self.includes(part, small, depth))
            }
            (Node::Star(inner), _) => self.repeats_to(&[*inner], small, depth),
            // Each factor of `big` covers the next factors of `small`, or stands for ε.
            (Node::Concat(covers), _) if covers.len() <= MAX_PAIRED_PARTS => {
                let factors = if let Node::Concat(factors) = self.node(small) {
                    &factors[..]
                } else {
                    std::slice::from_ref(&small)
                };
                let mut rest = factors;
                covers.iter().all(|&cover| {
                    let most = if self.starred(cover).is_some() { MAX_PAIRED_PARTS } else { 1 };
                    let covered = rest
                        .iter()
                        .take(most)
                        .take_while(|&&factor| self.includes(cover, factor, depth))
                        .count();
                    rest = &rest[covered..];
                    covered > 0 || self.nullable(cover)
                }) && rest.is_empty()
            }
            _ => false,
        }
    }

    /// True only if every word of `term` is made of words of the `pieces`.
    fn repeats_to(&self, pieces: &[Term], term: Term, depth: usize) -> bool {
        let made_of = |part: Term| depth > 0 && self.repeats_to(pieces, part, depth - 1);
        term == EPSILON
            || pieces.iter().any(|&piece| self.includes(piece, term, depth))
            || match self.node(term) {
                Node::Star(inner) => made_of(*inner),
                Node::Union(parts) | Node::Concat(parts) => {
                    parts.len() <= MAX_PAIRED_PARTS && parts.iter().all(|&part| made_of(part))
                }
                _ => false,
            }
    }

    pub(super) fn concat(&mut self, parts: &[Term]) -> Term {
        if parts.contains(&EMPTY) {
            return EMPTY;
        }
        let mut factors: Vec<Term> = Vec::new();
        for mut next in parts.iter().flat_map(|&part| self.factors(part)).collect::<Vec<_>>() {
            while let Some(merged) = factors.last().and_then(|&last| self.merged(last, next)) {
                factors.pop();
                next = merged;
            }
            factors.push(next);
        }
        match factors[..] {
            [] => EPSILON,
            [only] => only,
            _ => self.intern(Node::Concat(factors)),
        }
    }

    /// One factor for two that stand side by side, where a law gives one.
    fn merged(&mut self, left: Term, right: Term) -> Option<Term> {
        // r* s = s r* = r*, if s has ε and lies within r*.
        for (star, other) in [(left, right), (right, left)] {
            if self.starred(star).is_some()
                && self.nullable(other)
                && self.includes(star, other, MAX_INCLUSION_DEPTH)
            {
                return Some(star);
            }
        }
        // r*(s r*)* = (r* s)* r* = (r ∪ s)*
        let (first, second) = (self.starred(left)?, self.starred(right)?);
        let (r, s) = match (&self.factors(first)[..], &self.factors(second)[..]) {
            (_, [s @ .., last]) if *last == left => (first, s.to_vec()),
            ([head, s @ ..], _) if *head == right => (second, s.to_vec()),
            _ => return None,
        };
        let s = self.concat(&s);
        let either = self.union(&[r, s]);
        Some(self.star(either))
    }

    pub(super) fn star(&mut self, inner: Term) -> Term {
        // Under a star, (r*), (ε ∪ r) and (r* s*) need only be r, r and (r ∪ s).
        let mut pieces = Vec::new();
        let mut waiting = vec![inner];
        while let Some(term) = waiting.pop() {
            self.work += 1;
            match self.node(term) {
                Node::Empty | Node::Epsilon => {}
                Node::Star(inner) => waiting.push(*inner),
                Node::Union(parts) => waiting.extend(parts),
                Node::Concat(parts) if self.nullable(term) => waiting.extend(parts),
                _ => pieces.push(term),
            }
        }
        pieces.sort_unstable();
        pieces.dedup();
        if pieces.len() <= MAX_PAIRED_PARTS {
            self.trim_pieces(&mut pieces);
        }
        match self.union(&pieces) {
            EMPTY => EPSILON,
            whole => self.intern(Node::Star(whole)),
        }
    }

    /// (r ∪ rr)* = r*, (r ∪ s r*)* = (r ∪ s)* and (r r*)* = r*.
    fn trim_pieces(&mut self, pieces: &mut Vec<Term>) {
        for index in (0..pieces.len()).rev() {
            let piece = pieces.remove(index);
            self.work += pieces.len();
            if !pieces.is_empty() && self.repeats_to(pieces, piece, MAX_INCLUSION_DEPTH) {
                continue;
            }
            let mut trimmed = piece;
            for at_end in [false, true] {
                let mut factors = self.factors(trimmed);
                let edge = factors.remove(if at_end { factors.len() - 1 } else { 0 });
                if self.nullable(edge) {
                    let rest = self.concat(&factors);
                    trimmed = if self.repeats_to(
                        &[&pieces[..], &[rest]].concat(),
                        edge,
                        MAX_INCLUSION_DEPTH,
                    ) {
                        rest
                    } else {
                        trimmed
                    };
                }
            }
            pieces.insert(index, trimmed);
        }
    }

    pub(super) fn union(&mut self, parts: &[Term]) -> Term {
        self.union_within(parts, MAX_FACTORED_NESTING)
    }

    fn union_within(&mut self, parts: &[Term], depth: usize) -> Term {
        let mut alternatives: Vec<Term> =
            parts.iter().flat_map(|&part| self.alternatives(part)).collect();
        loop {
            alternatives.sort_unstable();
            alternatives.dedup();
            self.work += alternatives.len();
            self.drop_included(&mut alternatives);
            if !self.absorb_epsilon(&mut alternatives)
                && (depth == 0 || !self.factor(&mut alternatives, depth - 1))
            {
                break;
            }
        }
        match alternatives[..] {
            [] => EMPTY,
            [only] => only,
            _ => self.intern(Node::Union(alternatives)),
        }
    }

    fn drop_included(&mut self, alternatives: &mut Vec<Term>) {
        if alternatives.len() > MAX_PAIRED_PARTS {
            return;
        }
        self.work += alternatives.len().pow(2);
        for index in (0..alternatives.len()).rev() {
            let this = alternatives[index];
            if alternatives
                .iter()
                .any(|&other| other != this && self.includes(other, this, MAX_INCLUSION_DEPTH))
            {
                alternatives.remove(index);
            }
        }
    }

    /// ε ∪ r r* = ε ∪ r* r = r*, and ε ∪ r (s r)* s = (r s)*. Says whether it changed anything.
    fn absorb_epsilon(&mut self, alternatives: &mut [Term]) -> bool {
        if !alternatives.iter().any(|&term| self.nullable(term)) {
            return false;
        }
        for alternative in alternatives {
            let factors = self.factors(*alternative);
            self.work += factors.len();
            for (at, inner) in factors
                .iter()
                .enumerate()
                .filter_map(|(at, &factor)| Some((at, self.starred(factor)?)))
                .take(MAX_PAIRED_PARTS)
                .collect::<Vec<_>>()
            {
                let (before, after) = (&factors[..at], &factors[at + 1..]);
                if self.factors(inner) == [after, before].concat() {
                    let round = self.concat(&[before, after].concat());
                    *alternative = self.star(round);
                    return true;
                }
            }
        }
        false
    }

    /// r s ∪ r t = r(s ∪ t), or the same at the right end, whichever saves more. Says whether it
    /// changed anything.
    fn factor(&mut self, alternatives: &mut Vec<Term>, depth: usize) -> bool {
        if alternatives.iter().any(|&term| self.nesting(term) > MAX_FACTORED_NESTING) {
            return false;
        }
        let [left, right] =
            [false, true].map(|from_right| self.shared_ends(alternatives, from_right));
        let saving = |groups: &[Shared]| {
            groups.iter().map(|group| group.saving).fold(0, usize::saturating_add)
        };
        let from_right = saving(&right) > saving(&left);
        let groups = if from_right { right } else { left };
        for group in &groups {
            let mut rests = Vec::new();
            let mut common = Vec::new();
            for &member in &group.members {
                let mut factors = self.factors(member);
                let mut tail = factors.split_off(if from_right {
                    factors.len() - group.length
                } else {
                    group.length
                });
                if !from_right {
                    std::mem::swap(&mut factors, &mut tail);
                }
                rests.push(self.concat(&factors));
                common = tail;
            }
            let choice = self.union_within(&rests, depth);
            common.insert(if from_right { 0 } else { common.len() }, choice);
            alternatives.retain(|term| group.members.binary_search(term).is_err());
            let factored = self.concat(&common);
            alternatives.extend(self.alternatives(factored));
        }
        !groups.is_empty()
    }

    /// The groups of alternatives that begin alike, or end alike.
    fn shared_ends(&mut self, alternatives: &[Term], from_right: bool) -> Vec<Shared> {
        let mut by_edge: BTreeMap<Term, Vec<(Term, Vec<Term>)>> = BTreeMap::new();
        for &term in alternatives {
            let mut factors = self.factors(term);
            self.work += factors.len();
            if from_right {
                factors.reverse();
            }
            if let Some(&edge) = factors.first() {
                by_edge.entry(edge).or_default().push((term, factors));
            }
        }
        let shared = |group: Vec<(Term, Vec<Term>)>| {
            let first = &group[0].1;
            let length = (0..first.len())
                .take_while(|&at| group.iter().all(|(_, other)| other.get(at) == first.get(at)))
                .count();
            let width = first[..length]
                .iter()
                .map(|&factor| self.width(factor))
                .fold(0, usize::saturating_add);
            Shared {
                saving: width.saturating_mul(group.len() - 1),
                length,
                members: group.iter().map(|(term, _)| *term).collect(),
            }
        };
        by_edge.into_values().filter(|group| group.len() > 1).map(shared).collect()
    }
}

struct Shared {
    /// The members are kept in order.
    members: Vec<Term>,
    /// How many factors they share.
    length: usize,
    saving: usize,
}
