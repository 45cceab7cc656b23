//! Testing claims: a counterexample where there is one, and the nerve to say so where there is none.

mod claims;

use super::prelude::*;
use crate::notation::{Style, prose, regex};
use crate::tutor::matching::{how_it_fails, how_it_matches};
use crate::tutor::script::too_much;

const SIDES_AGREE: Mistake = Mistake::new("sides-agree", "a word on which both sides agree");
const FLAW_MISSED: Mistake = Mistake::new("flaw-missed", "a false claim believed");

pub(super) static KIND: Kind = Kind {
    name: "find-flaw",
    title: "Find the flaw",
    summary: "Refute a plausible law or construction with one word, or see that it holds.",
    inputs: &["Expression or machine", "Its rival, if any"],
    ops: &[],
    mistakes: &[SIDES_AGREE, FLAW_MISSED],
    invent: Invention::Whole(|dice, instance| {
        instance.task = Task::Claims(claims::invent(dice, instance.level))
    }),
    invent_words: None,
    prepare,
};

struct Side {
    /// What to call it in a sentence.
    name: String,
    nfa: Nfa,
    regex: Option<Regex>,
}

struct Case {
    claim: Claim,
    given: Vec<Nfa>,
    sides: [Side; 2],
    counterexample: Option<Word>,
}

struct FindFlaw {
    cases: Vec<Case>,
    style: Style,
}

fn prepare(instance: &Instance, conventions: &Conventions) -> Result<Box<dyn Exercise>, Problem> {
    instance.check_symbols()?;
    let claims = match (&instance.task, &instance.inputs[..]) {
        (Task::Claims(claims), _) if !claims.is_empty() => claims.clone(),
        (_, [left, right]) => vec![Claim {
            text: "These two have the same language.".to_owned(),
            given: Vec::new(),
            left: left.clone(),
            right: right.clone(),
            right_name: None,
            why: String::new(),
        }],
        _ => claims::about(&Given::new(instance, 0, conventions)?.compact()?.nfa)
            .map_err(too_much)?,
    };
    let cases =
        claims.into_iter().map(|claim| Case::new(claim, conventions)).collect::<Result<_, _>>();
    Ok(Box::new(FindFlaw { cases: cases.map_err(too_much)?, style: conventions.style }))
}

impl Case {
    fn new(claim: Claim, conventions: &Conventions) -> Result<Case, Exceeded> {
        let inputs = claim.given.iter().chain([&claim.left, &claim.right]);
        let alphabet = inputs.fold(Alphabet::default(), |all, input| all.union(input.alphabet()));
        let machine = |input: &Input| {
            input
                .clone()
                .widened(&alphabet)
                .to_nfa(conventions.construction, Limits { states: 2000, ..Limits::ANSWER })
        };
        let side = |input: &Input, name: &str| {
            Ok(Side { name: name.to_owned(), nfa: machine(input)?, regex: input.regex().cloned() })
        };
        let sides = match &claim.right_name {
            Some(name) => [
                side(&claim.left, "the result")?,
                side(&claim.right, &prose::styled(name, conventions.style))?,
            ],
            None => [side(&claim.left, "the left side")?, side(&claim.right, "the right side")?],
        };
        let counterexample =
            difference(&sides[0].nfa, &sides[1].nfa, Limits::ANSWER)?.map(|found| found.witness);
        let given = claim.given.iter().map(machine).collect::<Result<_, _>>()?;
        Ok(Case { claim, given, sides, counterexample })
    }

    /// `ab is in the left side, but not in the right side.`
    fn verdicts(&self, word: &Word) -> String {
        let ([left, right], shown) = (&self.sides, show::word(word));
        match (left.nfa.accepts(word), right.nfa.accepts(word)) {
            (true, true) => format!("{shown} is in both {} and {}.", left.name, right.name),
            (false, false) => format!("{shown} is in neither {} nor {}.", left.name, right.name),
            (true, false) => format!("{shown} is in {}, but not in {}.", left.name, right.name),
            (false, true) => format!("{shown} is in {}, but not in {}.", right.name, left.name),
        }
    }

    fn question(&self, style: Style) -> Question<'_, OrNone<OneWord>> {
        let [left, right] = &self.sides;
        let judge = move |given: &Option<Word>| {
            match given {
            Some(word) if left.nfa.accepts(word) != right.nfa.accepts(word) => Ruling::Right(self.verdicts(word)),
            Some(word) => {
                let message = format!("{} A counterexample is in exactly one of them.", self.verdicts(word));
                let clues = self.sides.iter().filter_map(|side| {
                    let regex = side.regex.as_ref()?;
                    Some(Clue::new(match side.nfa.accepts(word) {
                        true => format!("On {}: {}", side.name, how_it_matches(regex, word, side.nfa.alphabet(), style)),
                        false => how_it_fails(&side.nfa, word, &side.name),
                    }))
                });
                let fault = SIDES_AGREE.fault(message).shown_by(word).lighting(Highlight::run(&left.nfa, word));
                Ruling::Wrong(Fault { clues: clues.collect(), ..fault.in_panel(self.given.len()) })
            }
            None if self.counterexample.is_some() => Ruling::Wrong(FLAW_MISSED.fault("There is a counterexample. Try the shortest words on both sides, beginning with ε.")),
            None => Ruling::RIGHT,
        }
        };
        let (applied, reason) = match &self.counterexample {
            Some(word) => (
                format!("Look at the words of {}.", show::count(word.len(), "symbol")),
                self.verdicts(word),
            ),
            None => (
                "Take any word of one side, and see whether the other can always make it too."
                    .to_owned(),
                "The two have exactly the same words.".to_owned(),
            ),
        };
        let alphabet = left.nfa.alphabet();
        let how = "Type a word (eps is the empty word), or none if the claim holds.".to_owned();
        let mut question =
            Question::new("counterexample", OrNone { form: OneWord(alphabet.clone()), how }, judge);
        let machine = |nfa: &Nfa| Fact::Text(Machine(alphabet.clone()).write(nfa));
        question.about.extend(["a", "b"].into_iter().zip(self.given.iter().map(machine)));
        let shown =
            if self.claim.right_name.is_some() { &["left"][..] } else { &["left", "right"] };
        for (key, side) in shown.iter().zip(&self.sides) {
            question.about.insert(
                key,
                side.regex.as_ref().map_or_else(
                    || machine(&side.nfa),
                    |regex| Fact::text(regex::write(regex, style)),
                ),
            );
        }
        question
            .prompt(format!("Claim: {} Give a counterexample, or none.", prose::styled(&self.claim.text, style)))
            .hints("One word that is in one side and not in the other refutes a claim. Short words are the likeliest.", applied)
            .because(reason)
            .remark(prose::styled(&self.claim.why, style))
            .lures(alphabet.words_up_to(1).into_iter().take(4).map(Some).chain([None]))
            .on(move || self.workspace(style))
    }

    fn workspace(&self, style: Style) -> Workspace {
        let given =
            self.given.iter().zip('A'..).map(|(nfa, name)| Panel::machine(name, Figure::new(nfa)));
        let titles: &[&str] = if self.claim.right_name.is_some() {
            &["The result"]
        } else {
            &["Left side", "Right side"]
        };
        let sides = self.sides.iter().zip(titles).map(|(side, &title)| match &side.regex {
            Some(regex) => Panel::prose(title, [Item::new("", regex::write(regex, style))]),
            None => Panel::machine(title, Figure::new(&side.nfa)),
        });
        Workspace { panels: given.chain(sides).collect() }
    }
}

impl Exercise for FindFlaw {
    fn brief(&self) -> Brief {
        let Case { given, sides, claim, .. } = &self.cases[0];
        let shown =
            sides.iter().take(if claim.right_name.is_some() { 1 } else { 2 }).map(|side| &side.nfa);
        Brief::on(
            "A claim may be true or false. One word is enough to refute it.",
            &given.iter().chain(shown).collect::<Vec<_>>(),
        )
        .set_as(Paper::Steps)
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let mut settled = Vec::new();
        for case in &self.cases {
            let found = script.ask(case.counterexample.clone(), |_| case.question(self.style))?;
            settled.push((case, found));
        }
        script.finish(|| {
            let item = |(case, found): &(&Case, Option<Word>)| {
                let [text, why] = [&case.claim.text, &case.claim.why].map(|text| prose::styled(text, self.style));
                match found {
                    Some(word) => Item::new("false  ", format!("{text} It fails on {}. {why}", show::word(word))),
                    None => Item::new("holds  ", format!("{text} {why}")),
                }
            };
            Ending {
                point: "One word refutes a claim. No number of agreeing words proves one: that takes an argument.".to_owned(),
                workspace: [Panel::prose("The claims", settled.iter().map(item))].into(),
                ..Ending::default()
            }
        })
    }
}
