//! General constructions.

mod answers;
mod definitions;
mod mutants;

use kleene::tutor::*;

fn start_at(operation: &str, level: Level) -> Attempt {
    let mut instance = Instance::new(kind_named("construct").unwrap(), level);
    instance
        .give_text(&[operation.to_owned()])
        .unwrap_or_else(|error| panic!("{operation}: {error}"));
    Attempt::new(instance, Conventions::default()).unwrap()
}

fn start(operation: &str) -> Attempt {
    start_at(operation, Level::Three)
}
