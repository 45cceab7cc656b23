use std::process::ExitCode;

/// The deepest expression needs about 1 MiB, which is all that Windows gives the main thread.
const STACK_BYTES: usize = 16 << 20;

fn main() -> ExitCode {
    match std::thread::Builder::new().stack_size(STACK_BYTES).spawn(kleene::cli::main) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => kleene::cli::main(),
    }
}
