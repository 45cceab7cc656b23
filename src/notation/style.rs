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
        let mut chars = text.chars().peekable();
        while let Some(c) = chars.next() {
            let c = if c == 'ε' && self.empty_word == EmptyWordSign::Lambda { 'λ' } else { c };
            // An ε-arrow, but a λ-arrow.
            let ends_with_article = || {
                styled
                    .strip_suffix("n ")
                    .and_then(|rest| rest.strip_suffix(['a', 'A']))
                    .is_some_and(|rest| !rest.ends_with(char::is_alphanumeric))
            };
            if c == 'λ' && chars.peek() == Some(&'-') && ends_with_article() {
                styled.remove(styled.len() - 2);
            }
            let Some(first) = lowered(c).filter(|_| self.ascii) else {
                match ascii_spelling(c).filter(|_| self.ascii) {
                    Some(spelling) => styled.push_str(spelling),
                    None => styled.push(c),
                }
                continue;
            };
            let rest = std::iter::from_fn(|| lowered(chars.next_if(|&c| lowered(c).is_some())?));
            let exponent: String = std::iter::once(first).chain(rest).collect();
            // Braces say where an exponent ends, so that 0²1 does not become 0^21.
            let is_number = exponent.chars().all(|c| c.is_ascii_digit());
            let is_clear = (is_number || exponent.len() == 1)
                && !chars.peek().is_some_and(char::is_ascii_digit);
            styled += &if is_clear { format!("^{exponent}") } else { format!("^{{{exponent}}}") };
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
        'ʲ' => Some('j'),
        'ᵏ' => Some('k'),
        'ᵐ' => Some('m'),
        'ᴿ' => Some('R'),
        '⁻' => Some('-'),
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
        '∉' => "not in",
        '⊆' => "within",
        '₀'..='₉' => &"0123456789"[c as usize - '₀' as usize..][..1],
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
