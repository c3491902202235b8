//! The command line.

use std::ffi::OsString;
use std::num::NonZeroU16;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueHint};

const EXAMPLES: &str = "\
Examples:
  alg                            start the REPL
  alg -e 'factor(2^64 + 1)'      print one value
  alg sweep.alg 10 20            run a script; args() is [\"10\", \"20\"]
  alg --timeout 60 search.alg    stop it after a minute
  alg test                       run the tests under this folder
  alg doc xgcd                   read about a function

Exit status: 0; 1 for a run-time error or failed test; 2 where nothing ran; 130 after Ctrl-C.";

const TEST_RULES: &str = "\
A script must print its `#=>` comments and NAME.out, where it has them. It must end without an error, unless
NAME.err exists: then each line of that file must occur in the error. A Markdown file's ```alg blocks are scripts.
A notebook's cells must give the outputs that it has saved.";

/// The least `--max-memory`: the command itself needs a little.
const MIN_MEMORY_BYTES: f64 = (1 << 20) as f64;

/// A statically typed scripting language for exact algebra
#[derive(Parser)]
#[command(name = "alg", version, after_help = EXAMPLES)]
#[command(
    override_usage = "alg [OPTIONS] [FILE [ARGS]...]\n       alg [OPTIONS] -e CODE [ARGS]...\n       alg [OPTIONS] COMMAND"
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Run CODE, and print its last expression
    #[arg(short, long = "eval", value_name = "CODE", allow_hyphen_values = true)]
    pub evaluate: Option<String>,
    /// The script (`-` is standard input), then its arguments; with none, the REPL starts
    #[arg(value_name = "FILE", trailing_var_arg = true, allow_negative_numbers = true, value_hint = ValueHint::FilePath)]
    pub script: Vec<OsString>,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Limits")]
pub(super) struct Limits {
    /// Use N threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    pub threads: Option<u16>,
    /// Stop a script, a test or a REPL input after this time [default: none]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Stop at this much memory, such as 500M or 8G [default: most of the machine's]
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes)]
    pub max_memory: Option<u64>,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Check a script, then run it
    Run {
        /// The script (`-` is standard input), then its arguments
        #[arg(value_name = "FILE", required = true, trailing_var_arg = true, value_hint = ValueHint::FilePath)]
        script: Vec<OsString>,
    },
    /// Report every error of syntax and types, and run nothing
    Check {
        /// Scripts, or folders of them
        #[arg(required = true)]
        files: Vec<PathBuf>,
    },
    /// Run `test` blocks, and compare what scripts print with what they should
    #[command(after_help = TEST_RULES)]
    Test {
        /// Record what the scripts print as what they should
        #[arg(long)]
        bless: bool,
        /// Scripts, notebooks, folders of them, or Markdown files
        #[arg(default_value = ".")]
        paths: Vec<PathBuf>,
    },
    /// Rewrite scripts in the standard style
    Fmt {
        /// Change nothing; show the differences, and fail if there are any
        #[arg(long)]
        check: bool,
        /// Scripts, or folders of them; `-` filters standard input
        #[arg(required = true)]
        files: Vec<PathBuf>,
    },
    /// Explain a function, ring or module, or list them all
    Doc {
        /// Such as gcd, GF, integers or integers.gcd_lehmer
        name: Option<String>,
        /// Show the source of a library function or module
        #[arg(long, requires = "name")]
        source: bool,
        /// Write the whole reference to FOLDER, as Markdown
        #[arg(long, value_name = "FOLDER", conflicts_with = "name")]
        reference: Option<PathBuf>,
    },
    /// Show a script's bytecode
    Disasm {
        /// The script
        file: PathBuf,
    },
    /// Serve an editor over standard input and output
    Lsp {
        /// Some editors pass this; it is the only transport
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Serve Jupyter notebooks
    #[cfg(feature = "kernel")]
    #[command(after_help = "Limits that are given with --install hold for each cell.")]
    Kernel(KernelArguments),
    /// Print a shell's completion script
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[cfg(feature = "kernel")]
#[derive(Args)]
#[command(group = clap::ArgGroup::new("task").required(true).args(["install", "connection_file"]))]
#[command(next_help_heading = "Options")]
pub(super) struct KernelArguments {
    /// Register this program with Jupyter, for the current user
    #[arg(long)]
    install: bool,
    /// Register it under FOLDER/share/jupyter instead, as for a virtual environment
    #[arg(long, value_name = "FOLDER", conflicts_with = "connection_file")]
    pub prefix: Option<PathBuf>,
    /// Run the kernel; Jupyter gives this
    #[arg(short = 'f', long, value_name = "FILE")]
    pub connection_file: Option<PathBuf>,
}

impl Arguments {
    /// Parses the words, or ends the process. Without one of that command's own options, `kernel` may still name a
    /// script or be an argument of `-e`.
    pub fn read(words: Vec<OsString>) -> Self {
        let has = |options: &[&str]| {
            words.iter().any(|word| options.iter().any(|option| word.as_encoded_bytes().starts_with(option.as_bytes())))
        };
        let is_plain_word = cfg!(feature = "kernel")
            && words.iter().any(|word| word == "kernel")
            && !has(&["--install", "--connection-file", "-f"])
            && (has(&["-e", "--eval"]) || Path::new("kernel").is_file());
        if !is_plain_word {
            return Self::parse_from(words);
        }
        // No word of a command line can hold a zero byte.
        let command = Self::command().mut_subcommand("kernel", |kernel| kernel.name("\0").hide(true));
        Self::from_arg_matches(&command.get_matches_from(words)).unwrap_or_else(|error| error.exit())
    }
}

fn threads(text: &str) -> Result<u16, &'static str> {
    text.parse().map(NonZeroU16::get).map_err(|_| "give a whole number from 1 to 65535")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("give a positive number of seconds, such as 30 or 0.5")
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_uppercase();
    let prefix = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == prefix);
    let size = number.trim().parse::<f64>().ok().zip(power).map(|(number, power)| number * 1024f64.powi(power as i32));
    size.filter(|&size| size >= MIN_MEMORY_BYTES)
        .map(|size| size as u64)
        .ok_or("give a size of 1M or more, such as 500M or 8G")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_the_usual_units() {
        assert_eq!(
            ["500M", "1.5g", "2 GiB", "4096kB", "1048576"].map(bytes),
            [500 << 20, 3 << 29, 2 << 30, 4 << 20, 1 << 20].map(Ok)
        );
        assert!(["", "500", "M", "-1G", "5X", "nan"].iter().all(|text| bytes(text).is_err()));
    }

    #[test]
    fn all_after_the_file_belongs_to_the_script() {
        let arguments = Arguments::parse_from(["alg", "--threads", "2", "a.alg", "test", "--threads", "-e", "--help"]);
        assert_eq!((arguments.limits.threads, arguments.script.len()), (Some(2), 5));
        assert_eq!(Arguments::parse_from(["alg", "-e", "-1", "-2"]).script, ["-2"]);
    }
}
