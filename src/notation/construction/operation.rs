//! Reading an operation from its definition.

use crate::engine::construction::{
    LanguageOperation, Length, Operand, Requirement, Segment, binary,
};
use crate::engine::{BooleanOp, Budget, Measure, Relation, Term, Word};
use crate::notation::arithmetic::relation_of;
use crate::notation::arithmetic::{self, Item, sign_of};
use crate::notation::{Error, Parse, description, nests_shallowly, plain, printable, show};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/arithmetic.pest"]
#[grammar = "../grammars/operation.pest"]
struct Grammar;

type Pair<'t> = pest::iterators::Pair<'t, Rule>;

const MAX_CHARACTERS: usize = 300;
const MAX_VARIABLES: usize = 6;
const MAX_SEGMENTS: usize = 40;
/// The search for a variable's value grows with the numbers that lengths are compared with.
const MAX_NUMBER_IN_A_LENGTH: usize = 99;

#[derive(Clone, Debug)]
pub struct Definition {
    pub operation: LanguageOperation,
    /// One for L, or two for A and B.
    pub machines: usize,
    /// What the question calls the result, such as `DROP(L)`.
    pub title: Option<String>,
}

pub fn read_operation(text: &str) -> Result<Definition, Error> {
    let text = printable(text).replace(['\n', '\t'], " ");
    let plain =
        (text.chars().count() <= 2 * MAX_CHARACTERS).then(|| plain::formula(&text, &binary()));
    match plain {
        Some(plain)
            if plain.text.chars().count() <= MAX_CHARACTERS && nests_shallowly(&plain.text) =>
        {
            read_plain(&plain.text).map_err(|error| plain.locate(error).in_source(&text, None))
        }
        _ => Err(Error::limit("That passes the limit on the size of an operation.")),
    }
}

fn read_plain(text: &str) -> Result<Definition, Error> {
    let pairs = Grammar::pairs(Rule::operation, text).map_err(|at| {
        Error::syntax(
            "I cannot read this as an operation. Write it like {xy | x1y ∈ L}, {x | xy ∈ A for \
             some y ∈ B} or A ∩ B^R; or give its name, such as perfect-shuffle.",
        )
        .at(at..text.len())
    })?;
    let mut reader = Reader::default();
    let mut title = None;
    let mut operation = LanguageOperation::Whole(Operand::Words(Vec::new()));
    for pair in pairs {
        match pair.as_rule() {
            Rule::title => {
                title = children(&pair).first().map(|caption| caption.as_str().to_owned())
            }
            Rule::language => operation = LanguageOperation::Whole(reader.language(&pair)?),
            Rule::builder => operation = reader.builder(&pair)?,
            _ => {}
        }
    }
    reader.given.sort_unstable();
    reader.given.dedup();
    let machines = match reader.given[..] {
        [] => {
            return Err(Error::invalid(
                "An operation speaks of the language L, or of A and B. This one has none of them.",
            ));
        }
        ['L' | 'A'] => 1,
        ['A', 'B'] => 2,
        _ => return Err(Error::invalid("Call one language L, or call two languages A and B.")),
    };
    if !operation.is_decidable() {
        return Err(Error::unsupported(
            "I can set two words equal only if one of them is made of pieces of the word that is \
             defined.",
        ));
    }
    let title =
        title.map(|title: String| if machines == 1 { title.replace("(A)", "(L)") } else { title });
    Ok(Definition { operation, machines, title })
}

/// A word with variables in it, such as `x1y`.
pub fn read_word(text: &str) -> Option<Vec<Segment>> {
    word(&Grammar::pairs(Rule::one_word, text).ok()?.next()?).ok()
}

fn children<'t>(pair: &Pair<'t>) -> Vec<Pair<'t>> {
    pair.clone().into_inner().collect()
}

fn has(parts: &[Pair<'_>], rule: Rule) -> bool {
    parts.iter().any(|part| part.as_rule() == rule)
}

fn error(pair: &Pair<'_>, message: impl Into<String>) -> Error {
    Error::invalid(message).at(pair.as_span().start()..pair.as_span().end())
}

fn letter(pair: &Pair<'_>) -> char {
    pair.as_str().chars().next().unwrap_or_default()
}

fn word(pair: &Pair<'_>) -> Result<Vec<Segment>, Error> {
    let mut segments = Vec::new();
    for segment in children(pair) {
        let parts = children(&segment);
        let mut own = match parts[0].as_rule() {
            Rule::symbol => vec![Segment::Symbol(letter(&parts[0]))],
            Rule::variable => vec![Segment::Variable(letter(&parts[0]))],
            Rule::word => word(&parts[0])?,
            Rule::flipped => vec![Segment::Flipped(word(&children(&parts[0])[0])?)],
            Rule::turned => vec![Segment::Reversed(word(&children(&parts[0])[0])?)],
            _ => Vec::new(),
        };
        let times = match parts.get(1).map(|part| (part.as_rule(), part.as_str())) {
            Some((Rule::reversed, _)) => {
                own = vec![Segment::Reversed(own)];
                1
            }
            Some((_, power)) => power.trim_matches(['^', '{', '}']).parse().unwrap_or(1),
            None => 1,
        };
        segments.extend(std::iter::repeat_n(own, times).flatten());
    }
    if segments.len().max(Segment::variables(&segments).len()) > MAX_SEGMENTS {
        return Err(error(pair, "That word passes the limit on length."));
    }
    Ok(segments)
}

fn sigma() -> Operand {
    Operand::Words(vec![Word::from("0"), Word::from("1")])
}

fn denied_if(is_denied: bool, requirement: Requirement) -> Requirement {
    if is_denied { Requirement::Not(requirement.into()) } else { requirement }
}

fn all(mut parts: Vec<Requirement>) -> Requirement {
    if parts.len() == 1 { parts.remove(0) } else { Requirement::Some(Vec::new(), parts) }
}

#[derive(Default)]
struct Reader {
    /// The given languages that have been met.
    given: Vec<char>,
    operands: Vec<Operand>,
    /// The variables of the text, and those that its phrases stand for.
    letters: Vec<char>,
}

impl Reader {
    fn language(&mut self, pair: &Pair<'_>) -> Result<Operand, Error> {
        let parts = children(pair);
        let both = |left, right| Box::new([left, right]);
        Ok(match pair.as_rule() {
            Rule::given => {
                let name = match pair.as_str().chars().find(char::is_ascii_digit) {
                    Some('1') => 'A',
                    Some('2') => 'B',
                    _ => letter(pair),
                };
                self.given.push(name);
                Operand::Given(usize::from(name == 'B'))
            }
            Rule::sigma => sigma(),
            Rule::barred => Operand::Complement(self.language(&parts[0])?.into()),
            Rule::symbol => Operand::Words(vec![Word::from(pair.as_str())]),
            Rule::empty_word => Operand::Words(vec![Word::EMPTY]),
            Rule::listed => {
                let constant =
                    |own: &Pair<'_>| own.as_str().chars().filter(char::is_ascii_digit).collect();
                Operand::Words(parts.iter().map(constant).collect())
            }
            Rule::factor => self.factor(&parts)?,
            Rule::row | Rule::range => {
                let first = self.language(&parts[0])?;
                parts[1..].iter().try_fold(first, |left, right| {
                    Ok::<_, Error>(Operand::Concat(both(left, self.language(right)?)))
                })?
            }
            _ => {
                let mut left = self.language(&parts[0])?;
                for link in parts[1..].chunks(2) {
                    let op = match link[0].as_rule() {
                        Rule::union => BooleanOp::Union,
                        Rule::intersection => BooleanOp::Intersection,
                        Rule::without => BooleanOp::Difference,
                        _ => BooleanOp::Xor,
                    };
                    left = Operand::Boolean(op, both(left, self.language(&link[1])?));
                }
                left
            }
        })
    }

    fn factor(&mut self, parts: &[Pair<'_>]) -> Result<Operand, Error> {
        let first = parts
            .iter()
            .take_while(|part| matches!(part.as_rule(), Rule::complement | Rule::reverse))
            .count();
        if parts.len() > 5 {
            return Err(error(&parts[5], "That passes the limit on operators in a row."));
        }
        let mut operand = self.language(&parts[first])?;
        for part in parts[first + 1..].iter().chain(parts[..first].iter().rev()) {
            operand = match part.as_rule() {
                Rule::complement | Rule::complemented => Operand::Complement(operand.into()),
                Rule::reverse | Rule::reversed => Operand::Reverse(operand.into()),
                Rule::starred => Operand::Star(operand.into()),
                Rule::squared => Operand::Concat(Box::new([operand.clone(), operand])),
                _ => Operand::Plus(operand.into()),
            };
        }
        Ok(operand)
    }

    fn is_in(&mut self, word: Vec<Segment>, operand: Operand) -> Requirement {
        let known = self.operands.iter().position(|own| *own == operand);
        let at = known.unwrap_or(self.operands.len());
        self.operands.extend(known.is_none().then_some(operand));
        Requirement::In(word, at)
    }

    fn is_not_empty(&mut self, word: Vec<Segment>) -> Requirement {
        Requirement::Not(self.is_in(word, Operand::Words(vec![Word::EMPTY])).into())
    }

    fn builder(&mut self, pair: &Pair<'_>) -> Result<LanguageOperation, Error> {
        let inside = pair.clone().into_inner().flatten();
        self.letters =
            inside.filter(|own| own.as_rule() == Rule::variable).map(|own| letter(&own)).collect();
        let parts = children(pair);
        let head = word(&parts[0])?;
        let mut requirements = Vec::new();
        for part in &parts[1..] {
            match part.as_rule() {
                Rule::range => {
                    let range = self.language(part)?;
                    requirements.push(self.is_in(head.clone(), range));
                }
                Rule::formula => requirements.extend(self.formula(part)?),
                _ => {}
            }
        }
        // "For some y" at the top says no more than is meant anyway.
        let mut flat = Vec::new();
        while let Some(requirement) = requirements.pop() {
            let is_bound_elsewhere =
                |name: &char| is_bound_in(&requirements, *name) || is_bound_in(&flat, *name);
            match requirement {
                Requirement::Some(bound, inner) if !bound.iter().any(is_bound_elsewhere) => {
                    requirements.extend(inner)
                }
                other => flat.insert(0, other),
            }
        }
        let mut variables = Vec::new();
        for name in Segment::variables(&head)
            .into_iter()
            .chain(flat.iter().flat_map(Requirement::variables))
        {
            if !variables.contains(&name) {
                variables.push(name);
            }
        }
        self.check_variables(pair, &variables, &flat)?;
        Ok(LanguageOperation::Builder {
            head,
            variables,
            requirements: flat,
            operands: std::mem::take(&mut self.operands),
        })
    }

    fn check_variables(
        &self,
        pair: &Pair<'_>,
        variables: &[char],
        requirements: &[Requirement],
    ) -> Result<(), Error> {
        let parts = Vec::from_iter(requirements.iter().flat_map(Requirement::parts));
        let mut count = variables.len();
        for part in &parts {
            let Requirement::Some(bound, inner) = part else { continue };
            count += bound.len();
            if let Some(name) =
                bound.iter().find(|name| variables.contains(name) || is_bound_in(inner, **name))
            {
                return Err(error(
                    pair,
                    format!("{name} is used for two things. Give one of them another letter."),
                ));
            }
        }
        if count > MAX_VARIABLES {
            return Err(error(
                pair,
                format!("That passes the limit of {MAX_VARIABLES} variables."),
            ));
        }
        let has_a_range = |name: char| {
            let alone = [Segment::Variable(name)];
            parts.iter().any(|part| matches!(part, Requirement::In(word, _) if *word == alone))
        };
        match self.letters.iter().find(|&&name| "abc".contains(name) && !has_a_range(name)) {
            Some(name) => Err(error(
                pair,
                format!(
                    "The symbols here are 0 and 1. If {name} is one fixed symbol, write 0 or 1 in \
                     its place. If it is any symbol, add: {name} ∈ Σ."
                ),
            )),
            None => Ok(()),
        }
    }

    /// Its conjuncts.
    fn formula(&mut self, pair: &Pair<'_>) -> Result<Vec<Requirement>, Error> {
        let mut parts = children(pair);
        let afterthought = parts.pop_if(|last| last.as_rule() == Rule::afterthought);
        if parts.len() > 1 && parts.iter().any(|own| children(own).len() > 1) {
            return Err(error(
                pair,
                "This has both `and` and `or`. Put brackets round what belongs together.",
            ));
        }
        let mut alternatives =
            parts.iter().map(|own| self.items(own)).collect::<Result<Vec<_>, _>>()?;
        let body = match alternatives.len() {
            1 => alternatives.remove(0),
            _ => vec![Requirement::Any(alternatives.into_iter().map(all).collect())],
        };
        let Some(afterthought) = afterthought else { return Ok(body) };
        let parts = children(&afterthought);
        let (bound, mut guards) = self.binders(&parts[1])?;
        if let Some(more) = parts.get(2) {
            guards.extend(self.items(more)?);
        }
        let speaks_of_them =
            |own: &Requirement| own.variables().iter().any(|name| bound.contains(name));
        let (inner, mut outer): (Vec<_>, Vec<_>) = body.into_iter().partition(speaks_of_them);
        let (guards, others): (Vec<_>, Vec<_>) = guards.into_iter().partition(speaks_of_them);
        outer.push(quantified(parts[0].as_rule(), bound, guards, inner));
        Ok([outer, others].concat())
    }

    fn binders(&mut self, pair: &Pair<'_>) -> Result<(Vec<char>, Vec<Requirement>), Error> {
        let mut bound = Vec::new();
        let mut guards = Vec::new();
        for binder in children(pair) {
            let parts = children(&binder);
            let range = parts.iter().find(|part| part.as_rule() == Rule::range);
            let mut range = range.map(|range| self.language(range)).transpose()?;
            if has(&parts, Rule::a_symbol) {
                range = range.or(Some(sigma()));
            }
            for name in parts.iter().filter(|part| part.as_rule() == Rule::variable).map(letter) {
                bound.push(name);
                let word = vec![Segment::Variable(name)];
                guards.extend(range.clone().map(|range| self.is_in(word.clone(), range)));
                if has(&parts, Rule::nonempty) || has(&parts, Rule::unequal) {
                    guards.push(self.is_not_empty(word));
                }
            }
        }
        Ok((bound, guards))
    }

    fn items(&mut self, pair: &Pair<'_>) -> Result<Vec<Requirement>, Error> {
        let items =
            children(pair).iter().map(|item| self.item(item)).collect::<Result<Vec<_>, _>>()?;
        Ok(items.concat())
    }

    fn item(&mut self, pair: &Pair<'_>) -> Result<Vec<Requirement>, Error> {
        let parts = children(pair);
        Ok(match pair.as_rule() {
            Rule::formula => self.formula(pair)?,
            Rule::denial => vec![Requirement::Not(all(self.item(&parts[0])?).into())],
            Rule::quantified => {
                let (bound, guards) = self.binders(&parts[1])?;
                vec![quantified(parts[0].as_rule(), bound, guards, self.formula(&parts[2])?)]
            }
            Rule::membership => {
                let operand = self.language(&parts[parts.len() - 1])?;
                let mut each = Vec::new();
                for own in &parts[..parts.len() - 2] {
                    each.push(denied_if(
                        has(&parts, Rule::not_in),
                        self.is_in(word(own)?, operand.clone()),
                    ));
                }
                each
            }
            Rule::lengths => {
                let mut links = Vec::new();
                for at in (1..parts.len()).step_by(2) {
                    match lengths(&term(&parts[at - 1])?, &term(&parts[at + 1])?) {
                        Some([left, right]) => {
                            links.push(Requirement::Lengths(left, relation_of!(parts[at]), right))
                        }
                        // A description can say more of one length, such as its remainder.
                        None => return Ok(vec![self.prose(pair)?]),
                    }
                }
                links
            }
            Rule::equation => {
                let (left, right) = (word(&parts[0])?, word(&parts[2])?);
                let same = match crate::engine::construction::spelled(&right, &Vec::new()) {
                    Some(fixed) => self.is_in(left, Operand::Words(vec![fixed[..].into()])),
                    None => Requirement::Same(left, right),
                };
                vec![denied_if(has(&parts, Rule::unequal), same)]
            }
            Rule::pieces_in | Rule::piece_of => vec![self.about_pieces(pair.as_rule(), &parts)?],
            _ => vec![self.prose(pair)?],
        })
    }

    fn fresh(&mut self) -> char {
        let name =
            "uvzyxtrsnmkjihg".chars().find(|name| !self.letters.contains(name)).unwrap_or('u');
        self.letters.push(name);
        name
    }

    /// "No proper prefix of w is in L", or "w is a suffix of some word in L".
    fn about_pieces(&mut self, rule: Rule, parts: &[Pair<'_>]) -> Result<Requirement, Error> {
        let named =
            parts.iter().find(|part| part.as_rule() == Rule::word).map_or(Ok(Vec::new()), word)?;
        let operand = self.language(&parts[parts.len() - 1])?;
        let mut margin = |lacking: Rule| {
            Vec::from_iter((!has(parts, lacking)).then(|| Segment::Variable(self.fresh())))
        };
        let (before, after) = (margin(Rule::prefix_of), margin(Rule::suffix_of));
        let margins = [&before[..], &after].concat();
        let mut bound = Segment::variables(&margins);
        let mut guards =
            Vec::from_iter(has(parts, Rule::proper).then(|| self.is_not_empty(margins)));
        if rule == Rule::piece_of {
            guards.push(self.is_in([before, named, after].concat(), operand));
            return Ok(denied_if(has(parts, Rule::not), Requirement::Some(bound, guards)));
        }
        bound.push(self.fresh());
        let piece = vec![Segment::Variable(bound[bound.len() - 1])];
        guards.insert(0, Requirement::Same(named, [before, piece.clone(), after].concat()));
        let body = denied_if(has(parts, Rule::not_in), self.is_in(piece, operand));
        Ok(quantified(parts[0].as_rule(), bound, guards, vec![body]))
    }

    /// What is said of one variable in the words of any description.
    fn prose(&mut self, pair: &Pair<'_>) -> Result<Requirement, Error> {
        let text = pair.as_str().trim();
        let refusal = || {
            let message = format!(
                "I do not understand `{}`. I can read, for example, xy ∈ L, |x| = |y|, x ≠ ε, x \
                 has even length, and no proper prefix of w is in L.",
                show::excerpt(text)
            );
            error(pair, message)
        };
        let tokens = Vec::from_iter(text.split(|c: char| !c.is_alphabetic()));
        let mut used = self.letters.clone();
        used.retain(|name| tokens.contains(&name.to_string().as_str()));
        used.sort_unstable();
        used.dedup();
        let (&[name], false) =
            (&used[..], ["L", "A", "B"].iter().any(|given| tokens.contains(given)))
        else {
            return Err(refusal());
        };
        let described = description::read(&format!("{{{name} | {text}}}"), Some(&binary()))
            .map_err(|_| refusal())?
            .value;
        let dfa = described.meaning.to_dfa(&binary(), Budget::new(200, 10_000)).map_err(|_| {
            error(pair, "I can use a condition on one word only if I can build a small DFA for it.")
        })?;
        Ok(self.is_in(vec![Segment::Variable(name)], Operand::Described(dfa, described.meaning)))
    }
}

fn is_bound_in(requirements: &[Requirement], name: char) -> bool {
    let mut parts = requirements.iter().flat_map(Requirement::parts);
    parts.any(|part| matches!(part, Requirement::Some(bound, _) if bound.contains(&name)))
}

fn quantified(
    quantifier: Rule,
    bound: Vec<char>,
    guards: Vec<Requirement>,
    body: Vec<Requirement>,
) -> Requirement {
    let is_every = matches!(quantifier, Rule::every | Rule::for_every);
    let body = match all(body) {
        Requirement::Not(inner) if is_every => vec![*inner],
        Requirement::Some(none, parts) if none.is_empty() && !is_every => parts,
        other => vec![denied_if(is_every, other)],
    };
    let some = Requirement::Some(bound, [guards, body].concat());
    denied_if(is_every || matches!(quantifier, Rule::no | Rule::none_exists), some)
}

fn term(pair: &Pair<'_>) -> Result<Term, Error> {
    match pair.as_rule() {
        Rule::number => arithmetic::number(pair.as_str()).map(Term::Number),
        Rule::length => Ok(length_of(&word(&children(pair)[0])?)),
        Rule::absolute => Err(error(pair, "Between bars I need a word, as in |xy|.")),
        _ => {
            let item = |part: &Pair<'_>| match sign_of!(part.as_rule()) {
                Some(sign) => Ok(sign),
                None => term(part).map(Item::Operand),
            };
            children(pair).iter().map(item).collect::<Result<_, _>>().map(arithmetic::joined)
        }
    }
}

fn length_of(segments: &[Segment]) -> Term {
    let length = |segment: &Segment| match segment {
        Segment::Symbol(_) => Term::Number(1),
        Segment::Variable(name) => Term::Measure(Measure::Length, Some(*name)),
        Segment::Reversed(inner) | Segment::Flipped(inner) => length_of(inner),
    };
    segments.iter().map(length).fold(Term::Number(0), Term::plus)
}

/// The sides of a comparison as sums. What one side subtracts is added to the other. `None` if a
/// side is not linear, or has a large number.
fn lengths(left: &Term, right: &Term) -> Option<[Length; 2]> {
    let mut sides = [Length::default(), Length::default()];
    for (own, term) in [left, right].into_iter().enumerate() {
        let (constant, multiples) = term.linear()?;
        let named = multiples.into_iter().map(|(factor, length)| (factor, length.variable()));
        for (factor, name) in named.chain([(constant, None)]) {
            let side = &mut sides[if factor < 0 { 1 - own } else { own }];
            let size = factor.unsigned_abs() as usize;
            match name {
                _ if size > MAX_NUMBER_IN_A_LENGTH => return None,
                Some(name) => side.multiples.push((size, name)),
                None => side.constant += size,
            }
        }
    }
    Some(sides)
}
