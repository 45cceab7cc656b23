//! A right construction, written out with what is left to prove.

use super::Constructing;
use super::subject::{Subject, sample};
use crate::engine::construction::{Component, Extent, Line, Renaming, Scheme, Value};
use crate::notation::construction;
use crate::tutor::kinds::prelude::*;

const NO_PROOF: &str = "So it is tested, not proved.";

fn how_far(extent: Option<&Extent>, machines: usize) -> String {
    let all = if machines == 1 { "every DFA" } else { "every pair of DFAs" };
    let Some(&Extent { all_up_to, cases, largest, length }) = extent else {
        return format!(
            "It is my own construction, which is tested on {all} with up to 2 states, \
            and on larger ones. {NO_PROOF}"
        );
    };
    let words = length.map_or(String::new(), |length| {
        format!(", with all words up to length {length} and some long ones")
    });
    format!(
        "I checked it on {all} with up to {}, and on others with up to {largest}: {} in \
         all{words}. {NO_PROOF}",
        show::count(all_up_to, "state"),
        show::thousands(cases),
    )
}

impl Constructing {
    pub(super) fn written(&self, answer: &WrittenConstruction) -> Writing {
        let Subject { setting, .. } = &self.subject;
        let (languages, given) = match setting.machines {
            1 => ("⟦L ⊆ {0, 1}*⟧ is", "Let ⟦M = (Q, Σ, δ, s, F)⟧ be a DFA for ⟦L⟧."),
            _ => (
                "⟦A, B ⊆ {0, 1}*⟧ are",
                "Let ⟦M₁ = (Q₁, Σ, δ₁, s₁, F₁)⟧ and ⟦M₂ = (Q₂, Σ, δ₂, s₂, F₂)⟧ be DFAs for ⟦A⟧ \
                 and ⟦B⟧, with no state in common.",
            ),
        };
        let mut lines = Vec::from_iter(&answer.scheme.lines);
        lines.sort_by_key(|line| line.statement.part());
        let mut definitions = Vec::new();
        for same in lines.chunk_by(|one, other| one.statement.part() == other.statement.part()) {
            let write = |line: &&Line| {
                construction::write_line(line, &answer.scheme, setting, self.form.style) + "."
            };
            match same[0].statement.part() {
                Component::Arrows => definitions.extend(same.iter().map(write)),
                _ => definitions.push(show::joined(same.iter().map(write), " ")),
            }
        }
        let (start, several) = if definitions.iter().any(|text| text.starts_with("⟦S′")) {
            (
                "S′",
                " ⟦S′⟧ is its set of start states; a new start with ε-arrows to them would do the \
                 same.",
            )
        } else {
            ("s′", "")
        };
        let mut paragraphs = vec![format!(
            "Proof. {given} Define the NFA ⟦N = (Q′, Σ, δ′, {start}, F′)⟧ by these lines and no \
             others.{}",
            self.form.style.wording(several)
        )];
        paragraphs.extend(definitions);
        paragraphs.push(match self.invariant(&answer.scheme) {
            Some(claim) => format!(
                "To be shown by induction on ⟦|w|⟧: {claim}. By the choice of ⟦F′⟧, ⟦N⟧ then \
                 accepts exactly the words in question, so their language is regular."
            ),
            None => "To be shown by induction on ⟦|w|⟧: a claim of the form \"after reading ⟦w⟧, \
                ⟦N⟧ can be in this state just if …\", for each sort of state in ⟦Q′⟧, in terms of \
                the given ⟦δ⟧. It must show that ⟦N⟧ can reach ⟦F′⟧ on exactly the words in \
                question."
                .to_owned(),
        });
        Writing {
            claim: format!("Claim. If {languages} regular, then so is {}.", self.subject.defined()),
            paragraphs,
            machine: None,
            checked: how_far(answer.extent.get(), setting.machines),
            certainty: Certainty::Tested,
        }
    }

    /// The claim of an operation in the bank whose construction builds the same machines as
    /// `scheme`, apart from their names and accepting states. It says nothing of those.
    fn invariant(&self, scheme: &Scheme) -> Option<String> {
        let setting = &self.subject.setting;
        let without_accepting = |scheme: &Scheme| {
            let kept =
                scheme.lines.iter().filter(|line| line.statement.part() != Component::Accepting);
            Scheme { lines: kept.cloned().collect() }
        };
        let own = without_accepting(scheme);
        let mut fitting =
            crate::tutor::bank::OPERATIONS.iter().filter(|named| named.setting() == *setting);
        fitting.find_map(|named| {
            let model =
                without_accepting(&construction::read(&named.construction(), setting).ok()?);
            let mut names = None;
            for given in sample(setting) {
                let [theirs, ours] =
                    [&model, &own].map(|scheme| scheme.build(&given, setting, Budget::ANSWER).ok());
                let (renaming, _) =
                    Renaming::closest(&theirs?, &ours?).filter(|(_, distance)| *distance == 0)?;
                names = names.or(Some(renaming));
            }
            let text = |own: &Value| construction::value(own, setting, self.form.style);
            let renamed = |claim: String, (theirs, ours): &(Value, Value)| {
                claim.replace(&format!("<{}>", text(theirs)), &text(ours))
            };
            Some(names?.0.iter().fold(named.claim.clone(), renamed))
        })
    }
}
