//! Reading the INPUT arguments of a command.

use anyhow::{Result, bail, ensure};

use super::Context;
use crate::engine::{Alphabet, Nfa};
use crate::notation::{Input, Reading, Source, is_epsilon_sign, printable, show};

/// `01`, `0,1`, `0 1` and `{0, 1}` are one alphabet.
pub(super) fn alphabet(text: &str) -> Result<Alphabet> {
    let inner = text
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'))
        .filter(|inner| !inner.is_empty());
    let symbols: Alphabet = inner
        .unwrap_or(text)
        .chars()
        .filter(|&c| !c.is_whitespace() && (c != ',' || text == ","))
        .collect();
    ensure!(
        !symbols.symbols().any(is_epsilon_sign),
        "ε is not a symbol, so leave it out of --alphabet."
    );
    ensure!(
        printable(text).chars().eq(text.chars()),
        "--alphabet has a character that cannot be printed."
    );
    Ok(symbols)
}

pub(super) fn open(argument: &str) -> Result<Source> {
    Ok(match argument {
        "-" => Source::from_reader(std::io::stdin().lock(), "standard input".to_owned())?,
        _ => Source::open(argument)?,
    })
}

pub(super) fn open_all<T: AsRef<str>>(arguments: &[T]) -> Result<Vec<Source>> {
    ensure!(
        arguments.iter().filter(|a| a.as_ref() == "-").count() <= 1,
        "Only one input can be standard input."
    );
    arguments.iter().map(|argument| open(argument.as_ref())).collect()
}

/// The inputs of one command, over their joint alphabet. A machine's alphabet counts as known
/// when an expression beside it is read.
pub(super) fn read_all(sources: &[Source], context: &Context) -> Result<Vec<Input>> {
    let mut readings: Vec<_> =
        sources.iter().map(|source| source.read(context.alphabet.as_ref())).collect();
    let machines = readings.iter().flatten().filter(|reading| reading.value.regex().is_none());
    let known = machines
        .map(|reading| reading.value.alphabet())
        .chain(&context.alphabet)
        .cloned()
        .reduce(|a, b| a.union(&b));
    for (reading, source) in readings.iter_mut().zip(sources).filter(|_| known != context.alphabet)
    {
        if !matches!(reading, Ok(Reading { value: Input::Machine(_), .. })) {
            *reading = source.read(known.as_ref());
        }
    }
    let readings = readings.into_iter().collect::<Result<Vec<_>, _>>()?;
    let joint = readings.iter().fold(known.clone().unwrap_or_default(), |all, reading| {
        all.union(reading.value.alphabet())
    });
    for (reading, source) in readings.iter().zip(sources) {
        let place = source.origin.as_ref().map_or(String::new(), |origin| format!("{origin}: "));
        reading.warnings.iter().for_each(|warning| context.warn(&format!("{place}{warning}")));
    }
    if known.is_none()
        && readings
            .iter()
            .any(|reading| reading.value.regex().is_some_and(|regex| regex.uses_any()))
    {
        if joint.is_empty() {
            bail!(
                "Σ stands for any symbol, but no alphabet is known. Add one, as in --alphabet 01."
            );
        }
        let symbols = show::symbols(&joint);
        context.warn(&format!(
            "Σ was read as {symbols}, the symbols that are used. --alphabet adds more."
        ));
    }
    Ok(readings.into_iter().map(|reading| reading.value.widened(&joint)).collect())
}

pub(super) fn read(argument: &str, context: &Context) -> Result<Input> {
    Ok(read_all(&[open(argument)?], context)?.remove(0))
}

pub(super) fn to_nfa(input: &Input, context: &Context) -> Result<Nfa> {
    Ok(input.to_nfa(context.conventions.construction, context.limits)?)
}
