//! `kleene list`.

use std::io::Write;

use anyhow::Result;

use super::{Context, Outcome};
use crate::notation::grid;
use crate::tutor::KINDS;

pub(super) fn list(json: bool, context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    if json {
        let kinds: Vec<&str> = KINDS.iter().map(|kind| kind.name).collect();
        writeln!(out, "{}", serde_json::json!({ "kinds": kinds, "exercises": [] }))?;
    } else {
        let rows: Vec<_> = KINDS
            .iter()
            .map(|kind| vec![kind.name.to_owned(), context.style().apply(kind.summary)])
            .collect();
        write!(
            out,
            "{}\nStart one with `kleene practice KIND`, on your own input if you like.\n",
            grid::aligned(&rows)
        )?;
    }
    Ok(Outcome::Yes)
}
