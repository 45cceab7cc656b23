//! JFLAP's files: finite automata and expressions, from versions 4 to 8.

mod label;
mod machine;
mod schema;
mod write;

pub use write::write;

use roxmltree::Document;

use super::regex::{self, Context, Plus};
use super::show::excerpt;
use super::{Input, Problem, Reading, printable};

/// JFLAP's own files are 7 deep. The XML parser recurses, so depth is checked first.
const MAX_XML_DEPTH: usize = 64;

pub fn read(text: &str) -> Result<Reading<Input>, Problem> {
    // The declaration has had its use: the text is decoded already.
    let start = text.trim_start();
    let xml = start
        .strip_prefix("<?xml")
        .and_then(|rest| rest.split_once("?>"))
        .map_or(start, |(_, xml)| xml);
    read_xml(xml).map_err(|problem| problem.shifted(text.len() - xml.len()))
}

fn read_xml(xml: &str) -> Result<Reading<Input>, Problem> {
    if xml_depth(xml) > MAX_XML_DEPTH {
        return Err(Problem::new(format!(
            "This is not a JFLAP file: its XML is nested past the limit of {MAX_XML_DEPTH}."
        )));
    }
    let document = Document::parse(xml).map_err(|error| {
        Problem::new(format!(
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
fn expression(text: &str) -> Result<Reading<Input>, Problem> {
    if text.trim().is_empty() {
        return Err(Problem::new("This is an empty file: JFLAP saved it with no expression."));
    }
    // Spaces keep letters from being read as a name such as `eps`.
    let spell = |c: char| match c {
        '+' | '*' | '(' | ')' | '!' | '∅' | '|' => c.to_string(),
        c if c.is_whitespace() => String::new(),
        c if c.is_alphanumeric() && c != 'U' => format!("{c} "),
        c => format!("\\{c}"),
    };
    let spelled: String = printable(text).chars().map(spell).collect();
    let mut reading = regex::read(&spelled, Context { alphabet: None, plus: Some(Plus::Union) })
        .map_err(|problem| {
            Problem::new(format!("In the expression `{}`: {problem}", excerpt(text)))
        })?;
    if text.contains('|') {
        reading
            .warnings
            .push("`|` was read as union. JFLAP takes it literally; its union is `+`.".to_owned());
    }
    Ok(reading.map(Input::expression))
}

/// At least the depth of the deepest element.
fn xml_depth(xml: &str) -> usize {
    let (mut depth, mut deepest, mut rest) = (0usize, 0, xml);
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
        (deepest, rest) = (deepest.max(depth), after);
    }
    deepest
}
