//! From the 5-tuple to the diagram.

use super::*;

impl Formal {
    pub(super) fn build(&self, script: &mut Script<'_>) -> Result<(), Stop> {
        let nfa = &self.given.nfa;
        let view = |drawn: &Nfa, lit: Highlight| {
            let mut tuple = self.tuple(4, usize::MAX).needed();
            if let Content::Table(table) = &mut tuple.content {
                for (row, (state, _)) in table.rows[4..].iter_mut().zip(self.cells()) {
                    row[0] = row[0].clone().lit_if(lit.states.contains(state));
                }
            }
            let figure =
                Figure::new(drawn, self.style).growing_into(Graph::of(nfa, self.style)).lit(lit);
            [Panel::machine(PanelId::Work, Title::yours("diagram"), figure), tuple].into()
        };
        let mut drawn =
            nfa.with_arrows([]).with_start(&StateSet::EMPTY).with_accepting(&StateSet::EMPTY);
        let start = script.ask(nfa.start().clone(), |right| {
            self.marked(Marked::Start, right)
                .prompt("Which states get a start arrow?")
                .on(|| view(&drawn, Highlight::default()))
        })?;
        drawn = drawn.with_start(&start);
        let accepting = script.ask(nfa.accepting().clone(), |right| {
            self.marked(Marked::Accepting, right)
                .prompt("Which states get a double border?")
                .on(|| view(&drawn, Highlight::default()))
        })?;
        drawn = drawn.with_accepting(&accepting);
        for state in nfa.states() {
            let name = nfa.name(state);
            let leaving = nfa.arrows_from(state);
            // An earlier answer may have drawn ahead.
            let lacking: Vec<Arrow> =
                leaving.iter().copied().filter(|arrow| !drawn.arrows().contains(arrow)).collect();
            if lacking.is_empty() && !leaving.is_empty() {
                continue;
            }
            let arrows = script.ask(Arrows::named(nfa, lacking), |right| {
                let all = Arrows::named(nfa, nfa.arrows().iter().copied());
                // Other states' arrows may come along with this one's, but do not stand for none.
                let allowed = if leaving.is_empty() { Vec::new() } else { all.clone() };
                let why = move |arrow: &NamedArrow, belongs| {
                    let (from, label, to) = arrow;
                    let label = self.style.label(*label);
                    if belongs {
                        format!("Look at δ({from}, {label}) again.")
                    } else if all.contains(arrow) {
                        format!("It leaves {from}, and this step is about {}.", nfa.name(state))
                    } else {
                        format!("{to} is not in δ({from}, {label}).")
                    }
                };
                sets::arrows(
                    Ask::ArrowsFrom { state: name.to_string() },
                    Arrows::on(nfa, 0),
                    right,
                    allowed,
                    self.style,
                    why,
                )
                .prompt(format!("Which arrows leave {name}?"))
                .hints(
                    "Each state in δ(q, c) gets one c-arrow from q. An entry ∅ gets none.",
                    format!(
                        "Look at the lines that begin δ({name}, …). They give {}.",
                        show::count(leaving.len(), "arrow")
                    ),
                )
                .because(format!("There is one arrow for each state in an entry for {name}."))
                .trap(
                    Arrows::named(nfa, leaving.iter().map(|arrow| arrow.reversed())),
                    ARROW_BACKWARDS.diagnosis(format!(
                        "Those point the wrong way. δ({name}, …) says where to go from {name}."
                    )),
                )
                .on(|| view(&drawn, Highlight::state(state)))
            })?;
            drawn = Arrows::added(&drawn, &arrows);
        }
        Ok(())
    }
}
