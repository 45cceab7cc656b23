//! A course's signs are printed for the empty word, and for nothing else.

use kleene::tutor::*;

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
