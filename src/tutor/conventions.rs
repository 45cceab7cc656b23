//! The points on which courses differ. A learner must be right by their own course.

use crate::engine::{Closure, NfaMethod};
use crate::notation::nonregular::Letters;
use crate::notation::{EmptyWordSign, Style, UnionSign};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Textbook {
    #[default]
    Sipser,
    Hopcroft,
    Jflap,
}

/// What the subset construction does with ∅.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EmptySubset {
    #[default]
    Row,
    Omit,
}

/// Where the ε-closure is taken when ε-arrows are removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recipe {
    After,
    Before,
    Both,
}

impl Recipe {
    pub const ALL: [Recipe; 3] = [Recipe::After, Recipe::Before, Recipe::Both];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Conventions {
    pub style: Style,
    pub construction: NfaMethod,
    pub empty_subset: EmptySubset,
    pub closure: Closure,
    /// Without a recipe of its own, the removal of ε-arrows follows `closure`.
    pub removal: Option<Recipe>,
    /// Those of a pumping proof, until a learner uses others.
    pub letters: Letters,
}

impl Conventions {
    pub fn recipe(&self) -> Recipe {
        self.removal.unwrap_or(match self.closure {
            Closure::After => Recipe::After,
            Closure::Before => Recipe::Before,
        })
    }
}

impl Textbook {
    pub const ALL: [Textbook; 3] = [Textbook::Sipser, Textbook::Hopcroft, Textbook::Jflap];

    /// This course's conventions, with those of `others` on which courses are silent.
    pub fn applied_to(self, others: &Conventions) -> Conventions {
        let mut conventions = Conventions {
            closure: others.closure,
            removal: others.removal,
            letters: others.letters,
            ..self.conventions()
        };
        conventions.style.ascii = others.style.ascii;
        conventions
    }

    pub fn conventions(self) -> Conventions {
        let mut conventions = Conventions::default();
        if self != Textbook::Sipser {
            conventions.style.union = UnionSign::Plus;
            conventions.construction = NfaMethod::Thompson;
        }
        if self == Textbook::Jflap {
            conventions.style.empty_word = EmptyWordSign::Lambda;
            conventions.empty_subset = EmptySubset::Omit;
        }
        conventions
    }
}
