//! What Kleene adds to a picture or a grammar so that it reads back exactly.

use crate::engine::{Alphabet, Label, Nfa};
use crate::notation::{Style, is_epsilon_sign, printable};

const LEAD: &str = "The alphabet is ";

/// A line that begins with `comment` and gives the alphabet, if the arrows leave any doubt of it.
/// It also tells a reader to take names as they are, where `final state` would be a mark.
pub fn alphabet_note(nfa: &Nfa, comment: &str) -> Option<String> {
    let used: Alphabet = nfa.arrows().iter().filter_map(|arrow| arrow.label).collect();
    let is_plain = |c: char| c.is_ascii_digit() || c.is_ascii_lowercase() && c != 'e';
    let has_a_remark = nfa.states().any(|state| nfa.name(state).contains([' ', '*']));
    if used == *nfa.alphabet() && used.symbols().all(is_plain) && !has_a_remark {
        return None;
    }
    let symbols = serde_json::Value::from(String::from_iter(nfa.alphabet().symbols()));
    Some(format!("{comment} {LEAD}{symbols}"))
}

pub fn alphabet_in_note(text: &str, comment: &str) -> Option<Alphabet> {
    let symbols = text.lines().find_map(|line| {
        let quoted = line.trim().strip_prefix(comment)?.trim_start().strip_prefix(LEAD)?;
        serde_json::from_str::<String>(quoted).ok()
    })?;
    Some(printable(&symbols).chars().filter(|&c| !c.is_control() && !is_epsilon_sign(c)).collect())
}

/// The text on an arrow. In ASCII only the empty word is spelled out, since a symbol must stay
/// itself.
pub fn written_label(labels: &[Label], style: Style) -> String {
    let sign = style.epsilon().to_string();
    style.labels(labels).replace(&sign, &style.encoded(&sign))
}
