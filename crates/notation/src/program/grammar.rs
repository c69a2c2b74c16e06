//! The grammar of the language, with what each production makes of the syntax tree.

use lextern_core::program::syntax::Sort::{self, *};

const PRECEDENCE: &str = "%nonassoc ')'
%nonassoc else
%right assign
%right '?' ':'
%left '||'
%left '&&'
%left '|'
%left '^'
%left '&'
%left '==' '!='
%left '<' '<=' '>' '>='
%left '<<' '>>'
%left '+' '-'
%left '*' '/' '%'
%right '!' '~'
%left '++' '--' '['";

/// Each is one production. With a sort it makes a node of its parts' nodes, and otherwise it passes those on.
#[rustfmt::skip]
pub const PRODUCTIONS: &[(&str, Option<Sort>)] = &[
    ("program -> items", Some(Program)),
    ("program -> items expr", Some(Program)),
    ("items -> ε", None),
    ("items -> items declaration", None),
    ("items -> items function", None),
    ("items -> items stmt", None),
    ("function -> type id '(' parameters ')' block", Some(Function)),
    ("parameters -> ε", Some(Parameters)),
    ("parameters -> parameter_list", Some(Parameters)),
    ("parameter_list -> parameter", None),
    ("parameter_list -> parameter_list ',' parameter", None),
    ("parameter -> type id dimensions", Some(Parameter)),
    ("parameter -> type dimensions", Some(Parameter)),
    ("declaration -> type declarators ';'", Some(Declaration)),
    ("declarators -> declarator", None),
    ("declarators -> declarators ',' declarator", None),
    ("declarator -> id dimensions", Some(Declarator)),
    ("declarator -> id dimensions assign initial", Some(Declarator)),
    ("declarator -> id '(' parameters ')'", Some(Prototype)),
    ("dimensions -> ε", None),
    ("dimensions -> dimensions dimension", None),
    ("dimension -> '[' ']'", Some(Dimension)),
    ("dimension -> '[' value ']'", Some(Dimension)),
    ("initial -> value", None),
    ("initial -> '{' '}'", Some(List)),
    ("initial -> '{' initials '}'", Some(List)),
    ("initial -> '{' initials ',' '}'", Some(List)),
    ("initials -> initial", None),
    ("initials -> initials ',' initial", None),
    ("type -> base", None),
    ("type -> const base", Some(Const)),
    ("type -> base const", Some(Const)),
    ("base -> int", Some(Type)),
    ("base -> float", Some(Type)),
    ("base -> void", Some(Type)),
    ("block -> '{' items '}'", Some(Block)),
    ("stmt -> block", None),
    ("stmt -> expr ';'", None),
    ("stmt -> ';'", Some(Empty)),
    ("stmt -> if '(' expr ')' stmt", Some(If)),
    ("stmt -> if '(' expr ')' stmt else stmt", Some(If)),
    ("stmt -> while '(' expr ')' stmt", Some(While)),
    ("stmt -> do stmt while '(' expr ')' ';'", Some(Do)),
    ("stmt -> for '(' optional ';' optional ';' optional ')' stmt", Some(For)),
    ("stmt -> for '(' declaration optional ';' optional ')' stmt", Some(For)),
    ("stmt -> break ';'", Some(Break)),
    ("stmt -> continue ';'", Some(Continue)),
    ("stmt -> return ';'", Some(Return)),
    ("stmt -> return expr ';'", Some(Return)),
    ("optional -> ε", Some(Empty)),
    ("optional -> expr", None),
    ("expr -> value", None),
    ("expr -> expr ',' value", Some(Comma)),
    ("value -> value assign value", Some(Assign)),
    ("value -> value '?' expr ':' value", Some(Conditional)),
    ("value -> value '||' value", Some(Logical)),
    ("value -> value '&&' value", Some(Logical)),
    ("value -> value '|' value", Some(Binary)),
    ("value -> value '^' value", Some(Binary)),
    ("value -> value '&' value", Some(Binary)),
    ("value -> value '==' value", Some(Binary)),
    ("value -> value '!=' value", Some(Binary)),
    ("value -> value '<' value", Some(Binary)),
    ("value -> value '<=' value", Some(Binary)),
    ("value -> value '>' value", Some(Binary)),
    ("value -> value '>=' value", Some(Binary)),
    ("value -> value '<<' value", Some(Binary)),
    ("value -> value '>>' value", Some(Binary)),
    ("value -> value '+' value", Some(Binary)),
    ("value -> value '-' value", Some(Binary)),
    ("value -> value '*' value", Some(Binary)),
    ("value -> value '/' value", Some(Binary)),
    ("value -> value '%' value", Some(Binary)),
    ("value -> '+' value %prec '!'", Some(Unary)),
    ("value -> '-' value %prec '!'", Some(Unary)),
    ("value -> '!' value", Some(Unary)),
    ("value -> '~' value", Some(Unary)),
    ("value -> '&' value %prec '!'", Some(Address)),
    ("value -> '++' value %prec '!'", Some(Prefix)),
    ("value -> '--' value %prec '!'", Some(Prefix)),
    ("value -> '(' base ')' value %prec '!'", Some(Cast)),
    ("value -> value '++'", Some(Postfix)),
    ("value -> value '--'", Some(Postfix)),
    ("value -> value '[' expr ']'", Some(Index)),
    ("value -> id '(' ')'", Some(Call)),
    ("value -> id '(' arguments ')'", Some(Call)),
    ("value -> '(' expr ')'", None),
    ("value -> id", Some(Name)),
    ("value -> num", Some(Number)),
    ("value -> char", Some(Character)),
    ("value -> string", Some(Text)),
    ("arguments -> value", None),
    ("arguments -> arguments ',' value", None),
];

/// In the notation of the grammar tool.
pub fn grammar() -> String {
    Vec::from_iter([PRECEDENCE].into_iter().chain(PRODUCTIONS.iter().map(|production| production.0))).join("\n")
}
