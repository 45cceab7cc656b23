//! The operation that a construction is for, and why a word is in its result or not.

use crate::engine::construction::{
    Choices, Given, LanguageOperation, Meaning, Operand, Requirement, Scheme, Segment, Setting,
    binary, examples, seeded_machines, spelled,
};
use crate::notation::construction;
use crate::tutor::bank::{NamedOperation, OPERATIONS};
use crate::tutor::kinds::prelude::*;

pub(super) struct Subject {
    /// Its name in the bank, or its definition as it was read.
    pub(super) name: String,
    pub(super) is_by_name: bool,
    /// What the question calls the result.
    title: Option<String>,
    /// The bank's operation. A definition has the one that it agrees with on a sample.
    pub(super) named: Option<&'static NamedOperation>,
    pub(super) meaning: Meaning,
    pub(super) setting: Setting,
    style: Style,
}

/// `FLIP(L)` and `first half` are names too.
fn by_name(text: &str) -> Option<&'static NamedOperation> {
    let bare =
        ["(L)", "(A, B)", "(A,B)"].iter().find_map(|end| text.strip_suffix(end)).unwrap_or(text);
    let name = bare.trim().to_lowercase().replace([' ', '_'], "-");
    OPERATIONS.iter().find(|operation| operation.names.contains(&name))
}

/// The text to keep for an operation, if it is one.
pub(super) fn checked_text(text: &str) -> Result<String, Error> {
    let text = text.trim();
    if let Some(named) = by_name(text) {
        return Ok(named.names[0].clone());
    }
    match construction::read_operation(text) {
        Ok(_) => Ok(text.to_owned()),
        Err(_) if text.chars().all(|c| c.is_alphanumeric() || "-_ ()".contains(c)) => {
            Err(Error::not_found(format!(
                "There is no operation `{}`. Give its definition, such as {{xy | x1y ∈ L}}, or \
                 one of these names: {}.",
                show::excerpt(text),
                show::joined(OPERATIONS.iter().map(|operation| &operation.names[0]), ", ")
            )))
        }
        Err(error) => Err(error),
    }
}

/// A few machines, on which most operations and constructions differ.
pub(super) fn sample(setting: &Setting) -> Vec<Given> {
    [examples(setting.machines), seeded_machines(&vec![3; setting.machines], 20, 1)].concat()
}

pub(super) fn agree(one: &Meaning, other: &Meaning, setting: &Setting, budget: Budget<'_>) -> bool {
    let words = binary().words_up_to(5);
    sample(setting).iter().all(|given| {
        let own = one.verdicts(given, setting, &words, budget);
        own.is_ok() && own == other.verdicts(given, setting, &words, budget)
    })
}

impl Subject {
    pub(super) fn new(text: &str, style: Style, budget: Budget<'_>) -> Result<Subject, Error> {
        if let Some(named) = by_name(text) {
            let setting = named.setting();
            return Ok(Subject {
                name: named.names[0].clone(),
                is_by_name: true,
                title: Some(named.result.clone()),
                named: Some(named),
                meaning: Meaning::Like(construction::read(&named.construction(), &setting)?),
                setting,
                style,
            });
        }
        let definition = construction::read_operation(text)?;
        let setting = Setting { machines: definition.machines, images: None };
        let name = construction::write_operation(&definition, style);
        let meaning = Meaning::Defined(definition.operation);
        for given in examples(setting.machines) {
            meaning.verdicts(&given, &setting, &binary().words_up_to(4), budget)?;
        }
        let is_the_same = |named: &&NamedOperation| {
            named.setting() == setting
                && construction::read(&named.construction(), &setting)
                    .is_ok_and(|model| agree(&meaning, &Meaning::Like(model), &setting, budget))
        };
        let named = OPERATIONS.iter().find(is_the_same);
        Ok(Subject {
            name,
            is_by_name: false,
            title: definition.title,
            named,
            meaning,
            setting,
            style,
        })
    }

    pub(super) fn model(&self) -> Option<Scheme> {
        construction::read(&self.named?.construction(), &self.setting).ok()
    }

    /// What a sentence calls the result.
    pub(super) fn result(&self) -> &str {
        self.title.as_deref().unwrap_or("the language")
    }

    /// The result with its definition.
    pub(super) fn defined(&self) -> String {
        match (self.named.filter(|_| self.is_by_name), &self.title) {
            (Some(named), _) => {
                let link = if named.definition.starts_with('{') { " =" } else { ":" };
                self.style.wording(&format!("{}{link} {}", named.result, named.definition))
            }
            (None, Some(title)) => format!("{title} = {}", self.name),
            (None, None) => self.name.clone(),
        }
    }

    /// `M accepts 010`.
    fn verdict(&self, given: &[Dfa], machine: usize, word: &[Symbol]) -> String {
        let verb = if given[machine].accepts(word) { "accepts" } else { "rejects" };
        format!(
            "{} {verb} {}",
            construction::machine_name(machine, &self.setting),
            self.style.word(word)
        )
    }

    /// Why the word is in the result, or why not, if that can be said.
    pub(super) fn why(
        &self,
        given: &[Dfa],
        word: &Word,
        is_in: bool,
        budget: Budget<'_>,
    ) -> Option<String> {
        let choices = |operation: &LanguageOperation| {
            operation.decide(given, std::slice::from_ref(word), budget).ok()?.0.remove(0)
        };
        let named = match (&self.meaning, self.named) {
            (Meaning::Defined(operation), _) => {
                return Some(self.by_definition(operation, given, word, choices(operation)));
            }
            (Meaning::Like(_), named) => named?,
        };
        let mut found = vec![('w', word.clone())];
        let mut sources = Vec::new();
        let template = match (is_in, &named.inside_at_epsilon, named.rewriting) {
            (false, ..) => &named.outside,
            (true, Some(template), _) if word.is_empty() => template,
            (true, _, Some(rewriting)) => {
                sources = rewriting.sources(given, &self.setting, word)?;
                found.extend(['x', 'y'].into_iter().zip(sources.clone()));
                &named.inside
            }
            (true, _, None) => {
                found.extend(choices(
                    &construction::read_operation(named.meaning.as_ref()?).ok()?.operation,
                )?);
                &named.inside
            }
        };
        let spell = |text: &str| spelled(&construction::read_word(text)?, &found);
        let piece = |(at, piece): (usize, &str)| match piece.split_once(" in ") {
            _ if at % 2 == 0 => Some(piece.to_owned()),
            _ if piece == "all" => {
                Some(show::listed(sources.iter().map(|own| self.style.word(own)), "and"))
            }
            Some((word, language)) => {
                Some(self.verdict(given, usize::from(language == "B"), &spell(word)?))
            }
            None => Some(self.style.word(&spell(piece)?)),
        };
        template.split(['<', '>']).enumerate().map(piece).collect()
    }

    fn by_definition(
        &self,
        operation: &LanguageOperation,
        given: &[Dfa],
        word: &Word,
        found: Option<Choices>,
    ) -> String {
        let LanguageOperation::Builder { head, variables, requirements, operands } = operation
        else {
            return show::listed(
                (0..given.len()).map(|machine| self.verdict(given, machine, word)),
                "and",
            );
        };
        let (choices, lead) = match (found, &head[..], &variables[..]) {
            (_, [Segment::Variable(_)], [only]) => (vec![(*only, word.clone())], None),
            (Some(choices), ..) => {
                let value =
                    |(name, word): &(char, Word)| format!("{name} = {}", self.style.word(word));
                let lead = format!("take {}", show::listed(choices.iter().map(value), "and"));
                (choices, Some(lead))
            }
            (None, ..) => {
                return format!(
                    "no choice of {} fits its definition",
                    show::listed(variables.iter().map(char::to_string), "and")
                );
            }
        };
        let verdict = |part: &Requirement| match part {
            Requirement::In(word, at) if let Operand::Given(machine) = operands[*at] => {
                Some(self.verdict(given, machine, &spelled(word, &choices)?))
            }
            _ => None,
        };
        let verdicts = show::listed(
            requirements.iter().flat_map(Requirement::parts).filter_map(verdict),
            "and",
        );
        show::joined(lead.into_iter().chain([verdicts]).filter(|part| !part.is_empty()), "; ")
    }
}
