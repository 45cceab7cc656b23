//! Saying in words what a machine accepts, or an expression matches.

use super::prelude::*;
use crate::formats::compare;
use crate::notation::description::{self, Described};
use crate::notation::regex;
use crate::tutor::description::random_language;
use crate::tutor::script::{sentences, too_much};

steps! {
    enum OwnAsk {
        Description = "description",
    }
}

pub(super) static KIND: Kind = Kind {
    name: "describe",
    title: "Describe a language",
    summary: "Say in words, or in set-builder form, which words a machine or an expression has.",
    inputs: &["Machine or expression"],
    mistakes: &[EMPTY_WORD, WORD_ADDED, WORD_LOST],
    invent: Generation::Whole(invent),
    quiz: QuizUse::LevelBelow,
    ..Kind::new(prepare)
};

fn invent(random: &mut Random, instance: &mut Instance) -> Result<(), Error> {
    let level = instance.level;
    let is_an_expression = random.one_in(3);
    let sizes = level.pick([2..=4, 3..=5, 5..=7]);
    let widths = level.pick([3..=7, 5..=10, 8..=14]);
    let suits = |nfa: &Nfa, dfa_states: usize| {
        let has_the_width =
            || to_regex(nfa, Budget::ANSWER).is_ok_and(|regex| widths.contains(&regex.width()));
        sizes.contains(&dfa_states) && (!is_an_expression || has_the_width())
    };
    let (_, nfa) = random_language(random, level, suits)?;
    instance.inputs = vec![if is_an_expression {
        Input::Expression(to_regex(&nfa, Budget::ANSWER)?, nfa.alphabet().clone())
    } else {
        Input::Machine(minimize(&determinize(&nfa, Budget::ANSWER)?).to_nfa())
    }];
    Ok(())
}

struct Describe {
    given: Given,
    /// The minimal DFA.
    dfa: Dfa,
    /// The shortest description that was found. Failing one, it restates an expression.
    model: Described,
    is_model_short: bool,
    style: Style,
}

fn prepare(instance: &Instance, conventions: &Conventions, budget: Budget<'_>) -> Prepared {
    if instance.input(0)?.described().is_some() {
        return Err(Error::invalid(
            "That is a description already. Give a machine or an expression to describe.",
        ));
    }
    let given = Given::new(instance, 0, conventions)?;
    let dfa = minimize(&determinize(&given.nfa, budget).map_err(too_much)?);
    let found = match describe(&dfa, Effort::Glance, budget)? {
        None => describe(&dfa, Effort::Full, budget)?,
        found => found,
    };
    let is_model_short = found.is_some();
    let meaning = match found {
        Some(meaning) => meaning,
        None => Description::Matches(to_regex(&given.nfa, budget).map_err(too_much)?),
    };
    let text = description::sentence(&meaning, dfa.alphabet(), conventions.style);
    let Ok(model) = Wording(dfa.alphabet().clone()).read(&text) else {
        return Err(Error::unsupported(
            "I cannot describe this language myself, so I could not show you an \
                answer. Is it large, or over unusual symbols?",
        ));
    };
    Ok(Box::new(Describe { given, dfa, model, is_model_short, style: conventions.style }))
}

impl Exercise for Describe {
    fn whole(&self) -> Option<Whole> {
        Some(Whole::ITSELF)
    }

    fn brief(&self) -> Brief {
        let mut brief = self.given.brief(format!("Describe the language of the {}.", self.noun()));
        brief.automata.retain(|_| brief.regex.is_none());
        brief.about.insert(
            "alphabet",
            Fact::List(self.dfa.alphabet().symbols().map(String::from).collect()),
        );
        if brief.regex.is_some() { brief.set_as(Paper::WithPanels) } else { brief }
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let said = script.ask(self.model.clone(), |_| self.question())?;
        script.finish(|| {
            let own = said.sentence(self.style);
            let usual = self.model.sentence(self.style);
            let shorter = if self.is_model_short && usual.len() + 10 < own.len() {
                format!("More briefly: {usual}.")
            } else {
                String::new()
            };
            let point = sentences(&format!("The language is {own}."), &shorter);
            Ending { point, workspace: [self.panel()].into(), ..Ending::default() }
        })
    }
}

impl Describe {
    fn noun(&self) -> &'static str {
        if self.given.regex.is_some() {
            "expression"
        } else {
            crate::tutor::questions::noun(&self.given.nfa)
        }
    }

    fn panel(&self) -> Panel {
        match &self.given.regex {
            Some(regex) => Panel::prose(
                PanelId::Given(0),
                "The expression",
                [Item::new("", regex::write(regex, self.style))],
            ),
            None => self.given.panel(Highlight::default()),
        }
    }

    fn question(&self) -> Question<'_, Wording> {
        let alphabet = self.dfa.alphabet();
        let (verb, rule) = match self.given.regex {
            Some(_) => (
                "match",
                "Write out some words that it matches, and some that it does not. \
                    What do the first ones have in common?",
            ),
            None => (
                "accept",
                "For each state, ask what all the words that lead there have in \
                    common. Then put the accepting states together.",
            ),
        };
        let sides = [self.dfa.clone(), self.dfa.complement()]
            .map(|side| side.to_nfa().first_words(description::EXAMPLE_POOL));
        let reason = if self.is_model_short {
            "It holds of every word in the language, and of no other."
        } else {
            "I found no short description, so this one only restates an expression."
        };
        let meaning = &self.model.meaning;
        let short = |relation, length| Description::measured(Measure::Length, relation, length);
        let slips = [
            Description::all([meaning.clone(), short(Relation::AtLeast, 1)]),
            Description::any([meaning.clone(), short(Relation::Equal, 0)]),
            Description::all([meaning.clone(), short(Relation::AtMost, 1)]),
            Description::any([meaning.clone(), short(Relation::AtLeast, 1)]),
        ];
        let slips = slips.map(|meaning| Described {
            text: description::sentence(&meaning, alphabet, self.style),
            meaning,
            ..self.model.clone()
        });
        Question::with_budget(
            OwnAsk::Description,
            Wording(alphabet.clone()),
            |given: &Described, budget| match self.judge(given, budget) {
                Ok(judgement) => judgement,
                Err(error) => Judgement::Unreadable(format!("That is too large to check. {error}")),
            },
        )
        .prompt(format!(
            "Which words over {} does the {} {verb}? Say it in words, or in set-builder form.",
            show::symbols(alphabet),
            self.noun()
        ))
        .hints(rule, description::examples(&sides, "no word", self.style))
        .because(reason)
        .likely_slips(slips)
        .on(|| [self.panel()].into())
    }

    /// Whether all that `given` says is said by the expressions in it.
    fn restates(&self, given: &Described, budget: Budget<'_>) -> bool {
        let alphabet = self.dfa.alphabet();
        let is_a_range = |regex: &&Regex| {
            regex.subexpressions().all(|part| {
                !matches!(part, Regex::Concat(_))
                    && (part == *regex
                        || part.parts().is_empty()
                        || matches!(part, Regex::Union(_)))
            })
        };
        let mut expressions =
            given.expressions.iter().filter(|regex| !is_a_range(regex)).peekable();
        let is_glue = |part: &&Description| {
            matches!(
                part,
                Description::Matches(_)
                    | Description::Not(_)
                    | Description::All(_)
                    | Description::Any(_)
                    | Description::Concat(_)
                    | Description::Star(_)
                    | Description::Reverse(_)
            )
        };
        let has_only_expressions =
            expressions.peek().is_some() && given.meaning.subdescriptions().iter().all(is_glue);
        has_only_expressions
            || expressions.any(|regex| {
                Description::Matches(regex.clone()).to_dfa(alphabet, budget).as_ref()
                    == Ok(&self.dfa)
            })
    }

    fn judge(&self, given: &Described, budget: Budget<'_>) -> Result<Judgement, Error> {
        if self.restates(given, budget) {
            return Ok(Judgement::Unreadable(RESTATED.to_owned()));
        }
        let comparison = compare(
            [&Input::Description(given.clone().into()), &Input::Machine(self.dfa.to_nfa())],
            NfaMethod::Sipser,
            budget,
        )?;
        let Some(Difference { witness, accepted_by }) = comparison.difference else {
            let remark = comparison.extent.map(|extent| {
                format!("I could not compare it exactly, so I tried {}.", extent.phrase())
            });
            return Ok(Judgement::Right(remark.unwrap_or_default()));
        };
        let word = self.style.word(&witness);
        let why = description::why(&given.meaning, &given.alphabet, &witness, self.style, budget)?;
        let [takes, refuses] = if self.given.regex.is_some() {
            ["matches", "does not match"]
        } else {
            ["accepts", "rejects"]
        };
        let noun = self.noun();
        let has_it = accepted_by == Side::First;
        let message = if has_it {
            format!("The {noun} {refuses} {word}, but your description includes it: {why}.")
        } else {
            format!("The {noun} {takes} {word}, but your description leaves it out: {why}.")
        };
        let mistake = crate::tutor::judge::mistake_on(&witness, has_it);
        let lit = if self.given.regex.is_some() {
            Highlight::default()
        } else {
            Highlight::run(&self.given.nfa, &witness)
        };
        Ok(Judgement::Wrong(mistake.diagnosis(message).shown_by(&witness).lighting(lit)))
    }
}
