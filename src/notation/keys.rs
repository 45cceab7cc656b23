//! A TOML table whose keys are read one at a time, so that each can have a reader of its own.

use std::ops::Range;

use serde::de::{DeserializeOwned, IntoDeserializer};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Error, show};

/// The span of every error counts in the text that was parsed.
pub struct Keys<'a> {
    table: DeTable<'a>,
    span: Range<usize>,
}

impl<'a> Keys<'a> {
    pub fn parse(text: &'a str) -> Result<Keys<'a>, Error> {
        let table = DeTable::parse(text).map_err(|error| refusal(&error))?;
        Ok(Keys { span: table.span(), table: table.into_inner() })
    }

    /// Where in the text the table begins.
    pub fn start(&self) -> usize {
        self.span.start
    }

    pub fn has(&self, key: &str) -> bool {
        self.table.contains_key(key)
    }

    pub fn get<T: DeserializeOwned>(&self, key: &str) -> Result<Option<T>, Error> {
        let Some(value) = self.table.get(key) else { return Ok(None) };
        match T::deserialize(value.clone().into_deserializer()) {
            Ok(read) => Ok(Some(read)),
            // A type's own check knows nothing of the text, so its error has no span.
            Err(error) => Err(refusal(&error).at(error.span().unwrap_or(value.span()))),
        }
    }

    pub fn get_or_default<T: DeserializeOwned + Default>(&self, key: &str) -> Result<T, Error> {
        Ok(self.get(key)?.unwrap_or_default())
    }

    pub fn require<T: DeserializeOwned>(&self, key: &str) -> Result<T, Error> {
        self.get(key)?
            .ok_or_else(|| Error::syntax(format!("missing field `{key}`.")).at(self.span.clone()))
    }

    /// The tables of `[[key]]`.
    pub fn tables(&self, key: &str) -> Result<Vec<Keys<'a>>, Error> {
        let not_tables = |value: &Spanned<DeValue<'_>>| {
            Error::syntax(format!("Each `{key}` is a table that begins `[[{key}]]`."))
                .at(value.span())
        };
        let Some(value) = self.table.get(key) else { return Ok(Vec::new()) };
        let mut tables = Vec::new();
        for item in value.get_ref().as_array().ok_or_else(|| not_tables(value))? {
            let table = item.get_ref().as_table().ok_or_else(|| not_tables(item))?;
            tables.push(Keys { table: table.clone(), span: item.span() });
        }
        Ok(tables)
    }

    /// Refuses the first key that is not `known`.
    pub fn allow_only(&self, known: &[&str]) -> Result<(), Error> {
        let unknown = self.table.keys().filter(|key| !known.contains(&key.get_ref().as_ref()));
        let Some(key) = unknown.min_by_key(|key| key.span().start) else { return Ok(()) };
        let expected = show::joined(known.iter().map(|key| format!("`{key}`")), ", ");
        let name = show::excerpt(key.get_ref());
        Err(Error::syntax(format!("unknown field `{name}`, expected one of {expected}."))
            .at(key.span()))
    }
}

fn refusal(error: &toml::de::Error) -> Error {
    let cause = error.message().trim().trim_end_matches('.').replace('\n', "; ");
    Error::syntax(format!("{cause}.")).at(error.span())
}
