//! The two XML schemas, that of JFLAP 4 to 7 and that of JFLAP 8, reduced to one form.

use std::ops::Range;

use roxmltree::Node;

use crate::notation::show::excerpt;
use crate::notation::{Error, printable};

pub(super) enum Content {
    Machine(Drawing),
    Expression(String),
}

#[derive(Default)]
pub(super) struct Drawing {
    pub(super) states: Vec<State>,
    pub(super) transitions: Vec<Transition>,
    pub(super) notes: Vec<String>,
}

pub(super) struct State {
    pub(super) id: String,
    pub(super) name: String,
    /// The caption that JFLAP shows under the state.
    pub(super) caption: String,
    pub(super) initial: bool,
    pub(super) accepting: bool,
    pub(super) span: Range<usize>,
}

pub(super) struct Transition {
    pub(super) from: String,
    pub(super) to: String,
    pub(super) read: String,
    pub(super) span: Range<usize>,
}

pub(super) fn read(root: Node<'_, '_>) -> Result<Content, Error> {
    if !is_called(root, "structure") {
        return Err(Error::unsupported(
            "This is XML, but not a JFLAP file: it has no <structure>.",
        ));
    }
    if let Some(kind) = child(root, "type") {
        return match text(kind).trim().to_lowercase().as_str() {
            "fa" => Ok(Content::Machine(classic(child(root, "automaton").unwrap_or(root)))),
            "re" => Ok(Content::Expression(field(root, "expression"))),
            other => Err(unsupported(other)),
        };
    }
    // JFLAP 8 wraps the model in its editor's panel.
    let is_wrapper = |kind: &str| matches!(kind, "editor_panel" | "transition_graph");
    let model = root
        .descendants()
        .find_map(|node| Some((node, node.attribute("type").filter(|kind| !is_wrapper(kind))?)));
    match model {
        Some((node, "fsa")) => Ok(Content::Machine(version_8(node))),
        Some((node, "regex")) => {
            let holds_it = |part: &Node<'_, '_>| {
                is_called(*part, "expression")
                    || is_called(*part, "exp")
                    || part.attribute("type") == Some("expression")
            };
            Ok(Content::Expression(node.descendants().find(holds_it).map(text).unwrap_or_default()))
        }
        Some((_, other)) => Err(unsupported(&other.to_lowercase())),
        None => {
            Err(Error::invalid("This JFLAP file does not say what it holds: it has no <type>."))
        }
    }
}

fn unsupported(kind: &str) -> Error {
    let what = match kind {
        "pda" => "a pushdown automaton".to_owned(),
        "mealy" | "mealy_machine" => "a Mealy machine".to_owned(),
        "moore" | "moore_machine" => "a Moore machine".to_owned(),
        "lsystem" | "l-system" | "l_system" => "an L-system".to_owned(),
        _ if kind.contains("turing") || kind.ends_with("tm") => "a Turing machine".to_owned(),
        _ if kind.contains("grammar") => "a grammar".to_owned(),
        _ if kind.contains("pumping") => "a pumping lemma game".to_owned(),
        _ => format!("something of type `{}`", excerpt(kind)),
    };
    Error::unsupported(format!(
        "This JFLAP file holds {what}. Kleene reads finite automata and regular expressions."
    ))
}

fn classic(automaton: Node<'_, '_>) -> Drawing {
    let state = |node: Node<'_, '_>| State {
        id: node.attribute("id").unwrap_or_default().trim().to_owned(),
        name: printable(node.attribute("name").unwrap_or_default()),
        caption: field(node, "label"),
        initial: child(node, "initial").is_some(),
        accepting: child(node, "final").is_some(),
        span: node.range(),
    };
    let transition = |node: Node<'_, '_>| Transition {
        from: field(node, "from").trim().to_owned(),
        to: field(node, "to").trim().to_owned(),
        read: field(node, "read"),
        span: node.range(),
    };
    Drawing {
        states: in_order(children(automaton, "state").map(state).collect()),
        transitions: children(automaton, "transition").map(transition).collect(),
        notes: children(automaton, "note").map(|note| field(note, "text")).collect(),
    }
}

fn version_8(model: Node<'_, '_>) -> Drawing {
    let part = |kind: &'static str, tag: &'static str| {
        model
            .children()
            .filter(move |node| node.attribute("type") == Some(kind))
            .flat_map(move |node| children(node, tag))
    };
    let id = |node: Node<'_, '_>| field(node, "id").trim().to_owned();
    let ids = |kind| part(kind, "state").map(id).collect::<std::collections::HashSet<_>>();
    let initial = ids("start_state");
    let accepting = ids("final_states");
    let state = |node: Node<'_, '_>| State {
        id: id(node),
        name: field(node, "name"),
        caption: String::new(),
        initial: initial.contains(&id(node)),
        accepting: accepting.contains(&id(node)),
        span: node.range(),
    };
    let transition = |node: Node<'_, '_>| Transition {
        from: child(node, "from").map(id).unwrap_or_default(),
        to: child(node, "to").map(id).unwrap_or_default(),
        read: field(node, "input"),
        span: node.range(),
    };
    let states = in_order(part("state_set", "state").map(state).collect());
    Drawing {
        states,
        transitions: part("transition_set", "fsa_trans").map(transition).collect(),
        notes: Vec::new(),
    }
}

/// JFLAP saves states in no particular order. Their ids are the order in which they were drawn.
fn in_order(mut states: Vec<State>) -> Vec<State> {
    states.sort_by_key(|state| state.id.parse::<u64>().ok());
    states
}

fn children<'a, 'i>(node: Node<'a, 'i>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| is_called(*child, tag))
}

fn child<'a, 'i>(node: Node<'a, 'i>, tag: &'static str) -> Option<Node<'a, 'i>> {
    children(node, tag).next()
}

fn text(node: Node<'_, '_>) -> String {
    let pieces = node.descendants().filter(Node::is_text).filter_map(|piece| piece.text());
    printable(&pieces.collect::<String>()).replace(['\n', '\t'], " ")
}

fn field(node: Node<'_, '_>, tag: &'static str) -> String {
    child(node, tag).map(text).unwrap_or_default()
}

/// Whether `node` has this tag, in any case of letters: a `<Final/>` that was passed over would
/// change the language in silence.
fn is_called(node: Node<'_, '_>, tag: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(tag)
}
