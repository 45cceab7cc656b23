//! Why an expression matches a word, and how far a word gets that is not accepted.

use crate::engine::{Alphabet, Budget, Closure, Nfa, NfaMethod, Regex, Symbol, Word, regex_to_nfa};
use crate::notation::{Style, regex, show};

/// Beyond this many symbols in the expression or the word, nobody would read the cuts.
const MAX_SYMBOLS: usize = 120;

/// Which piece of an accepted word each outermost part of the expression takes.
pub(super) fn how_it_matches(
    regex: &Regex,
    word: &[Symbol],
    alphabet: &Alphabet,
    style: Style,
) -> String {
    let text = |part: &Regex| show::excerpt(&regex::write(part, style));
    let machine = |part: &Regex| {
        regex_to_nfa(part, alphabet, NfaMethod::Sipser, Budget { states: 2000, ..Budget::ANSWER })
            .ok()
    };
    let accepts =
        |nfa: &Option<Nfa>, piece: &[Symbol]| nfa.as_ref().is_some_and(|nfa| nfa.accepts(piece));
    let as_it_stands = || format!("{} matches {}.", text(regex), style.word(word));
    let rounds = match regex {
        _ if regex.subexpressions().count().max(word.len()) > MAX_SYMBOLS => return as_it_stands(),
        Regex::Union(parts) => {
            return parts.iter().find(|part| accepts(&machine(part), word)).map_or_else(
                as_it_stands,
                |part| {
                    format!(
                        "One alternative is enough. {}",
                        how_it_matches(part, word, alphabet, style)
                    )
                },
            );
        }
        Regex::Star(_) if word.is_empty() => {
            return format!("Zero rounds of {} give {eps}.", text(regex), eps = style.epsilon());
        }
        Regex::Star(inner) | Regex::Plus(inner) if !word.is_empty() => {
            Some(Regex::Star(inner.clone()))
        }
        Regex::Concat(parts) if parts.iter().any(|part| !matches!(part, Regex::Symbol(_))) => None,
        _ => return as_it_stands(),
    };
    // Each part takes the longest piece that leaves a match for what follows.
    let mut pieces = Vec::new();
    let mut rest = word;
    let turns = if rounds.is_some() { word.len() } else { regex.parts().len() };
    for (index, part) in regex.parts().iter().cycle().enumerate().take(turns) {
        let following = rounds
            .clone()
            .unwrap_or_else(|| Regex::concat(regex.parts()[index + 1..].iter().cloned()));
        let this = machine(part);
        let following = machine(&following);
        let mut cuts = (usize::from(rounds.is_some())..=rest.len()).rev();
        let Some(cut) =
            cuts.find(|&cut| accepts(&this, &rest[..cut]) && accepts(&following, &rest[cut..]))
        else {
            break;
        };
        pieces.push((part, style.word(&rest[..cut])));
        rest = &rest[cut..];
    }
    let cut = show::joined(pieces.iter().map(|(_, piece)| piece), "·");
    match rounds {
        _ if !rest.is_empty() || pieces.is_empty() => as_it_stands(),
        Some(_) if pieces.len() == 1 => format!("One round of {} takes {cut}.", text(regex)),
        Some(_) => format!("Cut it as {cut}: one piece for each round of {}.", text(regex)),
        None => {
            let choices = pieces.iter().filter(|(part, _)| !matches!(part, Regex::Symbol(_)));
            let takes = choices.map(|(part, piece)| match part {
                Regex::Union(_) => format!("({}) takes {piece}", text(part)),
                _ => format!("{} takes {piece}", text(part)),
            });
            format!("Cut it as {cut}: {}.", show::listed(takes, "and"))
        }
    }
}

/// Why `word` is not among the words of `nfa`, which is called `name`.
pub(super) fn how_it_fails(nfa: &Nfa, word: &Word, name: &str, style: Style) -> String {
    let alive = nfa.reversed().reachable();
    match nfa.run(word, Closure::After).take_while(|live| live.meets(&alive)).count() {
        0 => format!("There is no word in {name} at all."),
        read if read <= word.len() => {
            format!("No word of {name} begins with {}.", style.word(&word[..read]))
        }
        _ => format!(
            "{} can begin a word of {name}, but something must still follow.",
            style.word(word)
        ),
    }
}
