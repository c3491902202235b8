use super::ast::*;
use super::*;

/// The tree with every grouping made plain.
fn shape(expr: &Expr) -> String {
    let all = |items: &[Expr]| items.iter().map(shape).collect::<Vec<_>>().join(" ");
    match &expr.kind {
        ExprKind::Number { digits, radix: 10, decimals: 0 } | ExprKind::Name(digits) => digits.clone(),
        ExprKind::Number { digits, radix, decimals } => format!("{digits}r{radix}d{decimals}"),
        ExprKind::Paren(inner) => shape(inner),
        ExprKind::Negate(a) => format!("(- {})", shape(a)),
        ExprKind::Not(a) => format!("(not {})", shape(a)),
        ExprKind::OptionalType(a) => format!("(? {})", shape(a)),
        ExprKind::Power(a, b) => format!("(^ {} {})", shape(a), shape(b)),
        ExprKind::Fallback(a, b) => format!("(?? {} {})", shape(a), shape(b)),
        ExprKind::Compare(op, a, b) => format!("({op:?} {} {})", shape(a), shape(b)),
        ExprKind::Range { start, end, .. } => format!("(.. {} {})", shape(start), shape(end)),
        ExprKind::Chain(first, links) => {
            let rest: String = links.iter().map(|link| format!(" {:?} {}", link.op, shape(&link.operand))).collect();
            format!("({}{rest})", shape(first))
        }
        ExprKind::Call(callee, arguments) => format!("{}({})", shape(callee), all(arguments)),
        ExprKind::Index(a, indices) => format!("{}[{}]", shape(a), all(indices)),
        ExprKind::List(items) => format!("[{}]", all(items)),
        ExprKind::AnyVariables => "..".into(),
        ExprKind::Lambda { params, body } => format!("(lambda{} {})", params.len(), shape(body)),
        ExprKind::FunctionType(params, Some(result)) => format!("(fn {} -> {})", all(params), shape(result)),
        ExprKind::Block(block) => format!("{{{}}}", block.statements.len()),
        ExprKind::Str(parts) => {
            let part = |part: &StrPart| match part {
                StrPart::Text(text) => format!("<{text}>"),
                StrPart::Value(value, _) => shape(value),
            };
            parts.iter().map(part).collect()
        }
        other => panic!("no shape for {other:?}"),
    }
}

fn statements(text: &str) -> Vec<Statement> {
    parse(FileId(0), text).unwrap_or_else(|errors| panic!("{text}: {errors:?}")).statements
}

fn errors(text: &str) -> Vec<Diagnostic> {
    parse(FileId(0), text).map(|_| ()).expect_err(text)
}

#[test]
fn operators_group_as_documented() {
    for (text, expected) in [
        ("-x^2", "(- (^ x 2))"),
        ("2^3^-x*y", "((^ 2 (^ 3 (- x))) Mul y)"),
        ("a - b + c*d // e % f", "(a Sub b Add (c Mul d Quo e Rem f))"),
        ("not a < b and c or d", "(((not (Lt a b)) And c) Or d)"),
        ("a ?? b ?? 0..n + 1 == c", "(Eq (?? a (?? b (.. 0 (n Add 1)))) c)"),
        ("2**10\u{a0}− α·β×1", "((^ 2 10) Sub (α Mul β Mul 1))"),
        ("[0xf_f, 0b11, 1_0.2_5, 1..2,]", "[ffr16d0 11r2d0 1025r10d2 (.. 1 2)]"),
        ("GF(9, a)(t)[[x]]", "GF(9 a)(t)[[x]]"),
        ("fn(R[..]) -> Z??", "(fn R[..] -> (? (? Z)))"),
        ("f(|| 1, |a, (b, _): T| a ?? { 1 })", "f((lambda0 1) (lambda2 (?? a {1})))"),
        ("f(1,\n|| {\na\nb\n}\n)", "f(1 (lambda0 {2}))"),
        (r##""a{{\n{f("}}{b}")}#""##, "<a{\n>f(<}>b)<#>"),
        ("e\u{301} + inα", "(é Add inα)"),
    ] {
        assert_eq!(shape(&parse_expression(FileId(0), text).unwrap()), expected);
    }
}

#[test]
fn newlines_end_statements_except_where_they_go_on() {
    for (text, count) in [
        ("#!/usr/bin/env alg\n\na\n\nb;;c;\n", 3),
        ("let a = 1 + # why\n\n 2\n- 1", 2),
        ("if a { return }\n# remark\nelse if b { break } else { continue }\n[1]", 2),
        ("struct P<F: Field + Ordered, T> {\n x: F??\n y: T,\n}\nwhile let (a, _) = b {}", 2),
        ("fn f(ring R[x], ring: Z) -> Z?? { a ?? { b } }\nlet a: Z?? =\n none", 2),
        ("let test = ring\ntest \"t\" { use(ring) }\nuse a.{\nb,\nc\n}\nuse \"f.alg\"\nring ring = Z", 5),
        ("let f = |a|\n [k for k in a\n if k for j in k]\nf", 2),
        ("", 0),
    ] {
        assert_eq!(statements(text).len(), count, "{text}");
    }
}

#[test]
fn documentation_is_the_lines_directly_above() {
    let parsed = statements("## far\n\n## One.\n##\n##   two\nfn f() {}; fn g() {}\nlet a = 1 ## no\nlet b = 2");
    let docs: Vec<_> = parsed.iter().map(|statement| statement.doc.as_deref()).collect();
    assert_eq!(docs, [Some("One.\n\n  two"), None, None, None]);
}

#[test]
fn signatures_stand_alone() {
    let signature = parse_signature("<R: Ring>(f: R[x], ring P) -> R[x]?").unwrap();
    assert!(matches!(signature.params[..], [Param::Value(..), Param::Ring(_)]));
    assert_eq!(shape(&signature.result.unwrap()), "(? R[x])");
}

#[test]
fn errors_show_the_right_spelling() {
    for (text, expected) in [
        ("2x + 1", "`2*x`"),
        ("2 x", "`2*x`"),
        ("2(x + 1)", "`2*(…)`"),
        ("x⁻¹²", "`x^-12`"),
        ("1.5e-3", "`1.5*10^-3`"),
        ("print(“hi”)", "curly quotes"),
        ("print('hi')", "`\"hi\"`"),
        ("0 <= k < n", "`0 <= k and k < n`"),
        ("a && b", "`and`"),
        ("a || b", "`or`"),
        ("!a", "`not`"),
        ("n!", "`factorial(n)`"),
        ("a\u{200b}", "U+200B"),
        ("def f(a):", "`fn square"),
        ("fn f(a, b) { a }", "`fn square"),
        ("if a { b } elif c { d }", "`else if`"),
        ("if a { b }\nelif c { d }", "`else if`"),
        ("// remark", "`#`"),
        ("let a = 1 // the first", "`#`"),
        ("let mut a = 1", "`var`"),
        ("if a = b {}", "`==`"),
        ("for k in xs:\n  k", "braces"),
        ("a, b = b, a", "`(a, b)`"),
        ("let a = 1\n + 2", "end of the line before"),
        ("xs[1:2]", "`xs[a..b]`"),
        ("let a: Vec<Z> = []", "`[Z]`"),
        ("fn f(a: Z) Z { a }", "`fn square"),
        ("if a print(b)", "braces"),
        ("print(a) print(b)", "new line"),
        ("a; else {}", "of an `if`"),
        ("t.0", "`t[0]`"),
        ("let in = 1", "keyword"),
        ("let a =", "expected a value or a type, found the end of the input"),
        ("f(a b)", "expected an operator, `,` or `)`, found the name `b`"),
        ("f(a\nlet b = 1", "`(` is never closed"),
        ("{ f(a }", "expected `)`, found `}`"),
        ("print(\"a)\nb", "string is never closed"),
        ("print(\"{a\")", "`{` is never closed"),
        (r#""\q""#, "not an escape"),
        ("test \"{a}\" {}", "cannot hold a value"),
    ] {
        let errors = errors(text);
        let said = format!("{} {}", errors[0].message, errors[0].help.as_deref().unwrap_or_default());
        assert!(said.contains(expected) && errors.len() == 1, "{text}: {errors:?}");
    }
}

#[test]
fn parsing_resumes_at_the_next_statement() {
    let starts: Vec<u32> = errors("let = 1\nfn f() {\n1 2\n}\nok\n3 4").iter().map(|error| error.span.start).collect();
    assert_eq!(starts, [4, 19, 28]);
}

#[test]
fn a_prompt_knows_when_to_wait() {
    assert!(["fn f() {", "1 +\n", "[1, (2"].into_iter().all(is_unfinished));
    assert!(!["", "1 + 2", "\"a", "f(]", "a # ("].into_iter().any(is_unfinished));
}

#[test]
fn every_kind_of_nesting_is_limited() {
    let test = || {
        let kinds =
            [("(", ")"), ("[", "]"), ("-", ""), ("not ", ""), ("2^", ""), ("a ?? ", ""), ("", ".a"), ("", "(1)")];
        let more = [("", " ?"), ("||", ""), ("\"{", "}\""), ("while a {", "}"), ("(1 + x*", ")"), ("fn() -> ", "")];
        for (open, close) in kinds.into_iter().chain(more) {
            let nested = |depth: usize| format!("{}x{}", open.repeat(depth), close.repeat(depth));
            assert_eq!(statements(&nested(2000)).len(), 1);
            assert!(
                errors(&nested(MAX_NESTING as usize + 1))[0].message.contains("nested too deeply"),
                "{open}{close}"
            );
        }
        let pattern = format!("let {}a{} = 1", "(b, ".repeat(30_000), ")".repeat(30_000));
        assert_eq!(errors(&pattern).len(), 1);
    };
    std::thread::Builder::new().stack_size(16 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn long_sums_are_flat() {
    let sum = parse_expression(FileId(0), &vec!["3*x^2"; 50_000].join(" + ")).unwrap();
    assert!(matches!(sum.kind, ExprKind::Chain(_, links) if links.len() == 49_999));
}
