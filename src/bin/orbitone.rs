//! The command line.

fn main() -> std::process::ExitCode {
    orbitone::cli::main()
}
