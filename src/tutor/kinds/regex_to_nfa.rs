//! From an expression to an NFA: take it apart from the outside, and build from the inside.

use super::prelude::*;
use crate::notation::UnionSign;
use crate::notation::regex::{write, write_around};
use crate::tutor::questions::join::Join;

steps! {
    enum OwnAsk {
        Operator { regex: String } = "operator",
        Leaf = "leaf",
    }
}

mistakes! {
    OPERATOR_MISREAD: "operator-misread", "an operator that is not there";
}

pub(super) static KIND: Kind = Kind {
    name: "regex-to-nfa",
    title: "Expression to NFA",
    summary: "Take an expression apart, and build its NFA from the smallest parts up.",
    inputs: &["Expression"],
    mistakes: &[PRECEDENCE, FIRST_ACCEPTS, ORDER_SWAPPED, EPSILON_LOST, NO_WAY_BACK],
    own_mistakes: MISTAKES,
    invent: Generation::Inputs(invent),
    ..Kind::new(prepare)
};

fn invent(random: &mut Random, instance: &Instance, _: &Conventions) -> Result<Vec<Input>, Error> {
    let alphabet = random.alphabet(&[]);
    let regex = random.regex(&alphabet, instance.level.pick([2, 3, 3]))?;
    let optional = Regex::union([Regex::Symbol(random.pick(&alphabet)), Regex::Epsilon]);
    let regex = match (instance.level, &regex) {
        (Level::Three, Regex::Concat(parts)) => {
            Regex::concat(parts.iter().cloned().chain([optional]))
        }
        (Level::Three, _) => Regex::concat([optional, regex]),
        _ => regex,
    };
    Ok(vec![Input::expression(regex)])
}

fn prepare(instance: &Instance, conventions: &Conventions, _: Budget<'_>) -> Prepared {
    let Given { nfa, regex: Some(regex), .. } = Given::new(instance, 0, conventions)? else {
        return Err(Error::invalid(
            "`regex-to-nfa` starts from an expression. For a machine, try `eliminate`.",
        ));
    };
    let plan = Graph::of(&nfa, conventions.style).shaped_by(&regex, conventions.construction);
    Ok(Box::new(Building { regex: without_powers(&regex), nfa, plan, conventions: *conventions }))
}

fn without_powers(regex: &Regex) -> Regex {
    match regex {
        Regex::Power(_, 0) => Regex::Epsilon,
        Regex::Power(inner, times) => Regex::concat(vec![without_powers(inner); *times as usize]),
        _ => regex.map_parts(without_powers),
    }
}

struct Building {
    regex: Regex,
    /// The textbook's result. Its names and places are kept for the learner's states.
    nfa: Nfa,
    plan: Graph,
    conventions: Conventions,
}

/// A part of the expression, with its number in a count from the top and the left.
#[derive(Clone, Copy)]
struct Subexpression<'a> {
    regex: &'a Regex,
    number: usize,
}

/// How far the building has come.
#[derive(Default)]
struct Progress {
    /// Machines that wait to be joined.
    parts: Vec<Nfa>,
    /// How many parts of the expression have been taken apart, counted from the top and the left.
    opened: usize,
    /// The joins that have been made, each with its result.
    joins: Vec<(Join, Nfa)>,
    /// How many of the textbook's state names have been handed out.
    named: usize,
    /// The sorts of leaf that the learner has built. Later ones of a sort are given.
    leaves: Vec<std::mem::Discriminant<Regex>>,
}

impl Progress {
    fn next_name(&mut self) -> String {
        self.named += 1;
        format!("q{}", self.named - 1)
    }
}

const OPERATORS: [(Operator, &str); 5] = [
    (Operator::Union, "union"),
    (Operator::Concat, "concatenation"),
    (Operator::Star, "star"),
    (Operator::Plus, "plus"),
    (Operator::Optional, "optional"),
];

impl Exercise for Building {
    fn whole(&self) -> Option<Whole> {
        Some(Whole::machine(format!("Build an NFA for {}.", self.text(&self.regex)), Demands::Any))
    }

    fn brief(&self) -> Brief {
        let text =
            format!("Build an NFA for {}, from its smallest parts up.", self.text(&self.regex));
        Brief { text, regex: Some(self.regex.clone()), ..Brief::default() }
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let mut progress = Progress::default();
        let built = self.build(&self.regex, &mut progress, script)?;
        let mut mended = Vec::new();
        for (join, result) in &progress.joins {
            if !mended.contains(&join.operator) && join.ask_general(script, result)? {
                mended.push(join.operator);
            }
        }
        script.finish(|| {
            let point = format!(
                "{} became an NFA of {}. Each symbol or operator needs at most two states, so the \
                 NFA is never much larger than the expression.",
                show::excerpt(&self.text(&self.regex)),
                show::count(built.state_count(), "state")
            );
            let workspace = self.workspace(
                Subexpression { regex: &self.regex, number: 0 },
                Some(&built),
                &progress,
                Highlight::default(),
            );
            Ending { point, workspace, automaton: Some(built.clone()), regex: None, writing: None }
        })
    }

    fn invites(&self, mistake: Mistake) -> bool {
        let has =
            |operator| self.regex.subexpressions().any(|part| part.operator() == Some(operator));
        has(Operator::Concat) || ![FIRST_ACCEPTS, ORDER_SWAPPED].contains(&mistake)
    }
}

impl Building {
    fn text(&self, regex: &Regex) -> String {
        write(regex, self.conventions.style)
    }

    fn build(
        &self,
        regex: &Regex,
        progress: &mut Progress,
        script: &mut Script<'_>,
    ) -> Result<Nfa, Stop> {
        let part = Subexpression { regex, number: progress.opened };
        let Some(operator) = regex.operator() else {
            progress.opened += 1;
            return self.leaf(part, progress, script);
        };
        if std::ptr::eq(regex, &self.regex)
            || regex.parts().iter().any(|part| part.operator().is_some())
        {
            script.ask(operator as usize, |_| {
                self.operator_question(regex, operator)
                    .on(|| self.workspace(part, None, progress, Highlight::default()))
            })?;
        }
        progress.opened += 1;
        let (adds_entry, adds_exit) = self.conventions.construction.adds(operator);
        let entry = adds_entry.then(|| progress.next_name());
        for part in regex.parts() {
            let machine = self.build(part, progress, script)?;
            progress.parts.push(machine);
        }
        let exit = adds_exit.then(|| progress.next_name());
        let operands = progress.parts.split_off(progress.parts.len() - regex.parts().len());
        let mut join = Join::new(operator, &operands, &self.conventions);
        let everything =
            Nfa::side_by_side(&progress.parts.iter().chain([&join.board]).collect::<Vec<_>>()).0;
        let new_names = [(entry, "s"), (exit, "f")]
            .map(|(name, spare)| name.unwrap_or_else(|| free_name(&everything, spare)));
        join.reserved = self
            .nfa
            .names()
            .into_iter()
            .chain(everything.names())
            .filter(|name| !new_names.contains(name))
            .collect();
        let name = |regex| show::excerpt(&self.text(regex));
        join.new_names = new_names;
        join.part_names = regex.parts().iter().map(name).collect();
        join.name = name(regex);
        let built =
            join.play(script, &|machine, lit| self.workspace(part, Some(machine), progress, lit))?;
        progress.joins.push((join, built.clone()));
        Ok(built)
    }

    fn leaf(
        &self,
        part: Subexpression<'_>,
        progress: &mut Progress,
        script: &mut Script<'_>,
    ) -> Result<Nfa, Stop> {
        let regex = part.regex;
        let leaf = regex_to_nfa(
            regex,
            self.nfa.alphabet(),
            self.conventions.construction,
            Budget::ANSWER,
        )?;
        let names = leaf.states().map(|_| progress.next_name()).collect();
        let leaf = leaf.renamed(names);
        let sort = std::mem::discriminant(regex);
        let name = self.text(regex);
        if progress.leaves.contains(&sort) {
            return Ok(leaf);
        }
        progress.leaves.push(sort);
        let bare = leaf.with_arrows([]);
        let first = leaf.name(StateId::new(0)).into_owned();
        let meaning = match regex {
            Regex::Empty => "∅ has no words at all, not even the empty one.".to_owned(),
            Regex::Epsilon => self
                .conventions
                .style
                .wording("ε is one word, the empty one: it is accepted with nothing read."),
            _ => format!("{name} stands for reading one symbol, and nothing more."),
        };
        let rule = "The machine for a part accepts the words of that part, and no others.";
        if leaf.state_count() == 1 {
            script.ask(*regex == Regex::Epsilon, |&accepts| {
                yes_or_no(OwnAsk::Leaf, accepts, EMPTY_FOR_EPSILON.diagnosis(&meaning))
                    .prompt(format!(
                        "The machine for {name} is the start state {first}, with no arrows. Does \
                         {first} accept?"
                    ))
                    .hints(
                        rule,
                        format!(
                            "With no arrows, {first} can accept only the empty word. Should it?"
                        ),
                    )
                    .because(&meaning)
                    .on(|| {
                        self.workspace(
                            part,
                            Some(&leaf.with_accepting(&StateSet::EMPTY)),
                            progress,
                            Highlight::states(leaf.start()),
                        )
                    })
            })?;
            return Ok(leaf);
        }
        let goal = Goal::new(leaf.clone(), &name, self.conventions.style);
        let last = show::states(&leaf, leaf.accepting());
        let arrows = script.ask(Arrows::named(&leaf, leaf.arrows().iter().copied()), |_| {
            let form = Arrows::on(&bare, 0);
            Question::with_budget(OwnAsk::Leaf, form, |arrows: &Vec<NamedArrow>, budget| {
                goal.judge(&Arrows::added(&bare, arrows), budget)
            })
            .prompt(format!(
                "The machine for {name} starts in {first} and accepts in {last}. Which arrows \
                 does it have?"
            ))
            .hints(rule, format!("{meaning} What must lead from {first} to {last}?"))
            .because(&meaning)
            .remark(if matches!(regex, Regex::Symbol(_)) && self.regex.width() > 1 {
                "I will build the other symbols in the same way."
            } else {
                ""
            })
            .on(|| {
                self.workspace(
                    part,
                    Some(&bare),
                    progress,
                    Highlight::states(&bare.states().collect()),
                )
            })
        })?;
        Ok(Arrows::added(&bare, &arrows))
    }

    fn operator_question<'a>(&'a self, regex: &'a Regex, right: Operator) -> Question<'a, Choice> {
        let has_rare = self
            .regex
            .subexpressions()
            .any(|part| matches!(part, Regex::Plus(_) | Regex::Optional(_)));
        let offered = &OPERATORS[..if has_rare { 5 } else { 3 }];
        let judge = move |&given: &usize| {
            let (operator, word) = OPERATORS[given];
            let inner = regex.subexpressions().find(|part| part.operator() == Some(operator));
            (operator != right).then(|| match inner {
                None => OPERATOR_MISREAD
                    .diagnosis(format!("There is no {word} in {}.", self.text(regex))),
                Some(inner) => PRECEDENCE.diagnosis(format!(
                    "No {word} covers all of it: one covers only {}. Brackets come first, then \
                     star, then concatenation, and union last.",
                    self.text(inner)
                )),
            })
        };
        let parts = show::listed(regex.parts().iter().map(|part| self.text(part)), "and");
        let is_plus_union = !has_rare || self.conventions.style.union == UnionSign::Plus;
        let form = Choice::of(offered.iter().map(|(_, word)| word))
            .or_saying(0, &["|", "∪", "or", "choice", "alternation"])
            .or_saying(1, &["·", ".", "∘", "product", "sequence", "concatenate"])
            .or_saying(2, &["*", "∗", "^*", "kleene star", "kleene", "kleene closure", "closure"])
            .or_saying(3, &["^+", "⁺", "kleene plus", "one or more"])
            .or_saying(if is_plus_union { 0 } else { 3 }, &["+"]);
        let question = Question::new(OwnAsk::Operator { regex: self.text(regex) }, form, judge)
            .prompt(format!(
                "Which operator is outermost in {}, and so is built last?",
                self.text(regex)
            ))
            .hints(
                "Star has the highest precedence, then concatenation, then union. The outermost \
                 operator is the one that covers the whole expression.",
                format!("It is made from {parts}."),
            )
            .because(format!("It is the {} of {parts}.", OPERATORS[right as usize].1));
        (0..offered.len()).fold(question, Question::likely_slip)
    }

    /// The parse tree under `regex`, a line for each part. A part that has not been taken apart is
    /// a leaf of it, so the tree gives no step away. `next` is the number of `regex`.
    fn tree(
        &self,
        regex: &Regex,
        [own, below]: [String; 2],
        next: &mut usize,
        view: (usize, usize),
    ) -> Vec<Vec<Cell>> {
        let (current, opened) = view;
        let number = *next;
        *next += 1;
        let operator = regex.operator().filter(|_| number < opened);
        let label = match operator {
            Some(Operator::Concat) => "concat".to_owned(),
            Some(operator) => OPERATORS[operator as usize].1.to_owned(),
            None => show::excerpt(&self.text(regex)),
        };
        let mut lines = vec![vec![Cell::new(own), Cell::new(label).lit_if(number == current)]];
        if operator.is_none() {
            *next += regex.subexpressions().count() - 1;
            return lines;
        }
        let [branch, last, trunk] = if self.conventions.style.ascii {
            ["|-", "'-", "| "]
        } else {
            ["├ ", "└ ", "│ "]
        };
        for (at, part) in regex.parts().iter().enumerate() {
            let marks = if at + 1 == regex.parts().len() { [last, "  "] } else { [branch, trunk] };
            lines.extend(self.tree(part, marks.map(|mark| format!("{below}{mark}")), next, view));
        }
        lines
    }

    /// `current` comes first, so that its states have the numbers that feedback lights.
    fn workspace(
        &self,
        part: Subexpression<'_>,
        current: Option<&Nfa>,
        progress: &Progress,
        lit: Highlight,
    ) -> Workspace {
        let all =
            Nfa::side_by_side(&current.into_iter().chain(&progress.parts).collect::<Vec<_>>()).0;
        let [before, inside, after] = write_around(&self.regex, part.regex, self.conventions.style);
        let line = vec![Cell::new(before), Cell::new(inside).toned(Tone::Lit), Cell::new(after)];
        let mut lines = vec![line, Vec::new()];
        lines.extend(self.tree(
            &self.regex,
            Default::default(),
            &mut 0,
            (part.number, progress.opened),
        ));
        let figure =
            Figure::new(&all, self.conventions.style).growing_into(self.plan.clone()).lit(lit);
        [
            Panel::machine(PanelId::Work, Title::yours("NFA"), figure),
            Panel {
                id: PanelId::Given(0),
                title: "Parse tree".into(),
                content: Content::Text(lines),
                needed: false,
            },
        ]
        .into()
    }
}
