//! What TikZ pictures and LaTeX tables share: safe text, and a document around it.

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];
const SIGNS: [(char, &str); 22] = [
    ('→', "\\rightarrow"),
    ('⇒', "\\Rightarrow"),
    ('∅', "\\emptyset"),
    ('ϵ', "\\epsilon"),
    ('Σ', "\\Sigma"),
    ('Π', "\\Pi"),
    ('⁺', "^{+}"),
    ('·', "\\cdot"),
    ('…', "\\ldots"),
    ('∈', "\\in"),
    ('∪', "\\cup"),
    ('⊆', "\\subseteq"),
    ('≠', "\\neq"),
    ('≤', "\\leq"),
    ('≥', "\\geq"),
    ('⟨', "\\langle"),
    ('⟩', "\\rangle"),
    ('✓', "\\surd"),
    ('✗', "\\times"),
    ('×', "\\times"),
    ('⊢', "\\vdash"),
    ('′', "'"),
];

/// `text` such that TeX prints it and does not obey it.
pub fn escape(text: &str) -> String {
    let escape_char = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        '"' => "\\textquotedbl{}".into(),
        '\'' => "\\textquotesingle{}".into(),
        '`' => "\\textasciigrave{}".into(),
        '␣' => "\\textvisiblespace{}".into(),
        '–' => "\\textendash{}".into(),
        // Braces stop ligatures, and stop `\\` or forest from taking these as arguments.
        '[' | ']' | '*' => format!("{{{c}}}"),
        '-' => "-{}".into(),
        '₀'..='₉' => format!("$_{}$", u32::from(c) - u32::from('₀')),
        'ο' => "o".into(),
        'α'..='ω' => format!("$\\{}$", GREEK[c as usize - 'α' as usize]),
        c if c.is_control() => " ".into(),
        c => SIGNS.iter().find(|sign| sign.0 == c).map_or(c.into(), |sign| format!("${}$", sign.1)),
    };
    text.chars().map(escape_char).collect::<String>().replace(",,", ",{},")
}

/// A file that compiles alone. Text beyond ASCII needs XeLaTeX, and its first line says so.
pub fn document(packages: &str, body: &str) -> String {
    let (engine, fonts) = match body.chars().max() {
        Some('\u{2E80}'..) => ("xelatex", "\\usepackage[scheme=plain]{ctex}"),
        Some('\u{80}'..) => ("xelatex", "\\usepackage{fontspec}"),
        _ => ("pdflatex", "\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}"),
    };
    format!(
        "% !TeX program = {engine}\n\\documentclass[border=4pt]{{standalone}}\n{fonts}\n{packages}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}
