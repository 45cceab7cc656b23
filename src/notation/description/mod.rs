//! Languages in English and in set-builder form.
//!
//! A text is cut into tokens, its phrases become keywords, the grammar gives those a tree, and
//! the tree is read for its meaning. What any stage cannot place is refused, never skipped.

mod described;
mod keyword;
mod keyworded;
mod phrasings;
mod print;
mod read;
mod syntax;
mod tokens;
pub(super) mod vocabulary;

pub use described::{Demand, Described, EXAMPLE_POOL, examples, usual_alphabet};
pub use keyword::Keyword;
pub use phrasings::PHRASINGS;
pub use print::{
    number_term, pieces, plural, predicate, relative_clause, said_of_it, sentence, sign, why,
};

use self::keyworded::{Keyworded, Replacement};

use super::{Error, ErrorKind, Reading, regex, show, signs};
use crate::engine::{Alphabet, Description};

pub const MAX_CHARACTERS: usize = 1000;
/// Of brackets inside brackets.
pub const MAX_NESTING: usize = 8;

/// Why a text could not be read.
enum Refusal {
    /// A word looks like a slip for one of the vocabulary, which the error suggests.
    Misspelt(Error),
    Other(Error),
}

/// `known` is the alphabet for a text that states none. No symbol may lie outside it then.
pub fn read(text: &str, known: Option<&Alphabet>) -> Result<Reading<Described>, Error> {
    read_whole(text, known).map_err(|refusal| match refusal {
        Refusal::Misspelt(error) => error,
        Refusal::Other(error) => blame_remark(text, known, &error).unwrap_or(error),
    })
}

/// A better error, where all but a remark in brackets can be read.
fn blame_remark(text: &str, known: Option<&Alphabet>, error: &Error) -> Option<Error> {
    let at = error.span.as_ref()?.start;
    let remark = text.get(..at)?.rfind(" (")? + 1..at + text[at..].find(')')? + 1;
    let is_a_remark = error.kind == ErrorKind::Syntax
        && text[remark.clone()].split(' ').count() > 2
        && !text[remark.start + 1..remark.end - 1].contains(['(', ')']);
    if !is_a_remark {
        return None;
    }
    read_whole(&text.replace(&text[remark.clone()], ""), known).ok()?;
    let message = format!(
        "I can read all but the remark `{}`. If it only explains the rest, delete it.",
        show::excerpt(&text[remark.clone()])
    );
    Some(Error::syntax(message).at(remark))
}

fn read_whole(text: &str, known: Option<&Alphabet>) -> Result<Reading<Described>, Refusal> {
    if text.trim().chars().count() > MAX_CHARACTERS {
        return Err(Refusal::Other(Error::limit(format!(
            "A description has a limit of {} characters.",
            show::thousands(MAX_CHARACTERS)
        ))));
    }
    let keyworded = Keyworded::new(text);
    let read = syntax::question(&keyworded)
        .map_err(|stop| not_understood(&keyworded, stop))
        .and_then(|tree| read::question(&tree, &keyworded, known));
    let alphabet = match &read {
        Ok(reading) if reading.value.is_alphabet_stated => Some(&reading.value.alphabet),
        _ => known,
    };
    match keyworded.parts().iter().find(|part| is_foreign(part, alphabet)) {
        Some(word) if read.is_err() || alphabet.is_none() => Err(unknown_word(word, &keyworded)),
        _ => read.map_err(Refusal::Other),
    }
}

impl Described {
    /// The same description, for words that may have more symbols. One that states its alphabet
    /// keeps to it.
    pub fn widened(self, more: &Alphabet) -> Described {
        let alphabet = self.alphabet.union(more);
        if alphabet == self.alphabet {
            return self;
        }
        match read(&self.text, Some(&alphabet)) {
            Ok(wider) if wider.value.alphabet == alphabet => wider.value,
            _ => Described {
                meaning: Description::all([Description::over(&self.alphabet), self.meaning]),
                alphabet,
                ..self
            },
        }
    }
}

/// Whether `part` looks like a word of English, and not like symbols or variables.
fn is_foreign(part: &Replacement, alphabet: Option<&Alphabet>) -> bool {
    let word = part.text.to_lowercase();
    let stem = part.text.strip_suffix('s').unwrap_or(&part.text);
    let is_symbols = alphabet.is_some_and(|alphabet| stem.chars().all(|c| alphabet.has(c)))
        || stem.chars().all(|c| matches!(c.to_ascii_lowercase(), 'a'..='d' | 'u'..='z'))
        || "abcdefgh".contains(&word);
    let has_a_vowel = word.contains(['a', 'e', 'i', 'o', 'u', 'y']);
    let letters: Alphabet = word.chars().collect();
    let is_wordlike = word.chars().all(|c| c.is_ascii_alphabetic())
        && letters.len() > 2
        && (has_a_vowel || letters.len() > 4);
    let is_a_command = part.text.len() > 1 && part.text.starts_with('\\');
    !part.is_known
        && (is_a_command
            || is_wordlike
                && !is_symbols
                && (word.len() > 3
                    || vocabulary::has(&word)
                    || !vocabulary::likely_meant(&word).is_empty()))
}

fn phrasings_like(keyworded: &str) -> String {
    format!(
        "I can read, for example, {}.",
        show::listed(
            phrasings::nearest(keyworded).iter().map(|wording| format!("`{wording}`")),
            "and"
        )
    )
}

fn unknown_word(word: &Replacement, keyworded: &Keyworded<'_>) -> Refusal {
    let error = |advice: String| {
        Error::syntax(format!("I do not understand `{}` here. {advice}", show::excerpt(&word.text)))
            .at(word.typed.clone())
    };
    let meant = vocabulary::likely_meant(&word.text);
    if meant.is_empty() || vocabulary::has(&word.text) {
        return Refusal::Other(error(phrasings_like(&keyworded.text)));
    }
    let choices = show::listed(meant.iter().map(|known| format!("`{known}`")), "or");
    Refusal::Misspelt(error(format!("Did you mean {choices}?")))
}

fn not_understood(keyworded: &Keyworded<'_>, stop: syntax::Stop) -> Error {
    const CONTEXT: usize = 60;
    let syntax::Stop::At(at) = stop else {
        return Error::limit(format!(
            "This description passes the limit on nesting: {MAX_NESTING} brackets \
                deep, or a few clauses inside clauses. Write it more simply."
        ));
    };
    let text = &keyworded.text;
    let start = keyworded.typed_span(&(at..at)).start;
    let rest = keyworded.typed[start..].trim_end();
    let problem = match rest.trim_start_matches(['}', ')', '.', '$', '\\', ' ']) {
        "" => "Something is missing at the end.".to_owned(),
        _ => format!("I could not read it from `{}` on.", show::excerpt(rest)),
    };
    let clause =
        text[..at].rfind(Keyword::And.text()).filter(|&start| at - start < CONTEXT).unwrap_or(0);
    Error::syntax(format!("{problem} {}", phrasings_like(&text[clause..])))
        .at(start..start + rest.len())
}

/// Whether `text` is meant as a description, and not as an expression. It may still be unreadable.
pub fn is_meant(text: &str) -> bool {
    const NOUNS: [&[Keyword]; 3] = [
        &[Keyword::Palindrome],
        &[Keyword::Every, Keyword::String],
        &[Keyword::Non, Keyword::Empty],
    ];
    let beginning = &text[..text.floor_char_boundary(MAX_CHARACTERS)];
    let keyworded = Keyworded::new(beginning);
    let is_a_raised_letter = |c: char| signs::lowered(c).is_some_and(char::is_alphabetic);
    if is_prose(&keyworded) || beginning.contains(is_a_raised_letter) {
        return true;
    }
    if beginning.len() < text.len() {
        return false;
    }
    let is_readable = || read(text, None).is_ok();
    if regex::read(text, regex::Context::default()).is_ok() {
        let is_a_noun = keyworded.parts().len() == 1
            && NOUNS.iter().any(|noun| {
                keyworded.text == String::from_iter(noun.iter().map(|keyword| keyword.text()))
            });
        let is_scaled = |after: &str| {
            after.starts_with(|c: char| c.is_ascii_digit())
                && after
                    .trim_start_matches(|c: char| c.is_ascii_digit())
                    .starts_with(['i', 'j', 'k', 'm', 'n'])
        };
        return is_a_noun
            || text.trim_start().starts_with('{') && text.split('^').skip(1).any(is_scaled);
    }
    let has_variable_exponent = keyworded.text.split('^').skip(1).any(|after| {
        after.trim_start_matches(['{', '(']).starts_with(|c: char| c.is_ascii_alphabetic())
    });
    let has_a_range = text.as_bytes().windows(3).any(|three| {
        three[1] == b'-' && three[0].is_ascii_alphanumeric() && three[2].is_ascii_alphanumeric()
    });
    let is_a_set = keyworded.text.contains('{')
        && keyworded.text.contains(['|', ':'])
        && keyworded.text.contains(['<', '>', '=', '≤', '≥', '≠', '«']);
    has_variable_exponent
        || is_a_set
        || text.contains(['∈', '∉'])
        || (!has_a_range || keyworded.text.contains('«')) && is_readable()
}

/// Whether a token of a printed description is English, and not symbols or variables.
pub(super) fn is_a_word_of_english(token: &str) -> bool {
    let is_plural = token.len() > 1 && token.ends_with('s');
    is_plural
        || ["the", "an"].contains(&token)
        || token.len() > 1 && token.starts_with(char::is_alphabetic) && vocabulary::has(token)
}

/// Whether `text` has words of English in it.
pub fn has_prose(text: &str) -> bool {
    let keyworded = Keyworded::new(&text[..text.floor_char_boundary(MAX_CHARACTERS)]);
    is_prose(&keyworded) || keyworded.text == Keyword::Palindrome.text()
}

/// Whether a word of English stands next to another word.
fn is_prose(keyworded: &Keyworded<'_>) -> bool {
    let typed = keyworded.typed;
    let has_a_neighbour = |part: &Replacement| {
        let is_a_word = |c: char| c.is_alphanumeric() || "{\"'#".contains(c);
        let (before, after) = (&typed[..part.typed.start], &typed[part.typed.end..]);
        let follows = before.ends_with(char::is_whitespace)
            && before.trim_end().ends_with(char::is_alphanumeric);
        let precedes =
            after.starts_with(char::is_whitespace) && after.trim_start().starts_with(is_a_word);
        follows || precedes || typed[part.typed.clone()].contains(' ')
    };
    let is_english = |part: &Replacement| {
        let own = &typed[part.typed.clone()];
        let is_a_keyword = part.is_known
            && own.len() > 1
            && own.starts_with(char::is_alphabetic)
            && (own.contains(' ')
                || !["ε", "∅", "Σ", Keyword::Empty.text()].contains(&&part.text[..]));
        is_a_keyword
            || own.len() > 4 && is_foreign(part, None) && !vocabulary::likely_meant(own).is_empty()
    };
    let parts = keyworded.parts();
    parts.iter().any(|part| is_english(part) && has_a_neighbour(part))
        || parts
            .windows(3)
            .any(|three| three.iter().all(|part| is_foreign(part, None) && has_a_neighbour(part)))
}
