//! TikZ's `\foreach`, in its simple form: names, a list that is written out, and a body.

use super::group;
use crate::notation::plain::command;

const MAX_TURNS: usize = 1000;

pub(super) struct Loop<'a> {
    pub(super) names: Vec<&'a str>,
    /// For each turn, a value for each name.
    pub(super) turns: Vec<Vec<String>>,
    pub(super) body: &'a str,
}

/// The loop that follows the word `\foreach`, and the rest of the text.
pub(super) fn read(mut text: &str) -> Option<(Loop<'_>, &str)> {
    let mut names = Vec::new();
    while let Some((name, rest)) = command(text.trim_start_matches([' ', '/'])) {
        names.push(name);
        text = rest;
    }
    let (list, rest) = group(text.trim_start().strip_prefix("in")?)?;
    let rest = rest.trim_start();
    let (body, rest) = match group(rest) {
        Some(parts) => parts,
        None if rest.starts_with("\\foreach") => return None,
        None => rest.split_at(rest.find(';')? + 1),
    };
    let values = |item: String| Vec::from_iter(item.split('/').map(|own| own.trim().to_owned()));
    let turns = Vec::from_iter(items(list)?.into_iter().map(values));
    let is_whole = turns.iter().all(|turn| turn.len() == names.len());
    is_whole.then_some((Loop { names, turns, body }, rest))
}

/// The items of a list, with `0,...,3` and `0,2,...,6` written out.
fn items(list: &str) -> Option<Vec<String>> {
    let mut depth = 0;
    let is_between_items = |c: char| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && depth == 0
    };
    let written = Vec::from_iter(list.split(is_between_items).map(str::trim));
    let number = |text: &str| text.parse::<i16>().ok().map(i32::from);
    let (first, step, last) = match written[..] {
        [first, "...", last] => (number(first)?, 1, number(last)?),
        [first, next, "...", last] => {
            (number(first)?, number(next)? - number(first)?, number(last)?)
        }
        _ if list.contains("...") || written.len() > MAX_TURNS => return None,
        _ => return Some(written.into_iter().map(str::to_owned).collect()),
    };
    if step <= 0 || last < first || last - first >= MAX_TURNS as i32 {
        return None;
    }
    Some((first..=last).step_by(step as usize).map(|value| value.to_string()).collect())
}
