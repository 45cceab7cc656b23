//! JFLAP's files: finite automata and expressions, from versions 4 to 8.

mod label;
mod machine;
mod schema;
mod write;

use roxmltree::Document;

use super::Input;
use super::format::{Format, Match, Reader, SizeLimit, Writer};
use crate::diagram::positions;
use crate::notation::regex::{self, Context, Plus};
use crate::notation::show::excerpt;
use crate::notation::{Error, Reading, Style, printable};

pub(super) static FORMAT: Format = Format {
    name: "jff",
    help: Some("A file for JFLAP"),
    extensions: &["jff", "jflap", "xml"],
    is_typed: false,
    reader: Some(Reader {
        detect: |source| detect(source.body()),
        read: super::format::Read::One(|source, _| read(source.body())),
    }),
    writer: Some(Writer {
        limit: SizeLimit::StatesAndArrows(500_000),
        write: |machine, _| {
            Ok(write::write(&machine.nfa(), &positions(&machine.graph(Style::default()))))
        },
    }),
};

/// JFLAP's own files are 7 deep. The XML parser recurses, so depth is checked first.
const MAX_XML_DEPTH: usize = 64;

/// A page of notes may begin with a tag too, and a grammar with a variable.
fn detect(text: &str) -> Match {
    let signs = ["::=", "δ", "delta", "→", " -> ", "|", "<table", "digraph", "tikzpicture"];
    let is_xml = text.trim_start().starts_with('<')
        && (text.to_ascii_lowercase().contains("<structure")
            || !signs.iter().any(|sign| text.contains(sign)));
    if is_xml { Match::Certain } else { Match::No }
}

fn read(text: &str) -> Result<Reading<Input>, Error> {
    // The declaration has had its use: the text is decoded already.
    let start = text.trim_start();
    let xml = start
        .strip_prefix("<?xml")
        .and_then(|rest| rest.split_once("?>"))
        .map_or(start, |(_, xml)| xml);
    read_xml(xml).map_err(|error| error.shifted(text.len() - xml.len()))
}

fn read_xml(xml: &str) -> Result<Reading<Input>, Error> {
    if xml_depth(xml) > MAX_XML_DEPTH {
        return Err(Error::limit(format!(
            "This is not a JFLAP file: its XML is nested past the limit of {MAX_XML_DEPTH}."
        )));
    }
    let document = Document::parse(xml).map_err(|error| {
        Error::syntax(format!(
            "This begins like a JFLAP file, but is damaged or cut short: {}.",
            printable(&error.to_string())
        ))
    })?;
    match schema::read(document.root_element())? {
        schema::Content::Machine(drawing) => Ok(machine::build(drawing)?.map(Input::Machine)),
        schema::Content::Expression(text) => expression(&text),
    }
}

/// In JFLAP `+` is always union, `!` and `λ` are the empty word, and other marks are symbols.
fn expression(text: &str) -> Result<Reading<Input>, Error> {
    if text.trim().is_empty() {
        return Err(Error::invalid("This is an empty file: JFLAP saved it with no expression."));
    }
    // Spaces keep letters from being read as a name such as `eps`.
    let spell = |c: char| match c {
        '+' | '*' | '(' | ')' | '!' | '∅' | '|' => c.to_string(),
        c if c.is_whitespace() => String::new(),
        'u' => "(u)".to_owned(),
        c if c.is_alphanumeric() && c != 'U' => format!("{c} "),
        c => format!("(\\{c})"),
    };
    let spelled: String = printable(text).chars().map(spell).collect();
    let mut reading = regex::read(&spelled, Context { alphabet: None, plus: Some(Plus::Union) })
        .map_err(|error| error.wrapped(&format!("In the expression `{}`: ", excerpt(text)), ""))?;
    if text.contains('|') {
        reading
            .warnings
            .push("`|` was read as union. JFLAP takes it literally; its union is `+`.".to_owned());
    }
    Ok(reading.map(Input::expression))
}

/// An upper bound on the depth of the deepest element.
fn xml_depth(xml: &str) -> usize {
    let mut depth = 0usize;
    let mut deepest = 0;
    let mut rest = xml;
    while let Some((_, tag)) = rest.split_once('<') {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")]
            .into_iter()
            .find(|(open, _)| tag.starts_with(open));
        if let Some((_, close)) = skipped {
            rest = tag.split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        let mut quote = None;
        let closes = |c: char| {
            if matches!(c, '"' | '\'') && quote.is_none_or(|open| open == c) {
                quote = quote.xor(Some(c));
            }
            c == '>' && quote.is_none()
        };
        let (inside, after) = tag.split_once(closes).unwrap_or((tag, ""));
        if inside.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !inside.ends_with('/') {
            depth += 1;
        }
        deepest = deepest.max(depth);
        rest = after;
    }
    deepest
}
