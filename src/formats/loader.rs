//! Reading the inputs of one command or exercise, and settling the alphabet that they share.

use super::{Input, ReadOptions, Source, detect, expression, read};
use crate::engine::{Alphabet, Budget, Nfa, Regex};
use crate::notation::description::usual_alphabet;
use crate::notation::{Error, Reading, show, stray_symbol};

/// Where the user could give an alphabet. A message about Σ points there.
#[derive(Clone, Copy)]
pub enum AlphabetSetting {
    CommandLine,
    Pack,
    None,
}

#[derive(Clone, Copy)]
pub struct Loader<'a> {
    /// The symbols that the user has added to the alphabet.
    pub alphabet: Option<&'a Alphabet>,
    pub setting: AlphabetSetting,
    pub budget: Budget<'a>,
}

impl<'a> Loader<'a> {
    /// A loader for a user who cannot give an alphabet.
    pub fn new(budget: Budget<'a>) -> Loader<'a> {
        Loader { alphabet: None, setting: AlphabetSetting::None, budget }
    }

    pub fn load_one(&self, source: Source) -> Result<Reading<Input>, Error> {
        Ok(self.load(&[source])?.map(|mut inputs| inputs.remove(0)))
    }

    /// An input for each source, all over their joint alphabet. An error shows its place.
    pub fn load(&self, sources: &[Source]) -> Result<Reading<Vec<Input>>, Error> {
        let mut results: Vec<_> =
            sources.iter().map(|source| self.read(source, self.alphabet)).collect();

        // A machine's alphabet counts as known when an expression beside it is read.
        let mut known = self.alphabet.cloned();
        for reading in results.iter().flatten() {
            if let Input::Machine(nfa) = &reading.value {
                known = Some(known.unwrap_or_default().union(nfa.alphabet()));
            }
        }
        if known.as_ref() != self.alphabet {
            for (result, source) in results.iter_mut().zip(sources) {
                if !matches!(result, Ok(Reading { value: Input::Machine(_), .. })) {
                    *result = self.read(source, known.as_ref());
                }
            }
        }

        if known.is_none() {
            self.settle_descriptions(sources, &mut results);
        }
        let mut joint = known.clone().unwrap_or_default();
        let mut inputs = Vec::new();
        let mut warnings = Vec::new();
        for (result, source) in results.into_iter().zip(sources) {
            let reading = result?;
            let place = source.name().map_or(String::new(), |name| format!("{name}: "));
            warnings.extend(reading.warnings.iter().map(|warning| format!("{place}{warning}")));
            joint = joint.union(reading.value.alphabet());
            inputs.push(reading.value);
        }
        let is_sigma_unknown =
            known.is_none() && inputs.iter().all(|input| input.described().is_none());
        if is_sigma_unknown && inputs.iter().filter_map(Input::regex).any(Regex::uses_any) {
            warnings.push(self.setting.explain_sigma(&joint)?);
        }
        let value = inputs.into_iter().map(|input| input.widened(&joint)).collect();
        Ok(Reading { value, warnings })
    }

    /// Gives the descriptions that state no alphabet the one that the other inputs suggest.
    fn settle_descriptions(
        &self,
        sources: &[Source],
        results: &mut [Result<Reading<Input>, Error>],
    ) {
        let mut stated = Alphabet::default();
        let mut named = Alphabet::default();
        for Reading { value, .. } in results.iter().flatten() {
            match value.described() {
                Some(described) if described.is_alphabet_stated => {
                    stated = stated.union(&described.alphabet)
                }
                Some(described) => named = named.union(&described.named),
                None => named = named.union(value.alphabet()),
            }
        }
        let alphabet = if stated.is_empty() { usual_alphabet(&named) } else { stated };
        for (result, source) in results.iter_mut().zip(sources) {
            let described = result.as_ref().ok().and_then(|reading| reading.value.described());
            if described
                .is_some_and(|described| described.alphabet != alphabet && sources.len() > 1)
            {
                *result = self.read(source, Some(&alphabet));
            }
        }
    }

    fn read(&self, source: &Source, alphabet: Option<&Alphabet>) -> Result<Reading<Input>, Error> {
        let options = ReadOptions { alphabet, is_alphabet_fixed: false, budget: Some(self.budget) };
        read(source, options).map_err(|error| source.locate(error))
    }

    /// Reads an answer that must be a machine over the alphabet of its task.
    pub fn load_machine(text: &str, alphabet: &Alphabet) -> Result<Reading<Nfa>, Error> {
        let source = Source::typed(text);
        if [&expression::FORMAT, &super::DESCRIPTION].contains(&detect(&source)) {
            return Err(Error::syntax(
                "That is not a machine yet. Begin with a line such as `start: q0`.",
            ));
        }
        let options =
            ReadOptions { alphabet: Some(alphabet), is_alphabet_fixed: true, budget: None };
        let Reading { value: Input::Machine(nfa), warnings } = read(&source, options)? else {
            return Err(Error::invalid("That is an expression, not a machine."));
        };
        let mut symbols = nfa.arrows().iter().filter_map(|arrow| arrow.label);
        if let Some(stray) = symbols.find(|&symbol| !alphabet.has(symbol)) {
            return Err(stray_symbol(stray, alphabet));
        }
        let mut builder = nfa.to_builder();
        builder.alphabet = alphabet.clone();
        Ok(Reading { value: builder.build(), warnings })
    }
}

impl AlphabetSetting {
    /// The warning that Σ stands for the symbols that are `used`. Without any, Σ is refused.
    fn explain_sigma(self, used: &Alphabet) -> Result<String, Error> {
        if used.is_empty() {
            let advice = match self {
                AlphabetSetting::CommandLine => "Add one, as in --alphabet 01.",
                AlphabetSetting::Pack => "Add one, as in `alphabet = \"01\"`.",
                AlphabetSetting::None => "Write the symbols out, as in (0|1)*.",
            };
            return Err(Error::invalid(format!(
                "Σ stands for any symbol, but no alphabet is known. {advice}"
            )));
        }
        let advice = match self {
            AlphabetSetting::CommandLine => " --alphabet adds more.",
            AlphabetSetting::Pack => " The key `alphabet` adds more.",
            AlphabetSetting::None => "",
        };
        Ok(format!("Σ was read as {}, the symbols that are used.{advice}", show::symbols(used)))
    }
}
