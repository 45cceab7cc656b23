//! The type `Keyword`, against the vocabulary that it stands for.

use std::collections::BTreeSet;

use kleene::notation::description::Keyword;

#[test]
fn the_type_has_exactly_the_keywords_of_the_vocabulary() {
    let vocabulary = include_str!("../../../grammars/description.words");
    let meanings = vocabulary.lines().filter_map(|line| Some(line.split_once('←')?.0));
    let pieces = meanings.flat_map(|meaning| meaning.split_inclusive('»'));
    let listed = BTreeSet::from_iter(pieces.filter_map(|piece| Some(&piece[piece.find('«')?..])));
    assert_eq!(BTreeSet::from_iter(Keyword::ALL.iter().map(|keyword| keyword.text())), listed);
}
