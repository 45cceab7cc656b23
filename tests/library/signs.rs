//! A course's signs are printed for the empty word, and for nothing else.

use kleene::tutor::*;

use crate::registry::generated;
use crate::screens::Screen;
use crate::support::*;

#[test]
fn a_state_keeps_its_name_whatever_the_sign_of_the_empty_word() {
    let machine = input("start: ε1; accept: q; ε1 -eps-> q; q -a-> ε1");
    let attempt = attempt_on("subset", vec![machine], &[], Textbook::Jflap.conventions());
    assert_eq!(right_answer(&attempt), "{ε1, q}");
    let mut screen = Screen::of(attempt);
    screen.size = (140, 40);
    let text = screen.enter("q\n").text();
    assert!(text.contains("│ ε1") && text.contains("─λ─") && !text.contains("λ1"), "{text}");
}

#[test]
fn no_screen_has_epsilon_in_a_course_that_writes_lambda() {
    let conventions = Textbook::Jflap.conventions();
    for kind in KINDS {
        for (level, seed) in Level::ALL.into_iter().zip(1..) {
            let instance = generated(kind, level, seed, &conventions);
            let slips = survey(&instance, &conventions).unwrap().exposures;
            let mut attempt = Attempt::new(instance.clone(), conventions).unwrap();
            let mut said = Vec::new();
            while attempt.step().is_some() {
                let step = attempt.progress().0;
                for slip in slips.iter().filter(|slip| slip.step == step) {
                    let Reply::Wrong(diagnosis) = attempt.answer(&slip.answer) else { continue };
                    said.push(diagnosis.with_its_clues().message);
                }
                said.extend([attempt.hint(), attempt.hint()].map(|hint| format!("{hint:?}")));
                said.push(format!("{:?}", attempt.show()));
            }
            said.push(attempt.score().summary(conventions.style));
            said.push(Screen::of(attempt).text());
            said.push(Screen::of(Attempt::new(instance, conventions).unwrap()).text());
            for text in said {
                assert!(!text.contains('ε') && !text.contains("an λ"), "{}: {text}", kind.name);
            }
        }
    }
}
