//! Why a word is in a described language, or is not: the facts about it that decide.

use super::english::{English, Said, Subject, position};
use super::formulas::{self, counted, motif, number};
use crate::engine::{
    Alphabet, Arithmetic, Bindings, Budget, Description, Exceeded, Measure, Piece, Quantified,
    Symbol, Term, Value, WordPart,
};
use crate::notation::{Style, show};

/// No more facts than this are told.
const MAX_FACTS: usize = 3;

struct Teller<'a> {
    english: English,
    style: Style,
    budget: Budget<'a>,
}

/// `it has two 1s, an even number`.
pub fn why(
    description: &Description,
    alphabet: &Alphabet,
    word: &[Symbol],
    style: Style,
    budget: Budget<'_>,
) -> Result<String, Exceeded> {
    let teller = Teller {
        english: English::new(description, alphabet, Subject::Word(None), style),
        style,
        budget,
    };
    let mut facts: Vec<String> = Vec::new();
    for fact in teller.facts(description, word)? {
        if !facts.contains(&fact) {
            facts.push(fact);
        }
    }
    facts.truncate(MAX_FACTS);
    let has_commas = facts.iter().any(|fact| fact.contains(','));
    Ok(if has_commas { facts.join(", and ") } else { show::listed(facts, "and") })
}

/// `it has more a's than b's`.
pub fn said_of_it(description: &Description, alphabet: &Alphabet, style: Style) -> String {
    as_a_clause(
        English::new(description, alphabet, Subject::Word(None), style).say(description, false),
    )
}

/// `has more a's than b's`, if the description can be said with the word as its subject.
pub fn predicate(description: &Description, alphabet: &Alphabet, style: Style) -> Option<String> {
    match English::new(description, alphabet, Subject::Word(None), style).say(description, false) {
        Said::Predicate(predicate) => Some(predicate),
        Said::Clause(_) => None,
    }
}

fn as_a_clause(said: Said) -> String {
    match said {
        Said::Predicate(predicate) => format!("it {predicate}"),
        Said::Clause(clause) => clause,
    }
}

impl Teller<'_> {
    fn facts(&self, description: &Description, word: &[Symbol]) -> Result<Vec<String>, Exceeded> {
        let holds = description.contains(word, self.budget)?;
        let symbol_at = |own| match crate::engine::Position::index(own, word.len()) {
            Some(index) => format!("its {} is {}", position(own), word[index]),
            None => format!("it has no {}", position(own)),
        };
        Ok(match description {
            Description::Not(inner) => self.facts(inner, word)?,
            Description::All(parts) | Description::Any(parts) if !parts.is_empty() => {
                let is_one_enough = holds == matches!(description, Description::Any(_));
                let mut facts = Vec::new();
                for part in parts {
                    if part.contains(word, self.budget)? == holds
                        && (facts.is_empty() || !is_one_enough)
                    {
                        facts.extend(self.facts(part, word)?);
                    }
                }
                facts
            }
            Description::At(own, _) => vec![symbol_at(*own)],
            Description::Alike(one, other) => vec![symbol_at(*one), symbol_at(*other)],
            Description::Compare(..) | Description::Is(..)
                if let Some(fact) = self.counts(description, word) =>
            {
                vec![fact]
            }
            Description::Quantified(quantified)
                if let Some(fact) = self.deciding_part(quantified, word)? =>
            {
                vec![fact]
            }
            Description::Form(pieces, condition)
                if let Some(fact) = self.fit(pieces, condition, word, holds)? =>
            {
                vec![fact]
            }
            _ => vec![as_a_clause(self.english.say(description, !holds))],
        })
    }

    /// The values of the measures that a comparison has.
    fn counts(&self, description: &Description, word: &[Symbol]) -> Option<String> {
        let value = |term: &Term| Bindings::default().value_of(term, word);
        let mut amounts = Vec::new();
        for term in description.terms() {
            let Term::Measure(measure, _) = term else { continue };
            let amount = match (measure, value(term)?) {
                (Measure::Length, length) => format!("length {length}"),
                (Measure::Value(_), value) => format!("the value {value}"),
                (_, 0) => format!("no {}", counted(measure, false, self.style)),
                (_, count) => {
                    format!("{} {}", number(count), counted(measure, count == 1, self.style))
                }
            };
            if !amounts.contains(&amount) {
                amounts.push(amount);
            }
        }
        let remark = match description {
            Description::Compare(Term::Operation(Arithmetic::Remainder, operands), ..)
                if matches!(operands[0], Term::Measure(..)) =>
            {
                match (value(&operands[0])?, value(&operands[1])?) {
                    (0, 2) => ", and 0 is even".to_owned(),
                    (count, 2) => {
                        format!(", an {} number", if count % 2 == 0 { "even" } else { "odd" })
                    }
                    (count, divisor @ 1..) if count % divisor == 0 => {
                        format!(", and {count} is a multiple of {divisor}")
                    }
                    (count, divisor @ 1..) => {
                        format!(", and {count} mod {divisor} is {}", count % divisor)
                    }
                    _ => String::new(),
                }
            }
            _ => String::new(),
        };
        (!amounts.is_empty()).then(|| format!("it has {}{remark}", show::listed(amounts, "and")))
    }

    /// The example for "some", or the counterexample for "every".
    fn deciding_part(
        &self,
        quantified: &Quantified,
        word: &[Symbol],
    ) -> Result<Option<String>, Exceeded> {
        let Some(range) = quantified.deciding_part(word, self.budget)? else { return Ok(None) };
        let part = &word[range.clone()];
        let shown = show::excerpt(&self.style.word(part));
        let beside = if part.is_empty() { "nothing" } else { &shown };
        let noun = match &quantified.part {
            WordPart::After(own) => {
                return Ok(Some(format!(
                    "the {} at position {} has {beside} after it",
                    motif(own, self.style),
                    range.start + 1 - own.0.len()
                )));
            }
            WordPart::Before(own) => {
                return Ok(Some(format!(
                    "the {} at position {} has {beside} before it",
                    motif(own, self.style),
                    range.end + 1
                )));
            }
            WordPart::Between(symbol) | WordPart::Gap(symbol) => {
                return Ok(Some(format!(
                    "the {} at positions {} and {} have {beside} between them",
                    formulas::plural(*symbol),
                    range.start,
                    range.end + 1
                )));
            }
            WordPart::Symbols { .. } => {
                return Ok(Some(format!("position {} holds {shown}", range.end)));
            }
            WordPart::First(_) => "beginning".to_owned(),
            WordPart::Last(_) => "end".to_owned(),
            WordPart::Run(_) => "run".to_owned(),
            other => self.english.part_noun(other, ""),
        };
        let facts = if quantified.body.variables().is_empty() {
            self.facts(&quantified.body, part)?
        } else {
            Vec::new()
        };
        Ok(Some(match facts.first().and_then(|fact| fact.strip_prefix("it ")) {
            Some(predicate) if quantified.body != Description::TRUE => {
                format!("its {noun} {shown} {predicate}")
            }
            _ => format!("it has the {noun} {shown}"),
        }))
    }

    /// The values with which a word has the form, and the condition that they break.
    fn fit(
        &self,
        pieces: &[Piece],
        condition: &Description,
        word: &[Symbol],
        holds: bool,
    ) -> Result<Option<String>, Exceeded> {
        let form = formulas::pieces(pieces, self.style);
        let demanded = if holds { condition } else { &Description::TRUE };
        let Some(bindings) = demanded.fit(pieces, word, self.budget)? else {
            return Ok(Some(format!("it does not have the form {form}")));
        };
        let values = bindings.0.iter().map(|(name, value)| match value {
            Value::Number(number) => format!("{name} = {number}"),
            Value::Word(word) => format!("{name} = {}", self.style.word(word)),
        });
        let fitted = format!("it is {form} with {}", show::listed(values, "and"));
        if holds {
            return Ok((!bindings.0.is_empty()).then_some(fitted));
        }
        let inner = self.english.within(pieces);
        if !Piece::variables(pieces).0.is_empty() {
            return Ok(Some(format!(
                "it cannot be cut as {form} so that {}",
                inner.statement(condition, false)
            )));
        }
        for part in condition.conjuncts() {
            if !part.holds_with(&bindings, word, self.budget)? {
                return Ok(Some(format!("{fitted}, so {}", inner.statement(part, true))));
            }
        }
        Ok(None)
    }
}
