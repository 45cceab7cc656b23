//! Setting the questions of an exam.

use crate::notation::Error;
use crate::study::quiz::Setup;
use crate::tutor::{
    Attempt, Conventions, EXAM_SECTIONS, Instance, KINDS, Kind, Mode, Random, complete,
};

pub fn usual_kinds() -> Vec<&'static Kind> {
    EXAM_SECTIONS.concat()
}

fn question(
    kind: &'static Kind,
    setup: &Setup,
    seed: u64,
    conventions: &Conventions,
) -> Result<Attempt, Error> {
    let wanted = Instance::new(kind, setup.level).in_mode(Mode::Exam);
    // Drawn in one convention for all, so that a study group gets the same machines.
    Attempt::new(complete(wanted, seed, &Conventions::default())?, *conventions)
}

/// Each section comes once before any comes twice. Kinds that belong to none make a section of
/// their own, and one that has no whole answer is left out.
pub(super) fn questions(setup: &Setup, conventions: &Conventions) -> Result<Vec<Attempt>, Error> {
    let chosen = Vec::from_iter(KINDS.iter().copied().filter(|kind| setup.kinds.contains(kind)));
    let among = |is_member: &dyn Fn(&'static Kind) -> bool| {
        Vec::from_iter(chosen.iter().copied().filter(|kind| is_member(kind)))
    };
    let mut sections = Vec::from(EXAM_SECTIONS.map(|kinds| among(&|kind| kinds.contains(&kind))));
    let usual = usual_kinds();
    sections.push(among(&|kind| {
        !usual.contains(&kind) && question(kind, setup, 0, conventions).is_ok()
    }));
    sections.retain(|section| !section.is_empty());
    if sections.is_empty() {
        return Err(Error::invalid(
            "Those topics have no whole questions. Add another, or take a quiz on them.",
        ));
    }
    let mut random = Random::new(setup.seed);
    for section in &mut sections {
        random.shuffle(section);
    }
    let one = |number: usize| {
        let section = &sections[number % sections.len()];
        question(
            section[number / sections.len() % section.len()],
            setup,
            random.seed(),
            conventions,
        )
    };
    (0..setup.questions).map(one).collect()
}
