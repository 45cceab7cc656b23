//! Words whose letters say which variable of a form they belong to.

use super::Builder;
use super::bounds::Bounds;
use crate::engine::description::{Bindings, Description, Tester, Value};
use crate::engine::explored::Explored;
use crate::engine::{Alphabet, Budget, Exceeded, StateId, Symbol, Word};

/// For each letter of a space, the symbol that it adds to one word, if it adds any.
pub(super) type View = Vec<Option<Symbol>>;

/// The letters that a machine reads, and the words that it can see in them.
#[derive(Default)]
pub(super) struct Space {
    pub(super) letters: Alphabet,
    subject: View,
    variables: Vec<Variable>,
}

struct Variable {
    name: char,
    /// A number is the length of what its view sees.
    is_number: bool,
    view: View,
}

/// Where the letters and names begin that no description has: Unicode's private area.
const FIRST_SPARE: u32 = 0xF_0000;

pub(super) fn spare(number: usize) -> char {
    char::from_u32(FIRST_SPARE + number as u32).unwrap_or(char::MAX)
}

impl Space {
    /// The space whose words are the subjects themselves.
    pub(super) fn plain(alphabet: &Alphabet) -> Space {
        Space {
            letters: alphabet.clone(),
            subject: alphabet.symbols().map(Some).collect(),
            variables: Vec::new(),
        }
    }

    pub(super) fn is_plain(&self) -> bool {
        self.letters.symbols().map(Some).eq(self.subject.iter().copied())
    }

    pub(super) fn has(&self, name: char) -> bool {
        self.variables.iter().any(|variable| variable.name == name)
    }

    /// The view of a variable, or of the subject.
    pub(super) fn view(&self, name: Option<char>) -> &View {
        let variable = self.variables.iter().find(|variable| Some(variable.name) == name);
        variable.map_or(&self.subject, |variable| &variable.view)
    }

    pub(super) fn variables_in(&self, description: &Description) -> Vec<char> {
        if self.variables.is_empty() {
            return Vec::new();
        }
        description.variables().into_iter().filter(|&name| self.has(name)).collect()
    }

    fn add_letter(&mut self, in_subject: Option<Symbol>) -> Symbol {
        let letter = spare(self.letters.len());
        self.letters = self.letters.symbols().chain([letter]).collect();
        self.subject.push(in_subject);
        for variable in &mut self.variables {
            variable.view.push(None);
        }
        letter
    }

    /// A letter for a symbol that belongs to no variable.
    pub(super) fn letter_for(&mut self, symbol: Symbol) -> Symbol {
        let is_free =
            |column: usize| self.variables.iter().all(|variable| variable.view[column].is_none());
        let known = (0..self.letters.len())
            .find(|&column| self.subject[column] == Some(symbol) && is_free(column));
        known.map(|column| self.letters[column]).unwrap_or_else(|| self.add_letter(Some(symbol)))
    }

    /// Adds a number variable, and gives the letter that counts it up.
    pub(super) fn add_number(&mut self, name: char) -> Symbol {
        let mut view = vec![None; self.letters.len()];
        let letter = self.add_letter(None);
        view.push(Some(letter));
        self.variables.push(Variable { name, is_number: true, view });
        letter
    }

    /// Adds a word variable, and gives its letters.
    pub(super) fn add_word(&mut self, name: char, alphabet: &Alphabet) -> Vec<Symbol> {
        let mut view = vec![None; self.letters.len()];
        let letters = alphabet.symbols().map(|symbol| self.add_letter(Some(symbol))).collect();
        view.extend(alphabet.symbols().map(Some));
        self.variables.push(Variable { name, is_number: false, view });
        letters
    }
}

/// How many different things a machine may remember, all words together.
const MAX_REMEMBERED: usize = 600;
const MAX_LENGTH_REMEMBERED: usize = 12;
/// For testing all that it remembers. What is left untested stays in doubt.
const MAX_STEPS_FOR_A_BOUND: usize = 2_000_000;
/// The state of a word that has grown too long to remember.
const FORGOTTEN: u32 = u32::MAX;

impl Builder<'_> {
    /// The bounds of any description: a machine remembers the words that it is about while they
    /// are short, and tests them.
    pub(super) fn remembering(
        &self,
        description: &Description,
        space: &Space,
    ) -> Result<Bounds, Exceeded> {
        let mut names: Vec<Option<char>> =
            space.variables_in(description).into_iter().map(Some).collect();
        if !matches!(description, Description::Of(..)) {
            names.push(None);
        }
        let symbols_of =
            |&name: &Option<char>| Alphabet::from_iter(space.view(name).iter().flatten().copied());
        let symbols: Vec<Alphabet> = names.iter().map(symbols_of).collect();
        let fits = |length: &usize| {
            let words = |symbols: &Alphabet| {
                (0..=*length)
                    .map(|size| symbols.len().saturating_pow(size as u32))
                    .fold(0, usize::saturating_add)
            };
            symbols.iter().map(words).fold(1, usize::saturating_mul) <= MAX_REMEMBERED
        };
        let longest = (1..=MAX_LENGTH_REMEMBERED).take_while(fits).last().unwrap_or(0);
        // In this order, word i followed by the symbol in column c is word i × k + c + 1.
        let words: Vec<Vec<Word>> =
            symbols.iter().map(|symbols| symbols.words_up_to(longest)).collect();
        let explored = Explored::from(
            &space.letters,
            &vec![0; names.len().max(1)],
            self.budget,
            &mut |state, column| {
                for (at, &name) in names.iter().enumerate() {
                    let Some(added) =
                        space.view(name)[column].and_then(|symbol| symbols[at].column(symbol))
                    else {
                        continue;
                    };
                    let longer = state[at] as usize * symbols[at].len() + added + 1;
                    if longer >= words[at].len() {
                        return state.fill(FORGOTTEN);
                    }
                    state[at] = longer as u32;
                }
            },
        )?;
        let mut tester = Tester::new(description, MAX_STEPS_FOR_A_BOUND, self.budget);
        let verdict = |state: &[u32]| {
            let mut bindings = Bindings::default();
            let mut subject = &Word::EMPTY;
            for (at, &name) in names.iter().enumerate() {
                let word = words[at].get(state[at] as usize)?;
                match space.variables.iter().find(|variable| Some(variable.name) == name) {
                    Some(variable) if variable.is_number => {
                        bindings.0.push((variable.name, Value::Number(word.len() as i64)))
                    }
                    Some(variable) => bindings.0.push((variable.name, Value::Word(word.clone()))),
                    None => subject = word,
                }
            }
            tester.holds_with(&bindings, subject).ok()
        };
        let verdicts = Vec::from_iter(explored.states().map(verdict));
        self.budget.check_cancelled()?;
        Ok(explored.bounds(&verdicts, description))
    }
}

impl Bounds {
    /// The words of `space` in which `view` sees a word of this language.
    pub(super) fn seen_through(
        &self,
        space: &Space,
        view: &View,
        budget: Budget<'_>,
    ) -> Result<Bounds, Exceeded> {
        Bounds::through(&[self], &space.letters, budget, |dfas, budget| {
            let dfa = dfas[0];
            let explored = Explored::from(&space.letters, &[0], budget, &mut |state, column| {
                if let Some(column) = view[column].and_then(|symbol| dfa.alphabet().column(symbol))
                {
                    state[0] = dfa.row(StateId(state[0]))[column].0;
                }
            })?;
            Ok(explored
                .dfa(explored.states().map(|state| dfa.is_accepting(StateId(state[0]))).collect()))
        })
    }
}
