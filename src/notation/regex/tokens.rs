//! The tokens of an expression, with the signs that have two meanings settled.

use std::collections::HashSet;
use std::ops::Range;

use pest::iterators::Pair;

use super::Context;
use super::dressing::is_in_brackets;
use super::token::{Bracket, Kind, Token};
use crate::engine::{Alphabet, Symbol};
use crate::notation::show::excerpt;
use crate::notation::{Error, Parse, Reading, is_epsilon_sign, signs};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/regex.pest"]
struct Grammar;

/// The names that may stand in the middle of other letters, the longer ones first.
pub(super) fn names() -> impl Iterator<Item = (&'static str, Kind)> {
    let kind = |sign| if sign == 'ε' { Kind::Epsilon } else { Kind::Empty };
    signs::NAMES.into_iter().chain([("empty", '∅')]).map(move |(name, sign)| (name, kind(sign)))
}

/// Ranges can make more tokens than there are characters.
const MAX_TOKENS: usize = crate::notation::MAX_INPUT_BYTES;

pub(super) fn read(text: &str, context: Context<'_>) -> Result<Reading<Vec<Token>>, Error> {
    let mut reader = Reader {
        text,
        context,
        tokens: Vec::new(),
        warnings: Vec::new(),
        doubts: Vec::new(),
        has_union_sign: false,
    };
    let mut at = 0;
    while at < text.len() {
        let pairs = Grammar::pairs(Rule::tokens, &text[at..])
            .map_err(|_| Error::syntax("This cannot be read as an expression.").at(at..at))?;
        let offset = at;
        for pair in pairs {
            at = offset + pair.as_span().end();
            reader.take(&pair, offset + pair.as_span().start()..at)?;
        }
        if reader.tokens.len() > MAX_TOKENS {
            return Err(Error::limit(
                "With its ranges written out, the expression passes the limit of 8 MiB.",
            ));
        }
    }
    reader.settle_names();
    reader.settle_letter_u();
    reader.settle_small_u();
    reader.settle_e_and_dollar()?;
    reader.settle_doubts()?;
    let Reader { mut tokens, mut warnings, has_union_sign, .. } = reader;
    warnings.extend(
        super::plus::settle(&mut tokens, text, context.plus, has_union_sign).map(str::to_owned),
    );
    Ok(Reading { value: tokens, warnings })
}

/// A spelling that is safe in some expressions only.
enum Doubt {
    /// `{0,1}` straight after an operand.
    ZeroOne(Range<usize>),
    /// `^12`, where the 2 might be a symbol.
    LongPower(Range<usize>),
}

struct Reader<'a> {
    text: &'a str,
    context: Context<'a>,
    tokens: Vec<Token>,
    warnings: Vec<String>,
    doubts: Vec<Doubt>,
    /// One of `|`, `∪`, `U` or `\cup` is used.
    has_union_sign: bool,
}

impl Reader<'_> {
    fn push(&mut self, kind: Kind, span: &Range<usize>) {
        self.tokens.push(Token { kind, start: span.start as u32, end: span.end as u32 });
    }

    fn push_each(&mut self, text: &str, start: usize) {
        for (at, c) in text.char_indices() {
            let kind = match c {
                '{' => Kind::Open(Bracket::Curly),
                '}' => Kind::Close(Bracket::Curly),
                ',' => Kind::Comma,
                symbol => Kind::Plain(symbol),
            };
            self.push(kind, &(start + at..start + at + c.len_utf8()));
        }
    }

    fn take(&mut self, pair: &Pair<'_, Rule>, span: Range<usize>) -> Result<(), Error> {
        let text = pair.as_str();
        let kind = match pair.as_rule() {
            Rule::blank => return Ok(()),
            Rule::symbols => {
                self.push_each(text, span.start);
                return Ok(());
            }
            Rule::count => return self.count(text, span),
            Rule::class => return self.class(pair, &span),
            Rule::escaped if is_epsilon_sign(last_char(text)) => {
                return Err(Error::syntax(advice(Rule::bad_command, text)).at(span));
            }
            Rule::escaped => self.escaped(last_char(text), &span),
            Rule::empty_word => Kind::Epsilon,
            Rule::empty_language => Kind::Empty,
            Rule::any_symbol => Kind::Any,
            Rule::union_sign => {
                self.has_union_sign = true;
                Kind::Union
            }
            Rule::concat_sign => Kind::Concat,
            Rule::slash => {
                self.has_union_sign = true;
                self.warn("`/` was read as union. Write `\\/` for the symbol.");
                Kind::Union
            }
            Rule::dot
                if self.tokens.last().is_some_and(|last| {
                    last.kind.ends_operand() || matches!(last.kind, Kind::Plus { .. })
                }) =>
            {
                self.warn(
                    "`.` was read as concatenation. Write `\\Sigma` for any symbol, or \
                 `\\.` for a dot.",
                );
                Kind::Concat
            }
            Rule::open_square => {
                self.warn(
                    "Square brackets were read as round ones, since they hold more than a \
                 list of symbols.",
                );
                Kind::Open(Bracket::Square)
            }
            Rule::close_square => Kind::Close(Bracket::Square),
            Rule::star => Kind::Star,
            Rule::one_or_more => Kind::OneOrMore,
            Rule::optional => Kind::Optional,
            Rule::power => self.power(text, &span),
            Rule::plus_alone => Kind::Plus { operand_follows: false },
            Rule::plus_between => Kind::Plus { operand_follows: true },
            Rule::open => Kind::Open(Bracket::Round),
            Rule::close => Kind::Close(Bracket::Round),
            Rule::open_set => Kind::Open(Bracket::Curly),
            Rule::close_set => Kind::Close(Bracket::Curly),
            Rule::comma => Kind::Comma,
            rule => return Err(Error::syntax(advice(rule, text)).at(span)),
        };
        self.push(kind, &span);
        Ok(())
    }

    /// A mark that Markdown or LaTeX would write with a backslash gets a warning.
    fn escaped(&mut self, mark: char, span: &Range<usize>) -> Kind {
        let meant = match mark {
            '*' | '?' => "as in Markdown, take the backslash away",
            ',' | ';' => "as a LaTeX space, leave it out",
            _ => return Kind::Symbol(mark),
        };
        let is_sure = self.known_to_have(mark) || is_in_brackets(self.text, span.start);
        if !is_sure && !self.tokens.is_empty() {
            self.warn(&format!(
                "`\\{mark}` was read as the symbol {mark}. If you meant it {meant}."
            ));
        }
        Kind::Symbol(mark)
    }

    fn power(&mut self, text: &str, span: &Range<usize>) -> Kind {
        let digits = text.replace(|c: char| !c.is_ascii_digit(), "");
        if digits.len() > 1 && text.ends_with(|c: char| c.is_ascii_digit()) {
            self.doubts.push(Doubt::LongPower(span.clone()));
        }
        // A power too large to store is also too large to build, and is refused then.
        Kind::Power(digits.parse().unwrap_or(u32::MAX))
    }

    /// `{3}` and `{0,1}` are sets, unless they stand where a programmer would put a count.
    fn count(&mut self, text: &str, span: Range<usize>) -> Result<(), Error> {
        let before = self.tokens.last().map(|token| token.kind);
        if before.is_some_and(Kind::can_be_counted) {
            let binary = text.chars().all(|c| "{01,}".contains(c)) && !text.ends_with(",}");
            let after_set = before == Some(Kind::Close(Bracket::Curly));
            match text {
                _ if binary && after_set => {}
                "{0,1}" | "{1,0}" => self.doubts.push(Doubt::ZeroOne(span.clone())),
                _ => return Err(count_or_set(text, span)),
            }
        }
        self.push_each(text, span.start);
        Ok(())
    }

    fn class(&mut self, class: &Pair<'_, Rule>, span: &Range<usize>) -> Result<(), Error> {
        let first = self.tokens.len();
        self.push(Kind::Open(Bracket::Round), span);
        for item in class.clone().into_inner().filter(|item| item.as_rule() != Rule::blank) {
            let high = last_char(item.as_str());
            let low = item.clone().into_inner().next().map_or(high, |low| last_char(low.as_str()));
            if low > high || (low..=high).nth(256).is_some() {
                let message = format!(
                    "`{}` is not a short range from low to high, like `a-d`.",
                    item.as_str()
                );
                return Err(Error::syntax(message).at(span.clone()));
            }
            for symbol in (low..=high).filter(|symbol| !symbol.is_control()) {
                if self.tokens.len() > first + 1 {
                    self.push(Kind::Union, span);
                }
                self.push(
                    if is_epsilon_sign(symbol) { Kind::Epsilon } else { Kind::Symbol(symbol) },
                    span,
                );
            }
        }
        self.push(Kind::Close(Bracket::Round), span);
        Ok(())
    }

    fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.tokens.iter().filter_map(|token| token.kind.symbol())
    }

    fn known_to_have(&self, symbol: Symbol) -> bool {
        self.context.alphabet.is_some_and(|alphabet| alphabet.has(symbol))
    }

    /// The name whose letters begin at this token.
    fn name_at(&self, index: usize) -> Option<(&'static str, Kind)> {
        let token = self.tokens.get(index).filter(|token| matches!(token.kind, Kind::Plain(_)))?;
        names().find(|(name, _)| self.text[token.span().start..].starts_with(name))
    }

    /// `aepsb` has an ε in it, unless e, p or s is a symbol elsewhere, as in `steps`.
    fn settle_names(&mut self) {
        let mut places = Vec::new();
        let mut elsewhere = HashSet::new();
        let mut index = 0;
        while index < self.tokens.len() {
            let name = self.name_at(index);
            match name {
                Some(name) => places.push((index, name)),
                None => elsewhere.extend(self.tokens[index].kind.symbol()),
            }
            index += name.map_or(1, |(name, _)| name.len());
        }
        let mut dropped = HashSet::new();
        for (index, (name, kind)) in places {
            let are_symbols = match self.context.alphabet {
                Some(alphabet) => name.chars().all(|letter| alphabet.has(letter)),
                None => name.chars().any(|letter| elsewhere.contains(&letter)),
            };
            if !are_symbols {
                self.tokens[index].kind = kind;
                dropped.extend(index + 1..index + name.len());
            }
            if self.context.alphabet.is_none() && self.warnings.is_empty() {
                let reading = if are_symbols { "separate symbols" } else { "one sign" };
                self.warnings.push(format!(
                    "`{name}` touches other letters, and was read as {reading}. Put spaces round \
                     it for the sign, or between its letters for symbols."
                ));
            }
        }
        let mut indices = 0..;
        self.tokens.retain(|_| indices.next().is_some_and(|index| !dropped.contains(&index)));
    }

    /// `aUb` is a union, unless U is a symbol.
    fn settle_letter_u(&mut self) {
        let other_capitals = self.symbols().any(|symbol| symbol.is_uppercase() && symbol != 'U');
        if self.known_to_have('U') || (self.context.alphabet.is_none() && other_capitals) {
            return;
        }
        let mut found = false;
        for index in 1..self.tokens.len().saturating_sub(1) {
            let [before, this, after] =
                [index - 1, index, index + 1].map(|at| self.tokens[at].kind);
            let operand_before = before.ends_operand() || matches!(before, Kind::Plus { .. });
            if this == Kind::Plain('U') && operand_before && after.begins_operand() {
                self.tokens[index].kind = Kind::Union;
                found = true;
            }
        }
        self.has_union_sign |= found;
        if found && self.context.alphabet.is_none() {
            self.warnings.push("`U` was read as union. Write `\\U` for the letter.".to_owned());
        }
    }

    fn settle_e_and_dollar(&mut self) -> Result<(), Error> {
        let covers =
            |alphabet: &Alphabet| self.symbols().all(|s| s == 'e' || s == '$' || alphabet.has(s));
        let alphabet_known = self.context.alphabet.is_some_and(covers);
        for sign in ['e', '$'] {
            if self.known_to_have(sign) {
                continue;
            }
            let mut uses =
                self.tokens.iter_mut().filter(|token| token.kind == Kind::Plain(sign)).peekable();
            match uses.peek() {
                Some(_) if alphabet_known => {
                    uses.for_each(|token| token.kind = Kind::Epsilon);
                    self.warnings.push(format!(
                        "`{sign}` is not in the alphabet, so it was read as the empty word."
                    ));
                }
                Some(token) if sign == '$' => {
                    let message = "`$` could mean two things. Write `eps` for the empty word, or \
                                   `\\$` for the symbol.";
                    return Err(Error::syntax(message).at(token.span()));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn settle_doubts(&mut self) -> Result<(), Error> {
        let known = self.context.alphabet.into_iter().flat_map(Alphabet::symbols);
        let symbols: Alphabet = self.symbols().chain(known).collect();
        for doubt in &self.doubts {
            match doubt {
                Doubt::ZeroOne(span) if !symbols.iter().all(char::is_ascii_digit) => {
                    return Err(count_or_set(&self.text[span.clone()], span.clone()));
                }
                Doubt::LongPower(span) if symbols.iter().any(char::is_ascii_digit) => {
                    let digits = excerpt(&self.text[span.start + 1..span.end]);
                    let (first, rest) = digits.split_at(1);
                    let message = format!(
                        "Where does this power end? Write `^{{{digits}}}`, or \
                         `^{{{first}}}{rest}` if {rest} is part of the word."
                    );
                    return Err(Error::syntax(message).at(span.clone()));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// `ab u c` is a union, unless u is a symbol.
    fn settle_small_u(&mut self) {
        let is_spaced = |span: Range<usize>| {
            self.text[..span.start].ends_with(' ') && self.text[span.end..].starts_with(' ')
        };
        let is_union = |at: usize| {
            let ends_operand =
                |kind: Kind| kind.ends_operand() || matches!(kind, Kind::Plus { .. });
            is_spaced(self.tokens[at].span())
                && at.checked_sub(1).is_some_and(|before| ends_operand(self.tokens[before].kind))
                && self.tokens.get(at + 1).is_some_and(|after| {
                    after.kind.begins_operand() && after.kind != Kind::Plain('u')
                })
        };
        let places = Vec::from_iter(
            (0..self.tokens.len()).filter(|&at| self.tokens[at].kind == Kind::Plain('u')),
        );
        if places.is_empty() || self.known_to_have('u') || !places.iter().all(|&at| is_union(at)) {
            return;
        }
        for at in places {
            self.tokens[at].kind = Kind::Union;
            if matches!(self.tokens[at - 1].kind, Kind::Plus { .. }) {
                self.tokens[at - 1].kind = Kind::OneOrMore;
            }
        }
        self.has_union_sign = true;
        self.warn("`u` between spaces was read as union. Write `(u)` for the letter.");
    }

    fn warn(&mut self, warning: &str) {
        if !self.warnings.iter().any(|known| known == warning) {
            self.warnings.push(warning.to_owned());
        }
    }
}

fn last_char(text: &str) -> char {
    text.chars().next_back().unwrap_or_default()
}

fn count_or_set(text: &str, span: Range<usize>) -> Error {
    let inside = excerpt(text.trim_matches(['{', '}']));
    let first = inside.split(',').next().unwrap_or_default();
    let repeat = if inside == first {
        String::new()
    } else {
        " (and `?` or `*` for optional copies)".to_owned()
    };
    let symbols = inside.trim_end_matches(',').replace(',', "|");
    let message = format!(
        "`{{{inside}}}` could mean two things. Write `^{{{first}}}` to repeat{repeat}, or \
         `({symbols})` for the symbols."
    );
    Error::syntax(message).at(span)
}

/// What to write in place of a token that does not belong.
fn advice(rule: Rule, text: &str) -> String {
    match (rule, text) {
        (Rule::bad_power, _) => {
            "`^` needs a number, `*` or `+` after it, as in `a^3`, `a^{12}` or `a^+`.".to_owned()
        }
        (Rule::bad_class, _) => "`[` begins a list of symbols, such as `[ab]` or `[a-d]`. Use `(` \
                                 to group, and `\\[` for the symbol."
            .to_owned(),
        (Rule::bad_command, _) => format!(
            "`{}` is not a sign I know. There are `\\cup`, `\\epsilon`, `\\emptyset` and \
             `\\Sigma`.",
            excerpt(text)
        ),
        (_, ".") => "`.` could mean three things. Write `ab` or `a·b` to concatenate, `\\Sigma` \
                     for any symbol, or `\\.` for a dot."
            .to_owned(),
        _ => {
            let mark = excerpt(text);
            format!("`{mark}` has no meaning in an expression. Write `\\{mark}` if it is a symbol.")
        }
    }
}
