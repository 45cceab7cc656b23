//! Closure under flip, reversal, prefixes, suffixes and homomorphism: on words, then on a machine.

use super::prelude::*;
use crate::notation::answer;

steps! {
    enum OwnAsk {
        Word { word: Word } = "word",
        Words { word: Word } = "words",
    }
}

mistakes! {
    FLIP_AS_COMPLEMENT: "flip-as-complement", "flip taken for complement";
    ENDS_KEPT: "ends-not-swapped", "arrows reversed, but not start and accepting";
    DEAD_ACCEPTS: "dead-accepts", "a dead state made accepting";
    UNCHANGED: "unchanged", "the machine left as it was";
    OTHER_END: "other-end", "prefixes and suffixes confused";
    WORD_WRONG: "word-wrong", "a word transformed wrongly";
}

pub(super) static KIND: Kind = Kind {
    name: "transform",
    title: "Flip, reverse and more",
    summary: "Flip or reverse a language, or take its prefixes, suffixes or image.",
    inputs: &["Machine or expression"],
    ops: &["flip", "reverse", "prefixes", "suffixes", "homomorphism"],
    mistakes: &[FLIP_AS_COMPLEMENT, ENDS_KEPT, DEAD_ACCEPTS],
    own_mistakes: MISTAKES,
    task: None,
    quiz: QuizUse::AnyStep,
    invent: Generation::Inputs(invent),
    invent_words: Some(invent_words),
    prepare,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Op {
    Flip,
    Reverse,
    Prefixes,
    Suffixes,
    Homomorphism,
}

impl Op {
    fn of(instance: &Instance) -> Result<Op, Error> {
        instance.operation(&[Op::Flip, Op::Reverse, Op::Prefixes, Op::Suffixes, Op::Homomorphism])
    }

    /// Whether a word gives several words, its beginnings or its endings.
    fn takes_pieces(self) -> bool {
        matches!(self, Op::Prefixes | Op::Suffixes)
    }

    /// The operation's name, as in `reverse(L)`.
    fn function(self) -> &'static str {
        if self == Op::Homomorphism { "h" } else { KIND.ops[self as usize] }
    }
}

fn invent(random: &mut Random, instance: &Instance, _: &Conventions) -> Result<Vec<Input>, Error> {
    let op = Op::of(instance)?;
    let states = instance.level.pick([2, 3, 4]);
    let alphabet = match op {
        Op::Homomorphism => "ab".chars().collect(),
        Op::Flip if instance.words.is_empty() => "01".chars().collect(),
        _ => random.alphabet(&instance.words),
    };
    let draw = |random: &mut Random| match op {
        Op::Prefixes | Op::Suffixes => random.minimal_dfa(&alphabet, states + 1),
        _ => random.nfa(
            &alphabet,
            NfaShape { states, starts: 1, epsilon_arrows: 0, symbol_arrows: states + 1 },
        ),
    };
    let changes = |nfa: &Nfa| {
        let result = match op {
            Op::Prefixes => nfa.prefixes(),
            Op::Suffixes => nfa.suffixes(),
            // Over one symbol, every language is its own reverse.
            Op::Reverse if alphabet.len() < 2 => return true,
            Op::Reverse => nfa.reversed(),
            Op::Flip | Op::Homomorphism => return nfa.first_words(3).len() == 3,
        };
        minimal(&result)
            .is_some_and(|dfa| dfa.state_count() > 1 && Some(&dfa) != minimal(nfa).as_ref())
    };
    Ok(vec![Input::Machine(random.until(draw, changes)?)])
}

/// Makes up the image of each symbol for a homomorphism, and otherwise a word to transform.
fn invent_words(
    random: &mut Random,
    instance: &Instance,
    conventions: &Conventions,
) -> Result<Vec<Word>, Error> {
    let nfa = instance.machine(0, conventions)?;
    if Op::of(instance)? != Op::Homomorphism {
        return Ok(vec![sample(&nfa)]);
    }
    let target: Alphabet = if nfa.alphabet().has('0') { "ab" } else { "01" }.chars().collect();
    let lengths = instance.level.pick([[2, 1], [2, 0], [2, 2]]);
    let images = |random: &mut Random| {
        let images =
            (0..nfa.alphabet().len()).map(|index| random.word(&target, lengths[index % 2]));
        Ok(images.collect::<Vec<_>>())
    };
    random.until(images, |images| images.windows(2).all(|pair| pair[0] != pair[1]))
}

/// A word of the language that is long enough to be telling, if there is one.
fn sample(nfa: &Nfa) -> Word {
    let words = nfa.first_words(20);
    let telling = words.iter().find(|word| word.len() >= 3 && !word.iter().eq(word.iter().rev()));
    telling.or(words.last()).cloned().unwrap_or_else(|| nfa.alphabet().symbols().collect())
}

fn prepare(
    instance: &Instance,
    conventions: &Conventions,
    _: Budget<'_>,
) -> Result<Box<dyn Exercise>, Error> {
    instance.check_symbols()?;
    let given = Given::new(instance, 0, conventions)?.compact()?;
    let op = Op::of(instance)?;
    let alphabet = given.nfa.alphabet();
    let (images, words) = match op {
        Op::Homomorphism if instance.words.len() == alphabet.len() => {
            (instance.words.clone(), vec![sample(&given.nfa)])
        }
        Op::Homomorphism => {
            return Err(Error::invalid(format!(
                "Give one --word for each symbol of {}, in order: its image.",
                show::symbols(alphabet)
            )));
        }
        Op::Flip if alphabet.len() != 2 => {
            return Err(Error::invalid(format!(
                "`flip` exchanges two symbols, but the alphabet is {}. --alphabet can add one.",
                show::symbols(alphabet)
            )));
        }
        _ => {
            let words = instance
                .words
                .iter()
                .map(|word| answer::word_over(&word.text(), alphabet))
                .collect::<Result<_, _>>()?;
            (alphabet.iter().rev().map(|&symbol| Word::from(&[symbol][..])).collect(), words)
        }
    };
    Ok(Box::new(Transform { given, op, images, words, style: conventions.style }))
}

struct Transform {
    given: Given,
    op: Op,
    /// What each symbol becomes, under flip or a homomorphism.
    images: Vec<Word>,
    words: Vec<Word>,
    style: Style,
}

impl Exercise for Transform {
    fn brief(&self) -> Brief {
        let mut brief = self.given.brief(format!(
            "L is this machine's language. Build a machine for {}. {}",
            self.name(),
            self.definition()
        ));
        brief.about.insert("op", Fact::text(KIND.ops[self.op as usize]));
        brief
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let goal = self.goal();
        for word in &self.words {
            self.ask_on_word(script, word)?;
        }
        let redrawn = if self.op.takes_pieces() {
            self.given.nfa.clone()
        } else {
            self.redraw(script, &goal)?
        };
        let started = self.ask_start(script, &goal, redrawn)?;
        let built = self.ask_accepting(script, &goal, &started)?;
        let budget = script.budget;
        script.finish(|| Ending {
            point: self.point(&built, budget),
            workspace: self.workspace(&built, Highlight::default()),
            automaton: Some(built.clone()),
            regex: None,
        })
    }

    fn invites(&self, mistake: Mistake) -> bool {
        [(Op::Flip, FLIP_AS_COMPLEMENT), (Op::Reverse, ENDS_KEPT), (Op::Prefixes, DEAD_ACCEPTS)]
            .contains(&(self.op, mistake))
    }
}

impl Transform {
    fn ask_on_word(&self, script: &mut Script<'_>, word: &Word) -> Result<(), Stop> {
        let view = || {
            let definition = Panel::text(PanelId::Aside(0), "Definition", self.definition_lines());
            [self.given.panel(Highlight::default()), definition].into()
        };
        if self.op.takes_pieces() {
            script.ask(self.pieces(word, self.op), |right| {
                self.pieces_question(word, right).on(view)
            })?;
        } else {
            script.ask(self.on_word(word), |right| self.word_question(word, right).on(view))?;
        }
        Ok(())
    }

    /// Gives `built` with its start states, which are asked for where the operation may move them.
    fn ask_start(&self, script: &mut Script<'_>, goal: &Goal, built: Nfa) -> Result<Nfa, Stop> {
        let start = goal.language.start();
        let new_name = free_name(&built, "s");
        if start.is_empty() {
            return Ok(StatesOrNew::started(&built, &[new_name]));
        }
        let rule = match self.op {
            Op::Flip | Op::Homomorphism => return Ok(built),
            Op::Reverse => "A reversed run begins where the old run ended.",
            Op::Prefixes => "A prefix begins where its word does.",
            Op::Suffixes => {
                "A suffix can begin wherever a run can be after the part that is left off."
            }
        };
        let nfa = &self.given.nfa;
        let judge = |names: &Vec<String>, budget: Budget<'_>| {
            let whole =
                self.started(&built, names, start).with_accepting(goal.language.accepting());
            Ok(goal.judge(&whole, budget)?.map(|diagnosis| diagnosis.in_panel(1)))
        };
        let names = script.ask(StatesOrNew::named(&built, start.iter()), |_| {
            Question::with_budget(Ask::Start, StatesOrNew::on(&built, &new_name), judge)
                .prompt(format!("Where does the machine for {} start?", self.name()))
                .hints(rule, format!("{} Several start states are allowed.", self.old_ends()))
                .because(rule)
                .likely_slip(StatesOrNew::named(nfa, nfa.start().iter()))
                .on(|| self.workspace(&built, Highlight::default()))
        })?;
        Ok(self.started(&built, &names, start))
    }

    /// Gives `built` with its accepting states.
    fn ask_accepting(
        &self,
        script: &mut Script<'_>,
        goal: &Goal,
        built: &Nfa,
    ) -> Result<Nfa, Stop> {
        let nfa = &self.given.nfa;
        let rule = match self.op {
            Op::Reverse => "A reversed run ends where the old run began.",
            Op::Prefixes => "A prefix may stop wherever the run could still go on to accept.",
            _ => "The new run ends in the same state as the old one, and with the same verdict.",
        };
        let accepting = script.ask(goal.language.accepting().clone(), |_| {
            goal.accepting(built, 1)
                .hints(rule, format!("{} Follow one accepted word in both.", self.old_ends()))
                .because(rule)
                .likely_slips([nfa.rejecting(), nfa.accepting().clone(), nfa.states().collect()])
                .on(|| self.workspace(built, Highlight::default()))
        })?;
        Ok(built.with_accepting(&accepting))
    }

    fn old_ends(&self) -> String {
        let nfa = &self.given.nfa;
        let start = show::set(nfa, nfa.start());
        format!(
            "The old machine starts in {start} and accepts in {}.",
            show::set(nfa, nfa.accepting())
        )
    }

    fn point(&self, built: &Nfa, budget: Budget<'_>) -> String {
        let name = self.name();
        let change = match difference(built, &self.given.nfa, budget) {
            Ok(Some(Difference { witness, accepted_by: Side::First })) => {
                format!("{name} has {}, which L lacks. ", self.style.word(&witness))
            }
            Ok(Some(Difference { witness, .. })) => {
                format!("L has {}, which {name} lacks. ", self.style.word(&witness))
            }
            Ok(None) => format!("Here {name} happens to be L itself. "),
            Err(_) => String::new(),
        };
        format!(
            "{change}The construction works on any machine, so {name} is regular whenever L is."
        )
    }
    fn name(&self) -> String {
        format!("{}(L)", self.op.function())
    }

    fn image(&self, symbol: Symbol) -> Word {
        self.given
            .nfa
            .alphabet()
            .column(symbol)
            .map(|column| self.images[column].clone())
            .unwrap_or_default()
    }

    fn definition(&self) -> String {
        self.definition_lines().join(" ")
    }

    /// The definition, in lines that are short enough for a narrow panel.
    fn definition_lines(&self) -> Vec<String> {
        let alphabet = self.given.nfa.alphabet();
        let extent = || self.style.wording("from ε to the whole word.");
        match self.op {
            Op::Flip => vec![
                "flip changes each word:".to_owned(),
                format!("it exchanges {} and {}.", alphabet[0], alphabet[1]),
            ],
            Op::Reverse => vec!["reverse writes each word backwards.".to_owned()],
            Op::Prefixes => vec!["A prefix is any beginning:".to_owned(), extent()],
            Op::Suffixes => vec!["A suffix is any ending:".to_owned(), extent()],
            Op::Homomorphism => {
                let mut lines = vec!["h replaces each symbol:".to_owned()];
                for symbol in alphabet.symbols() {
                    let end = if Some(&symbol) == alphabet.last() { '.' } else { ',' };
                    lines.push(format!(
                        "h({symbol}) = {}{end}",
                        self.style.word(&self.image(symbol))
                    ));
                }
                lines
            }
        }
    }

    fn goal(&self) -> Goal {
        let nfa = &self.given.nfa;
        let goal = |language| Goal::new(language, self.name(), self.style);
        let swap_ends = "Turning the arrows round is not enough: a run must also go from the old \
                         end to the old beginning.";
        match self.op {
            Op::Flip => {
                let flipped = nfa.image(|symbol| self.image(symbol));
                goal(flipped.clone()).mistaken_for(
                    flipped.swapped(),
                    FLIP_AS_COMPLEMENT,
                    "Swapping accepting states is for the complement. Flip changes the words, not \
                     which runs succeed.",
                )
            }
            Op::Reverse => goal(nfa.reversed())
                .mistaken_for(nfa.reversed().with_start(nfa.start()), ENDS_KEPT, swap_ends)
                .mistaken_for(nfa.reversed().with_accepting(nfa.accepting()), ENDS_KEPT, swap_ends),
            Op::Prefixes => goal(nfa.prefixes()).mistaken_for(
                nfa.with_accepting(&nfa.states().collect()),
                DEAD_ACCEPTS,
                "From some state, no word can be finished any more.",
            ),
            Op::Suffixes => goal(nfa.suffixes()),
            Op::Homomorphism => goal(nfa.image(|symbol| self.image(symbol))),
        }
        .mistaken_for(nfa.clone(), UNCHANGED, "That is still L.")
    }

    fn on_word(&self, word: &Word) -> Word {
        if self.op == Op::Reverse {
            word.iter().rev().copied().collect()
        } else {
            word.iter().flat_map(|&symbol| self.image(symbol).to_vec()).collect()
        }
    }

    fn word_question(&self, word: &Word, right: &Word) -> Question<'_, OneWord> {
        let wanted = right.clone();
        let alphabet = self
            .given
            .nfa
            .alphabet()
            .union(&self.images.iter().flat_map(|image| image.to_vec()).collect());
        let judge = move |given: &Word| {
            let agreed = given.iter().zip(wanted.iter()).take_while(|(a, b)| a == b).count();
            let message = match agreed {
                _ if given.len() != wanted.len() => format!(
                    "The result has {}, and yours has {}.",
                    show::count(wanted.len(), "symbol"),
                    given.len()
                ),
                _ => format!("Check symbol {} of your word.", agreed + 1),
            };
            (*given != wanted)
                .then(|| WORD_WRONG.diagnosis(format!("{message} {}", self.definition())))
        };
        let (applied, reason) = match self.op {
            Op::Reverse => (
                "Begin with the last symbol, and work towards the first.".to_owned(),
                "The last symbol comes first.".to_owned(),
            ),
            _ => (
                "Replace the symbols one at a time, from the left.".to_owned(),
                format!(
                    "Symbol by symbol, that is {}.",
                    show::joined(
                        word.iter()
                            .map(|&symbol| self.style.word(&self.image(symbol)))
                            .chain(word.is_empty().then(|| self.style.word(&[]))),
                        "·"
                    )
                ),
            ),
        };
        Question::new(OwnAsk::Word { word: word.clone() }, OneWord(alphabet), judge)
            .prompt(format!(
                "First on one word: what is {}({})?",
                self.op.function(),
                self.style.word(word)
            ))
            .hints(self.definition(), applied)
            .because(reason)
    }

    fn pieces(&self, word: &Word, op: Op) -> Language {
        (0..=word.len())
            .map(|cut| Word::from(if op == Op::Prefixes { &word[..cut] } else { &word[cut..] }))
            .collect()
    }

    fn pieces_question<'a>(&'a self, word: &'a Word, right: &Language) -> Question<'a, Words> {
        let wanted = right.clone();
        let shown = self.style.word(word);
        let (verb, other) =
            if self.op == Op::Prefixes { ("begin", Op::Suffixes) } else { ("end", Op::Prefixes) };
        let judge = move |given: &Language| {
            let piece = given.difference(&wanted).chain(wanted.difference(given)).next()?;
            let message = if wanted.contains(piece) {
                format!("The one with {} is missing.", show::count(piece.len(), "symbol"))
            } else {
                format!(
                    "{} does not {verb} with {}.",
                    self.style.word(word),
                    self.style.word(piece)
                )
            };
            Some(WORD_WRONG.diagnosis(message).shown_by(piece))
        };
        Question::new(
            OwnAsk::Words { word: word.clone() },
            Words(self.given.nfa.alphabet().clone()),
            judge,
        )
        .prompt(format!("First on one word: list the {} of {shown}.", self.op.function()))
        .hints(self.definition(), format!("There is one of each length from 0 to {}.", word.len()))
        .because(format!("These are the words that {shown} can {verb} with."))
        .trap(
            self.pieces(word, other),
            OTHER_END.diagnosis(format!("Those are its {}.", other.function())),
        )
    }

    /// What one old arrow becomes in `machine`, by the textbook.
    fn redrawn(&self, machine: &mut NfaBuilder, arrow: Arrow, taken: &mut Vec<String>) {
        let between = |machine: &mut NfaBuilder| {
            let name = (1..)
                .map(|number| format!("t{number}"))
                .find(|name| !taken.contains(name))
                .unwrap_or_default();
            taken.push(name.clone());
            machine.add_named_state(name)
        };
        match (self.op, arrow.label) {
            (Op::Reverse, _) => machine.arrows.push(arrow.reversed()),
            (_, label) => machine.add_path(
                arrow.from,
                &label.map(|symbol| self.image(symbol)).unwrap_or_default(),
                arrow.to,
                between,
            ),
        }
    }

    /// `machine` with what `arrows` become added to it.
    fn with_redrawn(&self, machine: &Nfa, arrows: &[Arrow]) -> Nfa {
        let mut builder = machine.to_builder();
        let mut taken = machine.names();
        for &arrow in arrows {
            self.redrawn(&mut builder, arrow, &mut taken);
        }
        builder.build()
    }

    /// Asks for the new arrows, an old state at a time. An answer is judged by the language that
    /// the machine has if the rest is done by the textbook.
    fn redraw(&self, script: &mut Script<'_>, goal: &Goal) -> Result<Nfa, Stop> {
        let nfa = &self.given.nfa;
        let mut builder = nfa.with_arrows([]).with_accepting(&StateSet::EMPTY).to_builder();
        builder.alphabet = goal.language.alphabet().clone();
        if self.op == Op::Reverse {
            builder.start.clear();
        }
        let mut built = builder.build();
        for (index, old) in nfa.arrows().chunk_by(|a, b| a.from == b.from).enumerate() {
            let later: Vec<Arrow> = nfa
                .arrows()
                .chunk_by(|a, b| a.from == b.from)
                .skip(index + 1)
                .flatten()
                .copied()
                .collect();
            let usual = self.with_redrawn(&built, old);
            let expected = Arrows::named(
                &usual,
                usual.arrows().iter().copied().filter(|arrow| !built.arrows().contains(arrow)),
            );
            let arrows = script.ask(expected, |_| {
                let judge = |arrows: &Vec<NamedArrow>, budget: Budget<'_>| {
                    let whole = self.with_redrawn(&Arrows::added(&built, arrows), &later);
                    let diagnosis = goal.judge(
                        &whole
                            .with_start(goal.language.start())
                            .with_accepting(goal.language.accepting()),
                        budget,
                    )?;
                    Ok(diagnosis.map(|diagnosis| {
                        Diagnosis {
                            message: format!(
                                "{} (That is with the rest done right.)",
                                diagnosis.message
                            ),
                            ..diagnosis
                        }
                        .lighting(Highlight::arrows(old.iter().copied()))
                    }))
                };
                let rule = self.style.wording(match self.op {
                    Op::Reverse => "Each arrow keeps its label and points the other way.",
                    Op::Flip => "Each arrow keeps its two ends and gets the other symbol.",
                    _ => {
                        "Each arrow becomes a path that spells its symbol's image, through new \
                         states if need be; for ε, an ε-arrow."
                    }
                });
                let max_new = if self.op == Op::Homomorphism {
                    usual.state_count() - built.state_count() + old.len()
                } else {
                    0
                };
                let listed = crate::tutor::questions::closure::arrow_list(nfa, old, self.style);
                let key = Ask::ArrowsFrom { state: nfa.name(old[0].from).into_owned() };
                Question::with_budget(
                    key,
                    Arrows::on(&built, max_new, built.alphabet().first().copied()),
                    judge,
                )
                .prompt(
                    format!(
                        "In the new machine, what takes the place of {listed}? {}",
                        if self.op == Op::Homomorphism { self.definition() } else { String::new() }
                    )
                    .trim()
                    .to_owned(),
                )
                .hints(
                    &rule,
                    format!(
                        "Take the {} out of {} one at a time.",
                        show::count(old.len(), "arrow"),
                        nfa.name(old[0].from)
                    ),
                )
                .because(rule)
                .on(|| self.workspace(&built, Highlight::arrows(old.iter().copied())))
            })?;
            built = Arrows::added(&built, &arrows);
        }
        Ok(built)
    }

    /// A new start state stands for several: it gets ε-arrows to the states that are `wanted`.
    fn started(&self, machine: &Nfa, names: &[String], wanted: &StateSet) -> Nfa {
        let mut builder = StatesOrNew::started(machine, names).to_builder();
        for new in StateId::all(builder.state_count()).skip(machine.state_count()) {
            for state in wanted.iter() {
                builder.add_arrow(new, None, state);
            }
        }
        builder.build()
    }

    fn workspace(&self, built: &Nfa, lit: Highlight) -> Workspace {
        let plan = if self.op.takes_pieces() {
            self.goal().language
        } else {
            self.with_redrawn(&self.given.nfa.with_arrows([]), self.given.nfa.arrows())
        };
        [
            self.given.panel(lit),
            Panel::machine(
                PanelId::Work,
                self.name(),
                Figure::new(built, self.style).growing_into(Graph::of(&plan, self.style)),
            ),
        ]
        .into()
    }
}
