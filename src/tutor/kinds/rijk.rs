//! Kleene's own construction: R(i, j, k), the words that lead from i to j past no state above k.

use std::collections::{BTreeMap, BTreeSet};

use super::prelude::*;
use crate::tutor::questions::labels::unstarred;

steps! {
    enum OwnAsk {
        /// States count from 1 here, as in R(i,j,k).
        Entry { i: usize, j: usize, k: usize } = "entry",
        Language = "language",
    }
}

mistakes! {
    EPSILON_MISSING: "epsilon-missing", "ε missing where i = j";
    STAR_MISSING: "star-missing", "the star missing";
    FIRST_TERM_DROPPED: "first-term-dropped", "the first term dropped";
    ABOVE_K: "above-k", "a path through a state above k";
}

pub(super) static KIND: Kind = Kind {
    name: "rijk",
    title: "R(i,j,k) table",
    summary: "Turn a machine into an expression by allowing paths through one more state at a \
              time.",
    inputs: &["Machine"],
    mistakes: &[EPSILON_MISSING, STAR_MISSING, FIRST_TERM_DROPPED, ABOVE_K],
    own_mistakes: MISTAKES,
    invent: Generation::Inputs(|random, instance, _| {
        let alphabet = random.alphabet(&[]);
        let (states, symbol_arrows) = instance.level.pick([(2, 3), (3, 4), (3, 6)]);
        let shape = NfaShape { states, starts: 1, epsilon_arrows: 0, symbol_arrows };
        Ok(vec![Input::Machine(random.nfa(&alphabet, shape)?)])
    }),
    ..Kind::new(prepare)
};

/// R(from, to, through), where paths may pass the first `through` states.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    through: usize,
    from: StateId,
    to: StateId,
}

impl Entry {
    /// The four entries that the recurrence uses: direct, in, round and out.
    fn parts(self) -> Option<[Entry; 4]> {
        let through = self.through.checked_sub(1)?;
        let via = StateId::new(through);
        Some(
            [(self.from, self.to), (self.from, via), (via, via), (via, self.to)]
                .map(|(from, to)| Entry { through, from, to }),
        )
    }

    fn term(self) -> String {
        format!("R({},{},{})", self.from.index() + 1, self.to.index() + 1, self.through)
    }
}

fn prepare(instance: &Instance, conventions: &Conventions, _: Budget<'_>) -> Prepared {
    let original = Given::new(instance, 0, conventions)?.compact()?.nfa;
    let nfa = original
        .clone()
        .renamed((1..=original.state_count()).map(|number| number.to_string()).collect());
    let count = nfa.state_count();
    let finals: Vec<Entry> = nfa
        .start()
        .iter()
        .flat_map(|from| nfa.accepting().iter().map(move |to| Entry { through: count, from, to }))
        .collect();
    let mut waiting = finals.clone();
    if count <= 2 {
        waiting.extend(
            nfa.states()
                .flat_map(|from| nfa.states().map(move |to| Entry { through: count, from, to })),
        );
    }
    let mut entries = BTreeSet::new();
    while let Some(entry) = waiting.pop() {
        if entries.insert(entry) {
            waiting.extend(entry.parts().into_iter().flatten());
        }
        if entries.len() > MAX_STEPS {
            return Err(crate::tutor::script::too_long());
        }
    }
    let form = Expression::over(nfa.alphabet(), conventions.style);
    let renaming = (instance.seed().is_none() && original.names() != nfa.names()).then(|| {
        format!(
            " The states {} are called {} here.",
            show::listed(original.names(), "and"),
            show::listed(nfa.names(), "and")
        )
    });
    Ok(Box::new(Paths {
        given: Given::of(nfa, conventions.style),
        entries,
        finals,
        form,
        renaming: renaming.unwrap_or_default(),
    }))
}

struct Paths {
    given: Given,
    /// Those to fill in, in order.
    entries: BTreeSet<Entry>,
    /// Those whose union is the language.
    finals: Vec<Entry>,
    form: Expression,
    renaming: String,
}

type Entries = BTreeMap<Entry, Regex>;

impl Exercise for Paths {
    fn whole(&self) -> Option<Whole> {
        Some(Whole::expression("Find an expression for this machine, by the R(i,j,k) recurrence."))
    }
    fn brief(&self) -> Brief {
        self.given
            .brief(format!(
                "R(i,j,k) is an expression for the words that lead from i to j, with no state \
                 above k in between.{}",
                self.renaming
            ))
            .set_as(Paper::Reworded(
                "Find an expression for this machine by the R(i,j,k) recurrence.".to_owned(),
            ))
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let nfa = &self.given.nfa;
        let mut found = Entries::new();
        let budget = script.budget;
        for &entry in &self.entries {
            let bypass = entry.parts().map(|parts| {
                let [direct, enter, looping, exit] = parts.map(|part| found[&part].clone());
                Bypass {
                    from: entry.from,
                    to: entry.to,
                    direct: Some(direct),
                    entry: enter,
                    looping: Some(looping),
                    exit,
                }
            });
            let formula = bypass.as_ref().map_or_else(|| self.base(entry, true), Bypass::label);
            let label = script.ask(self.form.expected(&formula)?, |right| {
                let mut question = self.question(entry, bypass.as_ref(), &right.regex, budget);
                question.form.named = self.names(&found);
                question.cell().in_a_key_as(entry.term()).on(|| self.workspace(&found, Some(entry)))
            })?;
            found.insert(entry, label.regex);
        }
        let result = script.ask(
            self.form
                .expected(&Regex::union(self.finals.iter().map(|entry| found[entry].clone())))?,
            |right| {
                let why = |word: &Word, belongs| {
                    if belongs {
                        PATH_LOST
                            .diagnosis(format!(
                                "Your expression does not match {}, but the machine accepts it.",
                                self.form.style.word(word)
                            ))
                            .lighting(Highlight::run(nfa, word))
                    } else {
                        PATH_INVENTED
                            .diagnosis(format!(
                                "Your expression matches {}, but the machine rejects it.",
                                self.form.style.word(word)
                            ))
                            .lighting(Highlight::run(nfa, word))
                    }
                };
                let terms = if self.finals.is_empty() {
                    "∅".to_owned()
                } else {
                    show::joined(
                        self.finals.iter().map(|entry| entry.term()),
                        self.form.style.spaced_union(),
                    )
                };
                let mut question = self.form.question(OwnAsk::Language, &right.regex, why);
                question.form.named = self.names(&found);
                question
                    .in_a_key_as(format!("The language, {terms}"))
                    .prompt("So what is an expression for the machine's language?")
                    .hints(
                        "An accepted word leads from the start to some accepting state, through \
                         any states at all.",
                        format!("It is {terms}."),
                    )
                    .because(format!("The language is {terms}."))
                    .on(|| self.workspace(&found, None))
            },
        )?;
        script.finish(|| {
            let all = nfa.state_count().pow(2) * (nfa.state_count() + 1);
            let shorter = to_regex(nfa, budget)
                .ok()
                .filter(|short| short.width() < result.regex.width())
                .map_or(String::new(), |short| {
                    format!(" A shorter one is {}.", self.form.text(&short))
                });
            let point = format!(
                "{} of the table's {all} entries gave {}.{shorter} This works for any machine: \
                 half of Kleene's theorem.",
                found.len(),
                self.form.text(&result.regex)
            );
            Ending {
                point,
                workspace: self.workspace(&found, None),
                automaton: None,
                regex: Some(result.regex),
                writing: None,
            }
        })
    }
}

impl Paths {
    /// The entries that an answer may name, with those that are known.
    fn names(&self, found: &Entries) -> Vec<(String, Option<Regex>)> {
        self.entries.iter().map(|entry| (entry.term(), found.get(entry).cloned())).collect()
    }

    /// R(i, j, 0): the arrows from i to j, and staying put if that is counted.
    fn base(&self, entry: Entry, with_staying: bool) -> Regex {
        let arrows = self
            .given
            .nfa
            .arrows_from(entry.from)
            .iter()
            .filter(|arrow| arrow.to == entry.to)
            .map(|arrow| arrow.label);
        Regex::any_of(
            &(with_staying && entry.from == entry.to)
                .then_some(None)
                .into_iter()
                .chain(arrows)
                .collect::<Vec<_>>(),
        )
    }

    /// A path for `word` between the entry's states that passes only the first `through` states.
    fn path(&self, entry: Entry, through: usize, word: &Word) -> Option<Path> {
        // The two ends get copies of their own, since the bound does not hold for them.
        let nfa = &self.given.nfa;
        let mut builder = nfa.with_arrows([]).to_builder();
        let source = builder.add_state();
        let sink = builder.add_state();
        for arrow in nfa.arrows() {
            let copies = |state: StateId, end: StateId, copy: StateId| {
                [(state.index() < through).then_some(state), (state == end).then_some(copy)]
                    .into_iter()
                    .flatten()
            };
            for from in copies(arrow.from, entry.from, source) {
                copies(arrow.to, entry.to, sink)
                    .for_each(|to| builder.add_arrow(from, arrow.label, to));
            }
        }
        let path =
            builder.build().path(&StateSet::single(source), word, &StateSet::single(sink))?;
        let real = |state| {
            if state == source {
                entry.from
            } else if state == sink {
                entry.to
            } else {
                state
            }
        };
        Some(Path {
            start: entry.from,
            arrows: path
                .arrows
                .iter()
                .map(|arrow| Arrow::new(real(arrow.from), arrow.label, real(arrow.to)))
                .collect(),
        })
    }

    fn explain(&self, entry: Entry, word: &Word, belongs: bool) -> Diagnosis {
        let nfa = &self.given.nfa;
        let shown = self.form.style.word(word);
        let [from, to] = [entry.from, entry.to].map(|state| nfa.name(state));
        let path = self.path(entry, if belongs { entry.through } else { nfa.state_count() }, word);
        let lit = path.as_ref().map(Highlight::path).unwrap_or_default();
        match (belongs, path) {
            (true, Some(path)) => PATH_LOST.diagnosis(format!(
                "Your expression does not match {shown}, but the path {} reads it.",
                self.form.style.path(nfa, &path)
            )),
            (true, None) => EPSILON_MISSING.diagnosis(format!(
                "Your expression does not match {eps}. To get from {from} to {to}, the machine \
                 does not have to move at all.",
                eps = self.form.style.epsilon()
            )),
            (false, Some(path)) => ABOVE_K.diagnosis(format!(
                "Your expression matches {shown}, but every path for it has {} in between, such \
                 as {}.",
                if entry.through == 0 {
                    "a state".to_owned()
                } else {
                    format!("a state above {}", entry.through)
                },
                self.form.style.path(nfa, &path)
            )),
            (false, None) => PATH_INVENTED.diagnosis(format!(
                "Your expression matches {shown}, but no path from {from} to {to} reads that."
            )),
        }
        .lighting(lit)
    }

    fn question(
        &self,
        entry: Entry,
        bypass: Option<&Bypass<Regex>>,
        right: &Regex,
        budget: Budget<'_>,
    ) -> Question<'_, Expression> {
        let nfa = &self.given.nfa;
        let [from, to] = [entry.from, entry.to].map(|state| nfa.name(state).into_owned());
        let allowed = match entry.through {
            0 => "with no state in between".to_owned(),
            through => format!(
                "with only {} in between",
                show::listed((1..=through).map(|number| number.to_string()), "and")
            ),
        };
        let key =
            OwnAsk::Entry { i: entry.from.index() + 1, j: entry.to.index() + 1, k: entry.through };
        let mut question = self
            .form
            .question(key, right, move |word, belongs| self.explain(entry, word, belongs))
            .prompt(format!("What is {}: from {from} to {to}, {allowed}?", entry.term()));
        let unbounded = || {
            to_regex(
                &nfa.with_start(&StateSet::single(entry.from))
                    .with_accepting(&StateSet::single(entry.to)),
                budget,
            )
        };
        let (Some(bypass), Some(parts)) = (bypass, entry.parts()) else {
            let staying = if entry.from == entry.to {
                format!(" It can also stay in {from} by reading nothing.")
            } else {
                String::new()
            };
            let arrows = match self.base(entry, false) {
                Regex::Empty => format!("No arrow leads from {from} to {to}."),
                labels => {
                    format!("One arrow from {from} to {to} can read {}.", self.form.text(&labels))
                }
            };
            question = question
                .hints(
                    "With no state in between, a path is a single arrow, or no move at all.",
                    format!(
                        "Look at the arrows from {from} to {to}. Can the machine also get there \
                         without moving?"
                    ),
                )
                .because(format!("{arrows}{staying}"))
                .trap(
                    self.base(entry, false).into(),
                    self.explain(entry, &Word::EMPTY, true).shown_by(&Word::EMPTY),
                );
            return unbounded().into_iter().map(Typed::from).fold(question, Question::likely_slip);
        };
        let [direct, enter, looping, exit] = parts.map(Entry::term);
        let formula =
            format!("{direct}{}{enter} {looping}* {exit}", self.form.style.spaced_union());
        let via = entry.through;
        question = question
            .hints(
                "R(i,j,k) = R(i,j,k−1) ∪ R(i,k,k−1) R(k,k,k−1)* R(k,j,k−1): avoid state k, or go \
                 there, return any number of times, and leave."
                    .replace(" ∪ ", self.form.style.spaced_union()),
                format!("It is {formula}. All four are in your table."),
            )
            .because(format!("It is {formula}. {}", self.form.working(bypass, right)));
        question = self.form.trap(
            question,
            right,
            unstarred(bypass),
            STAR_MISSING,
            &format!("A path may come back to {via} any number of times."),
            budget,
        );
        question = self.form.bracket_traps(question, right, bypass, budget);
        self.form.trap(
            question,
            right,
            Bypass { direct: None, ..bypass.clone() }.label(),
            FIRST_TERM_DROPPED,
            &format!("Paths that avoid {via} still count."),
            budget,
        )
    }

    /// The column being filled, beside the one that it is made from.
    fn workspace(&self, found: &Entries, current: Option<Entry>) -> Workspace {
        let nfa = &self.given.nfa;
        let last = current.map_or(nfa.state_count(), |entry| entry.through);
        let columns: Vec<usize> =
            (last.saturating_sub(usize::from(current.is_some()))..=last).collect();
        let mut table = Table::new(
            ["i,j".to_owned()]
                .into_iter()
                .chain(columns.iter().map(|through| format!("k = {through}"))),
        );
        let used = current.and_then(Entry::parts);
        for (from, to) in self
            .entries
            .iter()
            .filter(|entry| entry.through == columns[0])
            .map(|entry| (entry.from, entry.to))
        {
            let cell = |&through: &usize| match (
                Entry { through, from, to },
                found.get(&Entry { through, from, to }),
            ) {
                (entry, Some(label)) => Cell::new(self.form.text(label))
                    .lit_if(used.is_some_and(|parts| parts.contains(&entry))),
                (entry, None) if Some(entry) == current => Cell::asked(),
                _ => Cell::default(),
            };
            table.rows.push(
                [Cell::new(format!("{},{}", nfa.name(from), nfa.name(to)))]
                    .into_iter()
                    .chain(columns.iter().map(cell))
                    .collect(),
            );
        }
        let lit = current
            .map(|entry| Highlight::states(&[entry.from, entry.to].into_iter().collect()))
            .unwrap_or_default();
        [self.given.panel(lit), Panel::table(PanelId::Work, "R(i,j,k)", table)].into()
    }
}
