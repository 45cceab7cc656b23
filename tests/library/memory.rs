//! The fading of a skill, against the values that the `fsrs` crate gives.

use kleene::study::memory::{Memory, Rating};

#[test]
fn every_history_gives_what_the_fsrs_crate_gives() {
    let is_close = |ours: f32, theirs: &str| {
        let theirs: f32 = theirs.parse().unwrap();
        (ours - theirs).abs() <= 1e-3 * theirs
    };
    let lines = include_str!("../fixtures/fsrs.txt").lines();
    let histories = Vec::from_iter(lines.filter(|line| !line.starts_with('#')));
    assert_eq!(histories.len(), 500);
    for history in histories {
        let mut before: Option<Memory> = None;
        for review in history.split(", ") {
            let [days, grade, stability, difficulty] = Vec::from_iter(review.split(' '))[..] else {
                panic!("not a review: {review}")
            };
            let ratings = [Rating::Failed, Rating::Hard, Rating::Good];
            let rating = ratings[grade.parse::<usize>().unwrap() - 1];
            let memory = match before {
                Some(before) => before.after(rating, days.parse().unwrap()),
                None => Memory::first(rating),
            };
            assert!(is_close(memory.stability, stability), "{memory:?} at {review} in {history}");
            assert!(is_close(memory.difficulty, difficulty), "{memory:?} at {review} in {history}");
            before = Some(memory);
        }
    }
}
