//! The arrows of the new machine.

use std::collections::BTreeSet;

use super::*;
use crate::tutor::questions::closure::arrow_list;

/// No right answer has more, and loops on new states would give no end of them.
const MAX_STRETCHES: usize = 100_000;

/// A path between two old states that has only new states in between, with the word that it reads.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Stretch {
    from: StateId,
    word: Word,
    to: StateId,
}

impl Transform {
    /// Asks for the new arrows, an old state at a time. An answer is judged by the language that
    /// the machine has if the rest is done by the textbook, and then arrow by arrow.
    pub(super) fn redraw(&self, script: &mut Script<'_>, goal: &Goal) -> Result<Nfa, Stop> {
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
                    // The arrows that are still to come are not drawn.
                    let drawn = Arrows::added(&built, arrows);
                    let Some(mut diagnosis) = diagnosis else {
                        return Ok(self.hidden_slip(&drawn, old));
                    };
                    diagnosis.lit.arrows.retain(|arrow| drawn.arrows().contains(arrow));
                    diagnosis.lit.states =
                        diagnosis.lit.states.filter(|state| state.index() < drawn.state_count());
                    diagnosis.machine = Some(Box::new(drawn));
                    Ok(Some(
                        diagnosis.led_by("Suppose that all the other steps are right.").in_panel(1),
                    ))
                };
                let rule = self.style.wording(match self.op {
                    Op::Reverse => "Each arrow keeps its label and points the other way.",
                    Op::Flip => "Each arrow keeps its two ends and gets the other symbol.",
                    _ => {
                        "Each arrow becomes a path that spells its symbol's image. A long image \
                         needs new states, and the image ε needs an ε-arrow."
                    }
                });
                let max_new = if self.op == Op::Homomorphism {
                    usual.state_count() - built.state_count() + old.len()
                } else {
                    0
                };
                let listed = arrow_list(nfa, old, self.style);
                let key = Ask::ArrowsFrom { state: nfa.name(old[0].from).into_owned() };
                Question::with_budget(key, Arrows::on(&built, max_new), judge)
                    .prompt(
                        format!(
                            "In the new machine, which arrows replace {listed}? {}",
                            if self.op == Op::Homomorphism {
                                self.definition()
                            } else {
                                String::new()
                            }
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
                    .formerly_right(|_| true)
                    .on(|| self.workspace(&built, Highlight::arrows(old.iter().copied())))
            })?;
            built = Arrows::added(&built, &arrows);
        }
        Ok(built)
    }

    /// An arrow of `old` that `drawn` does not replace, or a path that replaces no arrow. Other
    /// paths may make up for it, so that the language does not show it.
    fn hidden_slip(&self, drawn: &Nfa, old: &[Arrow]) -> Option<Diagnosis> {
        let nfa = &self.given.nfa;
        let found = self.stretches(drawn);
        for &arrow in old {
            let stretch = self.stretch_for(arrow);
            let is_idle = stretch.from == stretch.to && stretch.word.is_empty();
            if !is_idle && !found.contains(&stretch) {
                let listed = arrow_list(nfa, &[arrow], self.style);
                let message =
                    format!("Nothing in your answer replaces {listed}. Every old arrow counts.");
                return Some(ARROW_MISSING.diagnosis(message).lighting(Highlight::arrows([arrow])));
            }
        }
        let wanted: Vec<Stretch> =
            nfa.arrows().iter().map(|&arrow| self.stretch_for(arrow)).collect();
        let Stretch { from, word, to } = found.iter().find(|stretch| !wanted.contains(stretch))?;
        Some(ARROW_EXTRA.diagnosis(format!(
            "Your arrows read {} from {} to {}, but no old arrow becomes that.",
            self.style.word(word),
            nfa.name(*from),
            nfa.name(*to)
        )))
    }

    fn stretch_for(&self, arrow: Arrow) -> Stretch {
        let Arrow { from, label, to } = arrow;
        if self.op == Op::Reverse {
            return Stretch { from: to, word: label.into_iter().collect(), to: from };
        }
        Stretch { from, word: label.map(|symbol| self.image(symbol)).unwrap_or_default(), to }
    }

    /// The stretches of `drawn`, as far as they are no longer than an image and one symbol.
    fn stretches(&self, drawn: &Nfa) -> Vec<Stretch> {
        let longest = self.images.iter().map(|image| image.len()).max().unwrap_or(1) + 1;
        let is_old = |state: StateId| state.index() < self.given.nfa.state_count();
        let mut open: Vec<Stretch> = self
            .given
            .nfa
            .states()
            .map(|from| Stretch { from, word: Word::EMPTY, to: from })
            .collect();
        let mut seen = BTreeSet::new();
        while let Some(Stretch { from, word, to }) = open.pop() {
            for arrow in drawn.arrows_from(to) {
                let longer =
                    Stretch { from, word: word.then(arrow.label.as_slice()), to: arrow.to };
                if longer.word.len() <= longest
                    && seen.len() < MAX_STRETCHES
                    && seen.insert(longer.clone())
                    && !is_old(arrow.to)
                {
                    open.push(longer);
                }
            }
        }
        seen.into_iter().filter(|stretch| is_old(stretch.to)).collect()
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
    pub(super) fn with_redrawn(&self, machine: &Nfa, arrows: &[Arrow]) -> Nfa {
        let mut builder = machine.to_builder();
        let mut taken = machine.names();
        for &arrow in arrows {
            self.redrawn(&mut builder, arrow, &mut taken);
        }
        builder.build()
    }
}
