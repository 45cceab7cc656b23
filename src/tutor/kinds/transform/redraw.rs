//! The arrows of the new machine.

use super::*;

impl Transform {
    /// Asks for the new arrows, an old state at a time. An answer is judged by the language that
    /// the machine has if the rest is done by the textbook.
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
                    Ok(diagnosis.map(|mut diagnosis| {
                        diagnosis.lit.arrows.retain(|arrow| drawn.arrows().contains(arrow));
                        diagnosis.lit.states = diagnosis
                            .lit
                            .states
                            .filter(|state| state.index() < drawn.state_count());
                        diagnosis.machine = Some(Box::new(drawn));
                        diagnosis.led_by("Suppose that all the other steps are right.").in_panel(1)
                    }))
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
                let listed = crate::tutor::questions::closure::arrow_list(nfa, old, self.style);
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
                    .on(|| self.workspace(&built, Highlight::arrows(old.iter().copied())))
            })?;
            built = Arrows::added(&built, &arrows);
        }
        Ok(built)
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
