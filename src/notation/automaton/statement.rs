//! One statement of an automaton: a declaration, an arrow or a δ line.

use pest::iterators::Pair;

use super::draft::{Draft, Role};
use super::syntax::{Mention, Mentions, Rule, Text, mention, mentions};
use crate::notation::Error;

/// Whatever the rules `sentence` and `intent` match has one of these. Most rows of a table have
/// none, and are spared two failing parses.
const STATEMENT_SIGNS: [char; 6] = [':', '=', '(', '>', '→', '⟶'];

/// Adds the statement to `draft`. Gives `false` for text that does not try to be a statement.
pub(super) fn read(text: Text<'_>, draft: &mut Draft) -> Result<bool, Error> {
    if !text.text.contains(STATEMENT_SIGNS) {
        return Ok(false);
    }
    let text = unpadded(text);
    match text.parse(Rule::sentence).map(|mut pairs| pairs.next()) {
        Ok(Some(sentence)) => add(text, sentence, draft).map(|()| true),
        Ok(None) => Ok(false),
        Err(stopped) => {
            let advice = match text
                .parse(Rule::intent)
                .ok()
                .and_then(|mut pairs| pairs.next())
                .map(|pair| pair.as_rule())
            {
                Some(Rule::meant_delta) => "A δ line is written `δ(q0, a) = {q0, q1}`.",
                Some(Rule::meant_listing) => {
                    "List names or symbols with spaces or commas, as in `accept: q1 q2`."
                }
                Some(Rule::meant_arrow) => {
                    "An arrow is written `q0 -a-> q1`, `q0 -a,b-> q1` or `q0 -eps-> q1`. A name \
                     with a space or a dash needs \"quotes\"."
                }
                _ => return Ok(false),
            };
            let place = if stopped.is_blank() { text } else { stopped };
            Err(place.error(format!("This cannot be read. {advice}")))
        }
    }
}

/// A statement with no colon and no arrow: `start q0` or `q0 a q1`.
pub(super) struct Terse<'a> {
    text: Text<'a>,
    sentence: Pair<'a, Rule>,
}

impl<'a> Terse<'a> {
    pub(super) fn of(text: Text<'a>) -> Option<Terse<'a>> {
        Some(Terse { text, sentence: text.parse(Rule::terse).ok()?.next()? })
    }

    /// Whether it begins with `start` or `accept`, as no table's header does.
    pub(super) fn has_keyword(&self) -> bool {
        self.sentence.as_rule() == Rule::terse_listing
    }

    pub(super) fn add_to(self, draft: &mut Draft) -> Result<(), Error> {
        add(self.text, self.sentence, draft)
    }
}

/// A spreadsheet pads a line with commas to the width of its table, and a δ line may end a
/// sentence.
fn unpadded(text: Text<'_>) -> Text<'_> {
    let bare = text.text.trim_end_matches([',', ' ', '\t']);
    let is_a_sentence = bare.contains('=') && !bare.contains('>') && !bare.ends_with(" .");
    let bare = bare.strip_suffix('.').filter(|_| is_a_sentence).unwrap_or(bare);
    if bare.ends_with('\\') { text } else { text.slice(0..bare.len()) }
}

fn add(text: Text<'_>, sentence: Pair<'_, Rule>, draft: &mut Draft) -> Result<(), Error> {
    let rule = sentence.as_rule();
    let mut parts = sentence.into_inner();
    if rule == Rule::alphabet {
        return draft.declare_alphabet(&text.labels(parts)?, text);
    }
    if rule == Rule::short_arrow {
        let mut next = || parts.next().expect("a short arrow has three parts").as_str();
        let from = Mention::Name(next().into());
        let label = next().chars().next();
        let to = Mention::Name(next().into());
        return draft.arrows(&from, &[label], &[to], text);
    }
    let Some(first) = parts.next() else { return Ok(()) };
    if matches!(rule, Rule::listing | Rule::terse_listing) {
        let role = match first.as_rule() {
            Rule::start_key => Role::Start,
            Rule::accept_key => Role::Accepting,
            _ => Role::Declared,
        };
        draft.list(role, mentions(parts), text);
        return Ok(());
    }
    // Arrows and δ lines alike: a source, then labels and targets in turn.
    let mut sources: Mentions = mention(first).into_iter().collect();
    while let (Some(labels), Some(targets)) = (parts.next(), parts.next()) {
        let labels = text.labels(labels.into_inner())?;
        let targets = mentions(targets.into_inner());
        for source in &sources {
            draft.arrows(source, &labels, &targets, text)?;
        }
        sources = targets;
    }
    Ok(())
}
