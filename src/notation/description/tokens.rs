//! Cutting a description into words and marks, with its typography taken off: LaTeX, superscripts,
//! quotes and hyphens.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::vocabulary;

#[derive(Clone, Debug)]
pub(super) struct Token {
    /// A quoted word is in plain double quotes.
    pub(super) text: String,
    /// Where it stands in what was typed.
    pub(super) span: Range<usize>,
}

/// A character, and the bytes that were typed for it.
type Typed = (char, Range<usize>);

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴿᵀ";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑᵢⱼₓ";
/// LaTeX commands that only choose a font or a size, or leave a space.
const FONTS: [&str; 15] = [
    "text",
    "textrm",
    "texttt",
    "textit",
    "textbf",
    "textsf",
    "textnormal",
    "mbox",
    "hbox",
    "mathrm",
    "mathtt",
    "mathit",
    "mathbf",
    "mathsf",
    "operatorname",
];
const SPACING: [&str; 14] = [
    "left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "middle", "quad", "qquad", "tt",
    "mathbb", "mathcal",
];
const TWO_MARK_SIGNS: [&str; 7] = ["<=", ">=", "!=", "==", "<>", "=>", "&&"];

pub(super) fn is_superscript_letter(c: char) -> bool {
    c.is_alphabetic() && SUPERSCRIPTS.contains(c)
}

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let chars = with_plain_names(without_latex(&plain_characters(text)));
    let mut tokens = Vec::new();
    let mut at = 0;
    while at < chars.len() {
        let (length, text) = next_token(&chars, at);
        if !text.is_empty() {
            tokens.push(Token { text, span: chars[at].1.start..chars[at + length - 1].1.end });
        }
        at += length;
    }
    without_hyphens(tokens)
}

/// `aⁿ` as `a^{n}`, curly quotes as straight ones, and the letters of a PDF as ordinary ones.
fn plain_characters(text: &str) -> Vec<Typed> {
    let sign = |c: char| {
        [(SUPERSCRIPTS, '^'), (SUBSCRIPTS, '_')]
            .into_iter()
            .find(|(set, _)| set.contains(c))
            .map(|(_, sign)| sign)
    };
    let typed = Vec::from_iter(text.char_indices().map(|(at, c)| (c, at..at + c.len_utf8())));
    // The plus of `a²⁺` adds nothing to the 2.
    let is_a_postfix = |(c, span): &Typed| {
        *c == '⁺' && !text[span.end..].starts_with(|next| SUPERSCRIPTS.contains(next))
    };
    let mut chars = Vec::new();
    for run in typed.chunk_by(|one, next| sign(one.0) == sign(next.0) && !is_a_postfix(next)) {
        let script = sign(run[0].0);
        chars
            .extend(script.into_iter().flat_map(|sign| [sign, '{']).map(|c| (c, run[0].1.clone())));
        for (c, span) in run {
            match c {
                '‘' | '’' | '′' => chars.push(('\'', span.clone())),
                '“' | '”' => chars.push(('"', span.clone())),
                '\u{1D400}'..='\u{1D7FF}' | 'ﬀ'..='ﬄ' => {
                    chars.extend(c.nfkc().map(|c| (c, span.clone())))
                }
                _ if script.is_some() => chars.extend(c.nfkc().map(|c| (c, span.clone()))),
                _ => chars.push((*c, span.clone())),
            }
        }
        chars.extend(script.map(|_| ('}', run[run.len() - 1].1.clone())));
    }
    chars
}

fn spelled(chars: &[Typed]) -> String {
    chars.iter().map(|(c, _)| c).collect()
}

fn count_while(chars: &[Typed], holds: impl Fn(char) -> bool) -> usize {
    chars.iter().take_while(|(c, _)| holds(*c)).count()
}

/// Takes out dollar signs, fonts and spacing. The commands that are signs stay.
fn without_latex(chars: &[Typed]) -> Vec<Typed> {
    let text = spelled(chars);
    let has_commands = text.contains("\\{") || text.contains("\\in");
    let has_dollar_pairs = text.replace("\\$", "").matches('$').count().is_multiple_of(2);
    let mut plain = Vec::new();
    // For each open brace, whether it is a font's.
    let mut open = Vec::new();
    let mut at = 0;
    while let Some((c, span)) = chars.get(at) {
        at += 1;
        let next = chars.get(at).map(|(next, _)| *next);
        let name = spelled(&chars[at..at + count_while(&chars[at..], |c| c.is_ascii_alphabetic())]);
        match (c, next) {
            ('\\', Some(mark @ ('{' | '}' | '#' | '$' | '%' | '&' | '_' | '|'))) => {
                plain.push((mark, span.start..chars[at].1.end));
                at += 1;
            }
            ('\\', Some(',' | ';' | ':' | '!' | '(' | ')' | '[' | ']' | '\\')) => {
                plain.push((' ', span.clone()));
                at += 1;
            }
            ('\\', Some(' ')) if has_commands => {}
            ('\\', _) if FONTS.contains(&&name[..]) || SPACING.contains(&&name[..]) => {
                at += name.len();
                let has_argument = name.starts_with("math") || FONTS.contains(&&name[..]);
                if has_argument && chars.get(at).is_some_and(|(c, _)| *c == '{') {
                    open.push(true);
                    at += 1;
                }
                let goes_on_a_word = chars.get(at).is_some_and(|(c, _)| *c == '\'');
                if !name.starts_with("math") && name != "texttt" && !goes_on_a_word {
                    plain.push((' ', span.clone()));
                }
            }
            ('$', _) if has_dollar_pairs => {}
            ('~', _) if has_commands => plain.push((' ', span.clone())),
            ('}', _) if open.pop() == Some(true) => {}
            _ => {
                open.extend((*c == '{').then_some(false));
                plain.push((*c, span.clone()));
            }
        }
    }
    plain
}

/// Gives each variable with an index, such as `w_1`, a letter that the text does not use.
fn with_plain_names(chars: Vec<Typed>) -> Vec<Typed> {
    let text = spelled(&chars);
    let is_used = |letter: char| {
        text.split(|c: char| !c.is_alphabetic())
            .any(|word| word.contains(letter) && (word.len() == 1 || !vocabulary::has(word)))
    };
    let mut renamed: Vec<((char, char), char)> = Vec::new();
    let mut plain = Vec::new();
    let mut at = 0;
    while at < chars.len() {
        let ahead = Vec::from_iter(chars[at..].iter().take(6).map(|(c, _)| *c));
        let is_numbered = |letter: char| {
            ['1', '2'].iter().all(|digit| text.matches(&format!("{letter}{digit}")).count() > 1)
        };
        let indexed = match ahead[..] {
            [letter @ 'i'..='z', '_', '{', digit @ '1'..='9', '}', ..] => Some((letter, digit, 5)),
            [letter @ 'i'..='z', '_', digit @ '1'..='9', ..] => Some((letter, digit, 3)),
            [letter @ 'u'..='z', digit @ '1'..='9', ..] if is_numbered(letter) => {
                Some((letter, digit, 2))
            }
            _ => None,
        };
        let name = indexed.filter(|&(.., length)| ahead.get(length) != Some(&'(')).and_then(
            |(letter, digit, length)| {
                let letters = if letter >= 's' { "xyzuvst" } else { "ijkmpqr" };
                let known =
                    renamed.iter().find(|(old, _)| *old == (letter, digit)).map(|(_, new)| *new);
                let is_free =
                    |new: &char| !is_used(*new) && renamed.iter().all(|(_, taken)| taken != new);
                let new = known.or_else(|| letters.chars().find(is_free))?;
                renamed.push(((letter, digit), new));
                Some((new, length))
            },
        );
        let (c, length) = name.unwrap_or((chars[at].0, 1));
        plain.push((c, chars[at].1.start..chars[at + length - 1].1.end));
        at += length;
    }
    plain
}

/// How many characters the token at `at` has, and its text. A space has none.
fn next_token(chars: &[Typed], at: usize) -> (usize, String) {
    let rest = &chars[at..];
    let ahead = |count: usize| spelled(&rest[..count.min(rest.len())]);
    let taken = |count: usize| (count, ahead(count));
    let is_letter_at = |offset: usize| rest.get(offset).is_some_and(|(c, _)| c.is_alphanumeric());
    let follows_a_word =
        at > 0 && (chars[at - 1].0.is_alphanumeric() || "\"'".contains(chars[at - 1].0));
    match rest[0].0 {
        c if c.is_whitespace() => (1, String::new()),
        '\'' if follows_a_word && ahead(2).eq_ignore_ascii_case("'s") && !is_letter_at(2) => {
            (2, "'s".to_owned())
        }
        quote @ ('"' | '\'' | '`') => {
            let closes = |c: char| c == quote || (quote, c) == ('`', '\'');
            let inner = count_while(&rest[1..], |c| !closes(c) && !c.is_whitespace());
            match rest.get(inner + 1) {
                Some(&(c, _)) if closes(c) && (inner > 0 || quote == '"') => {
                    (inner + 2, format!("\"{}\"", spelled(&rest[1..=inner])))
                }
                // Quotes around several words only set them off.
                _ if follows_a_word && quote == '\'' && !spelled(&chars[..at]).contains('\'') => {
                    taken(1)
                }
                _ => (1, String::new()),
            }
        }
        'w' if ahead(3) == "w/ " && at > 0 && chars[at - 1].0 == ' ' => (2, "with".to_owned()),
        '\\' => taken(1 + count_while(&rest[1..], |c| c.is_ascii_alphabetic())),
        c if c.is_ascii_alphanumeric() => {
            let length = count_while(rest, |c| c.is_ascii_alphanumeric());
            let contraction = ahead(length + 2);
            let is_contracted = contraction.contains('\'') && vocabulary::has(&contraction);
            taken(if is_contracted { length + 2 } else { length })
        }
        _ if TWO_MARK_SIGNS.contains(&&ahead(2)[..]) => taken(2),
        _ => taken(1),
    }
}

/// `odd-length` is two words, but `i-j` is a difference.
fn without_hyphens(tokens: Vec<Token>) -> Vec<Token> {
    let is_a_word = |token: &Token| token.text.len() > 1 && vocabulary::has(&token.text);
    let is_a_hyphen = |at: usize| match tokens.get(at.wrapping_sub(1)..at + 2) {
        Some([before, mark, after]) => {
            let is_tight = before.span.end == mark.span.start && mark.span.end == after.span.start;
            let joins_words =
                [before, after].iter().all(|token| token.text.starts_with(char::is_alphanumeric));
            mark.text == "-" && is_tight && joins_words && (is_a_word(before) || is_a_word(after))
        }
        _ => false,
    };
    (0..tokens.len()).filter(|&at| !is_a_hyphen(at)).map(|at| tokens[at].clone()).collect()
}
