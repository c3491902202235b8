//! The `alg` command.

mod allocator;

// Chosen here, so that programs which use the library keep their own.
#[global_allocator]
static ALLOCATOR: allocator::Counting = allocator::Counting;

fn main() -> std::process::ExitCode {
    allocator::tune_system();
    alg::cli::main()
}
