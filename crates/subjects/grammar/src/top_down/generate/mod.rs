//! A recursive-descent parser as a program of its own: one function for each nonterminal.

use lextern_core::grammar::analysis::recursion::Corners;
use lextern_core::grammar::sentence::{Pattern, spellings};
use lextern_core::grammar::top_down::ll1::Ll1Table;
use lextern_core::grammar::{ProductionId, Symbol};
use lextern_core::names::identifiers;
use lextern_notation::Fault;
use lextern_worksheet::Lang;
use lextern_worksheet::show::code::{self, filled, literal};
use lextern_worksheet::show::options::Language;
use lextern_worksheet::show::symbols::Shown;

use super::ll1;
use crate::analysis::Analysis;
use crate::prelude::*;
use crate::reading;
use crate::top_down::options::PARSER_LANGUAGE;

pub const VIEW: Declaration = Declaration {
    options: &[&PARSER_LANGUAGE, &key::CHOOSE],
    ..declare(
        "code",
        &[Kind::GRAMMAR],
        [say::parser_ll1, say::view_code, say::about_grammar_code, say::names_grammar_code],
        |builder| reading::analysis(builder).and_then(|analysis| fill(builder, &analysis)),
    )
};

/// How a language writes a parser. Each is a template for [`filled`].
struct Syntax {
    file: &'static str,
    whole: &'static str,
    function: &'static str,
    branch: &'static str,
    test: &'static str,
    or: &'static str,
    call: &'static str,
    expect: &'static str,
    token: &'static str,
}

const C: Syntax = Syntax {
    file: "parser.c",
    whole: include_str!("parser.c.in"),
    function: "static void parse_«NAME»(void) {\n«BRANCHES»    fail(«EXPECTED»);\n}",
    branch: "    if («TESTS») { // «PRODUCTION» .\n«BODY»        return;\n    }",
    test: "sees(«TOKEN»)",
    or: " || ",
    call: "        parse_«NAME»();",
    expect: "        expect(«TOKEN»);",
    token: "    {«TOKEN», «SPELLING», «PATTERN»},",
};

const PYTHON: Syntax = Syntax {
    file: "parser.py",
    whole: include_str!("parser.py.in"),
    function: "    def parse_«NAME»(self) -> None:\n«BRANCHES»        self.fail(«EXPECTED»)",
    branch: "        if «TESTS»:  # «PRODUCTION» .\n«BODY»            return",
    test: "self.sees(«TOKEN»)",
    or: " or ",
    call: "            self.parse_«NAME»()",
    expect: "            self.expect(«TOKEN»)",
    token: "    («TOKEN», «SPELLING», «PATTERN»),",
};

const RUST: Syntax = Syntax {
    file: "parser.rs",
    whole: include_str!("parser.rs.in"),
    function: "    fn parse_«NAME»(&mut self) -> Result<(), String> {\n«BRANCHES»        self.fail(«EXPECTED»)\n    }",
    branch: "        if «TESTS» {\n            // «PRODUCTION» .\n«BODY»            return Ok(());\n        }",
    test: "self.sees(«TOKEN»)",
    or: " || ",
    call: "            self.parse_«NAME»()?;",
    expect: "            self.expect(«TOKEN»)?;",
    token: "    («TOKEN», «SPELLING», «PATTERN»),",
};

pub fn fill(builder: &mut Builder, analysis: &Rc<Analysis>) -> Outcome {
    let language = builder.option(&PARSER_LANGUAGE);
    let reachable = analysis.reachable(|_| true);
    if let Some(link) = Corners::left(analysis, &analysis.sets.nullable).all_circular().find(|link| reachable[link.to])
    {
        let production = &analysis.productions[link.production];
        return Err(Fault::new(
            production.span,
            say::code_left_recursive(Value::Nonterminal(analysis.nonterminals[production.head].clone())),
        )
        .hint(say::hint_transform()));
    }
    let syntax = match language {
        Language::Python => &PYTHON,
        Language::Rust => &RUST,
        Language::C | Language::Lex => &C,
    };
    let table = ll1::settled(builder, analysis)?;
    let tests: usize = analysis.nonterminals.indices().map(|row| table.cells(row).count()).sum();
    let calls: usize = analysis.productions.iter().map(|production| 4 + production.body.len()).sum();
    builder.budget.spend(100 * (tests + calls))?;
    let source = write(analysis, &table, syntax, &|text| literal(language, text));
    code::fill(builder, syntax.file, &source, say::parser_code_done(syntax.file))
}

fn write(grammar: &Analysis, table: &Ll1Table, syntax: &Syntax, literal: &dyn Fn(&str) -> String) -> String {
    let names = identifiers(grammar.nonterminals.iter().cloned(), &[]);
    let name = |index: usize| ("NAME", names[index].clone());
    let token = |id| ("TOKEN", literal(grammar.terminal_name(id)));
    let branch = |id: ProductionId| {
        let production = &grammar.productions[id];
        let predicts =
            ll1::predict(grammar, id).into_iter().filter(|&on| table.prediction(production.head, on) == Some(id));
        let tests: Vec<String> = predicts.map(|on| filled(syntax.test, &[token(on)]).trim_end().into()).collect();
        let body = production.body.iter().map(|&symbol| match symbol {
            Symbol::Terminal(terminal) => filled(syntax.expect, &[token(terminal)]),
            Symbol::Nonterminal(inner) => filled(syntax.call, &[name(inner.index())]),
        });
        // The dot after a production keeps a last backslash from joining the next line to the comment.
        let values = [
            ("TESTS", tests.join(syntax.or)),
            ("PRODUCTION", grammar.production(id).text(Lang::En)),
            ("BODY", body.collect()),
        ];
        (!tests.is_empty()).then(|| filled(syntax.branch, &values))
    };
    let function = |(head, alternatives): (lextern_core::grammar::NonterminalId, Vec<ProductionId>)| {
        let expected: Vec<&str> = table.cells(head).map(|cell| grammar.terminal_name(cell[0].on)).collect();
        let branches = alternatives.into_iter().filter_map(branch).collect();
        filled(
            syntax.function,
            &[name(head.index()), ("BRANCHES", branches), ("EXPECTED", literal(&expected.join(" ")))],
        )
    };
    let mut spellings = spellings(grammar);
    // Where `num` and `digit` match the same, Lextern takes the later terminal and the program the earlier entry.
    for is_word in [true, false] {
        let pattern = |at: usize| Pattern::named(&grammar.terminals[spellings[at].0]);
        let is_rival = |&at: &usize| pattern(at).is_some_and(|rival| matches!(rival, Pattern::Identifier) == is_word);
        let rivals = Vec::from_iter((0..spellings.len()).filter(is_rival));
        (0..rivals.len() / 2).for_each(|at| spellings.swap(rivals[at], rivals[rivals.len() - 1 - at]));
    }
    let tokens = spellings.into_iter().map(|(id, spelling)| {
        let pattern = Pattern::named(&grammar.terminals[id])
            .map_or("NONE", |pattern| ["IDENTIFIER", "NUMBER", "DIGIT"][pattern as usize]);
        filled(syntax.token, &[token(id), ("SPELLING", literal(spelling)), ("PATTERN", pattern.into())])
    });
    let values = [
        ("TOKENS", tokens.collect::<String>().trim_end().into()),
        (
            "PROTOTYPES",
            names.iter().map(|name| format!("static void parse_{name}(void);")).collect::<Vec<_>>().join("\n"),
        ),
        (
            "FUNCTIONS",
            grammar
                .alternatives()
                .into_iter_enumerated()
                .map(function)
                .collect::<Vec<_>>()
                .join("\n")
                .trim_end()
                .into(),
        ),
        name(grammar.start.index()),
    ];
    filled(syntax.whole, &values)
}
