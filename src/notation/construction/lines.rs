//! What the lines of a construction are about.

use super::scope::{Hints, Scope};
use super::tree::{self, Head, Node, Sentence, Shape};
use super::vocabulary::Vocabulary;
use crate::engine::construction::{
    Combination, Comparison, Component, Expr, Line, Scheme, Setting, Statement,
};
use crate::notation::Error;

/// The names that courses give to a new start state. One of them needs no `start:` line.
const NEW_STARTS: [&str; 4] = ["s'", "q0", "s0", "q0'"];

/// The parts of a machine that a text has lines for.
pub fn parts_of(text: &str) -> Result<Vec<Component>, Error> {
    let part = |sentence: &Sentence| {
        if let Head::Listing(part) = sentence.head { part } else { Component::Arrows }
    };
    Ok(tree::sentences(text)?.iter().map(part).collect())
}

pub fn read(text: &str, setting: &Setting) -> Result<Scheme, Error> {
    let mut sentences = with_cases_spelled_out(tree::sentences(text)?)?;
    for node in sentences.iter_mut().flat_map(|own| own.items.iter_mut().chain(&mut own.tail)) {
        spell_out_languages(node, setting);
    }
    let vocabulary = Vocabulary::new(&sentences, setting)?;
    let has = |wanted: Component| {
        sentences.iter().any(|own| matches!(own.head, Head::Listing(part) if part == wanted))
    };
    if !has(Component::States) {
        return Err(Error::invalid("Say what the states are, in a line that begins with states:"));
    }
    let mut lines = Vec::new();
    for sentence in &sentences {
        lines.extend(read_sentence(sentence, &vocabulary)?);
    }
    if !has(Component::Start) {
        let start = NEW_STARTS.iter().find_map(|name| vocabulary.label(name));
        let start = start.ok_or_else(|| {
            Error::invalid("Say where it starts, in a line that begins with start:")
        })?;
        let statement = Statement::Start(Expr::Constant(start));
        lines.push(Line { statement, clauses: Vec::new(), ..lines[0].clone() });
    }
    if !has(Component::Accepting) {
        return Err(Error::invalid("Say which states accept, in a line that begins with accept:"));
    }
    Ok(Scheme { lines })
}

/// Turns `x ∈ B` into `δ2(s2, x) ∈ F2`.
fn spell_out_languages(node: &mut Node, setting: &Setting) {
    for part in &mut node.parts {
        spell_out_languages(part, setting);
    }
    let (Shape::Compare(Comparison::In), [word, set]) = (&node.shape, &mut node.parts[..]) else {
        return;
    };
    let mark = match (set.name(), setting.machines) {
        (Some("L" | "A"), 1) => None,
        (Some("A"), _) => Some('1'),
        (Some("B"), _) => Some('2'),
        _ => return,
    };
    let part = |letter: char| Shape::Name([letter].into_iter().chain(mark).collect());
    let start = Node::new(part('s'), Vec::new(), &set.span);
    *word = Node::new(Shape::Delta(mark), vec![start, word.clone()], &word.span);
    set.shape = part('F');
}

/// Gives each further case the head of the line above, and `otherwise` its condition.
fn with_cases_spelled_out(sentences: Vec<Sentence>) -> Result<Vec<Sentence>, Error> {
    let mut done: Vec<Sentence> = Vec::new();
    let mut earlier: Vec<Node> = Vec::new();
    for mut sentence in sentences {
        let is_a_case = matches!(sentence.head, Head::Case);
        let is_the_rest = sentence.tail.iter().any(|part| part.shape == Shape::Otherwise);
        match done.last().map(|last| &last.head) {
            Some(Head::Arrow { from, labels }) if is_a_case => {
                sentence.head = Head::Arrow { from: from.clone(), labels: labels.clone() };
            }
            Some(Head::Arrow { from, labels }) if has_the_head(&sentence, from, labels) => {}
            _ if is_a_case || is_the_rest => {
                let message = "That is a further case, but no line for δ′ with the same variables \
                    stands above it.";
                return Err(Error::invalid(message).at(sentence.span));
            }
            _ => earlier.clear(),
        }
        let conditions = sentence.tail.iter().filter(|part| part.shape == Shape::If);
        let own = Node::new(
            Shape::All,
            conditions.flat_map(|part| part.parts.clone()).collect(),
            &sentence.span,
        );
        for part in sentence.tail.iter_mut().filter(|part| part.shape == Shape::Otherwise) {
            part.parts =
                earlier.iter().map(|condition| condition.clone().inside(Shape::Not)).collect();
        }
        earlier.push(own);
        done.push(sentence);
    }
    Ok(done)
}

fn has_the_head(sentence: &Sentence, from: &Node, labels: &[Node]) -> bool {
    let shapes = |from: &Node, labels: &[Node]| {
        Vec::from_iter(
            [from].into_iter().chain(labels).flat_map(Node::all).map(|node| node.shape.clone()),
        )
    };
    let Head::Arrow { from: own, labels: read } = &sentence.head else { return false };
    shapes(own, read) == shapes(from, labels)
}

/// The operands of a union that has a set-builder form among them, or else the node alone.
fn summands(node: &Node) -> Vec<&Node> {
    let has_a_builder = node.all().iter().any(|part| part.shape == Shape::Builder);
    if node.shape == Shape::Combined(Combination::Union) && has_a_builder {
        return node.parts.iter().flat_map(summands).collect();
    }
    vec![node]
}

/// One line for each item and each label.
fn read_sentence(sentence: &Sentence, vocabulary: &Vocabulary<'_>) -> Result<Vec<Line>, Error> {
    let mut lines = Vec::new();
    let mut add = |statement, clauses, scope: Scope<'_>| {
        let Sentence { number, span, .. } = sentence;
        lines.push(Line {
            statement,
            clauses,
            variables: scope.slots,
            number: *number,
            span: span.clone(),
        });
    };
    match &sentence.head {
        Head::Listing(part) => {
            for item in sentence.items.iter().flat_map(summands) {
                let (head, own_tail) = match (&item.shape, item.parts.split_first()) {
                    (Shape::Builder, Some(both)) => both,
                    _ => (item, &[][..]),
                };
                let tail = [own_tail, &sentence.tail].concat();
                // In a start, q1 and q2 are the given start states.
                let names_starts =
                    *part == Component::Start && (head.mentions("q1") || head.mentions("q2"));
                let is_a_pattern = *part != Component::States
                    && !names_starts
                    && (!tail.is_empty() || head.shape == Shape::Tuple);
                let mut scope = Scope::new(vocabulary, *part);
                let hints = Hints { state: is_a_pattern.then_some(head), label: None };
                let (clauses, mut heads) = scope.plan(&[head], &tail, hints)?;
                let statement = match part {
                    Component::States => Statement::States,
                    Component::Start => Statement::Start,
                    _ => Statement::Accepting,
                };
                add(statement(heads.remove(0)), clauses, scope);
            }
        }
        Head::Arrow { from, labels } => {
            for (label, to) in
                labels.iter().flat_map(|label| sentence.items.iter().map(move |to| (label, to)))
            {
                let is_used =
                    [from, to].into_iter().chain(&sentence.tail).any(|node| node.mentions("e"));
                let epsilon = Node::new(Shape::Digits(String::new()), Vec::new(), &label.span);
                let label = if label.name() == Some("e") && !is_used { &epsilon } else { label };
                let mut scope = Scope::new(vocabulary, Component::Arrows);
                let hints = Hints { state: Some(from), label: Some(label) };
                let (clauses, heads) = scope.plan(&[from, label, to], &sentence.tail, hints)?;
                let [from, label, to] = [0, 1, 2].map(|at| heads[at].clone());
                add(Statement::Arrow { from, label, to }, clauses, scope);
            }
        }
        Head::Case => {}
    }
    Ok(lines)
}
