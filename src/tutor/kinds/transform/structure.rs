//! Flipping or reversing an expression by its structure: a rule for each operator, and then each
//! part from the inside out.

use super::{UNCHANGED, WORD_WRONG};
use crate::tutor::kinds::prelude::*;

steps! {
    enum OwnAsk {
        Rule { operator: String } = "rule",
        Part { expression: String } = "part",
    }
}

pub(super) const OPS: [&str; 2] = ["flip-expression", "reverse-expression"];

const MAX_PARTS: usize = 60;

pub(super) fn is_asked(instance: &Instance) -> bool {
    instance.op.is_some_and(|op| OPS.contains(&op))
}

pub(super) fn invent(random: &mut Random, level: Level) -> Result<Vec<Input>, Error> {
    let alphabet: Alphabet = "01".chars().collect();
    let draw = |random: &mut Random| random.regex(&alphabet, level.pick([3, 4, 6]));
    let machine =
        |regex: &Regex| regex_to_nfa(regex, &alphabet, NfaMethod::Sipser, Budget::ANSWER).ok();
    let has_an_order =
        |regex: &Regex| machine(regex).is_some_and(|nfa| minimal(&nfa) != minimal(&nfa.reversed()));
    Ok(vec![Input::Expression(random.until(draw, has_an_order)?, alphabet.clone())])
}

struct ByStructure {
    regex: Regex,
    is_flip: bool,
    form: Expression,
    /// The parts that are asked for, each after those inside it.
    parts: Vec<Regex>,
}

pub(super) fn prepare(instance: &Instance, style: Style) -> Prepared {
    let Input::Expression(regex, alphabet) = instance.input(0)? else {
        return Err(Error::invalid(
            "This operation takes an expression apart. For a machine, use --op flip or --op \
             reverse.",
        ));
    };
    let is_flip = instance.op == Some(OPS[0]);
    let mut alphabet = alphabet.clone();
    if is_flip && alphabet.iter().all(|symbol| "01".contains(*symbol)) {
        alphabet = "01".chars().collect();
    }
    if is_flip && alphabet.len() != 2 {
        return Err(Error::invalid(format!(
            "A flip needs an alphabet of two symbols to exchange, but the alphabet is {}.",
            show::symbols(&alphabet)
        )));
    }
    if regex.subexpressions().count() > MAX_PARTS {
        return Err(Error::limit(format!(
            "That expression passes the limit of {MAX_PARTS} parts."
        )));
    }
    let mut parts = Vec::new();
    add_parts(regex, &mut parts);
    if parts.is_empty() {
        parts.push(regex.clone());
    }
    let form = Expression::over(&alphabet, style);
    form.machine(regex, Budget::ANSWER)?;
    Ok(Box::new(ByStructure { regex: regex.clone(), is_flip, form, parts }))
}

fn add_parts(regex: &Regex, parts: &mut Vec<Regex>) {
    for inner in regex.parts() {
        add_parts(inner, parts);
    }
    if !regex.parts().is_empty() && !parts.contains(regex) {
        parts.push(regex.clone());
    }
}

/// The expression with the factors of each concatenation in the other order.
fn reversed(regex: &Regex) -> Regex {
    match regex {
        Regex::Concat(parts) => Regex::concat(parts.iter().rev().map(reversed)),
        _ => regex.map_parts(reversed),
    }
}

fn with_symbols(regex: &Regex, new: &dyn Fn(Symbol) -> Symbol) -> Regex {
    match regex {
        Regex::Symbol(symbol) => Regex::Symbol(new(*symbol)),
        _ => regex.map_parts(|part| with_symbols(part, new)),
    }
}

impl Exercise for ByStructure {
    fn whole(&self) -> Option<Whole> {
        Some(Whole::expression(format!(
            "Write an expression for {}. {}",
            self.applied(&self.regex),
            self.definition()
        )))
    }
    fn brief(&self) -> Brief {
        let text = format!(
            "Find an expression for {}, part by part. {}",
            self.applied(&self.regex),
            self.definition()
        );
        let mut brief = Brief { regex: Some(self.regex.clone()), ..Brief::on(text, &[]) };
        brief.about.insert("op", Fact::text(OPS[usize::from(!self.is_flip)]));
        brief
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let mut lines = Vec::new();
        let [r, s] = ['R', 'S'].map(Regex::Symbol);
        let rules = [
            (Operator::Union, "union", Regex::union([r.clone(), s.clone()])),
            (Operator::Concat, "concat", Regex::concat([r.clone(), s])),
            (Operator::Star, "star", r.star()),
        ];
        for (operator, name, shape) in rules {
            if self.parts.iter().any(|part| part.operator() == Some(operator)) {
                let in_order =
                    with_symbols(&shape, &|letter| if letter == 'R' { 'X' } else { 'Y' });
                let rule = if self.is_flip { in_order } else { reversed(&in_order) };
                script.ask(rule.clone().into(), |_| {
                    self.rule_question(name, &shape, &rule, &lines)
                })?;
                let spelled = |letter: &str| format!("{}({letter})", self.function());
                let rule =
                    self.form.text(&rule).replace('X', &spelled("R")).replace('Y', &spelled("S"));
                lines.push(format!("{} = {rule}", self.applied(&shape)));
            }
        }
        let mut result = self.regex.clone();
        for part in &self.parts {
            result = script
                .ask(self.transformed(part).into(), |_| self.part_question(part, &lines))?
                .regex;
            lines.push(format!("{} = {}", self.applied(part), self.form.text(&result)));
        }
        script.finish(|| Ending {
            point: format!(
                "{} is {}. Such rules take any expression apart, so by induction on its \
                 structure, {}(L) is regular whenever L is.",
                self.applied(&self.regex),
                self.form.text(&result),
                self.function()
            ),
            workspace: self.workspace(&lines),
            regex: Some(result.clone()),
            ..Ending::default()
        })
    }

    fn invites(&self, _: Mistake) -> bool {
        false
    }
}

impl ByStructure {
    fn function(&self) -> &'static str {
        if self.is_flip { "flip" } else { "reverse" }
    }

    fn definition(&self) -> String {
        match self.form.alphabet[..] {
            [one, other] if self.is_flip => {
                format!("flip exchanges {one} and {other} in each word.")
            }
            _ => "reverse writes each word backwards.".to_owned(),
        }
    }

    fn applied(&self, regex: &Regex) -> String {
        format!("{}({})", self.function(), self.form.text(regex))
    }

    fn flipped(&self, symbol: Symbol) -> Symbol {
        self.form.alphabet[usize::from(symbol == self.form.alphabet[0])]
    }

    fn transformed(&self, regex: &Regex) -> Regex {
        if self.is_flip {
            with_symbols(regex, &|symbol| self.flipped(symbol))
        } else {
            reversed(regex)
        }
    }

    fn workspace(&self, lines: &[String]) -> Workspace {
        let goal =
            Item::new("", format!("Wanted: {}. {}", self.applied(&self.regex), self.definition()));
        let done = lines.iter().map(|line| Item::new("  ", line));
        let last = lines.len();
        let items = [goal].into_iter().chain(done).enumerate();
        let items = items
            .map(|(at, item)| if at == last && at > 0 { item.toned(Tone::Asked) } else { item });
        [Panel { needed: false, ..Panel::prose(PanelId::Work, Title::yours("work"), items) }].into()
    }

    fn order_advice(&self) -> &'static str {
        if self.is_flip {
            "A flip changes each symbol where it stands, so the order stays."
        } else {
            "Backwards, the last part of a word comes first."
        }
    }

    fn rule_question<'a>(
        &'a self,
        name: &str,
        shape: &Regex,
        rule: &Regex,
        lines: &'a [String],
    ) -> Question<'a, Expression> {
        let mut form = Expression::over(&"XY".chars().collect(), self.form.style);
        let function = self.function();
        let other_names = [
            (format!("{function}(R)"), 'X'),
            (format!("{function}(S)"), 'Y'),
            ("x".to_owned(), 'X'),
            ("y".to_owned(), 'Y'),
        ];
        form.named = other_names.map(|(name, letter)| (name, Some(Regex::Symbol(letter)))).into();
        let (applied, wanted, own_form) = (self.applied(shape), rule.clone(), form.clone());
        let judge = move |given: &Typed, budget: Budget<'_>| {
            let differs = own_form.compare(&given.regex, &wanted, budget)?.is_some();
            let message = format!(
                "That is not always {applied}. Take one word, and see what becomes of its parts."
            );
            Ok::<_, Exceeded>(differs.then(|| WORD_WRONG.diagnosis(message)))
        };
        Question::with_budget(OwnAsk::Rule { operator: name.to_owned() }, form, judge)
            .prompt(format!(
                "Say that X is an expression for {function}(R), and Y one for {function}(S). \
                 Write {} in terms of these.",
                self.applied(shape)
            ))
            .hints(
                "Take a word of the whole, and cut it into words of the parts. What happens to \
                 each, and where does it end up?",
                self.order_advice(),
            )
            .because(match shape {
                Regex::Concat(_) => self.order_advice(),
                _ => "Each word is changed on its own, so the operator stays.",
            })
            .trap(reversed(rule).into(), ORDER_SWAPPED.diagnosis(self.order_advice()))
            .on(move || self.workspace(lines))
    }

    fn part_question<'a>(
        &'a self,
        part: &'a Regex,
        lines: &'a [String],
    ) -> Question<'a, Expression> {
        let wanted = self.transformed(part);
        let style = self.form.style;
        let judge = move |given: &Typed, budget: Budget<'_>| {
            let wanted = self.transformed(part);
            if let Some((other, _)) = &given.other
                && self.form.compare(other, &wanted, budget)?.is_none()
            {
                return Ok(Judgement::Unreadable(
                    "I cannot tell what your + means. Write | for union, and ^+ for one or more."
                        .to_owned(),
                ));
            }
            let Some(Difference { witness, accepted_by }) =
                self.form.compare(&given.regex, &wanted, budget)?
            else {
                return Ok(Judgement::RIGHT);
            };
            let source: Word = if self.is_flip {
                witness.iter().map(|&symbol| self.flipped(symbol)).collect()
            } else {
                witness.iter().rev().copied().collect()
            };
            let [word, source] = [&witness, &source].map(|word| style.word(word));
            let (own, function) = (self.form.text(part), self.function());
            let diagnosis = match accepted_by {
                Side::First => WORD_ADDED.diagnosis(format!(
                    "Yours matches {word}. That is the \
                    {function} of {source}, which {own} does not match."
                )),
                Side::Second => WORD_LOST.diagnosis(format!(
                    "{own} matches {source}, whose \
                    {function} is {word}. Yours does not match that."
                )),
            };
            Ok::<_, Exceeded>(Judgement::Wrong(diagnosis.shown_by(&witness)))
        };
        let base = if self.is_flip {
            "A single symbol becomes the other one."
        } else {
            "A single symbol is its own reverse."
        };
        Question::with_budget(
            OwnAsk::Part { expression: self.form.text(part) },
            self.form.clone(),
            judge,
        )
        .prompt(format!("Write an expression for {}.", self.applied(part)))
        .hints(
            "Use the rule for its outermost operator, and your answers for the parts inside.",
            base,
        )
        .because("It is the rule for the outermost operator, applied to the parts inside.")
        .trap(
            part.clone().into(),
            UNCHANGED.diagnosis(format!("That is still the same language. {}", self.definition())),
        )
        .trap(reversed(&wanted).into(), ORDER_SWAPPED.diagnosis(self.order_advice()))
        .on(move || self.workspace(lines))
    }
}
