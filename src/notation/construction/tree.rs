//! The lines of a construction as trees, whose names have no meaning yet.

use std::ops::Range;

use crate::engine::Alphabet;
use crate::engine::construction::{Combination, Comparison, Component};
use crate::notation::{Error, Mapped, Parse, nests_shallowly, plain, show};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/construction.pest"]
struct Grammar;

type Pair<'t> = pest::iterators::Pair<'t, Rule>;

/// They bound the depth of a tree, and so every recursion over one.
const MAX_CHARACTERS_IN_A_LINE: usize = 300;
const MAX_LINES: usize = 60;
/// A set is written out as a product of so many copies of itself at most.
const MAX_FACTORS: usize = 7;

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) shape: Shape,
    pub(super) parts: Vec<Node>,
    pub(super) span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    /// It is spelled without underscores and subscripts, and with `'` for a prime.
    Name(String),
    /// With no digits, it is ε.
    Digits(String),
    Sigma,
    /// Σ* or Σ⁺.
    Words {
        may_be_empty: bool,
    },
    /// δ, with its index or prime.
    Delta(Option<char>),
    Image,
    /// The other symbol, or the other states.
    Bar,
    Reach,
    Subsets,
    Spelled,
    Tuple,
    Set,
    /// A member, and then the parts of a tail.
    Builder,
    Combined(Combination),
    Product,
    Power,
    Compare(Comparison),
    Not,
    All,
    Any,
    Either,
    /// Its parts are those of a tail.
    Exists,
    /// A part of a tail, which names variables and their ranges.
    For {
        is_all: bool,
    },
    /// A part of a tail.
    If,
    Otherwise,
}

pub(super) enum Head {
    Listing(Component),
    Arrow {
        from: Node,
        labels: Vec<Node>,
    },
    /// A further case of the δ′ above.
    Case,
}

pub(super) struct Sentence {
    pub(super) head: Head,
    pub(super) items: Vec<Node>,
    pub(super) tail: Vec<Node>,
    pub(super) number: usize,
    pub(super) span: Range<usize>,
}

impl Node {
    pub(super) fn new(shape: Shape, parts: Vec<Node>, span: &Range<usize>) -> Node {
        Node { shape, parts, span: span.clone() }
    }

    pub(super) fn inside(self, shape: Shape) -> Node {
        let span = self.span.clone();
        Node { shape, parts: vec![self], span }
    }

    pub(super) fn name(&self) -> Option<&str> {
        if let Shape::Name(name) = &self.shape { Some(name) } else { None }
    }

    /// It and all inside it.
    pub(super) fn all(&self) -> Vec<&Node> {
        [self].into_iter().chain(self.parts.iter().flat_map(Node::all)).collect()
    }

    pub(super) fn mentions(&self, name: &str) -> bool {
        self.all().iter().any(|node| node.name() == Some(name))
    }

    pub(super) fn is_epsilon(&self) -> bool {
        matches!(&self.shape, Shape::Digits(digits) if digits.is_empty())
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Error {
        Error::invalid(message).at(self.span.clone())
    }
}

/// Lines end at a line break or a semicolon, and a comment runs from `#` to the line break.
pub(super) fn sentences(text: &str) -> Result<Vec<Sentence>, Error> {
    let is_one_line = !text.trim().contains('\n');
    let mut sentences = Vec::new();
    let mut offset = 0;
    for (row, line) in text.split('\n').enumerate() {
        let mut start = offset;
        offset += line.len() + 1;
        for (column, piece) in line.split('#').next().unwrap_or_default().split(';').enumerate() {
            let first = start + piece.len() - piece.trim_start().len();
            start += piece.len() + 1;
            let number = 1 + if is_one_line { column } else { row };
            sentences.extend(sentence(piece.trim(), first, number)?);
        }
    }
    if sentences.len() > MAX_LINES {
        return Err(Error::limit(format!("That passes the limit of {MAX_LINES} lines.")));
    }
    Ok(sentences)
}

fn sentence(text: &str, offset: usize, number: usize) -> Result<Vec<Sentence>, Error> {
    let span = offset..offset + text.len();
    let plain = (text.chars().count() <= MAX_CHARACTERS_IN_A_LINE)
        .then(|| plain::formula(text, &Alphabet::default()));
    let Some(plain) = plain.filter(|plain| nests_shallowly(&plain.text)) else {
        return Err(Error::limit("That line passes the limit on size.").at(span));
    };
    if plain.text.trim().is_empty() {
        return Ok(Vec::new());
    }
    let reader = Reader { plain: &plain, offset };
    let mut pairs = Grammar::pairs(Rule::line, &plain.text)
        .map_err(|at| plain.locate(unreadable(&plain.text, at)).shifted(offset))?;
    let Some(line) = pairs.next().filter(|line| line.as_rule() != Rule::heading) else {
        return Ok(Vec::new());
    };
    if let Some(blank) =
        line.clone().into_inner().flatten().find(|own| own.as_rule() == Rule::blank)
    {
        return Err(Error::invalid("Fill in the blank.").at(reader.span(&blank)));
    }
    let parts = Vec::from_iter(line.clone().into_inner());
    let same_moves = |given: &Pair<'_>| {
        let [state, symbol] =
            ["q", "c"].map(|name| Node::new(Shape::Name(name.to_owned()), Vec::new(), &span));
        let items =
            vec![Node::new(function(given.as_str()), vec![state.clone(), symbol.clone()], &span)];
        let head = Head::Arrow { from: state, labels: vec![symbol] };
        Sentence { head, items, tail: Vec::new(), number, span: span.clone() }
    };
    if line.as_rule() == Rule::same_moves {
        return Ok(vec![same_moves(&parts[0])]);
    }
    if line.as_rule() == Rule::five_tuple {
        let is_given_here = |at: usize| !parts[at].as_str().trim().ends_with('\'');
        let listings = [(0, Component::States), (3, Component::Start), (4, Component::Accepting)];
        let listing = |(at, part): (usize, Component)| {
            let (head, items) = (Head::Listing(part), vec![reader.node(&parts[at])]);
            is_given_here(at).then(|| Sentence {
                head,
                items,
                tail: Vec::new(),
                number,
                span: span.clone(),
            })
        };
        let arrows = is_given_here(2).then(|| same_moves(&parts[2]));
        return Ok(listings.into_iter().filter_map(listing).chain(arrows).collect());
    }
    let head = match (line.as_rule(), parts[0].as_rule()) {
        (Rule::listing, Rule::states) => Head::Listing(Component::States),
        (Rule::listing, Rule::start) => Head::Listing(Component::Start),
        (Rule::listing, _) => Head::Listing(Component::Accepting),
        (Rule::r#move, _) => {
            Head::Arrow { from: reader.node(&parts[0]), labels: vec![reader.node(&parts[1])] }
        }
        (Rule::arrow, _) => {
            Head::Arrow { from: reader.node(&parts[0]), labels: reader.nodes(&parts[1]) }
        }
        _ => Head::Case,
    };
    let [items, tail] = [2, 1].map(|back| reader.nodes(&parts[parts.len() - back]));
    Ok(vec![Sentence { head, items, tail, number, span }])
}

fn unreadable(text: &str, at: usize) -> Error {
    let count = |marks: &[char]| text.matches(marks).count();
    let is_a_line = text.contains([':', '=', '>', '→']);
    let message = match text[at..].trim() {
        _ if count(&['(', '{']) > count(&[')', '}']) => "A bracket is not closed.".to_owned(),
        _ if count(&['(', '{']) < count(&[')', '}']) => {
            "A bracket is closed that was not opened.".to_owned()
        }
        _ if at == 0 || !is_a_line => {
            "A line begins with states:, start: or accept:, or is an arrow such as q -c-> r."
                .to_owned()
        }
        "" => "Something is missing at the end of the line.".to_owned(),
        rest => format!("I could not read the line from `{}` on.", show::excerpt(rest)),
    };
    Error::syntax(message).at(at.min(text.floor_char_boundary(text.len() - 1))..text.len())
}

/// Words and signs that only mark out a line.
fn is_a_marker(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        r#for
            | every
            | some
            | r#where
            | r#if
            | unless_word
            | and
            | is
            | from
            | exists
            | forall
            | such_words
            | reachable_word
            | times
    )
}

fn plain_name(text: &str) -> String {
    text.replace(['_', '{', '}'], "")
}

fn function(text: &str) -> Shape {
    let name = plain_name(text);
    match &name.to_lowercase()[..] {
        "h" => Shape::Image,
        "flip" => Shape::Bar,
        "reach" => Shape::Reach,
        "p" | "pow" | "powerset" => Shape::Subsets,
        _ => Shape::Delta(name.chars().rfind(|c| "12AB'".contains(*c))),
    }
}

struct Reader<'a> {
    /// The line, and where it begins in the whole text.
    plain: &'a Mapped,
    offset: usize,
}

impl Reader<'_> {
    fn span(&self, pair: &Pair<'_>) -> Range<usize> {
        let start = pair.as_span().start();
        let typed = self.plain.span(start..start + pair.as_str().trim_end().len());
        self.offset + typed.start..self.offset + typed.end
    }

    fn children<'t>(pair: &Pair<'t>) -> Vec<Pair<'t>> {
        pair.clone().into_inner().filter(|own| !is_a_marker(own.as_rule())).collect()
    }

    fn nodes(&self, pair: &Pair<'_>) -> Vec<Node> {
        Reader::children(pair).iter().map(|own| self.node(own)).collect()
    }

    fn node(&self, pair: &Pair<'_>) -> Node {
        let span = self.span(pair);
        let new = |shape, parts| Node::new(shape, parts, &span);
        let leaf = |shape| new(shape, Vec::new());
        let parts = Reader::children(pair);
        let only_or = |shape: Shape| match &parts[..] {
            [only] => self.node(only),
            _ => new(shape, self.nodes(pair)),
        };
        let epsilon = || leaf(Shape::Digits(String::new()));
        match pair.as_rule() {
            Rule::name => leaf(Shape::Name(plain_name(pair.as_str()))),
            Rule::some_accepting => leaf(Shape::Name("F".to_owned())),
            Rule::number => leaf(Shape::Digits(pair.as_str().to_owned())),
            Rule::empty_word => epsilon(),
            Rule::sigma => leaf(Shape::Sigma),
            Rule::sigma_or_empty => new(
                Shape::Combined(Combination::Union),
                vec![leaf(Shape::Sigma), epsilon().inside(Shape::Set)],
            ),
            Rule::words => leaf(Shape::Words { may_be_empty: pair.as_str().contains('*') }),
            Rule::barred => new(Shape::Bar, self.nodes(pair)),
            Rule::call => new(
                function(parts[0].as_str()),
                parts[1..].iter().map(|own| self.node(own)).collect(),
            ),
            Rule::spelled => only_or(Shape::Spelled),
            Rule::bracket => only_or(Shape::Tuple),
            Rule::product => only_or(Shape::Product),
            Rule::conjunction => only_or(Shape::All),
            Rule::set => self.set(&parts, &span),
            Rule::power => self.power(&parts, &span),
            Rule::denial => self.node(&parts[1]).inside(Shape::Not),
            Rule::some_of | Rule::all_of => {
                let ranges = new(Shape::For { is_all: false }, self.nodes(&parts[0]));
                let body = new(Shape::All, parts[1..].iter().map(|own| self.node(own)).collect());
                if pair.as_rule() == Rule::some_of {
                    return new(Shape::Exists, vec![ranges, body.inside(Shape::If)]);
                }
                new(Shape::Exists, vec![ranges, body.inside(Shape::Not).inside(Shape::If)])
                    .inside(Shape::Not)
            }
            Rule::for_all => new(Shape::For { is_all: true }, self.nodes(pair)),
            Rule::for_some => new(Shape::For { is_all: false }, self.nodes(pair)),
            Rule::when | Rule::first_facts => new(Shape::If, self.nodes(pair)),
            Rule::unless => new(Shape::All, self.nodes(pair)).inside(Shape::Not).inside(Shape::If),
            Rule::otherwise => leaf(Shape::Otherwise),
            Rule::comparison if parts.len() == 2 => {
                self.reachable(self.node(&parts[0]), &parts[1], &span)
            }
            Rule::disjunction | Rule::comparison | Rule::binder | Rule::member | Rule::term => {
                let joined =
                    |left, link: &[Pair<'_>]| linked(left, link[0].as_rule(), self.node(&link[1]));
                parts[1..].chunks(2).fold(self.node(&parts[0]), joined)
            }
            _ => leaf(Shape::Set),
        }
    }

    fn set(&self, parts: &[Pair<'_>], span: &Range<usize>) -> Node {
        let mut members = Vec::new();
        let mut tail = Vec::new();
        for part in parts {
            match part.as_rule() {
                Rule::member => members.push(self.node(part)),
                Rule::tail => tail.extend(self.nodes(part)),
                _ => tail.push(self.node(part)),
            }
        }
        if tail.is_empty() {
            return Node::new(Shape::Set, members, span);
        }
        let builder = |member: Node| {
            let own = match member.shape {
                Shape::Compare(Comparison::In) => {
                    vec![member.parts[0].clone(), member.inside(Shape::For { is_all: false })]
                }
                _ => vec![member],
            };
            Node::new(Shape::Builder, [own, tail.clone()].concat(), span)
        };
        let union = |left, right| linked(left, Rule::union, right);
        members.into_iter().map(builder).reduce(union).unwrap_or(Node::new(
            Shape::Set,
            Vec::new(),
            span,
        ))
    }

    fn power(&self, parts: &[Pair<'_>], span: &Range<usize>) -> Node {
        if parts[0].as_rule() == Rule::bar {
            return self.power(&parts[1..], span).inside(Shape::Bar);
        }
        let base = self.node(&parts[0]);
        let Some(last) = parts.get(1) else { return base };
        match (last.as_rule(), last.as_str().trim()) {
            (Rule::overbar, _) | (_, "c" | "C") => base.inside(Shape::Bar),
            (_, copies) if let Ok(copies @ 2..=MAX_FACTORS) = copies.parse() => {
                Node::new(Shape::Product, vec![base; copies], span)
            }
            _ if parts[0].as_str() == "2" => self.node(last).inside(Shape::Subsets),
            _ => Node::new(Shape::Power, vec![base, self.node(last)], span),
        }
    }

    /// `F is reachable from q` says that F and the states that q leads to have one in common.
    fn reachable(&self, target: Node, phrase: &Pair<'_>, span: &Range<usize>) -> Node {
        let parts = Reader::children(phrase);
        let from = match parts.last() {
            Some(last) if last.as_rule() == Rule::term => self.node(last),
            _ => Node::new(Shape::Name("s".to_owned()), Vec::new(), span),
        };
        let common = linked(from.inside(Shape::Reach), Rule::intersection, target);
        let is_denied = parts.first().is_some_and(|first| first.as_rule() == Rule::not);
        let link = if is_denied { Rule::equal } else { Rule::unequal };
        linked(common, link, Node::new(Shape::Set, Vec::new(), span))
    }
}

fn linked(left: Node, link: Rule, right: Node) -> Node {
    let span = left.span.start.min(right.span.start)..left.span.end.max(right.span.end);
    let shape = match link {
        Rule::or => Shape::Any,
        Rule::xor => Shape::Either,
        Rule::union => Shape::Combined(Combination::Union),
        Rule::intersection => Shape::Combined(Combination::Intersection),
        Rule::plus => Shape::Combined(Combination::Plus),
        Rule::minus => Shape::Combined(Combination::Minus),
        Rule::modulo => Shape::Combined(Combination::Modulo),
        Rule::r#in | Rule::not_in => Shape::Compare(Comparison::In),
        Rule::subset => Shape::Compare(Comparison::Subset),
        Rule::less | Rule::greater => Shape::Compare(Comparison::Less),
        Rule::at_most | Rule::at_least => Shape::Compare(Comparison::AtMost),
        _ => Shape::Compare(Comparison::Equal),
    };
    let is_mirrored = matches!(link, Rule::greater | Rule::at_least);
    let node = Node {
        shape,
        parts: if is_mirrored { vec![right, left] } else { vec![left, right] },
        span,
    };
    if matches!(link, Rule::not_in | Rule::unequal) { node.inside(Shape::Not) } else { node }
}
