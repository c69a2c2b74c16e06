//! The hostile inputs. Most are as large as the limits on texts allow.

pub struct Case {
    pub name: &'static str,
    pub kind: &'static str,
    /// Each is `view/key=value:format,format`. Options may be left out, and so may the formats for JSON and text.
    pub views: &'static str,
    pub source: fn() -> String,
    pub input: Option<fn() -> String>,
}

const fn case(name: &'static str, kind: &'static str, views: &'static str, source: fn() -> String) -> Case {
    Case { name, kind, views, source, input: None }
}

impl Case {
    const fn on(self, input: fn() -> String) -> Case {
        Case { input: Some(input), ..self }
    }
}

fn each(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

const PROGRAM_VIEWS: &str = "phases scopes types tac assembly run run/on=riscv";
const CODE_VIEWS: &str = "forms blocks next-use dag flow flow/analysis=reaching flow/analysis=available flow/analysis=busy \
    flow/analysis=constants chains dominators loops ssa out-of-ssa optimise registers ershov target run";

/// Of 16 instructions each, with a branch inside and temporaries of its own.
fn loops(count: usize) -> String {
    each(count, |n| {
        let ([x, y], t) = ([mixed(n, 20), mixed(n + count, 20)], 5 * n);
        let body = format!("t{t} = 4 * i\nt{} = v[t{t}]\nt{} = x{x} + x{y}\nif t{0} < t{1} goto B{n}", t + 1, t + 2);
        let rest = format!("t{0} = x{x} + x{y}\nv[t{t}] = t{0}\nB{n}: t{1} = i + 1\ni = t{1}\ngoto A{n}", t + 3, t + 4);
        format!(
            "i = 0\nk = {n}\nA{n}: if i >= 9 goto C{n}\n{body}\n{rest}\nC{n}: x{x} = v[8]\nx{y} = x{y} + k\nx{y} = x{y} * 1\nprint x{y}\n"
        )
    })
}

fn one_block(count: usize) -> String {
    each(count / 2, |n| {
        format!("t{n} = x{} * x{}\nx{} = t{n} - {}\n", mixed(n, 30), mixed(n + count, 30), n % 30, n % 5)
    })
}

/// A number below `bound` that looks random.
fn mixed(seed: usize, bound: usize) -> usize {
    ((seed as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 33)
        as usize
        % bound
}

fn letter(number: usize) -> char {
    char::from_u32(0xAC00 + number as u32).unwrap_or('a')
}

fn automaton(states: usize, edges: usize, labels: &[&str]) -> String {
    let edge = |n| format!("q{} -> q{} : {}\n", n % states, mixed(n, states), labels[n / states % labels.len()]);
    format!("start: q0\naccept: q1\n{}", each(edges, edge))
}

fn random_grammar(heads: usize, terminals: usize) -> String {
    let symbols = |n| format!("N{} t{} N{}", mixed(n, heads), mixed(n + 7, terminals), mixed(n + 99, heads));
    each(heads, |n| {
        format!("N{n} -> {} | t{} N{} | t{}\n", symbols(n), n % terminals, (n + 1) % heads, mixed(n, terminals))
    })
}

/// Ukkonen's grammars, whose LR(0) automata grow exponentially.
fn many_item_sets(size: usize) -> String {
    let others = |i| each(size, |j| if i == j { String::new() } else { format!("a{j} A{i} | ") });
    let rules_of = |i| {
        format!(
            "S -> A{i}\nA{i} -> {}a{i} B{i} | b{i}\nB{i} -> {}b{i}\n",
            others(i),
            each(size, |j| format!("a{j} B{i} | "))
        )
    };
    each(size, rules_of)
}

const RUNAWAY: &str = "start: p\naccept: y\nblank: _\np -> q : _ / a, R\nq -> r : _ / a, L\nr -> r : a / a, L\nr -> s : _ / a, R\ns -> s : a / a, R\ns -> r : _ / a, L\n";
const COUNTER: &str = "start: p\naccept: y\nblank: _\np -> p : a / a, R\np -> c : _ / x, R\nc -> c : 1 / 0, R\nc -> b : 0, _ / 1, L\nb -> b : 0 / 0, L\nb -> c : x / x, R\n";
const GUESSING: &str = "start: p\naccept: q\nstack: Z\np -> p : a, ε / A\np -> p : a, A / ε\np -> p : ε, A / A A\np -> p : a, ε / B\np -> p : a, B / ε\np -> q : b, Z / Z\n";
const WORDS: &str = "skip space = [ \\n]+\ntoken id = [a-z] [a-z0-9]*\ntoken sign = [+*]";
const EXPRESSIONS: &str = "E -> T R\nR -> + T R | ε\nT -> ( E ) | a";

pub const CASES: &[Case] = &[
    case("regex with 2^40 states", "regex", "dfa direct:json minimal:json words:json run:json to-grammar:json compare/other=a:json pump:json", || "(a|b)*a(a|b){40}".into()),
    case("regex with 2^16 states", "regex", "dfa:json,text,csv,latex,svg minimal pairs:text splitting:text driver:text to-regex:json arden:json to-grammar combine/op=complement:text words:json pump:text", || "(a|b)*a(a|b){15}".into()),
    case("regex with large subsets", "regex", "dfa:json,text,csv direct followpos closure minimal:json run paths to-regex:json", || "(a?){1000}(a?){1000}(a?){1000}".into()).on(|| "a".repeat(1_000_000)),
    case("regex of 190,000 symbols", "regex", "nfa:json,text,csv,svg,jff tree postfix refine dfa closure followpos direct:json minimal:text to-regex:json arden:json to-grammar:json words:json", || each(60_000, |n| ["a", "b*", "(a|c)"][mixed(n, 3)].into())),
    case("regex of 4,000 letters", "regex", "nfa dfa:json,text,csv minimal followpos direct:json words:json to-grammar:json driver:text", || each(4000, |n| letter(n).into())),
    case("regex of a starred union", "regex", "dfa followpos direct:json closure minimal:json to-regex:json run:json", || format!("({}a)*", each(11_000, |n| format!("{}|", letter(n))))).on(|| "a".repeat(100_000)),
    case("regex on 4 MB", "regex", "run paths driver pump", || "(a|b)*a(a|b){8}".into()).on(|| "ab".repeat(1_999_000)),
    case("regex on 100,000 words", "regex", "run:json,text,csv paths driver", || "(a|b)*a(a|b){8}".into()).on(|| each(100_000, |n| format!("{}\n", "ab".repeat(n % 19)))),
    case("regex for a billion words", "regex", "words/count=1000000000", || "[a-z]*".into()),
    case("automaton of 8 MB", "automaton", "nfa:json,text,csv,jff dfa:json closure:json run:json to-regex:json arden:json to-grammar:json combine/op=reverse:json", || automaton(95_000, 350_000, &["a", "b", "ε", "a"])).on(|| "ab".repeat(1000)),
    case("automaton of 4 MB", "automaton", "nfa:json,text,csv,jff dfa:json closure:json run:json to-regex:json to-grammar:json combine/op=reverse:json", || automaton(50_000, 190_000, &["a", "b", "ε", "a"])).on(|| "ab".repeat(1000)),
    case("automaton that is a large DFA", "automaton", "dfa:text minimal splitting:json pairs:json to-regex:json arden:json words:json pump:json compare/other=a*:json", || automaton(60_000, 180_000, &["a", "b", "c"])),
    case("automaton that is dense", "automaton", "nfa:text,svg,tikz dfa:text to-regex arden paths:text", || automaton(149, 447, &["a", "b", "c"])).on(|| "abc".repeat(300)),
    case("automaton with long names", "automaton", "dfa:json,text,csv closure:json,text", || automaton(60, 180, &["a", "b", "a"]).replace('q', &"q".repeat(990))),
    case("lexer on 60 MB", "lexer", "tokens:text,latex symbols scan:json buffers:json fail:json", || WORDS.into()).on(|| "abc1 + b*cd\n".repeat(5_000_000)),
    case("lexer on 15 MB", "lexer", "tokens:text,tsv symbols:json,csv scan buffers:text fail:text", || WORDS.into()).on(|| each(1_700_000, |n| format!("a{n} "))),
    case("lexer on distinct names", "lexer", "tokens:json,csv", || WORDS.into()).on(|| each(4_000_000, |n| format!("a{n} "))),
    case("lexer on one lexeme", "lexer", "tokens:json,text,csv,html scan:text", || WORDS.into()).on(|| "a".repeat(60_000_000)),
    case("lexer that backs up", "lexer", "tokens fail scan:text", || "token a = 'a'\ntoken b = ('a'{97})* 'b'".into()).on(|| "a".repeat(900_000)),
    case("lexer with trailing context", "lexer", "tokens", || "%%\na+/a*b return A;\na/a*c return B;\n".into()).on(|| "a".repeat(500_000) + "c"),
    case("lexer of 10,000 rules", "lexer", "tokens tokens/keywords=table:json tokens/pair=code:csv rules dfa minimal:text each diagrams fail code", || each(10_000, |n| format!("token k{n} = 'k{n}'\n")) + WORDS).on(|| "k9999 k1 ? x ".repeat(9000)),
    case("lexer with 2^16 states", "lexer", "tokens rules:text minimal:text each:json diagrams scan:text code", || "token t = [ab]* 'a' [ab]{15}".into()).on(|| "ab".repeat(100)),
    case("grammar of 8 MB", "grammar", "checks sets rounds:json ll1:json lalr:json transform/apply=cnf:json words:json ambiguity:json to-pda to-yacc:json diagrams:json", || random_grammar(150_000, 50)),
    case("grammar of 1.2 MB", "grammar", "checks sets rounds:json ll1 lalr:json transform/apply=cnf words:json ambiguity:json to-pda to-yacc:json diagrams:json", || random_grammar(26_000, 50)),
    case("grammar of 1.7 MB of letters", "grammar", "checks:json", || format!("S->a{}", "|aSb|b".repeat(280_000))),
    case("grammar for yacc, 6 MB", "grammar", "checks:json", || format!("%token a\n%%\ns:a{};", "|a s".repeat(1_500_000))),
    case("grammar of 3,000 terminals", "grammar", "sets rounds ll1:json,text,csv slr:json,text,csv lalr:text lr1:json classes code:json words:json ambiguity:json compare/other=a:json", || random_grammar(3000, 3000)),
    case("grammar of 300 heads", "grammar", "ll1:text lalr lr1 classes:text transform/apply=gnf transform/apply=left-recursion ambiguity:text diagrams:text", || random_grammar(300, 40)),
    case("grammar that is a chain", "grammar", "checks sets rounds ll1:text lr1:text transform/apply=unit:json transform/apply=left-recursion:json to-regex:json to-automaton:json parse parse/parser=earley:json code:json words:json", || each(50_000, |n| format!("A{n} -> A{} | b\n", n + 1)) + "A50000 -> a").on(|| "a".into()),
    case("grammar with one long body", "grammar", "checks:json sets ll1:text lr0:json,text,csv lalr:json transform/apply=cnf:json transform/apply=epsilon:json to-pda:json words:json parse/parser=earley:json", || format!("S -> {}\nA -> a | ε", "A ".repeat(300_000))).on(|| "a".repeat(50)),
    case("grammar with many alternatives", "grammar", "checks ll1 lr0 transform/apply=left-factor words:json ambiguity:json code:json diagrams:json", || format!("S -> a{}", each(70_000, |n| format!(" | a t{} t{}", n % 300, n / 300)))),
    case("grammar with 2^20 item sets", "grammar", "lr0:json lalr:json lr1:json classes:json", || many_item_sets(20)),
    case("grammar with 2^10 item sets", "grammar", "lr0:json,text,csv lalr lr1 classes:json", || many_item_sets(10)),
    case("grammar with many look-aheads", "grammar", "lr1 lalr:text classes:json", || format!("S -> z{}", each(18, |n| format!(" | a{n} S O{n} | a{n} S"))) + &each(18, |n| format!("\nO{n} -> b{n} | ε"))),
    case("grammar with 2^60 letters", "grammar", "words ambiguity lalr:text ll1:text transform/apply=gnf:json compare/other=a:json", || each(60, |n| format!("A{n} -> A{0} A{0} | A{0} A{0} b\n", n + 1)) + "A60 -> a"),
    case("grammar with a huge empty tree", "grammar", "parse/parser=earley parse/parser=ll1 parse/parser=lalr:json parse/parser=descent:json", || each(60, |n| format!("A{n} -> A{0} A{0}\n", n + 1)) + "A60 -> ε").on(|| "\n".into()),
    case("ambiguous, 250 tokens", "grammar", "parse/parser=earley parse/parser=cyk parse/parser=descent:json parse/parser=earley/tree=1000000000:json", || "S -> S S | a".into()).on(|| "a".repeat(250)),
    case("ambiguous, 5,000 tokens", "grammar", "parse/parser=earley:json parse/parser=cyk parse/parser=lalr derive:text", || "S -> S S | S S S | a | ε".into()).on(|| "a".repeat(5000)),
    case("ambiguous, long count", "grammar", "parse/parser=earley", || format!("S -> S A | ε\nA -> a{}", each(9, |n| format!(" | B{n}"))) + &each(9, |n| format!("\nB{n} -> a"))).on(|| "a".repeat(60_000)),
    case("parse of 4 MB", "grammar", "parse/parser=ll1 parse/parser=lalr parse/parser=descent:json parse/parser=earley:json parse/parser=cyk:json tree derivation:text pipeline", || EXPRESSIONS.into()).on(|| "a+".repeat(1_999_000) + "a"),
    case("parse of 400 KB", "grammar", "parse/parser=ll1 parse/parser=lalr:text parse/parser=earley tree", || EXPRESSIONS.into()).on(|| "a+".repeat(200_000) + "a"),
    case("parse of 800 long words", "grammar", "parse/parser=ll1 parse/parser=earley:json derivation:json", || EXPRESSIONS.into()).on(|| ("a+".repeat(1000) + "a\n").repeat(800)),
    case("parse of 100,000 words", "grammar", "parse/parser=earley:json parse/parser=ll1 parse/parser=lalr:json parse/parser=cyk:json parse/parser=descent:json", || random_grammar(300, 40)).on(|| each(100_000, |n| format!("t{} t1 t2 t{} t3\n", n % 40, n % 37))),
    case("parse of errors", "grammar", "parse/parser=ll1 parse/parser=lalr", || EXPRESSIONS.into()).on(|| "a)+(+".repeat(700_000)),
    case("parse with long names", "grammar", "parse derivation:text", || "S -> a S X | ε\nX -> b".replace('X', &"X".repeat(1_000_000))).on(|| "a".repeat(300) + &"b".repeat(300)),
    case("parse with names of 1 KB", "grammar", "parse derivation tree", || "S -> a S X | ε\nX -> b".replace('X', &"X".repeat(1000))).on(|| "a".repeat(400) + &"b".repeat(400)),
    case("attributes that square", "attributes", "evaluate", || "S -> S1 a { S.v = S1.v * S1.v }\nS -> a { S.v = 3 }".into()).on(|| ("a".repeat(19) + "\n").repeat(3000)),
    case("attributes that double a text", "attributes", "evaluate", || "S -> S1 a { S.v = S1.v || S1.v }\nS -> a { S.v = 'xy' }".into()).on(|| ("a".repeat(24) + "\n").repeat(200)),
    case("attributes with fractions", "attributes", "evaluate", || "S -> S1 a { S.n = S1.n + 1; S.v = S1.v + 1 / S.n }\nS -> a { S.n = 1; S.v = 1 }".into()).on(|| ("a".repeat(9000) + "\n").repeat(20)),
    case("attributes on 4 MB", "attributes", "evaluate dependencies pipeline:json", || "S -> S1 a { S.v = S1.v + 1; print(S.v) }\nS -> a { S.v = 1 }".into()).on(|| "a".repeat(3_999_000)),
    case("attributes on 500 KB", "attributes", "evaluate dependencies pipeline", || "S -> S1 a { S.v = S1.v + 1; print(S.v) }\nS -> a { S.v = 1 }".into()).on(|| "a".repeat(500_000)),
    case("attributes in thousands", "attributes", "attributes evaluate to-scheme dependencies:json", || format!("S -> A {{ A.i0 = 1{} }}\nA -> a {{ A.s0 = A.i0{} }}", each(3000, |n| format!("; A.i{} = A.s{n}", n + 1)), each(3000, |n| format!("; A.s{0} = A.i{0}", n + 1)))).on(|| "a".into()),
    case("pda that guesses", "pda", "run paths", || GUESSING.into()).on(|| "a".repeat(3000)),
    case("pda on 100,000 words", "pda", "run paths:json", || GUESSING.into()).on(|| "aaaaaaaaaaaaaaaaaaaab\n".repeat(100_000)),
    case("pda of 19,000 edges", "pda", "diagram run to-pda to-grammar", || "start: q0\naccept: q1\nstack: Z\n".to_string() + &each(19_000, |n| format!("q{} -> q{} : a, {}\n", n % 2000, mixed(n, 2000), ["Z / A Z", "A / ε", "A / A A"][n % 3]))).on(|| "a".repeat(40)),
    case("pda of 40 states", "pda", "diagram:svg to-grammar", || "start: q0\naccept: q1\nstack: Z\n".to_string() + &each(590, |n| format!("q{} -> q{} : a, {}\n", n % 40, mixed(n, 40), ["Z / A Z", "A / ε", "A / A A A"][n % 3]))),
    case("turing on 100,000 words", "turing", "run", || RUNAWAY.into()).on(|| "\n".repeat(100_000)),
    case("turing with five tapes", "turing", "run", || format!("start: p\naccept: y\nblank: _\np -> p : _ / a, R{}\n", " ; _ / a, R".repeat(4))).on(|| "\n".repeat(1000)),
    case("turing of 120,000 edges", "turing", "diagram run", || "start: q0\naccept: y\nblank: _\n".to_string() + &each(120_000, |n| format!("q{} -> q{} : {} / a, {}\n", n / 2, mixed(n, 60_000), ["_", "a"][n % 2], ["L", "R", "R"][mixed(n + 5, 3)]))).on(|| "\n".repeat(1000)),
    case("turing on 4 MB", "turing", "run", || "start: p\naccept: y\nblank: _\np -> p : a / b, R\n".into()).on(|| "a".repeat(3_999_000)),
    case("turing that counts far out", "turing", "run", || COUNTER.into()).on(|| "a".repeat(400_000)),
    case("turing that guesses", "turing", "run", || "start: p\naccept: y\nblank: _\np -> p : _ / a, R\np -> p : _ / b, R\n".into()).on(|| "\n".repeat(100)),
    case("transducer of 4 MB", "transducer", "diagram minimal to-moore run", || automaton(50_000, 150_000, &["a / 0", "b / 1", "c / 0"]).replace("accept: q1\n", "")).on(|| "ab".repeat(500_000)),
    case("transducer as equations", "transducer", "diagram", || each(25_000, |n| format!("δ(q{n}, a) = q{}\nλ(q{n}) = 0\n", n + 1))),
    case("automaton of open brackets", "automaton", "nfa", || each(100_000, |n| format!("δ((q{n},\n"))),
    case("transducer of open brackets", "transducer", "diagram", || each(100_000, |n| format!("λ((q{n},\n"))),
    case("transducer with a row for each edge", "transducer", "diagram", || format!("state input next output\n{}", each(60_000, |n| format!("q{} x{} q0 1\n", n / 3, n % 23)))),
    case("transducer that is a chain", "transducer", "minimal", || format!("start: q0\nq30000 -> q30000 : a / 1\n{}", each(30_000, |n| format!("q{n} -> q{} : a / 0\n", n + 1)))),
    case("further views of 1.2 MB", "grammar", "select llk operator functions:json hierarchy railroad", || random_grammar(26_000, 50)),
    case("further views of 1,000 terminals", "grammar", "select llk/k=3 operator functions railroad", || random_grammar(300, 1000)),
    case("further views on 400 KB", "grammar", "parse/parser=operator phrases railroad", || "E -> E + T | T\nT -> ( E ) | a".into()).on(|| "a+".repeat(200_000) + "a"),
    case("further views of type 0", "grammar", "words parse derivation", || "S -> a S S | A\nS A -> A S S\na A -> b".into()).on(|| "ab".repeat(20)),
    case("further views of code", "attributes", "code", || "S -> S1 a { S.v = newtemp(); gen(S.v, '=', S1.v, '+', 'a') }\nS -> a { S.v = 'a' }".into()).on(|| "a".repeat(200_000)),
    case("further views of a regex", "regex", "simplify sets", || "(a|b)*a(a|b){16}".into()),
    case("pasted line of {", "open", ":json", || "{".repeat(100_000)),
    case("pasted { as a grammar", "grammar", ":json", || format!("S -> {}", "{".repeat(100_000))),
    case("pasted { as attributes", "attributes", ":json", || format!("S -> {}", "{".repeat(100_000))),
    case("pasted { as a lexer", "lexer", ":json", || format!("%%\n{}", "{".repeat(100_000))),
    case("pasted lines of {", "open", ":json", || ("{".repeat(4900) + "\n").repeat(300)),
    case("pasted LaTeX", "open", ":json", || "S &\\to \\texttt{a} S \\mid \\mathit{B}_{1} \\\\\n".repeat(33_000)),
    case("pasted prose", "open", ":json", || "The quick (brown) fox, it's said -> jumps: over | the = dog.\n".repeat(130_000)),
    case("pasted prose, 1.4 MB", "open", ":json", || "The quick (brown) fox, it's said -> jumps: over | the = dog.\n".repeat(23_000)),
    case("code of 10,000 instructions in loops", "tac", CODE_VIEWS, || loops(625)),
    case("code of 100,000 instructions in loops", "tac", CODE_VIEWS, || loops(6250)),
    case("code of 10,000 instructions in one block", "tac", CODE_VIEWS, || one_block(10_000)),
    case("code of 100,000 instructions in one block", "tac", CODE_VIEWS, || one_block(100_000)),
    case("code of wild jumps", "tac", CODE_VIEWS, || each(5000, |n| format!("L{n}: x{} = x{} + 1\nif x{} < 9 goto L{}\n", n % 300, mixed(n, 300), n % 7, mixed(n + 1, 5000)))),
    case("code of copies", "tac", CODE_VIEWS, || each(20_000, |n| format!("x{} = x{n}\n", n + 1))),
    case("a program of 20,000 statements", "program", PROGRAM_VIEWS, || format!("int main() {{ int a = 1, v[9];\n{}}}", each(20_000, |n| format!("if (a < {n}) a = v[a % 9] + {n};\n")))),
    case("a program of 5,000 functions and globals", "program", PROGRAM_VIEWS, || each(5000, |n| format!("int g{n}; int f{n}(int a) {{ return g{n} + a; }}\n")) + "int main() {}"),
    case("a program of 400 nested blocks", "program", PROGRAM_VIEWS, || "{ int a = 1; a++;".repeat(400) + &"}".repeat(400)),
    case("a program that recurses for ever", "program", "run run/on=riscv", || "int main() { return main(); }".into()),
    case("code that never ends", "tac", "run", || "L1: i = i + 1\nv[0] = i\ngoto L1".into()),
    case("code that recurses for ever", "tac", "run", || "func main()\nv[0] = 1\ncall main, 0".into()),
    case("pasted quotes", "grammar", ":json", || format!("S -> {}", "'a \"b <c [d ".repeat(600_000))),
    case("pasted accents", "grammar", ":json", || format!("S -> {}", "e\u{301}\u{A0}–".repeat(900_000))),
    case("pasted DOT", "open", ":json", || format!("digraph {{\n{}}}", each(45_000, |n| format!("q{n} -> q{} [label=a];\n", n + 1)))),
    case("pasted XML", "open", ":json", || format!("<structure><type>fa</type><automaton>{}</automaton></structure>", each(60_000, |n| format!("<state id=\"{n}\"/><transition><from>{n}</from><to>0</to><read>a</read></transition>")))),
    case("pasted examples", "notes", ":json", || each(200_000, |n| format!("Here is one.\n\n```\nS -> a S | b{n}\n```\n\n"))),
    case("pasted examples, 290 KB", "open", ":json", || each(7_000, |n| format!("Here is one.\n\n```\nS -> a S | b{n}\n```\n\n"))),
    case("pasted chapter", "notes", ":json", || "# Grammar\n\n```\nS -> a S | b\n```\n\n".repeat(230_000)),
];
