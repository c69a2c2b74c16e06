//! Rules in the course notation as a Lex file that builds alone.

use lextern_core::lexical::Rules;
use lextern_notation::regex::print_lex;
use lextern_worksheet::show::code::filled;

use super::program::C;

pub(super) fn file(rules: &Rules) -> String {
    let mut names: Vec<&str> = Vec::new();
    let mut constants: Vec<String> = Vec::new();
    let mut lines = Vec::new();
    for rule in &rules.list {
        let action = if rule.action.gives_token() {
            let index = names.iter().position(|name| *name == rule.name).unwrap_or_else(|| {
                // The prefix keeps clear of C's and flex's own names, such as EOF and BEGIN.
                let stem: String = rule
                    .name
                    .chars()
                    .map(|c| if c.is_ascii_alphanumeric() { c.to_ascii_uppercase() } else { '_' })
                    .collect();
                let free = (0..)
                    .map(|count| format!("T_{stem}{}", "_".repeat(count)))
                    .find(|constant| !constants.contains(constant));
                constants.extend(free);
                names.push(&rule.name);
                names.len() - 1
            });
            let attribute = rule
                .attribute
                .as_ref()
                .map(|attribute| format!("yylval = {}; ", (C.string)(attribute)))
                .unwrap_or_default();
            format!("{{ {attribute}return {}; }}", constants[index])
        } else {
            ";".into()
        };
        lines.push(format!("{:<31} {action}", print_lex(&rule.pattern)));
    }
    let names: String = names.into_iter().map(|name| format!(", {}", (C.string)(name))).collect();
    let constants: String = constants.into_iter().map(|constant| format!(", {constant}")).collect();
    filled(include_str!("scanner.l.in"), &[("CONSTANTS", constants), ("NAMES", names), ("RULES", lines.join("\n"))])
}
