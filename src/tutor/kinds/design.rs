//! Designing a DFA, an NFA or an expression for a language.

use super::prelude::*;
use crate::tutor::description::Description;
use crate::tutor::questions::subject::{DESCRIBED, DESCRIBED_WITH_CAP, Subject};
use crate::tutor::script::sentences;
use crate::tutor::task::shared;

steps! {
    enum OwnAsk {
        Design = "design",
    }
}

mistakes! {
    ARROW_DOUBLED: "arrow-doubled", "a DFA with a choice of moves";
    EMPTY_WORD: "empty-word", "the empty word misjudged";
    COMPLEMENT_BUILT: "complement-built", "in and out exchanged";
    TOO_MANY_STATES: "too-many-states", "more states than allowed";
}

pub(super) static DFA: Kind = Kind {
    name: "design-dfa",
    title: "Design a DFA",
    summary: "Write your own DFA for a language, and be told where it goes wrong.",
    inputs: &["Expression or machine"],
    ops: &[],
    mistakes: &[ARROW_MISSING, ARROW_DOUBLED, EMPTY_WORD, COMPLEMENT_BUILT, WORD_ADDED, WORD_LOST],
    own_mistakes: MISTAKES,
    invent: Generation::Whole(|random, instance| {
        let sizes = instance.level.pick([2..=4, 4..=5, 6..=8]);
        let described =
            Description::random(random, instance.level, |_, states| sizes.contains(&states))?;
        describe(instance, described, None);
        Ok(())
    }),
    task: Some(&DESCRIBED_WITH_CAP),
    quiz: QuizUse::LevelBelow,
    invent_words: None,
    prepare: |instance, conventions, budget| {
        Design::boxed(Sort::Dfa, instance, conventions, budget)
    },
};

pub(super) static NFA: Kind = Kind {
    name: "design-nfa",
    title: "Design an NFA",
    summary: "Write your own NFA for a language, guessing where a DFA would have to remember.",
    mistakes: &[EMPTY_WORD, WORD_ADDED, WORD_LOST, TOO_MANY_STATES],
    invent: Generation::Whole(|random, instance| {
        let level = instance.level;
        let sizes = instance.level.pick([2..=4, 4..=5, 5..=8]);
        // From level 2 the cap shuts out every DFA, so that the learner has to guess.
        let suits = |nfa: &Nfa, dfa_states: usize| {
            sizes.contains(&nfa.state_count())
                && !nfa.is_deterministic()
                && (level == Level::One || dfa_states > nfa.state_count() + 1)
        };
        let described = Description::random(random, level, suits)?;
        let cap = (level > Level::One).then_some(described.1.state_count());
        describe(instance, described, cap);
        Ok(())
    }),
    prepare: |instance, conventions, budget| {
        Design::boxed(Sort::Nfa, instance, conventions, budget)
    },
    ..DFA
};

pub(super) static REGEX: Kind = Kind {
    name: "design-regex",
    title: "Design an expression",
    summary: "Write your own regular expression for a language, and see where it goes wrong.",
    mistakes: &[EMPTY_WORD, WORD_ADDED, WORD_LOST],
    invent: Generation::Whole(|random, instance| {
        let widths = instance.level.pick([3..=7, 6..=10, 9..=15]);
        let suits = |nfa: &Nfa, dfa_states: usize| {
            nfa.state_count() <= 6
                && dfa_states <= 8
                && to_regex(nfa, Budget::ANSWER).is_ok_and(|regex| widths.contains(&regex.width()))
        };
        describe(instance, Description::random(random, instance.level, suits)?, None);
        Ok(())
    }),
    task: Some(&DESCRIBED),
    prepare: |instance, conventions, budget| {
        Design::boxed(Sort::Regex, instance, conventions, budget)
    },
    ..DFA
};

fn describe(instance: &mut Instance, (text, machine): (String, Nfa), max_states: Option<usize>) {
    instance.inputs = vec![Input::Machine(machine)];
    instance.task = shared(LanguageTask { description: Some(text), max_states });
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Dfa,
    Nfa,
    Regex,
}

/// A right answer, as small as could be found.
enum Model {
    Machine(Nfa),
    Expression(Regex),
}

struct Design {
    sort: Sort,
    subject: Subject,
    model: Model,
    max_states: Option<usize>,
    /// The course lets a DFA leave out its dead state.
    partial_allowed: bool,
    style: Style,
}

impl Design {
    fn boxed(
        sort: Sort,
        instance: &Instance,
        conventions: &Conventions,
        budget: Budget<'_>,
    ) -> Result<Box<dyn Exercise>, Error> {
        let subject = Subject::new(instance, conventions, budget)?;
        let partial_allowed = conventions.empty_subset == EmptySubset::Omit;
        let dfa = &subject.dfa;
        let alphabet = subject.dfa.alphabet();
        let given = instance.input(0)?;
        let task: Option<&LanguageTask> = instance.task();
        let max_states = task.and_then(|task| task.max_states);
        let model = match (sort, given) {
            (Sort::Dfa, _) if partial_allowed => Model::Machine(dfa.trimmed().renumbered()),
            (Sort::Dfa, _) => Model::Machine(dfa.clone()),
            (Sort::Nfa, _) => {
                let reference = instance.machine(0, conventions)?.trimmed();
                let small = small_nfa(&reference, budget);
                // It may take several start states to meet a cap.
                let is_capped_out = max_states.is_some_and(|cap| {
                    (reference.state_count()..small.state_count()).contains(&cap)
                });
                Model::Machine(if is_capped_out { reference } else { small })
            }
            // A teacher's own answer is easier to follow than the shortest.
            (Sort::Regex, Input::Expression(regex, _)) if task.is_some_and(Task::is_described) => {
                Model::Expression(regex.clone())
            }
            (Sort::Regex, Input::Expression(regex, _)) => {
                Model::Expression(shorten(regex, alphabet, budget)?)
            }
            (Sort::Regex, Input::Machine(nfa)) => Model::Expression(to_regex(nfa, budget)?),
        };

        match &model {
            Model::Machine(nfa) if max_states.is_some_and(|cap| cap < nfa.state_count()) => {
                Err(Error::invalid(format!(
                    "The cap on states is too low: the smallest answer found has {}.",
                    nfa.state_count()
                )))
            }
            Model::Expression(regex) if regex.width() > 2000 => {
                Err(crate::tutor::script::too_much(Exceeded::Expression(2000)))
            }
            _ => Ok(Box::new(Design {
                sort,
                subject,
                model,
                max_states,
                partial_allowed,
                style: conventions.style,
            })),
        }
    }

    fn task(&self) -> String {
        let what = match self.sort {
            Sort::Dfa => "a DFA",
            Sort::Nfa => "an NFA",
            Sort::Regex => "an expression",
        };
        let cap = self
            .max_states
            .map_or(String::new(), |cap| format!(" of at most {}", show::count(cap, "state")));
        format!("Write {what}{cap} for {}.", self.subject.name)
    }

    /// What both sorts of answer are asked with.
    fn with_common_parts<'a, F: Form>(
        &'a self,
        question: Question<'a, F>,
        editor_content: EditorContent,
    ) -> Question<'a, F> {
        let dfa = &self.subject.dfa;
        let (rule, applied) = match &self.model {
            Model::Machine(nfa) if self.sort == Sort::Dfa => {
                let firsts = nfa.states().filter_map(|state| nfa.word_to(state)).take(10);
                (
                    "Ask what you must remember about the symbols so far. Each different thing to \
                     remember is a state.",
                    format!(
                        "It takes {}. These words each lead to a different one: {}.",
                        show::count(nfa.state_count(), "state"),
                        show::listed(firsts.map(|word| self.style.word(&word)), "and")
                    ),
                )
            }
            Model::Machine(nfa) => (
                "An NFA may guess: draw only the paths that succeed, with a loop wherever \
                 anything may come.",
                format!(
                    "It can be done with {}. {}",
                    show::count(nfa.state_count(), "state"),
                    shortest(dfa, self.style)
                ),
            ),
            Model::Expression(regex) => (
                "Say how a word of the language is put together: what comes first, what repeats, \
                 what comes last.",
                format!(
                    "It can be done with {}. {}",
                    show::count(regex.width(), "symbol"),
                    shortest(dfa, self.style)
                ),
            ),
        };
        question
            .prompt(self.task())
            .examples(self.subject.examples())
            .hints(rule, applied)
            .in_editor(editor_content)
            .on(|| [self.subject.panel()].into())
    }

    fn machine_question<'a>(&'a self, model: &Nfa) -> Question<'a, Machine> {
        let alphabet = self.subject.dfa.alphabet();
        let needs_arrows = !model.arrows().is_empty();
        let judge = move |given: &Nfa, budget: Budget<'_>| -> Result<Judgement, Exceeded> {
            if needs_arrows && given.arrows().is_empty() {
                return Ok(Judgement::Unreadable(
                    "That machine has no arrows yet. Give the whole of it as one answer."
                        .to_owned(),
                ));
            }
            let wrong_words = self.wrong_words(given, None, budget)?;
            let ill_formed = self.ill_formed(given, wrong_words.is_none());
            Ok(match (ill_formed, wrong_words) {
                (Some(form), Some(words)) => Judgement::Wrong(Diagnosis {
                    message: sentences(&form.message, &words.message),
                    mistake: form.mistake,
                    lit: form.lit,
                    ..words
                }),
                (Some(diagnosis), None) | (None, Some(diagnosis)) => Judgement::Wrong(diagnosis),
                (None, None) => self.on_size(given),
            })
        };
        let question = Question::with_budget(OwnAsk::Design, Machine(alphabet.clone()), judge)
            .because(match self.sort {
                Sort::Dfa => "Each state stands for one thing to remember, and no DFA has fewer.",
                _ => {
                    "Each path through it spells a word of the language, and each such word has a \
                     path."
                }
            });
        // The commonest slips in coursework, each made on the model answer.
        let start = model.start();
        let without = |arrow: &Arrow| Edit::Remove(*arrow).applied_to(model);
        let marks = model.states().take(12).map(|state| Edit::Mark(state).applied_to(model));
        let arrows = model.arrows().iter().take(12);
        let redirected = arrows.clone().flat_map(|old| {
            start.iter().map(|to| Edit::Change(*old, Arrow { to, ..*old }).applied_to(model))
        });
        let added = arrows.clone().flat_map(|old| {
            start.iter().map(|to| Edit::Add(Arrow { to, ..*old }).applied_to(model))
        });
        let slips: Vec<Nfa> = marks
            .chain(arrows.map(without))
            .chain(redirected)
            .chain(added)
            .chain([model.swapped(), self.subject.dfa.clone()])
            .collect();
        self.with_common_parts(question, EditorContent::Machine(alphabet.clone()))
            .likely_slips(slips)
    }

    fn expression_question<'a>(&'a self, model: &Regex) -> Question<'a, Expression> {
        let form = Expression::over(self.subject.dfa.alphabet(), self.style);
        let reader = form.clone();
        let known = model.clone();
        let judge = move |given: &Typed, budget: Budget<'_>| -> Result<Judgement, Exceeded> {
            let diagnosis_of = |regex: &Regex| {
                self.wrong_words(&reader.machine(regex, budget)?, Some(regex), budget)
            };
            Ok(match (diagnosis_of(&given.regex)?, &given.other) {
                (Some(_), Some((other, plus))) if matches!(diagnosis_of(other), Ok(None)) => {
                    Judgement::Unreadable(plus.advice().to_owned())
                }
                (Some(diagnosis), _) => Judgement::Wrong(diagnosis),
                (None, _) if known.width() < given.regex.width() => {
                    Judgement::Right(format!("A shorter one: {}.", reader.text(&known)))
                }
                (None, _) => Judgement::RIGHT,
            })
        };
        let any = Regex::any_of(&form.alphabet.symbols().map(Some).collect::<Vec<_>>());
        let one_more = Regex::concat([any.clone(), any.star()]);
        let slips = [
            Regex::union([model.clone(), Regex::Epsilon]),
            Regex::union([model.clone(), one_more.clone()]),
            one_more,
            Regex::any_of(
                &self.subject.dfa.accepts(&[]).then_some(None).into_iter().collect::<Vec<_>>(),
            ),
        ];
        let without_empty = self
            .subject
            .dfa
            .accepts(&[])
            .then(|| Regex::concat(form.alphabet.first().map(|&symbol| Regex::Symbol(symbol))));
        let editor_content = EditorContent::Expression(form.alphabet.clone());
        let question = Question::with_budget(OwnAsk::Design, form, judge)
            .because("It matches every word of the language, and no other.");
        self.with_common_parts(question, editor_content)
            .likely_slips(slips.into_iter().chain(without_empty).map(Typed::from))
    }

    /// Why a machine is not the DFA that was asked for.
    fn ill_formed(&self, given: &Nfa, has_the_language: bool) -> Option<Diagnosis> {
        if self.sort != Sort::Dfa {
            return None;
        }
        let name = |state| given.name(state);
        if given.start().len() > 1 {
            let message = format!(
                "A DFA has one start state, but yours has {}.",
                show::states(given, given.start())
            );
            return Some(
                ARROW_DOUBLED.diagnosis(message).lighting(Highlight::states(given.start())),
            );
        }
        let same_cell =
            |one: &Arrow, other: &Arrow| (one.from, one.label) == (other.from, other.label);
        if let Some(cell) = given
            .arrows()
            .chunk_by(same_cell)
            .find(|cell| cell.len() > 1 || cell[0].label.is_none())
        {
            let message = match cell[0].label {
                None => format!(
                    "A DFA has no {eps}-arrows, but one leaves {}.",
                    name(cell[0].from),
                    eps = self.style.epsilon()
                ),
                Some(symbol) => format!(
                    "{} has {} arrows on {symbol}, and a DFA has just one.",
                    name(cell[0].from),
                    cell.len()
                ),
            };
            return Some(
                ARROW_DOUBLED.diagnosis(message).lighting(Highlight::arrows(cell.iter().copied())),
            );
        }
        if self.partial_allowed {
            return None;
        }
        let &(state, symbol) = given.gaps().first()?;
        let is_dead = !given.reversed().reachable().contains(state);
        let advice = if is_dead {
            "A dead state needs arrows too: they lead back to it."
        } else if has_the_language {
            "The language is right. Send each missing arrow to a dead state."
        } else {
            "A DFA has one for every state and symbol."
        };
        let partial = OtherCourse { habit: "leaves the dead state out", option: "--course jflap" };
        let diagnosis = ARROW_MISSING
            .diagnosis(format!("{} has no {symbol}-arrow. {advice}", name(state)))
            .lighting(Highlight::state(state));
        Some(if has_the_language { diagnosis.right_in(partial) } else { diagnosis })
    }

    /// The words on which an answer is wrong. Where the fault lies is kept for the hints.
    fn wrong_words(
        &self,
        given: &Nfa,
        regex: Option<&Regex>,
        budget: Budget<'_>,
    ) -> Result<Option<Diagnosis>, Exceeded> {
        let truth = &self.subject.dfa;
        let Some(Difference { witness, accepted_by }) = difference(given, truth, budget)? else {
            return Ok(None);
        };
        let told = explain(given, regex, truth, self.style, budget);
        let (mistake, lead) = match accepted_by {
            _ if difference(given, &truth.swapped(), budget) == Ok(None) => {
                (COMPLEMENT_BUILT, "That is exactly the complement.")
            }
            _ if witness.is_empty() => (EMPTY_WORD, ""),
            Side::First => (WORD_ADDED, ""),
            Side::Second => (WORD_LOST, ""),
        };
        let message = sentences(lead, &told.symptoms.join(" "));
        let lit =
            if regex.is_some() { Highlight::default() } else { Highlight::run(given, &witness) };
        Ok(Some(Diagnosis {
            needs_clues: !told.clues.is_empty(),
            clues: told.clues,
            ..mistake.diagnosis(message).shown_by(&witness).lighting(lit)
        }))
    }

    /// Judges the size of a machine that has the right language.
    fn on_size(&self, given: &Nfa) -> Judgement {
        let Model::Machine(model) = &self.model else { return Judgement::RIGHT };
        let has = given.state_count();
        let least = model.state_count();
        // Where a dead state may be left out, it may also be drawn.
        let enough = if self.sort == Sort::Dfa && given.is_complete_dfa() {
            self.subject.dfa.state_count()
        } else {
            least
        };
        let spare = self.spare_state(given);
        match self.max_states {
            Some(cap) if has > cap && has > enough => {
                Judgement::Wrong(TOO_MANY_STATES.diagnosis(sentences(
                    &format!(
                        "The language is right, but your machine has {has} states, and at most \
                         {cap} are allowed."
                    ),
                    &spare,
                )))
            }
            _ if has > enough => Judgement::Right(sentences(
                &format!("It has {has} states, but {enough} are enough."),
                &spare,
            )),
            _ if self.sort == Sort::Dfa => {
                Judgement::Right("No DFA for it has fewer states.".to_owned())
            }
            _ => Judgement::RIGHT,
        }
    }

    /// Names a state that could go, if one is plain to see.
    fn spare_state(&self, given: &Nfa) -> String {
        if let Some(lost) = given.states().collect::<StateSet>().minus(&given.reachable()).first() {
            return format!("Nothing leads to {}.", given.name(lost));
        }
        let from = |state| minimal(&given.with_start(&StateSet::single(state)));
        let futures: Vec<_> = given.states().take(30).map(from).collect();
        let twins =
            (0..futures.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let mut twins = twins.filter(|&(earlier, later)| {
            futures[earlier].is_some() && futures[earlier] == futures[later]
        });
        twins.next().map_or(String::new(), |(one, other)| {
            let [one, other] = [one, other].map(|state| given.name(StateId::new(state)));
            format!(
                "The same words are accepted from {one} and from {other}, so they can be one \
                 state."
            )
        })
    }
}

fn shortest(nfa: &Nfa, style: Style) -> String {
    nfa.first_words(1).first().map_or("The language has no words.".to_owned(), |word| {
        format!("Begin with the shortest word, {}.", style.word(word))
    })
}

impl Exercise for Design {
    fn brief(&self) -> Brief {
        let mut brief = self.subject.brief(self.task());
        brief.about.extend(self.max_states.map(|cap| ("max_states", Fact::Number(cap))));
        brief
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let point = "It has exactly the language that was asked for: every word was checked, not \
                     a sample."
            .to_owned();
        match &self.model {
            Model::Machine(model) => {
                let built = script.ask(model.clone(), |model| self.machine_question(model))?;
                let workspace = || {
                    [Panel::machine(PanelId::Work, "The answer", Figure::new(&built, self.style))]
                        .into()
                };
                script.finish(|| Ending {
                    point,
                    workspace: workspace(),
                    automaton: Some(built.clone()),
                    regex: None,
                })
            }
            Model::Expression(model) => {
                let built = script
                    .ask(Typed::from(model.clone()), |_| self.expression_question(model))?
                    .regex;
                script.finish(|| {
                    let text = crate::notation::regex::write(&built, self.style);
                    let workspace = [
                        Panel::prose(PanelId::Work, "The answer", [Item::new("", text)]),
                        Panel::machine(
                            PanelId::Aside(0),
                            "Its smallest DFA",
                            Figure::new(&self.subject.dfa, self.style),
                        ),
                    ]
                    .into();
                    Ending { point, workspace, automaton: None, regex: Some(built) }
                })
            }
        }
    }

    fn invites(&self, mistake: Mistake) -> bool {
        match mistake {
            ARROW_MISSING => !self.partial_allowed,
            TOO_MANY_STATES => self.max_states.is_some(),
            // Which way a slip goes depends on the language, and either will do.
            _ => ![WORD_ADDED, WORD_LOST].contains(&mistake),
        }
    }
}
