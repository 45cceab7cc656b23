//! State elimination on a generalised NFA, whose arrows carry expressions.

use std::collections::{BTreeMap, BTreeSet};

use crate::engine::{Label, Nfa, Regex, StateId};

/// A GNFA has at most one arrow from each state to each; a missing one is ∅. The last two states
/// are a new start that no arrow enters and a new accepting state that none leaves.
#[derive(Clone, Debug)]
pub struct Gnfa<L> {
    labels: BTreeMap<(StateId, StateId), L>,
    /// Every arrow is here again, as (target, source).
    incoming: BTreeSet<(StateId, StateId)>,
    pub start: StateId,
    pub accept: StateId,
}

/// The ways from one state to another, directly or through a third.
#[derive(Clone, Debug)]
pub struct Bypass<L> {
    pub from: StateId,
    pub to: StateId,
    pub direct: Option<L>,
    pub entry: L,
    pub looping: Option<L>,
    pub exit: L,
}

impl<L: Clone> Gnfa<L> {
    /// `merged` gives the label for the parallel arrows between two states.
    pub fn of(nfa: &Nfa, mut merged: impl FnMut(&[Label]) -> L) -> Gnfa<L> {
        let [start, accept] = [0, 1].map(|offset| StateId::new(nfa.state_count() + offset));
        let mut gnfa = Gnfa { labels: BTreeMap::new(), incoming: BTreeSet::new(), start, accept };
        let ends = nfa
            .start()
            .iter()
            .map(|to| (start, to))
            .chain(nfa.accepting().iter().map(|from| (from, accept)));
        for ((from, to), labels) in
            nfa.bundles().into_iter().chain(ends.map(|pair| (pair, vec![None])))
        {
            gnfa.set(from, to, merged(&labels));
        }
        gnfa
    }

    pub fn label(&self, from: StateId, to: StateId) -> Option<&L> {
        self.labels.get(&(from, to))
    }

    pub fn arrows(&self) -> impl Iterator<Item = (StateId, StateId, &L)> {
        self.labels.iter().map(|(&(from, to), label)| (from, to, label))
    }

    pub fn set(&mut self, from: StateId, to: StateId, label: L) {
        self.labels.insert((from, to), label);
        self.incoming.insert((to, from));
    }

    /// The other states with an arrow into `state`, and its label.
    pub fn entries(&self, state: StateId) -> impl Iterator<Item = (StateId, &L)> {
        let sources = self
            .incoming
            .range((state, StateId::new(0))..=(state, self.accept))
            .map(|&(_, from)| from);
        sources
            .filter(move |&from| from != state)
            .map(move |from| (from, &self.labels[&(from, state)]))
    }

    pub fn exits(&self, state: StateId) -> impl Iterator<Item = (StateId, &L)> {
        let arrows = self.labels.range((state, StateId::new(0))..=(state, self.accept));
        arrows.map(|(&(_, to), label)| (to, label)).filter(move |&(to, _)| to != state)
    }

    /// Every pair of states whose label changes when `state` is removed.
    pub fn bypasses(&self, state: StateId) -> Vec<Bypass<L>> {
        let bypass = |(from, entry): (StateId, &L), (to, exit): (StateId, &L)| Bypass {
            from,
            to,
            direct: self.label(from, to).cloned(),
            entry: entry.clone(),
            looping: self.label(state, state).cloned(),
            exit: exit.clone(),
        };
        self.entries(state)
            .flat_map(|entry| self.exits(state).map(move |exit| bypass(entry, exit)))
            .collect()
    }

    /// Drops the arrows of `state`. Its bypasses must have been given their labels.
    pub fn remove(&mut self, state: StateId) {
        let entries = self.entries(state).map(|(from, _)| (from, state));
        let pairs: Vec<_> = entries
            .chain(self.exits(state).map(|(to, _)| (state, to)))
            .chain([(state, state)])
            .collect();
        for (from, to) in pairs {
            self.labels.remove(&(from, to));
            self.incoming.remove(&(to, from));
        }
    }

    /// How much longer the labels get in all if `state` is removed (Delgado and Morais's weight),
    /// and to break ties, how long its own labels are.
    pub fn weight(&self, state: StateId, width: impl Fn(&L) -> usize) -> (usize, usize) {
        let tally = |(count, total): (usize, usize), (_, label): (StateId, &L)| {
            (count + 1, total + width(label))
        };
        let ((ins, in_width), (outs, out_width)) =
            (self.entries(state).fold((0, 0), tally), self.exits(state).fold((0, 0), tally));
        let looping = self.label(state, state).map_or(0, &width);
        let copies = |width: usize, times: usize| width.saturating_mul(times.saturating_sub(1));
        let growth = copies(in_width, outs)
            .saturating_add(copies(out_width, ins))
            .saturating_add(copies(looping, ins * outs));
        (growth, in_width + out_width + ins * outs)
    }
}

impl<L> Bypass<L> {
    /// direct ∪ entry looping* exit, built by the given operators.
    pub(super) fn label_by<C>(
        self,
        context: &mut C,
        union: fn(&mut C, Vec<L>) -> L,
        concat: fn(&mut C, Vec<L>) -> L,
        star: fn(&mut C, L) -> L,
    ) -> L {
        let rounds = self.looping.map(|label| star(context, label));
        let through =
            concat(context, [self.entry].into_iter().chain(rounds).chain([self.exit]).collect());
        union(context, self.direct.into_iter().chain([through]).collect())
    }
}

impl Bypass<Regex> {
    /// The new label, not simplified. It is also the recurrence for R(i, j, k).
    pub fn label(&self) -> Regex {
        self.clone().label_by(
            &mut (),
            |(), parts| Regex::union(parts),
            |(), parts| Regex::concat(parts),
            |(), inner| inner.star(),
        )
    }
}
