//! Fits a value's LaTeX to a page: adds its ring, and finds the places where a line may break.

/// A longer number is left as text, which wraps.
const LONGEST_NUMBER: usize = 80;
/// Typesetters recurse on brackets and fractions.
const DEEPEST_NESTING: usize = 24;
/// A formula is cut into pieces of about this many bytes of LaTeX. One that is no longer stays whole.
const PIECE_BYTES: usize = 60;
/// A longer type is left out, since it would dwarf the value.
const LONGEST_TYPE_BYTES: usize = 200;

const OPENERS: [&str; 3] = [r"\left", r"\begin", "{"];
const CLOSERS: [&str; 3] = [r"\right", r"\end", "}"];
/// The brackets of lists, tuples and sets: stretched, and then plain.
const BRACKETS: [[&str; 4]; 3] =
    [[r"\left[", r"\right]", "[", "]"], [r"\left(", r"\right)", "(", ")"], [r"\left\{", r"\right\}", r"\{", r"\}"]];

pub(super) fn pieces(latex: &str, ty: &str) -> Option<Vec<String>> {
    // MathJax and KaTeX disagree on the escapes inside `\text`, so neither is given a script's strings.
    let has_text = latex.contains(r"\text{");
    let has_long_number = latex.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() > LONGEST_NUMBER);
    if has_text || has_long_number || depths(latex).any(|(_, depth)| depth > DEEPEST_NESTING) {
        return None;
    }
    let mut pieces = broken(&with_plain_brackets(latex));
    if !ty.is_empty() && ty.len() <= LONGEST_TYPE_BYTES {
        pieces.push(format!(r"{{\color{{gray}} \;:\; {}}}", ring(ty)));
    }
    Some(pieces)
}

/// Each character's place, and the number of groups that are open after it.
fn depths(latex: &str) -> impl Iterator<Item = (usize, usize)> {
    latex.char_indices().scan(0usize, |depth, (at, _)| {
        let starts =
            |words: [&str; 3]| !latex[..at].ends_with('\\') && words.iter().any(|w| latex[at..].starts_with(w));
        *depth = (*depth + usize::from(starts(OPENERS))).saturating_sub(usize::from(starts(CLOSERS)));
        Some((at, *depth))
    })
}

/// No line breaks between `\left` and `\right`, so a long list gets brackets that do not stretch.
fn with_plain_brackets(latex: &str) -> String {
    let unstretched = |[left, right, open, close]: [&str; 4]| {
        let inside = latex.strip_prefix(left)?.strip_suffix(right)?;
        let is_one_group = depths(latex).take_while(|&(at, _)| at < left.len() + inside.len()).all(|(_, d)| d > 0);
        is_one_group.then(|| format!("{open}{inside}{close}"))
    };
    let may_break = latex.len() > 2 * PIECE_BYTES;
    BRACKETS.into_iter().filter(|_| may_break).find_map(unstretched).unwrap_or_else(|| latex.into())
}

/// Cuts after a comma, or before a sign or a bracketed factor, outside all groups.
fn broken(latex: &str) -> Vec<String> {
    let mut cuts = vec![0];
    for (at, depth) in depths(latex) {
        let is_due = depth == 0 && at - cuts[cuts.len() - 1] >= PIECE_BYTES;
        let (before, after) = latex.split_at(at);
        let is_joint = [" + ", " - ", r" \left("].iter().any(|joint| after.starts_with(joint));
        if is_due && (is_joint || before.ends_with(',')) {
            cuts.push(at);
        }
    }
    cuts.push(latex.len());
    let piece = |cut: &[usize]| match &latex[cut[0]..cut[1]] {
        // An empty group keeps the sign binary, with its space.
        piece if piece.starts_with(" + ") || piece.starts_with(" - ") => format!("{{}}{piece}"),
        piece => piece.into(),
    };
    cuts.windows(2).map(piece).collect()
}

/// A type as scripts spell it, but with Z and Q in blackboard bold.
fn ring(ty: &str) -> String {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let letters: Vec<char> = ty.chars().collect();
    let spelt = |part: &[char]| match &*String::from_iter(part) {
        word @ ("Z" | "Q") => format!(r"\mathbb{{{word}}}"),
        word if word.starts_with(|c: char| c.is_ascii_digit()) => word.into(),
        word if word.starts_with(is_letter) => {
            let font = if word.starts_with(char::is_uppercase) { "mathrm" } else { "mathit" };
            format!(r"\{font}{{{}}}", word.replace('_', r"\_"))
        }
        " " => r"\,".into(),
        "^" => r"{\wedge}".into(),
        ">" => r"{\gt}".into(),
        sign if "()[],;.+-*/?".contains(sign) => format!("{{{sign}}}"),
        "%" => r"\%".into(),
        _ => r"\ldots ".into(),
    };
    letters.chunk_by(|&a, &b| is_letter(a) && is_letter(b)).map(spelt).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_formula_stays_whole_before_its_ring() {
        let ring = r"{\color{gray} \;:\; \mathbb{Z}{[}\mathit{x}{]}}";
        assert_eq!(pieces("x^{2} + 1", "Z[x]").unwrap(), ["x^{2} + 1", ring]);
    }

    #[test]
    fn a_long_formula_breaks_only_outside_its_groups() {
        let sum = [r"\frac{a + b}{c - d} \left(x + 1\right)"; 40].join(" + ");
        for latex in [sum.clone(), format!(r"\left\{{{sum}, {sum}\right\}}")] {
            let pieces = pieces(&latex, "").unwrap();
            assert!(pieces.len() > 10);
            for piece in pieces {
                assert_eq!(piece.matches(r"\left").count(), piece.matches(r"\right").count());
                assert_eq!(piece.matches("a + b").count(), piece.matches("c - d}").count());
            }
        }
        let product = format!(r"\left({sum}\right) \left({sum}\right)");
        assert_eq!(pieces(&product, "").unwrap().concat(), product);
        let matrix = format!(r"\begin{{pmatrix}} {sum} \\ {sum} \end{{pmatrix}}");
        assert_eq!(pieces(&matrix, "").unwrap(), [matrix]);
    }

    #[test]
    fn what_a_typesetter_would_mangle_is_left_as_text() {
        for latex in [r"\left[\text{\$}\right]".into(), "7".repeat(200), r"\left[".repeat(30) + &r"\right]".repeat(30)]
        {
            assert_eq!(pieces(&latex, "Z"), None);
        }
    }
}
