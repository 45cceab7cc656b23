//! From a Graphviz graph to a machine.

use std::collections::HashMap;

use pest::iterators::{Pair, Pairs};

use crate::formats::several::{Found, check_count, check_nesting, rest_of_line, span_of};
use crate::formats::sketch::{Look, Sketch, alphabet_in_note};
use crate::formats::{ReadOptions, Source};
use crate::notation::{Error, Parse, markup, signs};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/dot.pest"]
struct Grammar;

/// Where the next graph begins.
pub(super) fn next_graph(text: &str) -> Option<usize> {
    const MAX_OPENING_BYTES: usize = 200;
    let candidates = text.match_indices("raph").filter_map(|(at, _)| {
        let start = text[..at].trim_end_matches(|c: char| c.is_ascii_alphabetic()).len();
        let before = text[..start].trim_end_matches([' ', '\t']);
        (!before.ends_with(['/', '#', '\\'])).then_some(start)
    });
    candidates.take(1000).find(|&start| {
        let opening = &text[start..text.floor_char_boundary(start + MAX_OPENING_BYTES)];
        let is_a_keyword = opening.split(|c: char| !c.is_alphabetic()).next().is_some_and(|word| {
            word.eq_ignore_ascii_case("digraph") || word == "graph" && text[start..].contains("--")
        });
        is_a_keyword && Grammar::pairs(Rule::opening, opening).is_ok()
    })
}

pub(super) fn read(source: &Source, options: ReadOptions<'_>) -> Result<Vec<Found>, Error> {
    let text = source.body();
    let mut found = Vec::new();
    let mut other_graph = None;
    let mut end = 0;
    check_nesting(text)?;
    while let Some(at) = next_graph(&text[end..]).map(|at| end + at) {
        let rest = &text[at..];
        let graph = Grammar::pairs(Rule::graph, rest).map_err(|stop| {
            let message = if rest.starts_with("graph") {
                UNDIRECTED
            } else {
                "This part of the DOT graph cannot be read."
            };
            Error::syntax(message).at(rest_of_line(stop, rest)).shifted(at)
        })?;
        end = at + graph.as_str().len();
        match sketch(graph, &text[at..end]) {
            Ok(sketch)
                if !sketch.links.iter().any(|link| !link.text.is_empty())
                    && !has_marks(&sketch) =>
            {
                other_graph = Some(at);
            }
            sketch => {
                let machine = sketch.and_then(|sketch| sketch.finish(options));
                found.push(Found { at, machine: machine.map_err(|error| error.shifted(at)) });
            }
        }
        check_count(&found)?;
    }
    if found.is_empty() {
        let message = "This DOT graph is not an automaton: none of its arrows has a label.";
        return Err(Error::unsupported(message).at(other_graph.map(|at| at..at + 1)));
    }
    Ok(crate::formats::page::with_a_word_on_the_rest(found, source))
}

const UNDIRECTED: &str = "This DOT graph is undirected. An automaton is a `digraph`, with `->`.";

fn has_marks(sketch: &Sketch) -> bool {
    sketch.nodes.iter().any(|node| node.accepts || node.look == Look::Faint)
}

/// Of all that can be set, only these say anything of the machine.
const KEYS: [&str; 11] = [
    "label",
    "xlabel",
    "texlbl",
    "taillabel",
    "headlabel",
    "shape",
    "style",
    "peripheries",
    "dir",
    "color",
    "width",
];

#[derive(Clone, Default)]
struct Attributes(HashMap<&'static str, std::rc::Rc<str>>);

impl Attributes {
    fn get(&self, key: &str) -> &str {
        self.0.get(key).map_or("", |value| value)
    }
}

#[derive(Clone, Default)]
struct Defaults {
    nodes: Attributes,
    edges: Attributes,
}

struct Reader {
    sketch: Sketch,
    /// Those of each node.
    attributes: Vec<Attributes>,
}

fn sketch(graph: Pairs<'_, Rule>, text: &str) -> Result<Sketch, Error> {
    let mut reader = Reader { sketch: Sketch::default(), attributes: Vec::new() };
    reader.sketch.alphabet = alphabet_in_note(text, "//");
    reader.sketch.starts_at_an_arrow = true;
    for graph in graph {
        reader.block(graph, Defaults::default())?;
    }
    let Reader { mut sketch, attributes } = reader;
    for (node, own) in sketch.nodes.iter_mut().zip(&attributes) {
        let shape = own.get("shape").to_lowercase();
        node.caption =
            own.0.get("label").filter(|label| &label[..] != "\\N").map(|label| shown(label));
        node.accepts = shape.starts_with("double")
            || own.get("peripheries").parse().is_ok_and(|count: u32| count > 1)
            || own.get("style").contains("accepting");
        node.is_start = own.get("style").contains("initial");
        node.may_start = shape.contains("triangle")
            || matches!(&shape[..], "diamond" | "mdiamond" | "rarrow" | "cds");
        node.heed(own.get("xlabel"));
        let is_faint = matches!(&shape[..], "point" | "none" | "plain" | "plaintext")
            || own.get("style").contains("invis")
            || node.id.trim().is_empty()
            || node.caption.as_deref() == Some("")
            || matches!(own.get("color"), "white" | "transparent" | "none")
            || own.get("width") == "0";
        node.look = if is_faint { Look::Faint } else { Look::Shape };
    }
    Ok(sketch)
}

fn value(id: &Pair<'_, Rule>) -> String {
    let text = id.as_str();
    match id.as_rule() {
        Rule::bare => text.to_owned(),
        _ => text[1..text.len() - 1].replace("\\\"", "\"").replace("\\\n", ""),
    }
}

/// A label as Graphviz shows it. Some are written for LaTeX, where `\lambda` is no line break.
fn shown(text: &str) -> String {
    if text.trim().parse().is_ok_and(|c| !signs::is_styled(c)) {
        return text.trim().to_owned();
    }
    let mut text = text.replace("\\\\", "\\").replace("\\lambda", "λ");
    for line_end in ["\\n", "\\l", "\\r"] {
        text = text.replace(line_end, " ");
    }
    markup::label(&text, false)
}

fn set(attributes: &mut Attributes, pairs: Pairs<'_, Rule>) {
    for attribute in pairs.filter(|pair| pair.as_rule() == Rule::attribute) {
        let mut parts = attribute.into_inner().map(|id| value(&id));
        let key = parts.next().unwrap_or_default().to_lowercase();
        if let Some(key) = KEYS.into_iter().find(|known| *known == key) {
            attributes.0.insert(key, parts.next().unwrap_or_default().into());
        }
    }
}

impl Reader {
    /// Reads a graph or a subgraph, and gives the nodes that it names.
    fn block(
        &mut self,
        block: Pair<'_, Rule>,
        mut defaults: Defaults,
    ) -> Result<Vec<usize>, Error> {
        let mut named = Vec::new();
        for statement in block.into_inner() {
            match (
                statement.as_rule(),
                statement.clone().into_inner().next().map(|first| first.as_rule()),
            ) {
                (Rule::undirected, _) => {
                    return Err(Error::unsupported(UNDIRECTED).at(span_of(&statement)));
                }
                (Rule::defaults, Some(Rule::for_nodes)) => {
                    set(&mut defaults.nodes, statement.into_inner())
                }
                (Rule::defaults, Some(Rule::for_edges)) => {
                    set(&mut defaults.edges, statement.into_inner())
                }
                (Rule::chain, _) => named.extend(self.chain(statement, &defaults)?),
                _ => {}
            }
        }
        Ok(named)
    }

    /// A node takes the defaults that hold where it is first named.
    fn node(&mut self, node: Pair<'_, Rule>, defaults: &Defaults) -> usize {
        let id = node.into_inner().next().map_or(String::new(), |id| value(&id));
        let at = self.sketch.node(&id, Look::Shape);
        if at == self.attributes.len() {
            self.attributes.push(defaults.nodes.clone());
        }
        at
    }

    fn chain(&mut self, chain: Pair<'_, Rule>, defaults: &Defaults) -> Result<Vec<usize>, Error> {
        let mut ends = Vec::new();
        for end in chain.clone().into_inner() {
            match end.as_rule() {
                Rule::subgraph => ends.push(self.block(end, defaults.clone())?),
                Rule::nodes => {
                    ends.push(end.into_inner().map(|node| self.node(node, defaults)).collect())
                }
                _ => {}
            }
        }
        if let [nodes] = &ends[..] {
            let mut own = Attributes::default();
            set(&mut own, chain.into_inner());
            for &node in nodes {
                self.attributes[node].0.extend(own.0.clone());
            }
            return Ok(ends.concat());
        }
        let mut own = defaults.edges.clone();
        set(&mut own, chain.clone().into_inner());
        let labels =
            ["texlbl", "label", "xlabel", "taillabel", "headlabel"].map(|key| own.get(key));
        let label = labels.into_iter().find(|label| !label.trim().is_empty()).unwrap_or_default();
        let label = match self.sketch.alphabet {
            Some(_) => label.replace("\\\\", "\\").replace("&amp;", "&"),
            None => shown(label),
        };
        // One that is not drawn only helps the layout.
        for two in ends.windows(2).filter(|_| !own.get("style").contains("invis")) {
            for (&from, &to) in
                two[0].iter().flat_map(|from| two[1].iter().map(move |to| (from, to)))
            {
                if own.get("dir") != "back" {
                    self.sketch.link(from, to, &label, span_of(&chain))?;
                }
                if matches!(own.get("dir"), "back" | "both") {
                    self.sketch.link(to, from, &label, span_of(&chain))?;
                }
            }
        }
        Ok(ends.concat())
    }
}
