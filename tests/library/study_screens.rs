//! The course, lessons, review, progress and the quiz on screen.

use crossterm::event::KeyCode;
use jiff::SignedDuration;
use kleene::tutor::{Conventions, Level, survey};

use crate::screens::Screen;
use crate::support::*;

/// After four days of practice, with fewer slips each day.
fn seasoned() -> Screen {
    let mut study = study(Conventions::default());
    for day in 0..4 {
        study.store.clock.advance(SignedDuration::from_hours(24));
        for kind in ["language-ops", "subset", "epsilon-closure"] {
            let mut run = generated_attempt(&mut study, kind, Level::Two, day);
            let slips = survey(run.attempt().instance(), &study.conventions).unwrap().exposures;
            while run.attempt().step().is_some() {
                let step = run.attempt().progress().0;
                let right = right_answer(run.attempt());
                let made = slips
                    .iter()
                    .skip(day as usize)
                    .filter(|slip| slip.step == step)
                    .map(|slip| &slip.answer);
                made.chain([&right]).for_each(|line| _ = enter(&mut study, &mut run, line));
            }
        }
    }
    study.store.clock.advance(SignedDuration::from_hours(24));
    Screen::at_home(study)
}

#[test]
fn progress_shows_mastery_and_the_trend_and_leads_to_a_drill() {
    let mut screen = seasoned();
    insta::assert_snapshot!(screen.enter("p").text());
    assert!(screen.enter("\n").text().contains("step 1 of"));
}

#[test]
fn review_goes_through_what_is_due() {
    let mut screen = seasoned();
    assert!(screen.text().contains("Review  3 due"));
    assert!(
        screen.enter("r").text().contains("review 1 of 3")
            && screen.enter(":skip\n").text().contains("review 2 of 3")
    );
    assert!(Screen::home().enter("r").text().contains("Nothing is due"));
}

#[test]
fn a_topic_lists_its_lesson_its_exercises_and_new_ones() {
    let mut screen = Screen::home();
    screen
        .enter("\n4\naa ab ba bb\neps a b aa ab ba bb\n")
        .press(KeyCode::Esc)
        .press(KeyCode::Down)
        .press(KeyCode::Enter);
    insta::assert_snapshot!(screen.text());
    assert!(
        screen
            .press(KeyCode::End)
            .enter("3\n")
            .text()
            .contains("Operations on languages · level 3")
    );
}

#[test]
fn a_lesson_is_one_key_from_an_exercise_and_returns_to_it() {
    let mut screen =
        Screen::of(attempt_on("design-dfa", vec![input("a*b")], &[], Conventions::default()));
    let before = screen.paste("start: p\np -a-> q\n").text();
    insta::assert_snapshot!(screen.press(KeyCode::F(2)).text());
    assert_eq!(screen.press(KeyCode::Esc).text(), before);
}

#[test]
fn the_quiz_counts_down_and_a_late_key_does_not_dismiss_its_report() {
    let study = study(Conventions::default());
    let clock = study.store.clock.clone();
    let mut screen = Screen::at_home(study);
    assert!(
        screen.app.timeout().is_none()
            && screen.enter("ta\n").text().contains("Choose at least one topic")
    );
    assert!(screen.enter("a\n").text().contains("10:00 left"));
    clock.advance(SignedDuration::from_millis(61_250));
    assert!(
        screen.text().contains("8:59 left") && screen.app.timeout().unwrap().as_millis() == 750
    );
    clock.advance(SignedDuration::from_mins(9));
    screen.app.tick();
    assert!(
        screen.enter("q0 n\n").text().contains("Time is up. You scored 0 of 10 in 10:00.")
            && screen.app.timeout().is_none()
    );
}

#[test]
fn a_pack_is_added_and_removed_in_the_settings() {
    let folder = tempfile::tempdir().unwrap();
    let config = folder.path().join("config.toml");
    let pack = folder.path().join("week");
    std::fs::create_dir(&pack).unwrap();
    let mut screen = Screen::home();
    screen.app = screen.app.with_sources(Some(config.clone()), Vec::new(), Vec::new());
    screen
        .press(KeyCode::End)
        .enter("\n")
        .press(KeyCode::End)
        .enter("\n")
        .paste(pack.to_str().unwrap());
    assert!(screen.enter("\n").text().contains("topic.toml"));
    std::fs::write(pack.join("topic.toml"), "title = 'From my teacher'").unwrap();
    assert!(screen.enter("\n").press(KeyCode::Esc).text().contains("18 From my teacher"));
    assert_eq!(kleene::study::settings::load(&config).unwrap().value.packs, [pack]);
    assert!(
        !screen
            .enter("\n")
            .press(KeyCode::End)
            .enter("x")
            .press(KeyCode::Esc)
            .text()
            .contains("From my teacher")
    );
}

#[test]
fn the_app_refuses_sigma_without_an_alphabet_as_the_command_line_does() {
    let text = Screen::home().enter("o\\Sigma*\n").text();
    assert!(text.contains("no alphabet is known") && !text.contains("step 1"), "{text}");
}
