//! A lower bound on the size of a DFA: words that no DFA can afford to confuse.

use super::prelude::*;
use crate::tutor::description::random_language;
use crate::tutor::questions::subject::{DESCRIBED, MAX_DRAWN_STATES, Subject};
use crate::tutor::task::shared;

steps! {
    enum OwnAsk {
        Words { count: usize } = "words",
        Suffix { words: [Word; 2] } = "suffix",
    }
}

mistakes! {
    pub(super) WORDS_ALIKE: "words-alike", "two words that no suffix tells apart";
    pub(super) SUFFIX_AGREES: "suffix-agrees", "a suffix that puts both in or both out";
    TOO_FEW_WORDS: "too-few-words", "fewer words than states to prove";
}

pub(super) static KIND: Kind = Kind {
    name: "fooling-set",
    title: "Lower bounds",
    summary: "Prove that every DFA for a language needs k states, with k words that suffixes tell \
              apart.",
    inputs: &["Expression or machine"],
    mistakes: &[WORDS_ALIKE, SUFFIX_AGREES, TOO_FEW_WORDS],
    own_mistakes: MISTAKES,
    invent: Generation::Whole(|random, instance| {
        let sizes = instance.level.pick([3..=4, 4..=5, 6..=8]);
        let (text, machine) =
            random_language(random, instance.level, |_, states| sizes.contains(&states))?;
        instance.inputs = vec![Input::Machine(machine)];
        instance.task =
            shared(LanguageTask { description: Some(text), max_states: None, solution: None });
        Ok(())
    }),
    task: Some(&DESCRIBED),
    ..Kind::new(prepare)
};

/// The largest bound that is asked for, since the words have to be typed.
const MAX_WORDS: usize = 32;
const RULE: &str = "Find what one word still needs in order to be in L, and see whether the other \
                    needs the same. The empty suffix counts too.";

struct FoolingSet {
    subject: Subject,
    bound: usize,
    pairs: usize,
    style: Style,
}

fn prepare(instance: &Instance, conventions: &Conventions, budget: Budget<'_>) -> Prepared {
    let subject = Subject::new(instance, conventions, MAX_DRAWN_STATES, budget)?;
    if subject.is_guessed {
        return Err(Error::unsupported(
            "I could not build this language exactly, so I cannot tell how many states it needs.",
        ));
    }
    let bound = subject.dfa.state_count().min(MAX_WORDS);
    if bound < 2 {
        return Err(Error::invalid(
            "One state is enough for this language, so there is no bound to prove.",
        ));
    }
    Ok(Box::new(FoolingSet {
        subject,
        bound,
        pairs: instance.level.pick([2, 3, 4]),
        style: conventions.style,
    }))
}

/// Two words, and the shortest suffix that tells them apart.
struct Pair {
    words: [Word; 2],
    suffix: Word,
}

impl Exercise for FoolingSet {
    fn brief(&self) -> Brief {
        let text = format!(
            "{} Prove that every complete DFA for L has at least {} states.",
            self.subject.definition(),
            self.bound
        );
        let mut brief = self.subject.brief(text);
        brief.about.insert("states", Fact::Number(self.bound));
        brief
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let dfa = &self.subject.dfa;
        let firsts = dfa.states().take(self.bound).filter_map(|state| dfa.word_to(state)).collect();
        let words = script
            .ask(firsts, |right| self.words_question(right).on(|| [self.subject.panel()].into()))?;
        let mut proved: Vec<Pair> = Vec::new();
        let mut asked = self.pairs_by_hardness(&words)?;
        let others = asked.split_off(self.pairs.min(asked.len()));
        for pair in asked {
            let workspace = || self.workspace(&words, &proved, Some(&pair));
            let suffix =
                script.ask(pair.suffix.clone(), |_| self.suffix_question(&pair).on(workspace))?;
            proved.push(Pair { suffix, ..pair });
        }
        script.finish(|| {
            let tight = if words.len() == dfa.state_count() {
                " There is a DFA with exactly that many."
            } else {
                ""
            };
            let point = format!(
                "Any two of the words can be told apart, so a DFA must put them in {} different \
                 states.{tight}",
                words.len()
            );
            proved.extend(others);
            Ending { point, workspace: self.workspace(&words, &proved, None), ..Ending::default() }
        })
    }
}

impl FoolingSet {
    /// The state of the minimal DFA that `word` leads to.
    fn class(&self, word: &Word) -> StateSet {
        self.subject.dfa.run(word, Closure::After).last().unwrap_or_default()
    }

    fn words_question(&self, right: &Language) -> Question<'_, Words> {
        let dfa = &self.subject.dfa;
        let bound = self.bound;
        let judge = move |words: &Language| {
            let mut seen = std::collections::BTreeMap::new();
            if let Some((one, other)) =
                words.iter().find_map(|word| Some((seen.insert(self.class(word), word)?, word)))
            {
                let from_there = dfa.with_start(&self.class(one));
                let why = match (
                    from_there.first_words(1).pop(),
                    from_there.swapped().useful().is_empty(),
                ) {
                    (None, _) => "whatever follows, both stay out of L".to_owned(),
                    (_, true) => "whatever follows, both stay in L".to_owned(),
                    (Some(suffix), _) => format!(
                        "{} puts both in L, and every other suffix treats them alike too",
                        self.style.word(&suffix)
                    ),
                };
                let message = format!(
                    "No suffix tells {} and {} apart: {why}. Replace one of them.",
                    self.style.word(one),
                    self.style.word(other)
                );
                return Some(WORDS_ALIKE.diagnosis(message));
            }
            (words.len() < bound).then(|| {
                TOO_FEW_WORDS.diagnosis(format!(
                    "Good so far, but {} can only show that {} needed. Find {} more.",
                    show::count(words.len(), "different word"),
                    if words.len() == 1 {
                        "1 state is".to_owned()
                    } else {
                        format!("{} states are", words.len())
                    },
                    bound - words.len()
                ))
            })
        };
        let all_but_last = || right.iter().take(bound - 1).cloned();
        let longer = all_but_last()
            .flat_map(|word| dfa.alphabet().symbols().map(move |symbol| word.then(&[symbol])));
        let slips = longer.take(12).map(|word| all_but_last().chain([word]).collect());
        let longest = right.last().map_or(0, |word| word.len());
        Question::new(OwnAsk::Words { count: bound }, Words(dfa.alphabet().clone()), judge)
            .prompt(format!(
                "Give {bound} words that suffixes tell apart: for each pair of them, some suffix \
                 must put one in L and the other out."
            ))
            .hints(
                "Pick words after which a machine must remember different things.",
                format!(
                    "The words need not be in L. None has to be longer than {}.",
                    show::count(longest, "symbol")
                ),
            )
            .because("Each leaves a machine with something different to remember.")
            .likely_slips(slips.chain([all_but_last().collect()]))
    }

    /// The pairs that need the longest suffixes, and different ones where that can be had.
    fn pairs_by_hardness(&self, words: &Language) -> Result<Vec<Pair>, Exceeded> {
        let dfa = &self.subject.dfa;
        let from: Vec<(&Word, Nfa)> =
            words.iter().take(12).map(|word| (word, dfa.with_start(&self.class(word)))).collect();
        let mut pairs = Vec::new();
        for (at, (later, after_later)) in from.iter().enumerate() {
            for (earlier, after_earlier) in &from[..at] {
                let found = difference(after_earlier, after_later, Budget::ANSWER)?;
                pairs.extend(found.map(|found| Pair {
                    words: [(*earlier).clone(), (*later).clone()],
                    suffix: found.witness,
                }));
            }
        }
        let mut times_seen = std::collections::BTreeMap::new();
        pairs.sort_by_cached_key(|pair| {
            let times =
                times_seen.entry(pair.suffix.clone()).and_modify(|times| *times += 1).or_insert(0);
            (*times, std::cmp::Reverse(pair.suffix.len()))
        });
        Ok(pairs)
    }

    fn suffix_question<'a>(&'a self, pair: &Pair) -> Question<'a, OneWord> {
        let dfa = &self.subject.dfa;
        let words = pair.words.clone();
        let judge = move |suffix: &Word| {
            let [one, other] = words.each_ref().map(|word| word.then(suffix));
            (dfa.accepts(&one) == dfa.accepts(&other)).then(|| {
                let side = if dfa.accepts(&one) { "in" } else { "outside" };
                let message = format!(
                    "{} and {} are both {side} L. The suffix must put exactly one of them in.",
                    self.style.word(&one),
                    self.style.word(&other)
                );
                SUFFIX_AGREES.diagnosis(message)
            })
        };
        let [one, other] = pair.words.each_ref().map(|word| self.style.word(word));
        let [inside, outside] = self.sides(pair);
        Question::new(
            OwnAsk::Suffix { words: pair.words.clone() },
            OneWord(dfa.alphabet().clone()),
            judge,
        )
        .prompt(format!(
            "Which suffix tells {one} and {other} apart? Added to both, it must put exactly one \
             of them in L."
        ))
        .hints(RULE, format!("There is one with {}.", show::count(pair.suffix.len(), "symbol")))
        .because(format!("{inside} is in L, and {outside} is not."))
        .likely_slips(dfa.alphabet().words_up_to(1).into_iter().take(4))
    }

    /// The pair's words with its suffix: the one in the language, then the other.
    fn sides(&self, pair: &Pair) -> [String; 2] {
        let mut words = pair.words.each_ref().map(|word| word.then(&pair.suffix));
        words.sort_by_key(|word| !self.subject.dfa.accepts(word));
        words.map(|word| self.style.word(&word))
    }

    fn workspace(&self, words: &Language, proved: &[Pair], asked: Option<&Pair>) -> Workspace {
        let head = |pair: &Pair| {
            Cell::new(show::joined(pair.words.iter().map(|word| self.style.word(word)), ", "))
        };
        let mut table = Table::new(["words", "suffix", "in L", "not in L"]);
        for pair in proved {
            let cells =
                [self.style.word(&pair.suffix)].into_iter().chain(self.sides(pair)).map(Cell::new);
            table.rows.push([head(pair)].into_iter().chain(cells).collect());
        }
        table.rows.extend(asked.map(|pair| vec![head(pair), Cell::asked()]));
        let mut language = self.subject.panel();
        if let Content::Prose(items) = &mut language.content {
            items.extend([
                Item::default(),
                Item::new("", format!("The words: {}", self.style.words(words))),
            ]);
        }
        [language, Panel::table(PanelId::Work, "Pairs told apart", table)].into()
    }
}
