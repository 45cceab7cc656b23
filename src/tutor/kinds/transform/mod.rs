//! Closure under flip, reversal, prefixes, suffixes and homomorphism: on words, then on a machine.

mod ends;
mod redraw;
mod structure;
mod words;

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
    UNCHANGED: "unchanged", "the given thing left as it was";
    OTHER_END: "other-end", "prefixes and suffixes confused";
    WORD_WRONG: "word-wrong", "a word transformed wrongly";
}

pub(super) static KIND: Kind = Kind {
    name: "transform",
    title: "Flip, reverse and more",
    summary: "Flip or reverse a language, or take its prefixes, suffixes or image.",
    inputs: &["Machine or expression"],
    ops: &["flip", "reverse", "prefixes", "suffixes", "homomorphism"],
    more_ops: &structure::OPS,
    mistakes: &[FLIP_AS_COMPLEMENT, ENDS_KEPT, DEAD_ACCEPTS],
    own_mistakes: MISTAKES,
    invent: Generation::Inputs(invent),
    invent_words: Some(invent_words),
    ..Kind::new(prepare)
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
    if structure::is_asked(instance) {
        return structure::invent(random, instance.level);
    }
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
    if structure::is_asked(instance) {
        return Ok(Vec::new());
    }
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

fn prepare(instance: &Instance, conventions: &Conventions, _: Budget<'_>) -> Prepared {
    if structure::is_asked(instance) {
        return structure::prepare(instance, conventions.style);
    }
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
                "A homomorphism takes one word for each symbol of {}, in order: its image.",
                show::symbols(alphabet)
            )));
        }
        Op::Flip if alphabet.len() != 2 => {
            return Err(Error::invalid(format!(
                "`flip` needs an alphabet of two symbols to exchange, but the alphabet is {}.",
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
    fn whole(&self) -> Option<Whole> {
        Some(Whole::machine(self.brief().text, Demands::Any))
    }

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
            writing: None,
        })
    }

    fn invites(&self, mistake: Mistake) -> bool {
        [(Op::Flip, FLIP_AS_COMPLEMENT), (Op::Reverse, ENDS_KEPT), (Op::Prefixes, DEAD_ACCEPTS)]
            .contains(&(self.op, mistake))
    }
}

impl Transform {
    fn point(&self, built: &Nfa, budget: Budget<'_>) -> String {
        let name = self.name();
        let change = match difference(built, &self.given.nfa, budget) {
            Ok(Some(Difference { witness, accepted_by: Side::First })) => {
                format!("The word {} is in {name}, but not in L. ", self.style.word(&witness))
            }
            Ok(Some(Difference { witness, .. })) => {
                format!("The word {} is in L, but not in {name}. ", self.style.word(&witness))
            }
            Ok(None) => format!("Here {name} happens to be L itself. "),
            Err(_) => String::new(),
        };
        let recipe = match self.op {
            Op::Flip => "exchange the two symbols on every arrow",
            Op::Reverse => "reverse every arrow, and exchange the start and accepting states",
            Op::Prefixes => "let a state accept if an accepting state can be reached from it",
            Op::Suffixes => "start in every state that can be reached from the old start",
            Op::Homomorphism => "replace each arrow by a path that spells its symbol's image",
        };
        format!("{change}For any machine: {recipe}. So {name} is regular whenever L is.")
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
        let swap_ends = "Reversing the arrows is not enough: a run must also begin where it used \
                         to end, and end where it used to begin.";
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
                "There is a state from which no accepting state can be reached. A prefix cannot \
                 end there.",
            ),
            Op::Suffixes => goal(nfa.suffixes()),
            Op::Homomorphism => goal(nfa.image(|symbol| self.image(symbol))),
        }
        .mistaken_for(nfa.clone(), UNCHANGED, "That is still L.")
    }

    fn workspace(&self, built: &Nfa, lit: Highlight) -> Workspace {
        let plan = if self.op.takes_pieces() {
            self.given.nfa.clone()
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
