//! The table of keywords in `grammars/description.words`, and finding a phrase in it.

use std::collections::BTreeSet;
use std::str::Split;
use std::sync::LazyLock;

use foldhash::HashMap;

use crate::notation::signs;

/// What a phrase stands for.
pub(super) struct Entry {
    /// What the grammar sees in its place.
    pub(super) text: &'static str,
    /// It takes its brackets or commas with it.
    pub(super) is_aside: bool,
    pub(super) numeral: Option<Numeral>,
    phrases: Vec<Vec<Slot>>,
}

/// Something that a phrase says of how a word is read as a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Numeral {
    Base(u32),
    LowestFirst,
    NoLeadingZeros,
}

/// One word of a phrase.
struct Slot {
    choices: Vec<&'static str>,
    need: Need,
}

#[derive(Clone, Copy, PartialEq)]
enum Need {
    Required,
    Optional,
    Ahead,
    NotAhead,
}

const NUMBERS: &str = "zero one two three four five six seven eight nine ten eleven twelve \
    thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty";
const ORDINALS: &str = "zeroth first second third fourth fifth sixth seventh eighth ninth tenth \
    eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth \
    twentieth";

/// The names of the numbers from zero to twenty.
pub(in crate::notation) fn numbers() -> Split<'static, char> {
    NUMBERS.split(' ')
}

pub(super) fn ordinals() -> Split<'static, char> {
    ORDINALS.split(' ')
}

static ENTRIES: LazyLock<Vec<Entry>> =
    LazyLock::new(|| entries(include_str!("../../../grammars/description.words")));

/// For each word in lower case, the phrases that can begin with it, in the order of the table.
static BY_FIRST_WORD: LazyLock<HashMap<String, Vec<Phrase>>> = LazyLock::new(|| {
    let mut index: HashMap<String, Vec<Phrase>> = HashMap::default();
    for entry in ENTRIES.iter() {
        for slots in &entry.phrases {
            let optional = slots.iter().take_while(|slot| slot.need != Need::Required).count();
            for word in slots.iter().take(optional + 1).flat_map(|slot| &slot.choices) {
                index.entry(word.to_ascii_lowercase()).or_default().push((entry, slots));
            }
        }
    }
    index
});

type Phrase = (&'static Entry, &'static [Slot]);

/// Every word of every phrase, in lower case.
static WORDS: LazyLock<BTreeSet<String>> = LazyLock::new(|| {
    let slots = ENTRIES.iter().flat_map(|entry| entry.phrases.iter().flatten());
    let words = slots.flat_map(|slot| slot.choices.iter().copied());
    let names = numbers().chain(ordinals()).chain(signs::NAMES.map(|(name, _)| name));
    words.chain(names).map(str::to_ascii_lowercase).collect()
});

fn entries(table: &'static str) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let phrases = match line.split_once('←') {
            Some((meaning, phrases)) => {
                entries.push(Entry::meaning(meaning));
                phrases
            }
            None => line,
        };
        let Some(entry) = entries.last_mut() else { continue };
        for (at, phrase) in phrases.split("; ").enumerate() {
            let slots = phrase.split_whitespace().map(Slot::read);
            match entry.phrases.last_mut() {
                Some(last) if at == 0 && line.starts_with("    ") => last.extend(slots),
                _ => entry.phrases.push(slots.collect()),
            }
        }
    }
    entries
}

impl Entry {
    fn meaning(meaning: &'static str) -> Entry {
        let text =
            meaning.split_whitespace().find(|word| !word.starts_with('@')).unwrap_or_default();
        let numeral = match meaning.split_whitespace().find(|word| word.starts_with('@')) {
            Some("@binary") => Some(Numeral::Base(2)),
            Some("@ternary") => Some(Numeral::Base(3)),
            Some("@decimal") => Some(Numeral::Base(10)),
            Some("@no-leading-zeros") => Some(Numeral::NoLeadingZeros),
            Some("@lowest-first") => Some(Numeral::LowestFirst),
            _ => None,
        };
        let is_aside = text.is_empty() && !meaning.starts_with("@nothing");
        Entry { text, is_aside, numeral, phrases: Vec::new() }
    }
}

impl Slot {
    fn read(text: &'static str) -> Slot {
        let is_marked =
            |mark: char| text.len() > 1 && text.starts_with(mark) && !["&&", "!="].contains(&text);
        let (need, words) = match text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            Some(words) => (Need::Optional, words),
            None if is_marked('&') => (Need::Ahead, &text[1..]),
            None if is_marked('!') => (Need::NotAhead, &text[1..]),
            None => (Need::Required, text),
        };
        let choices = if words == "/" { vec![words] } else { words.split('/').collect() };
        Slot { choices, need }
    }

    fn takes(&self, word: &str) -> bool {
        let is_exact = |choice: &str| choice.contains(char::is_uppercase);
        self.choices
            .iter()
            .any(|&choice| choice == word || !is_exact(choice) && choice.eq_ignore_ascii_case(word))
    }
}

/// The most words at the start of `words` that `slots` can take.
fn length_taken(slots: &[Slot], words: &[&str]) -> Option<usize> {
    let Some((slot, later)) = slots.split_first() else { return Some(0) };
    let fits =
        words.first().map_or(slot.need == Need::Ahead && slot.takes("$"), |word| slot.takes(word));
    let taking = || Some(1 + length_taken(later, &words[1..])?);
    match (slot.need, fits) {
        (Need::Required, true) => taking(),
        (Need::Optional, true) => taking().max(length_taken(later, words)),
        (Need::Optional | Need::NotAhead, false) | (Need::Ahead, true) => {
            length_taken(later, words)
        }
        _ => None,
    }
}

/// The longest phrase that `words` begin with, and its length. Of two that are as long, one that
/// looks ahead wins.
pub(super) fn longest_phrase(words: &[&str]) -> Option<(&'static Entry, usize)> {
    let mut best = None;
    let mut best_rank = (0, true);
    for &(entry, phrase) in BY_FIRST_WORD.get(&words.first()?.to_ascii_lowercase())? {
        let Some(length) = length_taken(phrase, words) else { continue };
        let rank = (length, phrase.last().is_some_and(|slot| slot.need == Need::Ahead));
        if rank > best_rank {
            best = Some((entry, length));
            best_rank = rank;
        }
    }
    best
}

/// Whether some phrase has this word.
pub(super) fn has(word: &str) -> bool {
    WORDS.contains(&word.to_ascii_lowercase())
}

/// The words of the vocabulary that `word` could be a slip for.
pub(super) fn likely_meant(word: &str) -> Vec<&'static str> {
    const MAX_SUGGESTIONS: usize = 2;
    let word = word.to_lowercase();
    let most = 1 + word.len() / 8;
    let is_a_word = |known: &&str| known.len() > 2 && known.chars().all(|c| c.is_ascii_lowercase());
    let known = WORDS.iter().map(String::as_str).filter(is_a_word);
    let as_long = known.filter(|known| known.len().abs_diff(word.chars().count()) <= most);
    let rated = Vec::from_iter(as_long.map(|known| (strsim::osa_distance(known, &word), known)));
    let least = rated.iter().map(|own| own.0).fold(most, usize::min);
    let mut meant = Vec::from_iter(rated.iter().filter(|own| own.0 == least).map(|own| own.1));
    meant.sort_by_key(|known| std::cmp::Reverse(known.len()));
    meant.truncate(MAX_SUGGESTIONS);
    meant
}
