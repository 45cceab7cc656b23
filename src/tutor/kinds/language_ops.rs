//! Union, concatenation, powers and star, on finite languages.

use super::prelude::*;
use crate::notation::answer;

steps! {
    enum OwnAsk {
        Words { term: String } = "words",
        Count { term: String } = "count",
    }
}

mistakes! {
    SQUARE_AS_DOUBLES: "square-as-doubles", "A² taken as each word twice";
    COUNTED_TWICE: "counted-twice", "a word counted twice";
    EMPTY_AS_EPSILON: "empty-as-epsilon", "∅ taken for {ε}";
    EMPTY_AS_WORD: "empty-as-word", "∅ listed as a word";
    ZERO_AS_EMPTY: "zero-as-empty", "A⁰ or ∅* taken for ∅";
    WORD_EXTRA: "word-extra", "a word too many";
    WORD_MISSING: "word-missing", "a word left out";
}

pub(super) static KIND: Kind = Kind {
    name: "language-ops",
    title: "Operations on languages",
    summary: "List and count the words of A∪B, A·B, Aⁿ and A* for small languages.",
    inputs: &["A, like {0,01,10}", "B (may be left out)"],
    mistakes: &[SQUARE_AS_DOUBLES, COUNTED_TWICE, EMPTY_AS_EPSILON, ZERO_AS_EMPTY, ORDER_SWAPPED],
    own_mistakes: MISTAKES,
    invent: Generation::Inputs(invent),
    ..Kind::new(prepare)
};

const MAX_WORDS: usize = 6;

fn invent(random: &mut Random, instance: &Instance, _: &Conventions) -> Result<Vec<Input>, Error> {
    let alphabet = random.alphabet(&[]);
    let pool = alphabet.words_up_to(instance.level.pick([2, 2, 3]));
    let pool = &pool[usize::from(instance.level == Level::One)..];
    let mut language = |size: usize, good: &dyn Fn(&Language) -> bool| {
        let words = random.until(
            |random| Ok((0..size).map(|_| random.pick(pool)).collect::<Language>()),
            |words| words.len() == size && good(words),
        )?;
        let spelled =
            words.iter().map(|word| Regex::concat(word.iter().copied().map(Regex::Symbol)));
        Ok::<_, Error>(Input::Expression(Regex::union(spelled), alphabet.clone()))
    };
    let repeats = |words: &Language| {
        instance.level == Level::One || power(words, 2).len() < words.len().pow(2)
    };
    Ok(vec![
        language(instance.level.pick([2, 3, 3]), &repeats)?,
        language(instance.level.pick([2, 2, 3]), &|_| true)?,
    ])
}

fn prepare(instance: &Instance, conventions: &Conventions, _: Budget<'_>) -> Prepared {
    instance.check_symbols()?;
    let language = |index| {
        let words = instance.machine(index, conventions)?.first_words(MAX_WORDS + 1);
        match words.len() {
            ..=MAX_WORDS => Ok(words.into_iter().collect::<Language>()),
            _ => Err(Error::limit(format!(
                "`language-ops` lists words, so it has a limit of {MAX_WORDS} in a language. Give \
                 one like '{{0,01,10}}'."
            ))),
        }
    };
    let a = language(0)?;
    let b = (instance.inputs.len() > 1).then(|| language(1)).transpose()?;
    let longest =
        (2..=6).take_while(|&length| star_up_to(&a, length).len() <= 9).last().unwrap_or(1);
    let mut tasks =
        if b.is_some() { vec![Calculation::Union, Calculation::Concat] } else { Vec::new() };
    tasks.extend([
        Calculation::Count(2),
        Calculation::Power(2),
        Calculation::Power(0),
        Calculation::TimesEmpty,
        Calculation::Star(longest),
        Calculation::EmptyStar,
    ]);
    // These have the same answers every time, so a course asks them only where they are the point.
    if matches!(instance.origin, Origin::Course { .. }) && a.iter().any(|word| !word.is_empty()) {
        tasks.retain(|task| {
            !matches!(
                task,
                Calculation::Power(0) | Calculation::TimesEmpty | Calculation::EmptyStar
            )
        });
    }
    tasks.extend((instance.level == Level::Three).then_some(Calculation::Count(3)));
    Ok(Box::new(Operations {
        a,
        b,
        tasks,
        level: instance.level,
        alphabet: instance.input(0)?.alphabet().clone(),
        style: conventions.style,
    }))
}

#[derive(Clone, Copy)]
enum Calculation {
    Union,
    Concat,
    Count(usize),
    Power(usize),
    TimesEmpty,
    /// The words of A* up to this length.
    Star(usize),
    EmptyStar,
}

impl Calculation {
    fn term(self) -> String {
        match self {
            Calculation::Union => "A∪B".to_owned(),
            Calculation::Concat => "A·B".to_owned(),
            Calculation::Count(exponent) => format!("|A{}|", show::superscript(exponent)),
            Calculation::Power(exponent) => format!("A{}", show::superscript(exponent)),
            Calculation::TimesEmpty => "A·∅".to_owned(),
            Calculation::Star(length) => format!("A* up to length {length}"),
            Calculation::EmptyStar => "∅*".to_owned(),
        }
    }

    fn rule(self) -> &'static str {
        match self {
            Calculation::Union => "A union has every word that is in either language.",
            Calculation::Concat | Calculation::TimesEmpty => {
                "A concatenation has each word of the first language followed by each word of the \
                 second."
            }
            Calculation::Count(_) | Calculation::Power(_) => {
                "Aⁿ has every word made of n words of A in a row. They need not be the same word."
            }
            Calculation::Star(_) | Calculation::EmptyStar => {
                "A star has every word made of any number of the language's words in a row, zero \
                 included."
            }
        }
    }
}

/// What a learner lists as the words of a language.
#[derive(Clone, PartialEq)]
enum Listing {
    Words(Language),
    /// `{∅}`, which is no set of words.
    EmptySetAsWord,
}

/// A set of words, which may also be typed as the name of a given language.
struct ListingForm {
    words: Words,
    named: Vec<(&'static str, Language)>,
}

impl Form for ListingForm {
    type Value = Listing;

    fn read(&self, text: &str) -> Result<Listing, Error> {
        let error = match self.words.read(text) {
            Ok(words) => return Ok(Listing::Words(words)),
            Err(error) => error,
        };
        let inside = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        if inside.is_some_and(|inside| inside.split(',').any(answer::is_none)) {
            return Ok(Listing::EmptySetAsWord);
        }
        let named = self.named.iter().find(|(name, _)| *name == text);
        named.map(|(_, words)| Listing::Words(words.clone())).ok_or(error)
    }

    fn write(&self, listing: &Listing, style: Style) -> String {
        match listing {
            Listing::Words(words) => self.words.write(words, style),
            Listing::EmptySetAsWord => "{∅}".to_owned(),
        }
    }

    fn how(&self) -> String {
        self.words.how()
    }
}

struct Operations {
    a: Language,
    b: Option<Language>,
    tasks: Vec<Calculation>,
    level: Level,
    alphabet: Alphabet,
    style: Style,
}

impl Exercise for Operations {
    fn brief(&self) -> Brief {
        let list = |words: &Language| Fact::List(words.iter().map(Word::text).collect());
        let about = [("a", list(&self.a))]
            .into_iter()
            .chain(self.b.iter().map(|b| ("b", list(b))))
            .collect();
        Brief {
            text: format!("Work out these operations for {}.", show::listed(self.givens(), "and")),
            about,
            ..Brief::default()
        }
        .set_as(Paper::Steps)
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let mut answers = Vec::new();
        for &task in &self.tasks {
            let words = self.result(task);
            let answer = match task {
                Calculation::Count(exponent) => script
                    .ask(words.len(), |_| {
                        self.count_question(exponent, &words).on(|| self.workspace(&answers))
                    })?
                    .to_string(),
                _ => {
                    let question = |_: &Listing| {
                        self.list_question(task, &words).on(|| self.workspace(&answers))
                    };
                    script.ask(Listing::Words(words.clone()), question)?;
                    self.style.words(&words)
                }
            };
            answers.push(answer);
        }
        script.finish(|| {
            let pairs = show::count(self.a.len().pow(2), "pair");
            let words = show::count(power(&self.a, 2).len(), "different word");
            let moral = if self.tasks.iter().any(|task| matches!(task, Calculation::EmptyStar)) {
                self.style.wording("And ∅ is not {ε}: A·∅ is empty, while ∅* has one word.")
            } else {
                self.style.wording("A* is all the powers together, from A⁰ = {ε} on.")
            };
            let point = format!("{pairs} of words gave {words} in A². {moral}");
            Ending { point, workspace: self.workspace(&answers), ..Ending::default() }
        })
    }
}

/// Ways to make `word` from a word of each of `languages` in turn, each like `0·10`.
fn splits(word: &[Symbol], languages: &[&Language], style: Style) -> Vec<String> {
    let Some((first, others)) = languages.split_first() else { return Vec::new() };
    let mut ways = Vec::new();
    for piece in *first {
        match word.strip_prefix(&piece[..]) {
            Some([]) if others.is_empty() => ways.push(style.word(piece)),
            Some(rest) => {
                let endings = splits(rest, others, style);
                ways.extend(endings.iter().map(|ending| format!("{}·{ending}", style.word(piece))));
            }
            None => {}
        }
    }
    ways
}

impl Operations {
    /// The course begins at level 1, where a reader may not have met a power or a star.
    fn reminder(&self, task: Calculation) -> &'static str {
        match task {
            _ if self.level != Level::One => "",
            Calculation::Count(2) => "A² has every word made of two words of A in a row. ",
            Calculation::Star(_) => "A* has every word made of any number of words of A in a row. ",
            _ => "",
        }
    }
    fn b(&self) -> &Language {
        self.b.as_ref().unwrap_or(&self.a)
    }

    fn givens(&self) -> Vec<String> {
        [format!("A = {}", self.style.words(&self.a))]
            .into_iter()
            .chain(self.b.iter().map(|b| format!("B = {}", self.style.words(b))))
            .collect()
    }

    fn result(&self, task: Calculation) -> Language {
        match task {
            Calculation::Union => &self.a | self.b(),
            Calculation::Concat => concatenation(&self.a, self.b()),
            Calculation::Count(exponent) | Calculation::Power(exponent) => power(&self.a, exponent),
            Calculation::TimesEmpty => concatenation(&self.a, &Language::new()),
            Calculation::Star(length) => star_up_to(&self.a, length),
            Calculation::EmptyStar => star_up_to(&Language::new(), 0),
        }
    }

    fn count_question(&self, exponent: usize, words: &Language) -> Question<'_, Number> {
        let term = Calculation::Power(exponent).term();
        let ways = self.a.len().pow(exponent as u32);
        let factors = vec![&self.a; exponent];
        let twice = words
            .iter()
            .map(|word| (word, splits(word, &factors, self.style)))
            .find(|(_, splits)| splits.len() > 1);
        let twice =
            twice.map_or("Some word arises in more than one way.".to_owned(), |(word, splits)| {
                format!("{} is both {} and {}.", self.style.word(word), splits[0], splits[1])
            });
        let reason = match ways {
            ..2 => "",
            _ if ways == words.len() => "They all give different words.",
            _ => &twice,
        };
        sets::count(
            OwnAsk::Count { term: term.clone() },
            words.len(),
            "Write the words out, and count each only once.".to_owned(),
        )
        .prompt(format!(
            "{}How many words does {term} have?",
            self.reminder(Calculation::Count(exponent))
        ))
        .hints(
            Calculation::Count(exponent).rule(),
            format!(
                "You can choose {exponent} words of A in order in {}. Do any two choices spell \
                 the same word?",
                show::count(ways, "way")
            ),
        )
        .because(
            format!(
                "You can choose {exponent} words in order in {}. {reason}",
                show::count(ways, "way")
            )
            .trim_end()
            .to_owned(),
        )
        .trap(
            ways,
            COUNTED_TWICE.diagnosis(format!(
                "That counts the ways to choose, but a set has each word once. {twice}"
            )),
        )
        .trap(
            self.a.len(),
            SQUARE_AS_DOUBLES.diagnosis(
                "Did you only repeat each word? A word may also be followed by a different word \
                 of A.",
            ),
        )
    }

    /// Why `word` is in the result, or is not.
    fn explain(&self, task: Calculation, word: &Word, belongs: bool) -> Diagnosis {
        let shown = self.style.word(word);
        let from = |second: &Language| {
            self.a.iter().find(|x| {
                word.strip_prefix(&x[..]).is_some_and(|rest| second.contains(&Word::from(rest)))
            })
        };
        let begins = |second: &Language| {
            format!(
                "A word is missing. Try {} again, with each word that can follow it.",
                from(second).map_or(String::new(), |x| self.style.word(x))
            )
        };
        let message = match (task, belongs) {
            (Calculation::Union, true) => {
                format!("A word of {} is missing.", if self.a.contains(word) { "A" } else { "B" })
            }
            (Calculation::Union, false) => format!("{shown} is in neither A nor B."),
            (Calculation::Concat, true) => begins(self.b()),
            (Calculation::Concat, false) => {
                format!("{shown} cannot be cut into a word of A and then a word of B.")
            }
            (Calculation::Power(0) | Calculation::EmptyStar, _) => format!(
                "Here you put zero words in a row, and that {} {shown}.",
                if belongs { "gives" } else { "cannot give" }
            ),
            (Calculation::Power(_) | Calculation::Count(_), true) => begins(&self.a),
            (Calculation::Power(_) | Calculation::Count(_), false) => {
                format!("{shown} cannot be cut into two words of A.")
            }
            (Calculation::TimesEmpty, _) => {
                format!(
                    "{shown} does not belong. ∅ has no words, so nothing can follow a word of A."
                )
            }
            (Calculation::Star(length), false) if word.len() > length => {
                format!("{shown} is longer than {length}.")
            }
            (Calculation::Star(_), false) => format!("{shown} cannot be cut into words of A."),
            (Calculation::Star(_), true) if word.is_empty() => {
                return EPSILON_LOST
                    .diagnosis("One word is missing: zero words of A in a row count too.");
            }
            (Calculation::Star(_), true) => format!(
                "A word of length {} is missing. It begins with {}.",
                word.len(),
                self.style.word(&word[..1])
            ),
        };
        if belongs { WORD_MISSING } else { WORD_EXTRA }.diagnosis(message)
    }

    fn list_question(&self, task: Calculation, right: &Language) -> Question<'_, ListingForm> {
        let wanted = right.clone();
        let judge = move |given: &Listing| {
            let Listing::Words(given) = given else {
                return Some(EMPTY_AS_WORD.diagnosis(self.style.wording(
                    "∅ is a language, not a word, so it cannot be one of the words. The empty \
                     word is ε, and the set with no words is just ∅.",
                )));
            };
            let word = given.difference(&wanted).chain(wanted.difference(given)).next()?;
            Some(self.explain(task, word, wanted.contains(word)).shown_by(word))
        };
        let first = self.a.last().map_or("a word of A".to_owned(), |word| self.style.word(word));
        let ways = |second: &Language| {
            format!(
                "Pair by pair: {}.",
                show::listed(
                    right.iter().flat_map(|word| splits(word, &[&self.a, second], self.style)),
                    "and"
                )
            )
        };
        let (applied, reason) = match task {
            Calculation::Union => (
                "Copy A, then add the words of B that are not there yet.".to_owned(),
                "A word that is in both is listed once.".to_owned(),
            ),
            Calculation::Concat if !right.is_empty() => (
                format!("Put {first} before each word of B. Then do the same for the rest of A."),
                ways(self.b()),
            ),
            Calculation::Power(1..) if !right.is_empty() => (
                format!("Put {first} before each word of A. Then do the same for the rest of A."),
                ways(&self.a),
            ),
            Calculation::Power(0) | Calculation::EmptyStar => (
                "What do zero words in a row spell?".to_owned(),
                "Zero words in a row spell the empty word.".to_owned(),
            ),
            Calculation::Star(length) => (
                format!(
                    "Begin with no words, then one, then two, until every result is longer than \
                     {length}."
                ),
                "These are all the ways to put words of A in a row within that length.".to_owned(),
            ),
            _ => (
                "How many pairs can you form, if one side has no words?".to_owned(),
                "With no word on one side, there is no pair at all.".to_owned(),
            ),
        };
        let named = [("A", self.a.clone())].into_iter().chain(self.b.clone().map(|b| ("B", b)));
        let form = ListingForm { words: Words(self.alphabet.clone()), named: named.collect() };
        let question = Question::new(OwnAsk::Words { term: task.term() }, form, judge)
            .prompt(format!("{}List the words of {}.", self.reminder(task), task.term()))
            .hints(task.rule(), applied)
            .because(reason);
        match task {
            Calculation::Concat => question.trap(
                Listing::Words(concatenation(self.b(), &self.a)),
                ORDER_SWAPPED.diagnosis("That is B·A. In A·B the word from A comes first."),
            ),
            Calculation::Power(0) | Calculation::EmptyStar => question.trap(
                Listing::Words(Language::new()),
                ZERO_AS_EMPTY.diagnosis(
                    "You can always put zero words in a row. Which word does that give?",
                ),
            ),
            Calculation::Power(_) => question.trap(
                Listing::Words(self.a.iter().map(|x| x.then(x)).collect()),
                SQUARE_AS_DOUBLES.diagnosis(
                    "You only repeated each word. A word may also be followed by a different word \
                     of A.",
                ),
            ),
            Calculation::TimesEmpty => question.trap(
                Listing::Words(self.a.clone()),
                EMPTY_AS_EPSILON.diagnosis(
                    self.style
                        .wording("That is A·{ε}. ∅ has no word at all, not even the empty one."),
                ),
            ),
            _ => question.likely_slip(Listing::Words(right.iter().skip(1).cloned().collect())),
        }
    }

    fn workspace(&self, answers: &[String]) -> Workspace {
        let table =
            Table::of_answers(self.tasks.iter().map(|task| task.term()), answers.iter().cloned());
        [
            Panel::text(PanelId::Given(0), "Given", self.givens()),
            Panel::table(PanelId::Work, Title::yours("answers"), table),
        ]
        .into()
    }
}
