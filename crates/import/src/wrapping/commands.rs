//! What LaTeX's commands print.

pub(super) enum Command {
    Sign(&'static str),
    /// Its argument is printed. Upright or bold, that is one word.
    Font {
        is_word: bool,
    },
    /// So many arguments are dropped with it.
    Silent(usize),
    Heading,
    Angled,
    Definition,
    Begin,
    End,
}

/// Each sign, and the commands that print it.
const SIGNS: &str = "\
    → to rightarrow longrightarrow rarr mapsto, ⇒ Rightarrow Longrightarrow implies rArr Rarr, ← leftarrow gets, \
    ⇔ Leftrightarrow iff Longleftrightarrow, | mid vert textbar lvert rvert alt, \
    ε varepsilon epsilon eps Epsilon textepsilon, ∅ emptyset varnothing empty, ∪ cup bigcup, ∩ cap bigcap, \
    ∖ setminus smallsetminus, · cdot circ bullet centerdot, * ast star textasteriskcentered, Σ Sigma sum varSigma, \
    Γ Gamma varGamma, Δ Delta triangle, Λ Lambda, Φ Phi, Π Pi prod, Ω Omega, ' prime textquotesingle, \
    … ldots cdots dots dotsc dotsb textellipsis, { lbrace textbraceleft, } rbrace textbraceright, [ lbrack, \
    ] rbrack, < langle lt textless lang, > rangle gt textgreater rang, ≤ le leq leqslant, ≥ ge geq geqslant, \
    ≠ ne neq, ∈ in, ∉ notin, ∋ ni, ⊆ subseteq subset, × times, ÷ div, ± pm, ∧ land wedge, ∨ lor vee, ¬ neg lnot, \
    ⊕ oplus, ⊗ otimes, ↑ uparrow, ≡ equiv, ∀ forall, ∃ exists, ⊢ vdash, ▸ triangleright, ◂ triangleleft, ⊣ dashv, \
    ⊥ bot perp, ⊤ top, ⊔ sqcup, □ square Box, ␣ textvisiblespace, ~ sim textasciitilde, ^ textasciicircum, \
    ` textasciigrave, \" textquotedbl, \\ textbackslash backslash, - textendash, $ textdollar, # sharp, : colon, \
    := coloneqq coloneq, ::= Coloneqq, φ varphi phi, ς varsigma, θ vartheta, ✓ surd, mod mod bmod, max max, \
    min min, α alpha, β beta, γ gamma, δ delta, ζ zeta, η eta, θ theta, ι iota, κ kappa, λ lambda, μ mu, ν nu, \
    ξ xi, π pi, ρ rho, σ sigma, τ tau, υ upsilon, χ chi, ψ psi, ω omega";
const WORD_FONTS: &str = "text textbf texttt textrm textsf textsc mathbf mathrm mathtt mathsf operatorname boldsymbol \
    mbox textit mathit emph textnormal underline bm";
const FONTS: &str = "mathcal mathbb mathnormal ensuremath mathrel mathbin mathop mathord boxed fbox shortstack \
    substack makecell textsubscript";
const SILENT: [&str; 3] = [
    "left right big Big bigg Bigg bigl bigr Bigl Bigr middle displaystyle textstyle scriptstyle nonumber notag hline \
     toprule midrule bottomrule centering noindent bf it rm tt sf em bfseries itshape ttfamily small footnotesize \
     scriptsize tiny large Large normalsize medskip smallskip bigskip limits maketitle strut",
    "label tag hspace vspace phantom color textcolor cline documentclass usepackage usetikzlibrary overset stackrel",
    "multicolumn multirow setlength",
];

pub(super) fn named(name: &str) -> Option<Command> {
    let is_in = |names: &str| names.split(' ').any(|known| known == name);
    let sign = || SIGNS.split(", ").filter_map(|entry| entry.split_once(' ')).find(|entry| is_in(entry.1));
    Some(match name {
        "" => return None,
        "begin" => Command::Begin,
        "end" => Command::End,
        "newcommand" | "renewcommand" | "providecommand" | "def" => Command::Definition,
        "section" | "subsection" | "subsubsection" | "chapter" | "paragraph" | "caption" | "title" => Command::Heading,
        "synt" | "nonterm" => Command::Angled,
        _ if is_in(WORD_FONTS) => Command::Font { is_word: true },
        _ if is_in(FONTS) => Command::Font { is_word: false },
        _ if let Some(count) = SILENT.iter().position(|names| is_in(names)) => Command::Silent(count),
        "quad" | "qquad" | "hfill" => Command::Sign("  "),
        "enspace" | "thinspace" | "space" => Command::Sign(" "),
        "newline" | "par" | "item" | "cr" | "tabularnewline" => Command::Sign("\n"),
        _ => Command::Sign(sign()?.0),
    })
}
