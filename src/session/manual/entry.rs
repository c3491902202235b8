//! One documented name, and its two renderings.

const EXAMPLE_INDENT: &str = "    ";

pub struct Entry {
    /// With its module, if it has one: `integers.gcd_lehmer`.
    pub name: String,
    /// The signature, or how a ring or type is written.
    pub heading: String,
    pub prose: String,
    /// A whole script, or nothing.
    pub example: String,
    /// The declaration of a library function.
    pub source: Option<&'static str>,
}

impl Entry {
    /// In `doc`, the example is indented by four spaces or stands between fences.
    pub fn new(name: String, heading: String, doc: &str) -> Self {
        let (mut prose, mut example) = (String::new(), String::new());
        let mut fenced = false;
        for line in doc.lines() {
            match line.strip_prefix(EXAMPLE_INDENT) {
                _ if line.starts_with("```") => fenced = !fenced,
                _ if fenced => example.extend([line, "\n"]),
                Some(code) => example.extend([code, "\n"]),
                None if line.is_empty() && prose.ends_with("\n\n") => {}
                None => prose.extend([line, "\n"]),
            }
        }
        Self { name, heading, prose: prose.trim().into(), example, source: None }
    }

    pub fn short_name(&self) -> &str {
        self.name.rsplit('.').next().unwrap_or(&self.name)
    }

    /// For a terminal.
    pub fn plain(&self) -> String {
        let example: String = self.example.lines().flat_map(|line| [EXAMPLE_INDENT, line, "\n"]).collect();
        paragraphs([&self.heading, &self.prose, &example])
    }

    pub fn markdown(&self) -> String {
        let heading = if self.heading.is_empty() { String::new() } else { format!("`{}`", self.heading) };
        let example = if self.example.is_empty() { String::new() } else { format!("```alg\n{}```", self.example) };
        paragraphs([&heading, &self.prose, &example])
    }
}

fn paragraphs(parts: [&str; 3]) -> String {
    parts.into_iter().map(str::trim_end).filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n")
}

/// The `alg` code blocks of a Markdown text, each with the number of the line that opens it.
pub fn code_blocks(markdown: &str) -> Vec<(usize, String)> {
    let mut blocks = Vec::new();
    let mut lines = markdown.lines().enumerate();
    while let Some((index, opening)) = lines.find(|(_, line)| line.trim_start().starts_with("```")) {
        let language = opening.trim().trim_start_matches('`');
        let fence = &opening.trim()[..opening.trim().len() - language.len()];
        let inside = lines.by_ref().map(|(_, line)| line).take_while(|line| line.trim() != fence);
        let code = inside.flat_map(|line| [line, "\n"]).collect();
        if language == "alg" {
            blocks.push((index + 1, code));
        }
    }
    blocks
}
