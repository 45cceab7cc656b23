//! DOT, TikZ and JFLAP output. That they compile and look right is checked with the real tools;
//! these tests pin what was checked.

use kleene::engine::Nfa;

use crate::automaton_text::{file, written};

fn awkward() -> Nfa {
    file(include_str!("../fixtures/awkward-names.fa"))
}

#[test]
fn names_stay_text_in_dot() {
    insta::assert_snapshot!(written(&awkward(), "dot"));
}

#[test]
fn names_stay_text_in_tikz() {
    insta::assert_snapshot!(written(&awkward(), "tikz"));
}

#[test]
fn jflap_gets_one_start_distinct_places_and_a_transition_for_each_symbol() {
    let big = crate::support::minimal(&crate::support::nfa("(0|1)*1(0|1)^5")).to_nfa();
    for nfa in [awkward(), big] {
        let xml = written(&nfa, "jff");
        let document = roxmltree::Document::parse(&xml).unwrap();
        let texts = |tag| {
            document
                .descendants()
                .filter(move |node| node.has_tag_name(tag))
                .map(|node| node.text().unwrap_or(""))
        };
        assert_eq!(texts("initial").count(), 1);
        assert!(
            texts("read").count() >= nfa.arrows().len()
                && texts("read").all(|read| read.chars().count() <= 1)
        );
        let places: Vec<(f32, f32)> = texts("x")
            .zip(texts("y"))
            .map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()))
            .collect();
        for (index, (x, y)) in places.iter().enumerate() {
            assert!(
                *x >= 40.0
                    && *y >= 40.0
                    && places[..index]
                        .iter()
                        .all(|other| (other.0 - x).hypot(other.1 - y) >= 100.0)
            );
        }
        assert_eq!(file(&xml), nfa);
    }
}
