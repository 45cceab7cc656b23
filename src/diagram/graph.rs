//! What a diagram shows: named states, and at most one labelled arrow from each to each.

use std::collections::VecDeque;

use crate::engine::{Budget, Nfa, NfaMethod, Regex, Shape, StateId, regex_shape};
use crate::notation::Style;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// A name is distinct within its graph. It is how a state is recognised from one picture to the
    /// next.
    pub name: String,
    pub start: bool,
    pub accepting: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub label: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// An NFA that was built from an expression has that expression's shape.
    pub shape: Option<Shape>,
    /// Labels may grow to about this length, so leave room for that if there is any.
    pub label_room: usize,
}

impl Graph {
    /// Parallel arrows become one, labelled `a,b`.
    pub fn of(nfa: &Nfa, style: Style) -> Graph {
        let node = |state| Node {
            name: nfa.name(state).into_owned(),
            start: nfa.start().contains(state),
            accepting: nfa.accepting().contains(state),
        };
        let edges = nfa.bundles().into_iter().map(|((from, to), labels)| Edge {
            from,
            to,
            label: style.labels(&labels),
        });
        Graph {
            nodes: nfa.states().map(node).collect(),
            edges: edges.collect(),
            ..Graph::default()
        }
    }

    /// Marks the graph as that of the NFA which `construction` makes from `regex`.
    pub fn shaped_by(self, regex: &Regex, construction: NfaMethod) -> Graph {
        let small = Budget { states: super::layout::MAX_STATES, ..Budget::ANSWER };
        Graph { shape: regex_shape(regex, construction, small).ok(), ..self }
    }

    pub(super) fn encoded(&self, style: Style) -> Graph {
        let mut graph = self.clone();
        for node in &mut graph.nodes {
            node.name = style.encoded(&node.name);
        }
        for edge in &mut graph.edges {
            edge.label = style.encoded(&edge.label);
        }
        graph
    }

    pub(super) fn loop_on(&self, node: usize) -> Option<&Edge> {
        self.edges.iter().find(|edge| edge.ends() == (node, node))
    }

    /// The other end of each arrow that enters or leaves `node`.
    pub(super) fn neighbours(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        self.edges
            .iter()
            .map(Edge::ends)
            .filter(move |(from, to)| (*from == node) != (*to == node))
            .map(move |(from, to)| from + to - node)
    }

    /// How many arrows each state is from a start state. One that cannot be reached counts as a
    /// start of its own.
    pub(super) fn depths(&self) -> Vec<usize> {
        let mut successors = vec![Vec::new(); self.nodes.len()];
        for edge in &self.edges {
            successors[edge.from.index()].push(edge.to.index());
        }
        let mut depths: Vec<Option<usize>> =
            self.nodes.iter().map(|node| node.start.then_some(0)).collect();
        let mut queue: VecDeque<usize> =
            (0..depths.len()).filter(|&node| self.nodes[node].start).collect();
        for root in 0..=depths.len() {
            while let Some(node) = queue.pop_front() {
                for &next in &successors[node] {
                    if depths[next].is_none() {
                        depths[next] = depths[node].map(|depth| depth + 1);
                        queue.push_back(next);
                    }
                }
            }
            if let Some(depth @ None) = depths.get_mut(root) {
                *depth = Some(0);
                queue.push_back(root);
            }
        }
        depths.into_iter().flatten().collect()
    }
}

impl Edge {
    pub(super) fn ends(&self) -> (usize, usize) {
        (self.from.index(), self.to.index())
    }
}
