//! The pumping game. The tutor claims a pumping length and splits; the learner picks w and i.

use super::prelude::*;
use crate::notation::keys::Keys;
use crate::notation::{pattern, prose, regex};
use crate::tutor::bank::{LANGUAGES, Referee, not_in_bank};
use crate::tutor::task::{from_json, shared};

steps! {
    enum OwnAsk {
        Word { p: usize } = "word",
        Exponent { x: Word, y: Word, z: Word } = "exponent",
        IsProof = "is-proof",
    }
}

mistakes! {
    WORD_OUTSIDE: "word-outside", "a word that is not in the language";
    WORD_TOO_SHORT: "word-too-short", "a word shorter than p";
    WORD_PUMPABLE: "word-pumpable", "a word that can be pumped";
    EXPONENT_ONE: "exponent-one", "i = 1, which changes nothing";
    STAYS_INSIDE: "stays-inside", "an i that stays in the language";
    GAVE_UP: "gave-up", "a game given up that can be won";
    GAME_AS_PROOF: "game-as-proof", "one game taken for a proof";
}

pub(super) static KIND: Kind = Kind {
    name: "pumping",
    title: "The pumping game",
    summary: "Beat the tutor's split with the right word and exponent. Beware: some languages are \
              regular.",
    inputs: &["Expression or machine"],
    ops: &[],
    mistakes: &[WORD_OUTSIDE, WORD_TOO_SHORT, WORD_PUMPABLE, EXPONENT_ONE, GAME_AS_PROOF],
    own_mistakes: MISTAKES,
    invent: Generation::Whole(|random, instance| {
        let languages: Vec<_> =
            LANGUAGES.iter().filter(|language| language.level == instance.level).collect();
        let mut language = random.pick(&languages).clone();
        language.p = language.p.or(Some(random.within(4..=5)));
        instance.task = shared(language);
        Ok(())
    }),
    task: Some(&TaskType {
        stored_as: "pumping",
        pack_keys: &["bank", "language"],
        from_pack,
        from_store: from_json::<GameLanguage>,
    }),
    quiz: QuizUse::AnyStep,
    invent_words: None,
    prepare,
};

fn from_pack(keys: &Keys<'_>) -> Result<SomeTask, Error> {
    let own: Option<GameLanguage> = keys.get("language")?;
    let Some(name) = keys.get::<String>("bank")? else { return Ok(own.and_then(shared)) };
    let found = LANGUAGES.iter().find(|language| language.name == name);
    Ok(shared(found.ok_or_else(|| not_in_bank(&name))?.clone()))
}

/// Larger exponents are not spelled out.
const MAX_EXPONENT: usize = 1000;

struct Game {
    language: GameLanguage,
    referee: Referee,
    /// A right first move. `None` where the language has no word that is long enough.
    opening: Option<Word>,
    /// The learner's own machine.
    given: Option<Given>,
    conventions: Conventions,
}

fn prepare(
    instance: &Instance,
    conventions: &Conventions,
    _: Budget<'_>,
) -> Result<Box<dyn Exercise>, Error> {
    let (language, given) = match instance.task::<GameLanguage>() {
        Some(language) => (language.clone(), None),
        None => {
            instance.check_symbols()?;
            let given = Given::new(instance, 0, conventions)?;
            let name = given
                .regex
                .as_ref()
                .map_or("the machine".to_owned(), |regex| regex::write(regex, conventions.style));
            let language = GameLanguage {
                title: format!("the language of {name}"),
                alphabet: given.nfa.alphabet().symbols().collect(),
                regular: Some(instance.input(0)?.clone()),
                ..GameLanguage::default()
            };
            (language, Some(given))
        }
    };
    let referee = language.referee()?;
    let opening = match (&language.winning, referee.dfa()) {
        (_, Some(dfa)) => {
            let long =
                Part::Count(None, std::cmp::Ordering::Greater, referee.p).machine(dfa.alphabet());
            shortest_word(&dfa.to_nfa(), &long, BooleanOp::Intersection, Budget::ANSWER)?
        }
        (winning, None) => winning.as_deref().map(|text| referee.word(text)).transpose()?,
    };
    Ok(Box::new(Game { language, referee, opening, given, conventions: *conventions }))
}

impl Exercise for Game {
    fn brief(&self) -> Brief {
        let text = format!("L is {}. I claim that L is regular. Try to refute that.", self.title());
        let mut brief =
            self.given.as_ref().map_or_else(|| Brief::on(&text, &[]), |given| given.brief(&text));
        brief.about.insert("p", Fact::Number(self.referee.p));
        brief.about.insert(
            "language",
            Fact::text(prose::with_expressions(&self.language.title, self.conventions.style)),
        );
        brief.about.insert(
            "alphabet",
            Fact::List(self.referee.alphabet.symbols().map(String::from).collect()),
        );
        brief.set_as(self.on_paper())
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let mut moves = vec![Item::new(
            "Me:  ",
            format!("L is regular, with pumping length p = {}.", self.referee.p),
        )];
        let word = script
            .ask(self.opening.clone(), |_| self.word_question().on(|| self.workspace(&moves)))?;
        if let Some(word) = &word
            && let Some((split, escape)) = self.referee.answer_to(word, script.budget)?
        {
            moves.push(Item::new(
                "You: ",
                format!("w = {}, of length {}.", self.conventions.style.powers(word), word.len()),
            ));
            moves.push(Item::new("Me:  ", format!("{}.", pieces(&split, self.conventions.style))));
            let exponent = script.ask(escape, |_| {
                self.exponent_question(&split, escape).on(|| self.workspace(&moves))
            })?;
            moves.push(Item::new(
                "You: ",
                exponent.map_or("No i takes xyⁱz out of L.".to_owned(), |i| {
                    format!(
                        "i = {i}, and {} is not in L.",
                        pumped(&split, i, self.conventions.style)
                    )
                }),
            ));
        }
        script.ask(false, |_| self.proof_question().on(|| self.workspace(&moves)))?;
        script.finish(|| self.ending(&moves))
    }

    fn invites(&self, mistake: Mistake) -> bool {
        mistake != WORD_PUMPABLE || self.language.tempting.is_some()
    }
}

fn pieces(Split { x, y, z }: &Split, style: Style) -> String {
    format!("x = {}, y = {}, z = {}", style.powers(x), style.powers(y), style.powers(z))
}

/// `xy²z = a⁵b⁴`.
fn pumped(split: &Split, i: usize, style: Style) -> String {
    format!("xy{}z = {}", show::superscript(i), show::excerpt(&style.powers(&split.pumped(i))))
}

impl Game {
    fn title(&self) -> String {
        prose::styled(&self.language.title, self.conventions.style)
    }

    fn on_paper(&self) -> Paper {
        let style = self.conventions.style;
        let language = &self.language;
        let verdict = match (language.regular.as_ref().and_then(Input::regex), &language.winning) {
            (Some(regex), _) => format!("Regular: it is {}.", regex::write(regex, style)),
            (None, Some(word)) => format!(
                "Not regular. For any p, take w = {}. However it is split, some xyⁱz leaves the \
                 language, against the lemma.",
                pattern::with_superscripts(word)
            ),
            (None, None) => "Regular.".to_owned(),
        };
        Paper::Reworded {
            task: format!(
                "Is {} regular? Give an expression for it, or a proof by the pumping lemma.",
                self.title()
            ),
            answer: Some(format!("{verdict} {}", prose::styled(&language.why, style))),
        }
    }

    fn is_regular(&self) -> bool {
        self.referee.dfa().is_some()
    }

    fn judge_word(
        &self,
        word: Option<&Word>,
        budget: Budget<'_>,
    ) -> Result<Option<Diagnosis>, Exceeded> {
        let Some(word) = word else {
            return Ok((!self.is_regular()).then(|| {
                GAVE_UP.diagnosis(
                    "There is a word that wins here. What would a machine have to count?",
                )
            }));
        };
        let shown = self.conventions.style.powers(word);
        let p = self.referee.p;
        let diagnosis = if !self.referee.contains(word)? {
            WORD_OUTSIDE
                .diagnosis(format!("{shown} is not in L, and my claim is only about words of L."))
        } else if word.len() < p {
            WORD_TOO_SHORT.diagnosis(format!(
                "{shown} has {}, and my claim is only about words of at least p = {p}.",
                show::count(word.len(), "symbol")
            ))
        } else {
            // In a regular language every word can be pumped, so none is a worse choice than
            // another.
            if self.is_regular() {
                return Ok(None);
            }
            let Some((split, None)) = self.referee.answer_to(word, budget)? else {
                return Ok(None);
            };
            WORD_PUMPABLE.diagnosis(format!(
                "With that word you lose. I split {}, and every xyⁱz stays in L: {}, {}, and so \
                 on. Find a word that leaves me no such y.",
                pieces(&split, self.conventions.style),
                pumped(&split, 0, self.conventions.style),
                pumped(&split, 2, self.conventions.style)
            ))
        };
        Ok(Some(diagnosis.shown_by(word)))
    }

    fn word_question(&self) -> Question<'_, OrNone<PowerWord>> {
        let alphabet = &self.referee.alphabet;
        let p = self.referee.p;
        let form = PowerWord { alphabet: alphabet.clone(), p };
        let how = format!("Type {}; or none.", form.example());
        let (applied, reason) = match (&self.opening, self.is_regular()) {
            (None, _) => (
                "How long is the longest word of L?".to_owned(),
                "L has no word that long, so my claim holds.".to_owned(),
            ),
            (Some(_), true) => (
                "Any word of L that is long enough is a legal move. Must a machine for L really \
                 count?"
                    .to_owned(),
                "It is in L and long enough. No other word would do better.".to_owned(),
            ),
            (Some(word), false) => (
                format!(
                    "Try a word that begins with {} and only just belongs to L.",
                    self.conventions.style.powers(&word[..p.min(word.len())])
                ),
                "It is in L, it is long enough, and none of its splits can be pumped.".to_owned(),
            ),
        };
        let tempting =
            self.language.tempting.iter().filter_map(|text| self.referee.word(text).ok());
        let short = alphabet.words_up_to(if alphabet.len() > 3 { 1 } else { 3 });
        Question::with_budget(
            OwnAsk::Word { p },
            OrNone { form, how },
            |word: &Option<Word>, budget| self.judge_word(word.as_ref(), budget),
        )
        .prompt(format!("Choose a word w of L with at least p = {p} symbols. I will split it."))
        .hints(
            "My y must lie within the first p symbols. Choose w so that repeating or dropping any \
             such y spoils it.",
            applied,
        )
        .because(reason)
        .likely_slips(tempting.chain(short).map(Some))
    }

    fn exponent_question<'a>(
        &'a self,
        split: &'a Split,
        escape: Option<usize>,
    ) -> Question<'a, OrNone<Exponent>> {
        let judge = move |given: &Option<usize>| -> Result<Judgement, Exceeded> {
            Ok(match *given {
                None if escape.is_none() => Judgement::RIGHT,
                None => Judgement::Wrong(
                    GAVE_UP
                        .diagnosis("Some i does win. Remember that i may be 0, and may be large."),
                ),
                Some(1) => Judgement::Wrong(EXPONENT_ONE.diagnosis(
                    "i = 1 gives w itself, which is in L. Drop y with i = 0, or repeat it.",
                )),
                Some(i) if i > MAX_EXPONENT => {
                    Judgement::Unreadable(format!("Keep i within the limit of {MAX_EXPONENT}."))
                }
                Some(i) if self.referee.contains(&split.pumped(i))? => Judgement::Wrong(
                    STAYS_INSIDE
                        .diagnosis(format!(
                            "{} is still in L. Try another i, or none if you think that every i \
                             stays in.",
                            pumped(split, i, self.conventions.style)
                        ))
                        .shown_by(&split.pumped(i)),
                ),
                Some(i) => Judgement::Right(format!(
                    "{} is not in L, so you win.",
                    pumped(split, i, self.conventions.style)
                )),
            })
        };
        let how = "Type a number, or none if no i works.".to_owned();
        let (applied, reason) = match escape {
            Some(i) => (
                if i == 0 {
                    "Try taking y away."
                } else {
                    "Taking y away does not help here, so repeat it, as often as it takes."
                },
                format!("{} is not in L.", pumped(split, i, self.conventions.style)),
            ),
            None => (
                "Try i = 0, 2 and 3. Does anything that matters to L change?",
                "y can be dropped or repeated at will, so I win.".to_owned(),
            ),
        };
        let Split { x, y, z } = split.clone();
        Question::new(
            OwnAsk::Exponent { x, y, z },
            OrNone { form: Exponent { p: self.referee.p }, how },
            judge,
        )
        .prompt(format!(
            "I split w as {}. For which i is xyⁱz not in L?",
            pieces(split, self.conventions.style)
        ))
        .hints(
            "xyⁱz has i copies of y: i = 0 drops it, and i = 2 doubles it. One i that leaves L \
             wins.",
            applied,
        )
        .because(reason)
        .likely_slips([Some(1), Some(0), Some(2), None])
    }

    fn proof_question(&self) -> Question<'static, YesOrNo> {
        let (prompt, why) = if self.is_regular() {
            (
                "I won this game. Does that alone prove that L is regular?",
                "A lost game proves nothing: another word might win, and even some languages that \
             are not regular can always be pumped.",
            )
        } else {
            (
                "You won this game. Does that alone prove that L is not regular?",
                "You beat one p and one split. A proof must give a word for every p, and an i for \
             every split.",
            )
        };
        yes_or_no(OwnAsk::IsProof, false, GAME_AS_PROOF.diagnosis(why))
            .prompt(prompt)
            .hints(
                "The lemma says: if L is regular, then for some p, every long word of L has some \
                 split that pumps.",
                "Which way does the lemma point, and how many values of p did this game try?",
            )
            .because(why)
    }

    fn workspace(&self, moves: &[Item]) -> Workspace {
        let rules = [
            Item::new(
                "L is ",
                format!("{}, over {}.", self.title(), show::symbols(&self.referee.alphabet)),
            ),
            Item::default(),
            Item::new(
                "",
                self.conventions.style.wording(
                    "You pick w in L with |w| ≥ p. I split it as w = xyz, with |xy| ≤ p and y ≠ \
                     ε. You pick i, and win if xyⁱz is not in L.",
                ),
            )
            .toned(Tone::Faint),
            Item::default(),
        ];
        let game =
            Panel::prose(PanelId::Work, "The game", rules.into_iter().chain(moves.iter().cloned()));
        let machine = self
            .given
            .iter()
            .filter(|given| given.regex.is_none())
            .map(|given| given.panel(Highlight::default()));
        Workspace { panels: machine.chain([Panel { needed: moves.len() == 1, ..game }]).collect() }
    }

    fn ending(&self, moves: &[Item]) -> Ending {
        let why = prose::styled(&self.language.why, self.conventions.style);
        let Some(dfa) = self.referee.dfa() else {
            let point = format!(
                "One won game is not yet a proof, but this one grows into a proof for every p. \
                 {why}"
            );
            let moves = std::iter::once(Item::new("L is ", format!("{}.", self.title())))
                .chain(moves.iter().cloned());
            return Ending {
                point,
                workspace: [Panel::prose(PanelId::Work, "The game", moves)].into(),
                ..Ending::default()
            };
        };
        let twin = match self.language.regular.as_ref().and_then(Input::regex) {
            Some(regex) if self.given.is_none() => {
                format!(": it is {}", regex::write(regex, self.conventions.style))
            }
            _ => String::new(),
        };
        let point = format!(
            "L is regular{twin}. {}",
            crate::tutor::script::sentences(
                &why,
                "Within p symbols a state of its DFA repeats, and that loop is my y."
            )
        );
        let workspace = [Panel::machine(
            PanelId::Aside(0),
            "A DFA for L",
            Figure::new(&dfa.to_nfa(), self.conventions.style),
        )]
        .into();
        Ending { point, workspace, ..Ending::default() }
    }
}

/// A number, which may be written `i = 2` or `p+1`.
struct Exponent {
    p: usize,
}

impl Form for Exponent {
    type Value = usize;
    const TYPING: Typing = Typing::Single;

    fn read(&self, text: &str) -> Result<usize, Error> {
        let text = text
            .strip_prefix(['i', 'I'])
            .and_then(|rest| rest.trim_start().strip_prefix('='))
            .unwrap_or(text);
        Number.read(text).or_else(|error| pattern::number(text, self.p, MAX_EXPONENT).ok_or(error))
    }

    fn write(&self, value: &usize, style: Style) -> String {
        Number.write(value, style)
    }

    fn how(&self) -> String {
        Number.how()
    }
}
