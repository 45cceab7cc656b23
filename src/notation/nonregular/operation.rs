//! Operations on a language L, such as `~L ∩ a*b*` or `h(L), where h(c) = ε`.

use crate::engine::nonregular::closure::{Homomorphism, Join, Stage};
use crate::engine::{Alphabet, Description, Regex, Symbol, Word};
use crate::notation::formula::{Pair, Rule, first_char, parse, plain};
use crate::notation::{Error, Style, answer, description, regex, show, stray_symbol};

/// What a learner proposes to do with L.
#[derive(Clone, Debug, PartialEq)]
pub enum Proposal {
    Stages(Vec<Stage>),
    /// It makes L out of other languages.
    Backwards,
    /// It puts L inside another language, or another inside L.
    Inclusion,
}

struct Reader {
    /// The alphabet after the stages so far.
    alphabet: Alphabet,
    /// The images that the text gives.
    mappings: Vec<(Symbol, Word)>,
    stages: Vec<Stage>,
}

pub fn read_operation(text: &str, alphabet: &Alphabet) -> Result<Proposal, Error> {
    let text = plain(text, alphabet)?;
    if parse(Rule::inclusion, &text).is_ok() {
        return Ok(Proposal::Inclusion);
    }
    if !alphabet.has('/') && parse(Rule::by_a_language, &text).is_ok() {
        return Err(Error::invalid("I can check a quotient only by one fixed word, as in L/xy."));
    }
    let parts = parse(Rule::operation, &text)?;
    let mut reader =
        Reader { alphabet: alphabet.clone(), mappings: Vec::new(), stages: Vec::new() };
    for mapping in parts.iter().filter(|part| part.as_rule() == Rule::mapping) {
        reader.mapping(mapping)?;
    }
    let Some(chain) = parts.first().filter(|first| first.as_rule() == Rule::chain) else {
        reader.image(false)?;
        return Ok(Proposal::Stages(reader.stages));
    };
    let inside = Vec::from_iter(chain.clone().into_inner());
    let has_l =
        inside.iter().any(|part| part.as_rule() == Rule::own) || inside[0].as_rule() != Rule::other;
    let has_an_equation = parts.iter().any(|part| part.as_rule() == Rule::equation);
    let starts_elsewhere = !has_l && (has_an_equation || description::is_meant(chain.as_str()));
    if starts_elsewhere || has_an_equation && chain.as_str().trim() == "L" {
        return Ok(Proposal::Backwards);
    }
    if has_an_equation {
        return Err(Error::syntax("Give only the operation. I will ask next what it comes to."));
    }
    reader.chain(chain.clone())?;
    let uses_h =
        reader.stages.iter().any(|stage| matches!(stage, Stage::Image(_) | Stage::Preimage(_)));
    if !reader.mappings.is_empty() && !uses_h {
        return Err(Error::syntax("You define h but do not use it. Write h(L)."));
    }
    Ok(Proposal::Stages(reader.stages))
}

impl Reader {
    fn mapping(&mut self, mapping: &Pair<'_>) -> Result<(), Error> {
        let parts = Vec::from_iter(mapping.clone().into_inner());
        let symbol = first_char(&parts[0]);
        let image = answer::word(parts[1].as_str(), &self.alphabet);
        if let Some(mark) = image.iter().find(|&&c| !c.is_alphanumeric() && !self.alphabet.has(c)) {
            return Err(Error::invalid(format!("An image under h is one word, with no `{mark}`.")));
        }
        if self.mappings.iter().any(|(known, _)| *known == symbol) {
            return Err(Error::invalid(format!("h({symbol}) is given twice.")));
        }
        self.mappings.push((symbol, image));
        Ok(())
    }

    fn push(&mut self, stage: Stage) {
        self.alphabet = stage.alphabet(&self.alphabet);
        self.stages.push(stage);
    }

    /// A symbol that is given no image keeps itself.
    fn image(&mut self, is_inverse: bool) -> Result<(), Error> {
        if self.mappings.is_empty() {
            return Err(Error::syntax(
                "Say what h does too, as in: h(L), where h(x) = y, h(z) = eps.",
            ));
        }
        let mut mappings = self.mappings.clone();
        for (symbol, image) in &mappings {
            let own = if is_inverse { &image[..] } else { std::slice::from_ref(symbol) };
            if let Some(&stray) = own.iter().find(|&&own| !self.alphabet.has(own)) {
                return Err(stray_symbol(stray, &self.alphabet));
            }
        }
        for symbol in self.alphabet.symbols() {
            if !is_inverse && mappings.iter().all(|(known, _)| *known != symbol) {
                mappings.push((symbol, Word::from(&[symbol][..])));
            }
        }
        mappings.sort();
        let h = Homomorphism(mappings);
        self.push(if is_inverse { Stage::Preimage(h) } else { Stage::Image(h) });
        Ok(())
    }

    fn join(&mut self, join: Join, operand: &Pair<'_>) -> Result<(), Error> {
        if operand.as_rule() == Rule::own {
            return Err(Error::unsupported("Use L once, and regular languages for the rest."));
        }
        let text = operand.as_str().trim().trim_end_matches('·');
        let text = text.strip_prefix("L(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
        let (meaning, symbols) = if description::is_meant(text) {
            let described =
                description::read(text, Some(&self.alphabet))?.value.widened(&self.alphabet);
            (described.meaning, described.alphabet)
        } else {
            let context = regex::Context { alphabet: Some(&self.alphabet), plus: None };
            let regex = regex::read(text, context)?.value;
            let symbols = regex.alphabet();
            (Description::Matches(regex), symbols)
        };
        if let Some(stray) = symbols.symbols().find(|&symbol| !self.alphabet.has(symbol)) {
            return Err(stray_symbol(stray, &self.alphabet));
        }
        self.push(Stage::Joined(join, meaning));
        Ok(())
    }

    fn chain(&mut self, chain: Pair<'_>) -> Result<(), Error> {
        let parts = Vec::from_iter(chain.into_inner());
        let join = |operator: &Pair<'_>, difference| match operator.as_rule() {
            Rule::intersection => Join::Intersection,
            Rule::union => Join::Union,
            _ => difference,
        };
        let rest = match &parts[..] {
            [first, rest @ ..] if first.as_rule() == Rule::own => self.own(first).map(|()| rest)?,
            [first, operator, own, rest @ ..]
                if (first.as_rule(), own.as_rule()) == (Rule::other, Rule::own) =>
            {
                self.own(own)?;
                self.join(join(operator, Join::TakenFrom), first)?;
                rest
            }
            // With an operator first, L is understood.
            [first, ..] if first.as_rule() != Rule::other => &parts,
            _ => return Err(Error::syntax("Begin with L, and say what is done to it.")),
        };
        for pair in rest.chunks_exact(2) {
            self.join(join(&pair[0], Join::Without), &pair[1])?;
        }
        Ok(())
    }

    /// L or a bracket with L in it, and what stands close around it.
    fn own(&mut self, own: &Pair<'_>) -> Result<(), Error> {
        let parts = Vec::from_iter(own.clone().into_inner());
        for part in &parts {
            let inner = Vec::from_iter(part.clone().into_inner());
            match part.as_rule() {
                Rule::chain => self.chain(part.clone())?,
                Rule::overlined => {
                    self.chain(inner[0].clone())?;
                    self.push(Stage::Complement);
                }
                Rule::image => {
                    self.chain(inner[inner.len() - 1].clone())?;
                    self.image(inner.len() > 1)?;
                }
                Rule::complemented => self.push(Stage::Complement),
                Rule::reversed => self.push(Stage::Reverse),
                Rule::starred => self.push(Stage::Star),
                Rule::right_quotient => {
                    self.push(Stage::Before(answer::word_over(inner[0].as_str(), &self.alphabet)?))
                }
                _ => {}
            }
        }
        for part in parts.iter().rev() {
            match part.as_rule() {
                Rule::complement => self.push(Stage::Complement),
                Rule::reverse => self.push(Stage::Reverse),
                Rule::left_quotient => {
                    let word = part.clone().into_inner().next().map_or("", |word| word.as_str());
                    self.push(Stage::After(answer::word_over(word, &self.alphabet)?));
                }
                _ => {}
            }
        }
        for (at, part) in parts.iter().enumerate().filter(|(_, part)| part.as_rule() == Rule::other)
        {
            self.join(if at == 0 { Join::PrecededBy } else { Join::FollowedBy }, part)?;
        }
        Ok(())
    }
}

/// A regular operand, in brackets if it needs them.
pub fn write_operand(operand: &Description, alphabet: &Alphabet, style: Style) -> String {
    match operand {
        Description::Matches(regex @ Regex::Union(_)) => {
            format!("({})", regex::write(regex, style))
        }
        Description::Matches(regex) => regex::write(regex, style),
        _ => format!("({})", description::sentence(operand, alphabet, style)),
    }
}

/// One stage, applied to a language that is written as `own` and is over `alphabet`. A
/// homomorphism gives its definition too.
pub fn write_stage(
    stage: &Stage,
    own: &str,
    alphabet: &Alphabet,
    style: Style,
) -> (String, Option<String>) {
    let definition = |h: &Homomorphism| {
        show::joined(
            h.0.iter().map(|(symbol, image)| format!("h({symbol}) = {}", style.word(image))),
            ", ",
        )
    };
    let bracketed = if own.contains(' ') && !own.starts_with("h(") {
        format!("({own})")
    } else {
        own.to_owned()
    };
    let text = match stage {
        Stage::Complement => format!("~{bracketed}"),
        Stage::Reverse => format!("{bracketed}ᴿ"),
        Stage::Star if own.starts_with('~') && own == bracketed => format!("({own})*"),
        Stage::Star => format!("{bracketed}*"),
        Stage::After(word) => format!("({})⁻¹{bracketed}", style.word(word)),
        Stage::Before(word) => format!("{bracketed}/{}", style.word(word)),
        Stage::Image(h) => return (format!("h({own})"), Some(definition(h))),
        Stage::Preimage(h) => return (format!("h⁻¹({own})"), Some(definition(h))),
        Stage::Joined(join, operand) => {
            let operand = write_operand(operand, alphabet, style);
            match join {
                Join::Intersection => format!("{bracketed} ∩ {operand}"),
                Join::Union => format!("{bracketed} ∪ {operand}"),
                Join::Without => format!("{bracketed} − {operand}"),
                Join::TakenFrom => format!("{operand} − {bracketed}"),
                Join::FollowedBy => format!("{bracketed} · {operand}"),
                Join::PrecededBy => format!("{operand} · {bracketed}"),
            }
        }
    };
    (text, None)
}

/// All the stages, applied to L; and the definition of h, if there is one.
pub fn write_stages(
    stages: &[Stage],
    alphabet: &Alphabet,
    style: Style,
) -> (String, Option<String>) {
    let mut text = "L".to_owned();
    let mut alphabet = alphabet.clone();
    let mut definition = None;
    for stage in stages {
        let (next, own) = write_stage(stage, &text, &alphabet, style);
        text = next;
        definition = definition.or(own);
        alphabet = stage.alphabet(&alphabet);
    }
    (text, definition)
}
