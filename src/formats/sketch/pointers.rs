//! The arrows of a picture that are no moves, since they only point at the start or out of an
//! accepting state.

use std::collections::HashSet;

use super::{Link, Look, Node, Sketch};
use crate::notation::Error;
use crate::notation::show::excerpt;

const START_WORDS: [&str; 7] = ["start", "init", "initial", "begin", "entry", "inicio", "input"];
const END_WORDS: [&str; 7] = ["end", "accept", "accepted", "accepting", "final", "stop", "exit"];

fn is_one_of(words: &[&str], text: &str) -> bool {
    words.contains(&text.to_lowercase().trim_matches(|c: char| !c.is_alphabetic()))
}

impl Node {
    fn is_called(&self, words: &[&str]) -> bool {
        is_one_of(words, &self.id) || is_one_of(words, self.name())
    }
}

impl Link {
    fn reads_nothing(&self) -> bool {
        self.meaning.is_none()
            && (self.text.is_empty()
                || is_one_of(&START_WORDS, &self.text)
                || is_one_of(&END_WORDS, &self.text))
    }
}

impl Sketch {
    /// Which nodes are no states.
    fn outsiders(&self) -> Vec<bool> {
        let mut has_a_move = vec![false; self.nodes.len()];
        let mut is_entered = vec![false; self.nodes.len()];
        let mut is_left = vec![false; self.nodes.len()];
        for link in &self.links {
            is_left[link.from] = true;
            is_entered[link.to] = true;
            has_a_move[link.from] |= !link.reads_nothing();
            has_a_move[link.to] |= !link.reads_nothing();
        }
        let is_outside = |(at, node): (usize, &Node)| match node.look {
            Look::Point => true,
            Look::State => false,
            _ if has_a_move[at] => false,
            Look::Faint => !node.accepts,
            Look::Shape if is_left[at] => !is_entered[at] && node.is_called(&START_WORDS),
            Look::Shape => is_entered[at] && node.is_called(&END_WORDS),
        };
        self.nodes.iter().enumerate().map(is_outside).collect()
    }

    /// Turns pointers into marks, and leaves only states and moves.
    pub(super) fn take_pointers(&mut self) -> Result<(), Error> {
        let is_outside = self.outsiders();
        let (bare, moves): (Vec<_>, Vec<_>) = std::mem::take(&mut self.links)
            .into_iter()
            .filter(|link| !(is_outside[link.from] && is_outside[link.to]))
            .partition(Link::reads_nothing);
        if let Some(link) = moves.iter().find(|link| is_outside[link.from] || is_outside[link.to]) {
            let message = format!(
                "The arrow with the label `{}` does not join two states.",
                excerpt(&link.text)
            );
            return Err(Error::invalid(message).at(link.span.clone()));
        }
        let joined = HashSet::<_>::from_iter(moves.iter().map(|link| (link.from, link.to)));
        let touched = HashSet::<_>::from_iter(moves.iter().flat_map(|link| [link.from, link.to]));
        let (pointers, others): (Vec<_>, Vec<_>) =
            bare.iter().partition(|link| is_outside[link.from] || is_outside[link.to]);
        for link in pointers {
            self.nodes[link.to].is_start |= is_outside[link.from];
            self.nodes[link.from].accepts |= is_outside[link.to];
            if is_outside[link.to]
                && !self.nodes[link.to].is_called(&END_WORDS)
                && self.warnings.is_empty()
            {
                let name = excerpt(self.nodes[link.from].name());
                self.warnings.push(format!(
                    "An arrow leads from {name} to nowhere, so it was taken to accept."
                ));
            }
        }
        // One that only goes over a move again is there to stress it.
        for link in others.into_iter().filter(|link| !joined.contains(&(link.from, link.to))) {
            let may_point = !moves.is_empty()
                && !touched.contains(&link.from)
                && self.nodes[link.from].look != Look::State
                && !self.nodes.iter().any(|node| node.is_start);
            if !may_point {
                let message =
                    format!("{} has no label. Give it a symbol, or ε.", self.describe(link));
                return Err(Error::invalid(message).at(link.span.clone()));
            }
            self.nodes[link.to].is_start = true;
            self.warnings.push(format!(
                "{} has no label, so it was taken to mark the start.",
                self.describe(link)
            ));
        }
        let mut positions = Vec::new();
        for (node, is_outside) in std::mem::take(&mut self.nodes).into_iter().zip(is_outside) {
            positions.push(self.nodes.len());
            self.nodes.extend((!is_outside).then_some(node));
        }
        let moved =
            |link: Link| Link { from: positions[link.from], to: positions[link.to], ..link };
        self.links = moves.into_iter().map(moved).collect();
        Ok(())
    }
}
