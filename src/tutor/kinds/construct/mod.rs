//! A closure construction for any DFA, which the learner writes and the tutor carries out.

mod failure;
mod subject;
mod written;

use serde::{Deserialize, Serialize};

use self::subject::Subject;
use super::prelude::*;
use crate::engine::construction::{Meaning, Verdict, check};
use crate::notation::construction;
use crate::notation::keys::Keys;
use crate::tutor::bank::OPERATIONS;
use crate::tutor::task::{from_json, shared};

steps! {
    enum OwnAsk {
        Construction = "construction",
    }
}

pub(super) static KIND: Kind = Kind {
    name: "construct",
    title: "A construction for any DFA",
    summary: "Show that an operation keeps languages regular: define the new machine for any \
        given one.",
    inputs: &["Operation"],
    mistakes: &[failure::ACCEPTING, failure::ARROWS],
    own_mistakes: failure::OWN_MISTAKES,
    invent: Generation::Whole(|random, instance| {
        let fitting = Vec::from_iter(OPERATIONS.iter().filter(|own| own.level <= instance.level));
        instance.task = shared(OperationTask(random.pick(&fitting).names[0].clone()));
        Ok(())
    }),
    task: Some(&TaskType {
        stored_as: "operation",
        pack_keys: &["operation"],
        from_pack,
        from_store: from_json::<OperationTask>,
        from_text: Some(from_text),
    }),
    quiz: QuizUse::OnRequest,
    ..Kind::new(prepare)
};

/// The name of an operation in the bank, or a definition.
#[derive(Debug, Serialize, Deserialize)]
struct OperationTask(String);

impl Task for OperationTask {}

fn from_text(text: &str) -> Result<SomeTask, Error> {
    Ok(shared(OperationTask(subject::checked_text(text)?)))
}

fn from_pack(keys: &Keys<'_>) -> Result<SomeTask, Error> {
    keys.get::<String>("operation")?.map_or(Ok(None), |text| from_text(&text))
}

struct Constructing {
    subject: Subject,
    form: ConstructionForm,
    /// What the given states mean, if any are given.
    help: Option<String>,
}

fn prepare(instance: &Instance, conventions: &Conventions, budget: Budget<'_>) -> Prepared {
    let Some(OperationTask(text)) = instance.task() else {
        return Err(Error::invalid(
            "`construct` takes an operation: a name such as reverse, or {xy \
            | x1y ∈ L}.",
        ));
    };
    let subject = Subject::new(text, conventions.style, budget)?;
    // The learner's own question comes as it was set, with nothing given.
    let (starter, help) = match (
        subject.named.filter(|_| subject.is_by_name && instance.mode.is_in_steps()),
        instance.level,
    ) {
        (Some(named), Level::One) => {
            let starter = named.with_blanks(ConstructionForm::BLANK);
            let blanks = if starter.matches(ConstructionForm::BLANK).count() > 1 {
                "blanks"
            } else {
                "blank"
            };
            (starter, Some(format!("{} Fill in the {blanks}.", named.states)))
        }
        (Some(named), Level::Two) => {
            let states = named.construction().lines().next().unwrap_or_default().to_owned();
            (states + "\n", Some(named.states.clone()))
        }
        _ => (String::new(), None),
    };
    let form =
        ConstructionForm { setting: subject.setting.clone(), starter, style: conventions.style };
    Ok(Box::new(Constructing { subject, form, help }))
}

impl Exercise for Constructing {
    fn whole(&self) -> Option<Whole> {
        Some(if self.help.is_some() { Whole::UNAIDED } else { Whole::ITSELF })
    }
    fn brief(&self) -> Brief {
        let mut brief = Brief::on(self.task(), &[]);
        brief.is_a_proof = true;
        brief.about.insert("operation", Fact::text(&self.subject.name));
        if !self.form.starter.is_empty() {
            brief.about.insert(
                "lines",
                Fact::List(self.form.starter.lines().map(str::to_owned).collect()),
            );
        }
        brief.set_as(Paper::WithPanels)
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let model =
            self.subject.named.and_then(|named| self.form.whole(&named.construction()).ok());
        let answer = script.ask(model, |model| self.question(model.is_some()))?;
        script.finish(|| match answer {
            Some(answer) => Ending::written(self.written(&answer), self.form.style),
            None => Ending {
                point: "This is no proof yet. :undo lets you try again.".to_owned(),
                workspace: self.workspace(),
                ..Ending::default()
            },
        })
    }
}

impl Constructing {
    fn task(&self) -> String {
        let given = match self.subject.setting.machines {
            1 => "L has a DFA M = (Q, Σ, δ, s, F), with Σ = {0, 1}.",
            _ => {
                "A and B have DFAs M1 = (Q1, Σ, δ1, s1, F1) and M2 = (Q2, Σ, δ2, s2, F2), with Σ \
                = {0, 1}."
            }
        };
        format!("{given} Define an NFA N for {}.", self.subject.defined())
    }

    fn workspace(&self) -> Workspace {
        if self.form.starter.is_empty() {
            return [Panel {
                needed: false,
                ..Panel::prose(PanelId::Work, "The task", [Item::new("", self.task())])
            }]
            .into();
        }
        [Panel::text(PanelId::Work, "What is given", self.form.starter.lines().map(str::to_owned))]
            .into()
    }

    fn question(&self, has_a_model: bool) -> Question<'_, ConstructionForm> {
        let unknown =
            "I know no construction for this operation, and there may be none. I can test yours.";
        let (applied, reason) = match self.subject.named.filter(|_| has_a_model) {
            Some(named) => (named.idea.clone(), named.states.clone()),
            None => (
                "Take each piece of the word in turn: does N read it, does M, or both? A second \
                 part of the state can say which piece you are in."
                    .to_owned(),
                unknown.to_owned(),
            ),
        };
        let judge = |given: &Option<WrittenConstruction>, budget: Budget<'_>| {
            given.as_ref().map_or(Judgement::RIGHT, |given| self.judge(given, budget))
        };
        let question = Question::with_budget(OwnAsk::Construction, self.form.clone(), judge)
            .prompt(self.task())
            .hints(
                self.form.style.wording(
                    "Let N run the given machine inside it. Whatever N must remember or guess goes \
                 into its state. On an ε-arrow, the given machine can take a step that N does not \
                 read.",
                ),
                applied,
            )
            .because(reason)
            .likely_slips(
                self.slips().iter().filter_map(|text| self.form.whole(text).ok()).map(Some),
            )
            .in_editor(EditorContent::Construction(self.form.clone()), None)
            .on(|| self.workspace());
        match &self.help {
            Some(help) => question.examples(help.clone()),
            None => question,
        }
    }

    /// The classic mistakes, and the model with no accepting state or with no arrow on a symbol.
    fn slips(&self) -> Vec<String> {
        let Some(named) = self.subject.named else { return Vec::new() };
        let model = named.construction();
        let without =
            |mark: &str| show::joined(model.lines().filter(|line| !line.contains(mark)), "\n");
        let classic = named.slips.iter().map(|slip| named.with_slip(slip));
        classic.chain([without("accept:") + "\naccept: {}", without("->")]).collect()
    }

    fn judge(&self, given: &WrittenConstruction, budget: Budget<'_>) -> Judgement {
        let Subject { meaning, setting, .. } = &self.subject;
        if matches!(meaning, Meaning::Like(model) if *model == given.scheme) {
            return Judgement::RIGHT;
        }
        let unreadable = |fault| {
            let error = construction::explain(&fault, &given.scheme, setting, self.form.style);
            Judgement::Unreadable(in_its_line(error, &given.text).message)
        };
        match check(&given.scheme, meaning, setting, budget) {
            Verdict::Holds(extent) => {
                _ = given.extent.set(extent);
                Judgement::RIGHT
            }
            Verdict::Fails(failure) => {
                self.diagnosis(given, &failure, budget).map(Judgement::Wrong).into()
            }
            Verdict::IllFormed(fault) => unreadable(fault),
            Verdict::Limit(limit) => {
                unreadable(crate::engine::construction::Fault { line: 0, flaw: limit.into() })
            }
        }
    }
}
