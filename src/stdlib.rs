//! The standard library's modules, embedded as text. One is parsed only when a script uses it.

use crate::diagnostic::Source;

macro_rules! modules {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../stdlib/", $name, ".alg")))),*]
    };
}

/// Each module's name and text.
pub const MODULES: &[(&str, &str)] = modules![
    "radix",
    "integers",
    "elementary",
    "powers",
    "fractions",
    "modular",
    "gaussian",
    "fourier",
    "polynomials",
    "dense",
    "sparse",
    "ratfun",
    "factored",
    "series",
    "fields",
    "padics",
    "representations",
    "linear",
    "lab"
];

const FOLDER: &str = "<stdlib>/";

pub fn source(name: &str) -> Option<&'static str> {
    MODULES.iter().find(|(module, _)| *module == name).map(|(_, text)| *text)
}

/// The first module with a public function called `name`, found without parsing any.
pub fn module_defining(name: &str) -> Option<&'static str> {
    let declares = |line: &str| line.strip_prefix("fn ").and_then(|rest| rest.split(['(', '<']).next()) == Some(name);
    let found = MODULES.iter().find(|(_, text)| !name.starts_with('_') && text.lines().any(declares));
    found.map(|(module, _)| *module)
}

/// What errors call a module's file.
pub fn file_name(name: &str) -> String {
    format!("{FOLDER}{name}.alg")
}

/// Whether the source is one of these modules.
pub fn holds(source: &Source) -> bool {
    source.path.is_none() && source.name.starts_with(FOLDER)
}
