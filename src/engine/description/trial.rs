//! Trying a description on many words, where it has no automaton to compare.

use std::collections::{BTreeSet, HashMap};

use super::{Bindings, Description, MAX_STEPS_FOR_A_TRIAL, Piece, Tester, Value, spell};
use crate::engine::{Alphabet, Budget, Dfa, Exceeded, Nfa, StateId, Symbol, Word};

/// All the words up to a length are tried, for the greatest length that has no more than this.
const MAX_SHORT_WORDS: usize = 2100;
const MAX_SHORT_LENGTH: usize = 60;
const MAX_LONG_LENGTH: usize = 200;
/// The lengths of the blocks of longer words, and the values of a form's numbers.
const SIZES: [usize; 10] = [0, 1, 2, 3, 4, 5, 8, 13, 25, 50];
/// Of the words that one form spells, and of those that one machine gives.
const MAX_WORDS_OF_A_SORT: usize = 1000;
const MAX_GUESSED_STATES: usize = 40;

/// The words on which two languages are compared when that cannot be done exactly.
pub struct Trial {
    /// Shortest first.
    pub words: BTreeSet<Word>,
    /// Every word up to this length is among them.
    pub all_up_to: usize,
}

impl Trial {
    /// The short words, longer ones in blocks, and those that the forms of `descriptions` spell.
    pub fn new(alphabet: &Alphabet, descriptions: &[&Description]) -> Trial {
        let count = |length: usize| {
            (0..=length)
                .map(|size| alphabet.len().saturating_pow(size as u32))
                .fold(0, usize::saturating_add)
        };
        let all_up_to = (1..=MAX_SHORT_LENGTH)
            .take_while(|&length| count(length) <= MAX_SHORT_WORDS)
            .last()
            .unwrap_or(1);
        let mut trial =
            Trial { words: alphabet.words_up_to(all_up_to).into_iter().collect(), all_up_to };
        let Some(&last) = alphabet.last() else { return trial };
        let first = alphabet[0];
        let second = alphabet.get(1).copied().unwrap_or(first);
        let third = alphabet.get(2).copied().unwrap_or(first);
        let block = |symbol: Symbol, name: char| {
            Piece::Repeat(vec![Piece::Symbol(symbol)], super::Term::Variable(name))
        };
        let twice = |second: Piece| vec![Piece::Word('w'), second];
        let mut forms = vec![
            vec![block(first, 'i'), block(second, 'j'), block(third, 'k')],
            vec![block(last, 'i'), block(first, 'j'), block(last, 'k')],
            twice(Piece::Word('w')),
            twice(Piece::Reversed(vec![Piece::Word('w')])),
            twice(Piece::Word('v')),
        ];
        for part in descriptions.iter().flat_map(|description| description.subdescriptions()) {
            if let Description::Form(pieces, _) = part {
                forms.push(pieces.clone());
            }
        }
        let samples = SIZES.map(|size| scrambled(alphabet, size));
        for form in &forms {
            trial.add_spellings(form, &samples);
        }
        trial
    }

    fn add_spellings(&mut self, form: &[Piece], samples: &[Word]) {
        let (words, numbers) = Piece::variables(form);
        let variables = words.len() + numbers.len();
        let choices = SIZES.len().saturating_pow(variables as u32);
        // Where there are too many choices, a stride that is prime to their number spreads them.
        let stride = if choices > MAX_WORDS_OF_A_SORT { 7919 } else { 1 };
        for choice in (0..choices.min(MAX_WORDS_OF_A_SORT)).map(|choice| choice * stride) {
            let picks = std::iter::successors(Some(choice), |rest| Some(rest / SIZES.len()))
                .map(|rest| rest % SIZES.len());
            let value = |(at, (&name, pick)): (usize, (&char, usize))| {
                (
                    name,
                    if at < words.len() {
                        Value::Word(samples[pick].clone())
                    } else {
                        Value::Number(SIZES[pick] as i64)
                    },
                )
            };
            let bindings =
                Bindings(words.iter().chain(&numbers).zip(picks).enumerate().map(value).collect());
            self.words.extend(spell(form, &bindings, MAX_LONG_LENGTH));
        }
    }

    /// Adds words that go through each state of `nfa`, and some of those that it accepts.
    pub fn add_words_of(&mut self, nfa: &Nfa) {
        const MAX_STATES: usize = 60;
        if nfa.state_count() > MAX_WORDS_OF_A_SORT {
            return;
        }
        self.words.extend(nfa.first_words(MAX_STATES));
        for state in nfa.states().take(MAX_STATES) {
            let Some(before) = nfa.word_to(state) else { continue };
            let onwards = nfa.with_start(&crate::engine::StateSet::single(state)).first_words(3);
            self.words.extend(onwards.iter().map(|after| before.then(after)));
            self.words.insert(before);
        }
    }
}

/// A word with no pattern to it, which is the same on every run.
fn scrambled(alphabet: &Alphabet, length: usize) -> Word {
    let states = std::iter::successors(Some(length as u64 + 1), |state| {
        Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1))
    });
    states
        .skip(2)
        .take(length)
        .map(|state| alphabet[(state >> 33) as usize % alphabet.len()])
        .collect()
}

/// A small DFA that agrees with the description on every word of `trial`, if one is found. This is
/// Angluin's L*: words are one state while no known suffix tells them apart, and each word on which
/// the guess fails gives more suffixes.
pub fn guess_automaton(
    description: &Description,
    alphabet: &Alphabet,
    trial: &Trial,
    budget: Budget<'_>,
) -> Result<Option<Dfa>, Exceeded> {
    let mut known: HashMap<Word, bool> = HashMap::new();
    let mut tester = Tester::new(description, MAX_STEPS_FOR_A_TRIAL, budget);
    let mut contains = |word: Word| {
        if let Some(&verdict) = known.get(&word) {
            return Ok(verdict);
        }
        let verdict = tester.contains(&word)?;
        known.insert(word, verdict);
        Ok::<_, Exceeded>(verdict)
    };
    let mut suffixes = BTreeSet::from([Word::EMPTY]);
    loop {
        let mut future = |word: &Word| {
            suffixes
                .iter()
                .map(|suffix| contains(word.then(suffix)))
                .collect::<Result<Vec<bool>, _>>()
        };
        let mut states = vec![(Word::EMPTY, future(&Word::EMPTY)?)];
        let mut table = Vec::new();
        while table.len() < states.len() * alphabet.len() {
            let word = states[table.len() / alphabet.len()]
                .0
                .then(&[alphabet[table.len() % alphabet.len()]]);
            let own = future(&word)?;
            let state = states.iter().position(|(_, other)| *other == own).unwrap_or(states.len());
            if state == MAX_GUESSED_STATES {
                return Ok(None);
            }
            if state == states.len() {
                states.push((word, own));
            }
            table.push(StateId::new(state));
        }
        let guess = Dfa::new(alphabet.clone(), table, states.iter().map(|(_, future)| future[0]));
        let mut failure = None;
        for word in &trial.words {
            if guess.accepts(word) != contains(word.clone())? {
                failure = Some(word);
                break;
            }
        }
        let Some(word) = failure else { return Ok(Some(guess)) };
        suffixes.extend((0..word.len()).map(|start| Word::from(&word[start..])));
    }
}
