//! Which signs are printed. Reading never depends on this.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum UnionSign {
    #[default]
    Cup,
    Plus,
    Bar,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum EmptyWordSign {
    #[default]
    Epsilon,
    Lambda,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    pub union: UnionSign,
    pub empty_word: EmptyWordSign,
    pub ascii: bool,
}

impl Style {
    /// Text is composed with ε and Unicode signs; this puts it in the reader's style. Letters of
    /// the user's own names and symbols stay as they are.
    pub fn apply(self, text: &str) -> String {
        let mut styled = String::with_capacity(text.len());
        let mut in_exponent = false;
        for c in text.chars() {
            let c = if c == 'ε' && self.empty_word == EmptyWordSign::Lambda { 'λ' } else { c };
            let raised = lowered(c).filter(|_| self.ascii);
            if raised.is_some() && !in_exponent {
                styled.push('^');
            }
            in_exponent = raised.is_some();
            match ascii_spelling(c).filter(|_| self.ascii) {
                Some(spelling) => styled.push_str(spelling),
                None => styled.push(raised.unwrap_or(c)),
            }
        }
        styled
    }

    /// As [`apply`](Style::apply), for a table's cell: the start mark stays one column wide.
    pub fn apply_in_column(self, text: &str) -> String {
        match text.strip_prefix('→').filter(|_| self.ascii) {
            Some(rest) => format!(">{}", self.apply(rest)),
            None => self.apply(text),
        }
    }
}

pub(super) const SUPERSCRIPT_DIGITS: [char; 10] =
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The ordinary form of a superscript.
pub(super) fn lowered(c: char) -> Option<char> {
    match c {
        '⁺' => Some('+'),
        'ⁿ' => Some('n'),
        'ᵖ' => Some('p'),
        'ⁱ' => Some('i'),
        _ => char::from_digit(SUPERSCRIPT_DIGITS.iter().position(|&digit| digit == c)? as u32, 10),
    }
}

fn ascii_spelling(c: char) -> Option<&'static str> {
    Some(match c {
        'ε' => "eps",
        'λ' => "lambda",
        '∅' => "{}",
        'Σ' => "Sigma",
        'δ' => "delta",
        '∪' => "U",
        '∩' => "n",
        '∈' => "in",
        '→' => "->",
        '←' => "<-",
        '↑' | '▲' => "^",
        '↓' | '▼' => "v",
        '▶' | '▸' | '›' => ">",
        '◀' | '‹' => "<",
        '·' => ".",
        '×' | '✗' => "x",
        '✓' => "+",
        '…' => "...",
        '′' => "'",
        '−' | '–' | '─' | '▱' => "-",
        '│' => "|",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '▰' => "#",
        '▒' => "?",
        '\u{fffd}' => "?",
        _ => return None,
    })
}
