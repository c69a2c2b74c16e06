//! What TikZ pictures and LaTeX tables share: safe text, and a document around it.

/// The class of a document that is one picture or table.
pub const ALONE: &str = "[border=4pt]{standalone}";

const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega";
/// Each sign, and straight after it what stands for it in a formula.
const SIGNS: &str = r"→\rightarrow ⇒\Rightarrow ←\leftarrow ⇔\Leftrightarrow ∅\emptyset ϵ\epsilon Σ\Sigma Π\Pi Γ\Gamma Δ\Delta
    ·\cdot •\bullet …\ldots ∈\in ∉\notin ∪\cup ∩\cap ⊆\subseteq ≠\neq ≤\leq ≥\geq ≡\equiv ⟨\langle ⟩\rangle ✓\surd ✗\times
    ×\times −- ⊢\vdash ′' ∧\wedge ∨\vee ¬\neg ↑\uparrow ↩\hookleftarrow ▸\triangleright ◂\triangleleft ⋖<\!\cdot ⋗\cdot\!> ≐\doteq
    ⁺^{+} ⁻^{-} ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁿ^n ᵐ^m ⁱ^i ʲ^j ᵏ^k ᵖ^p ᴿ^R ᵢ_i ⱼ_j ₖ_k ₗ_l ₘ_m ₙ_n ᵣ_r
    ∞\infty ⇐\Leftarrow ⟹\Longrightarrow ≺\prec ≻\succ ↵\hookleftarrow ↻\circ ▲\triangle ∗\ast ⊂\subset ∀\forall ∃\exists
    Λ\Lambda Φ\Phi Ω\Omega ϕ\phi ↔\leftrightarrow ⊣\dashv □\sqcup ⊔\sqcup";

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
        '—' => "\\textemdash{}".into(),
        '‐' | '‑' => "-{}".into(),
        '‘' => "\\textquoteleft{}".into(),
        '’' => "\\textquoteright{}".into(),
        '“' => "\\textquotedblleft{}".into(),
        '”' => "\\textquotedblright{}".into(),
        '‹' => "\\guilsinglleft{}".into(),
        '›' => "\\guilsinglright{}".into(),
        // Braces stop ligatures, and stop `\\` or forest from taking these as arguments.
        '[' | ']' | '*' => format!("{{{c}}}"),
        '-' => "-{}".into(),
        '₀'..='₉' => format!("$_{}$", u32::from(c) - u32::from('₀')),
        'ο' => "o".into(),
        'α'..='ω' => format!("$\\{}$", GREEK.split(' ').nth(c as usize - 'α' as usize).unwrap_or_default()),
        c if c.is_control() => " ".into(),
        c if c.is_ascii() => c.into(),
        c => SIGNS
            .split_whitespace()
            .find_map(|sign| sign.strip_prefix(c))
            .map_or(c.into(), |sign| format!("${{}}{sign}$")),
    };
    text.chars().map(escape_char).collect::<String>().replace(",,", ",{},")
}

/// A file that compiles alone. Text beyond Latin-1 needs XeLaTeX, and its first line says so.
pub fn document(class: &str, packages: &str, body: &str) -> String {
    let (engine, fonts) = match body.chars().max() {
        Some('\u{2E80}'..) => ("xelatex", "\\usepackage[scheme=plain]{ctex}"),
        Some('\u{100}'..) => ("xelatex", "\\usepackage{fontspec}"),
        _ => ("pdflatex", "\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}"),
    };
    format!(
        "% !TeX program = {engine}\n\\documentclass{class}\n{fonts}\n{packages}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}
