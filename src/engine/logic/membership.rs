//! The claim that a word of blocks fits a description.

use super::{BlockWord, Claim, Logic};
use crate::engine::{Budget, Description, Measure, Piece, Quantified, Quantifier, Term, WordPart};

const MAX_STATES_OF_A_PART: usize = 2000;
/// A power of a word variable is written out up to this exponent.
const MAX_COPIES: i64 = 4;

/// What the variables of a description stand for.
#[derive(Clone, Default)]
struct Scope {
    numbers: Vec<(char, Term)>,
    words: Vec<(char, BlockWord)>,
}

/// A form whose word variables are being given their stretches of the word.
#[derive(Clone)]
struct Fitting<'f> {
    subject: &'f BlockWord,
    condition: &'f Description,
    scope: Scope,
    /// Pieces that must spell a stretch, once all variables have their meanings.
    owed: Vec<(&'f [Piece], BlockWord)>,
}

impl Scope {
    fn word(&self, name: char) -> Option<&BlockWord> {
        self.words.iter().find(|own| own.0 == name).map(|own| &own.1)
    }

    fn number(&self, name: char) -> Option<&Term> {
        self.numbers.iter().find(|own| own.0 == name).map(|own| &own.1)
    }

    /// An exponent in terms of the logic's variables. `None` if it measures what is not known.
    fn exponent(&self, term: &Term) -> Option<Term> {
        let meaning = |leaf: &Term| match leaf {
            Term::Variable(name) => self.number(*name).cloned(),
            Term::Measure(Measure::Length, Some(name)) => Some(self.word(*name)?.length()),
            Term::Measure(Measure::Count(motif), Some(name))
                if let [Some(symbol)] = motif.0[..] =>
            {
                Some(self.word(*name)?.count(symbol))
            }
            _ => None,
        };
        let is_a_leaf = |part: &&Term| matches!(part, Term::Variable(_) | Term::Measure(..));
        let is_known =
            term.subterms().into_iter().filter(is_a_leaf).all(|leaf| meaning(leaf).is_some());
        is_known.then(|| term.replaced(&meaning))
    }
}

/// `pieces` with small fixed powers of word variables written out.
fn unrolled(pieces: &[Piece]) -> Vec<Piece> {
    let copies = |piece: &Piece| match piece {
        Piece::Repeat(base, Term::Number(copies @ 1..=MAX_COPIES))
            if !Piece::variables(base).0.is_empty() =>
        {
            vec![unrolled(base); *copies as usize].concat()
        }
        piece => vec![piece.clone()],
    };
    pieces.iter().flat_map(copies).collect()
}

impl Logic<'_> {
    /// Says that `word` is in the language of `description`.
    pub fn contains(&self, description: &Description, word: &BlockWord) -> Claim {
        self.holds(description, word, &Scope::default())
    }

    /// As [`contains`](Logic::contains), for a description in which `numbers` are the logic's own.
    pub fn holds_of(&self, description: &Description, word: &BlockWord, numbers: &[char]) -> Claim {
        let numbers = numbers.iter().map(|&name| (name, Term::Variable(name))).collect();
        self.holds(description, word, &Scope { numbers, words: Vec::new() })
    }

    fn holds(&self, description: &Description, word: &BlockWord, scope: &Scope) -> Claim {
        let inner = |part: &Description| self.holds(part, word, scope);
        let claim = match description {
            _ if self.is_exhausted() => return Claim::Unknown,
            Description::Not(part) => return inner(part).negated(),
            Description::All(parts) => return Claim::all(parts.iter().map(inner)),
            Description::Any(parts) => return Claim::any(parts.iter().map(inner)),
            Description::Reverse(part) => return self.holds(part, &word.reversed(), scope),
            Description::Palindrome => return self.same(word, &word.reversed()),
            Description::Compare(left, relation, right) => {
                self.with_values(&[left.clone(), right.clone()], word, scope, &|sides| {
                    self.compare(&sides[0], *relation, &sides[1])
                })
            }
            Description::Is(term, property) => {
                self.with_values(std::slice::from_ref(term), word, scope, &|own| {
                    self.has_property(&own[0], *property)
                })
            }
            Description::Form(pieces, condition) => self.has_form(pieces, condition, word, scope),
            Description::Of(pieces, part) => match self.spelled(pieces, scope) {
                Some((is_spelled, own)) => where_defined(is_spelled, self.holds(part, &own, scope)),
                None => Claim::Unknown,
            },
            _ if let Some(claim) = self.by_automaton(description, word, scope) => return claim,
            Description::Concat(parts) => return self.is_joined(parts, word, scope),
            Description::Quantified(quantified) => return self.of_parts(quantified, word, scope),
            _ => return Claim::Unknown,
        };
        if claim.has(&mut |part| *part == Claim::Unknown) {
            return self.by_automaton(description, word, scope).unwrap_or(claim);
        }
        claim
    }

    fn by_automaton(&self, part: &Description, word: &BlockWord, scope: &Scope) -> Option<Claim> {
        let is_given = |&name: &char| scope.number(name).is_some() || scope.word(name).is_some();
        if part.variables().iter().any(is_given) {
            return None;
        }
        let mut automata = self.automata.borrow_mut();
        if automata.iter().all(|(known, _)| known != part) {
            let budget = Budget { states: MAX_STATES_OF_A_PART, ..self.budget };
            automata.push((part.clone(), part.to_dfa(self.alphabet, budget).ok()));
        }
        let dfa = automata.iter().find(|(known, _)| known == part)?.1.as_ref()?;
        Some(self.is_accepted(word, dfa))
    }

    /// What `said` says of `terms`, with their measures taken and their variables put in.
    fn with_values(
        &self,
        terms: &[Term],
        word: &BlockWord,
        scope: &Scope,
        said: &dyn Fn(&[Term]) -> Claim,
    ) -> Claim {
        let names = terms.iter().flat_map(Term::subterms).filter_map(|part| match part {
            Term::Variable(name) => Some(*name),
            _ => None,
        });
        if names.into_iter().any(|name| scope.number(name).is_none()) {
            return Claim::Unknown;
        }
        let number = |part: &Term| match part {
            Term::Variable(name) => scope.number(*name).cloned(),
            _ => None,
        };
        self.measuring(
            &Vec::from_iter(terms.iter().map(|term| term.replaced(&number))),
            word,
            scope,
            said,
        )
    }

    fn measuring(
        &self,
        terms: &[Term],
        word: &BlockWord,
        scope: &Scope,
        said: &dyn Fn(&[Term]) -> Claim,
    ) -> Claim {
        let mut measures =
            Vec::from_iter(terms.iter().flat_map(Term::subterms).filter_map(|part| {
                if let Term::Measure(measure, of) = part { Some((measure, *of)) } else { None }
            }));
        let Some(&(_, owner)) = measures.first() else {
            let is_defined = Claim::all(terms.iter().map(|term| self.defined(term)));
            return where_defined(is_defined, said(terms));
        };
        measures.retain(|(_, of)| *of == owner);
        let measures = Vec::from_iter(measures.into_iter().map(|own| own.0));
        let measured = owner.map_or(Some(word), |name| scope.word(name));
        let is_a_value = |measure: &&Measure| matches!(measure, Measure::Value(_));
        let Some(measured) = measured.filter(|_| !measures.iter().any(is_a_value)) else {
            return Claim::Unknown;
        };
        self.with_measures(measured, &measures, &|values| {
            let value = |part: &Term| match part {
                Term::Measure(measure, of) if *of == owner => {
                    Some(values[measures.iter().position(|own| *own == measure)?].clone())
                }
                _ => None,
            };
            let terms = Vec::from_iter(terms.iter().map(|term| term.replaced(&value)));
            self.measuring(&terms, word, scope, said)
        })
    }

    /// The word that `pieces` spell, with the claim that all their exponents are counts.
    fn spelled(&self, pieces: &[Piece], scope: &Scope) -> Option<(Claim, BlockWord)> {
        let mut is_spelled = Claim::TRUE;
        let mut word = BlockWord::default();
        for piece in pieces {
            let (condition, own) = match piece {
                Piece::Symbol(symbol) => {
                    (Claim::TRUE, BlockWord::from_iter([(*symbol, Term::Number(1))]))
                }
                Piece::Word(name) => (Claim::TRUE, scope.word(*name)?.clone()),
                Piece::Reversed(inner) => {
                    let (condition, own) = self.spelled(inner, scope)?;
                    (condition, own.reversed())
                }
                Piece::Repeat(base, exponent) => {
                    let (condition, base) = self.spelled(base, scope)?;
                    let times = scope.exponent(exponent)?;
                    // With no copies of it, the base need not make sense.
                    let base_counts = self.equal(&times, &Term::Number(0)).or(condition);
                    (self.is_a_count(&times).and(base_counts), base.repeated(&times)?)
                }
            };
            is_spelled = is_spelled.and(condition);
            word = word.then(&own);
        }
        Some((is_spelled, word))
    }

    /// Says that `pieces` spell `word`.
    fn spells(&self, pieces: &[Piece], word: &BlockWord, scope: &Scope) -> Claim {
        if let Some((is_spelled, own)) = self.spelled(pieces, scope) {
            return is_spelled.and(self.same(&own, word));
        }
        // Each copy of a base with two symbols in it needs blocks of its own, so there are few.
        let is_mixed = |base: &[Piece]| {
            base.iter().all(|own| matches!(own, Piece::Symbol(_)))
                && base.iter().any(|own| *own != base[0])
        };
        for (at, piece) in pieces.iter().enumerate() {
            if let Piece::Repeat(base, exponent) = piece
                && is_mixed(base)
                && let Some(times) = scope.exponent(exponent)
            {
                return Claim::any((0..=word.blocks().len() / 2).map(|copies| {
                    let written_out = vec![&base[..]; copies].concat();
                    let pieces = [&pieces[..at], &written_out, &pieces[at + 1..]].concat();
                    let is_so_many = self.equal(&times, &Term::Number(copies as i64));
                    Claim::all([
                        self.defined(&times),
                        is_so_many,
                        self.spells(&pieces, word, scope),
                    ])
                }));
            }
        }
        Claim::Unknown
    }

    fn has_form(
        &self,
        pieces: &[Piece],
        condition: &Description,
        subject: &BlockWord,
        scope: &Scope,
    ) -> Claim {
        let mut scope = scope.clone();
        let mut names = Vec::new();
        for name in Piece::variables(pieces).1 {
            if scope.number(name).is_none() {
                let new = self.new_variable();
                names.push(new);
                scope.numbers.push((name, Term::Variable(new)));
            }
        }
        let pieces = unrolled(pieces);
        let fitting = Fitting { subject, condition, scope, owed: Vec::new() };
        self.exists(&names, self.fits(&pieces, subject, fitting))
    }

    /// Says that `pieces`, which are the last ones of the form, spell `rest`.
    fn fits<'f>(&self, pieces: &'f [Piece], rest: &BlockWord, mut fitting: Fitting<'f>) -> Claim {
        let new_word = |piece: &Piece| {
            let (name, is_reversed) = match piece {
                Piece::Word(name) => (*name, false),
                Piece::Reversed(inner) if let [Piece::Word(name)] = inner[..] => (name, true),
                _ => return None,
            };
            fitting.scope.word(name).is_none().then_some((name, is_reversed))
        };
        let Some((at, (name, is_reversed))) =
            pieces.iter().enumerate().find_map(|(at, piece)| Some((at, new_word(piece)?)))
        else {
            fitting.owed.push((pieces, rest.clone()));
            let Fitting { subject, condition, scope, owed } = &fitting;
            let are_spelled = owed.iter().map(|(pieces, word)| self.spells(pieces, word, scope));
            let holds = std::iter::once_with(|| self.holds(condition, subject, scope));
            return Claim::all(are_spelled.chain(holds));
        };
        let going_on = |stretch: &BlockWord, after: &BlockWord| {
            let mut fitting = fitting.clone();
            if at > 0 {
                fitting.owed.push((&pieces[..at], stretch.clone()));
                return self.fits(&pieces[at..], after, fitting);
            }
            let word = if is_reversed { stretch.reversed() } else { stretch.clone() };
            fitting.scope.words.push((name, word));
            self.fits(&pieces[1..], after, fitting)
        };
        if pieces.len() == 1 {
            going_on(rest, &BlockWord::default())
        } else {
            self.some_cut(rest, &going_on)
        }
    }

    fn is_joined(&self, parts: &[Description], word: &BlockWord, scope: &Scope) -> Claim {
        match parts {
            [] => self.equal(&word.length(), &Term::Number(0)),
            [only] => self.holds(only, word, scope),
            [first, later @ ..] => self.some_cut(word, &|before, after| {
                self.holds(first, before, scope).and(self.is_joined(later, after, scope))
            }),
        }
    }

    fn of_parts(&self, quantified: &Quantified, word: &BlockWord, scope: &Scope) -> Claim {
        let is_every = quantified.quantifier == Quantifier::Every;
        let settles_it = |part: &BlockWord| {
            let body = self.holds(&quantified.body, part, scope);
            self.holds(&quantified.filter, part, scope).and(if is_every {
                body.negated()
            } else {
                body
            })
        };
        let is_there = |rest: &BlockWord| self.at_least(&rest.length(), 1);
        let some = self.some_cut(word, &|before, after| match quantified.part {
            WordPart::Prefix => settles_it(before),
            WordPart::ProperPrefix => is_there(after).and(settles_it(before)),
            WordPart::Suffix => settles_it(after),
            WordPart::ProperSuffix => is_there(before).and(settles_it(after)),
            WordPart::Substring => self.some_cut(after, &|inside, _| settles_it(inside)),
            _ => Claim::Unknown,
        });
        if is_every { some.negated() } else { some }
    }
}

/// `claim` where `is_defined` holds. Elsewhere nothing is known.
fn where_defined(is_defined: Claim, claim: Claim) -> Claim {
    is_defined.clone().and(claim).or(is_defined.negated().and(Claim::Unknown))
}
