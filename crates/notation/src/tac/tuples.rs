//! Quadruples and triples. Their fields are put in the order of a statement, and read as one.

use lextern_core::tac::is_temporary;

use super::Draft;
use super::expressions::{operator_of, unary_of};
use super::tokens::{Sort, Token, span_of};
use crate::{Fault, say};

/// The operator, with its signs joined, and the other fields. One that is left blank is empty.
pub struct Tuple<'t> {
    head: &'t Token,
    operator: String,
    fields: Vec<&'t [Token]>,
}

/// Fields with only spaces between them, as in `+ a b t1`, `minus c t1` or `j < a b 100`. `j= a - 1` is an assignment.
fn spaced_fields(tokens: &[Token]) -> Option<Vec<&[Token]>> {
    let mut fields = Vec::from_iter(tokens.chunk_by(|one, next| one.span.end == next.span.start).take(6));
    if let [[jump], relation, _, _, _] = fields[..]
        && jump.is("j")
    {
        fields.splice(..2, [&tokens[..=relation.len()]]);
    }
    let head = fields.first()?;
    let may_be_blank = head[0].sort == Sort::Sign || head.len() == 1;
    let is_field = |field: &&[Token]| match field {
        [only] if only.is_any(&["-", "/"]) => may_be_blank,
        [only] => only.sort != Sort::Sign && operator_of(only).is_none(),
        [first, ..] => first.is_any(&["-", "("]) && field.iter().any(|token| token.sort == Sort::Number),
        [] => false,
    };
    let is_operator = head[0].sort == Sort::Sign
        || head[0].is_any(&["j", "jnz", "jz"])
        || (head.len() == 1 && unary_of(&head[0]).is_some());
    (is_operator && fields[1..].iter().all(is_field)).then_some(())?;
    let is_temporary = |field: &[Token]| matches!(field, [only] if is_temporary(&only.text));
    let is_copy = head.iter().all(|token| token.is_any(&["=", ":="]));
    match fields[..] {
        [_, _, _, _] => Some(fields),
        // Only a quadruple names a temporary, and only a triple refers to another.
        [head, first, last] if is_temporary(last) || (is_copy && is_temporary(first)) => {
            Some(vec![head, first, &[], last])
        }
        [_, first, last]
            if reference(first).or(reference(last)).is_some() || (!is_copy && head[0].sort == Sort::Sign) =>
        {
            Some(fields)
        }
        [[word], _] if word.sort == Sort::Word => Some(fields),
        _ => None,
    }
}

/// The row that heads a table of them.
pub fn is_heading(tokens: &[Token]) -> bool {
    let is_column = |token: &Token| {
        let word = token.text.to_lowercase();
        ["op", "operator", "arg", "result"].contains(&word.trim_end_matches(['1', '2', '₁', '₂', '_']))
    };
    tokens.len() >= 3 && tokens.iter().all(is_column)
}

/// `(+, a, b, t1)`. The brackets may be left out, and so may the commas.
pub fn tuple(tokens: &[Token]) -> Option<Tuple<'_>> {
    let inside = match tokens {
        [open, inside @ .., close] if open.is("(") && close.is(")") => inside,
        _ => tokens,
    };
    let has_commas = inside.iter().any(|token| token.is(","));
    let mut fields = if has_commas { inside.split(|token| token.is(",")).collect() } else { spaced_fields(inside)? };
    let head = Some(fields.remove(0)).filter(|head| !head.is_empty())?;
    let is_sign = |token: &Token| token.sort == Sort::Sign && !token.is_any(&["(", ")", "->"]);
    let is_operator = head[1..].iter().all(is_sign) && (head[0].sort == Sort::Word || is_sign(&head[0]));
    let operator = String::from_iter(head.iter().map(|token| token.text.to_lowercase()));
    // The `_` at the end of a jump is a hole that has not been filled.
    let hole = fields.len().checked_sub(1).filter(|_| operator.starts_with('j') && fields.len() == 3);
    for (at, field) in fields.iter_mut().enumerate() {
        if matches!(field, [only] if only.is_any(&["-", "/"]) || (only.is("_") && Some(at) != hole)) {
            *field = &[];
        }
    }
    is_operator.then(|| Tuple { head: &head[0], operator, fields })
}

/// The `4` of `(4)`.
fn reference(field: &[Token]) -> Option<&Token> {
    if let [open, number @ Token { sort: Sort::Number, .. }, close] = field
        && open.is("(")
        && close.is(")")
    {
        Some(number)
    } else {
        None
    }
}

impl Tuple<'_> {
    /// `form` has words and signs with spaces between them, and `$0` for the first of `fields`.
    fn written(&self, form: &str, fields: &[&[Token]]) -> Vec<Token> {
        let piece = |piece: &str| match piece.strip_prefix('$').and_then(|at| at.parse::<usize>().ok()) {
            Some(at) => fields[at].to_vec(),
            None => vec![self.head.respelled(piece)],
        };
        form.split(' ').flat_map(piece).collect()
    }

    /// The statement that it is, with the two arguments and the result as given.
    fn statement(&self, fields: [&[Token]; 3]) -> Option<Vec<Token>> {
        let (operator, sign) = (self.operator.as_str(), self.head.respelled(&self.operator));
        let relation = operator
            .strip_prefix('j')
            .and_then(|rest| operator_of(&sign.respelled(rest)))
            .filter(|found| found.is_relation());
        let form = match (operator, fields.map(|field| !field.is_empty())) {
            ("j" | "jmp" | "jump" | "goto", [false, false, true]) => "goto $2".into(),
            ("jnz" | "jt" | "if", [true, false, true]) => "if $0 goto $2".into(),
            ("jz" | "jez" | "jf" | "iffalse", [true, false, true]) => "ifFalse $0 goto $2".into(),
            (_, [true, true, true]) if let Some(relation) = relation => format!("if $0 {} $1 goto $2", relation.name()),
            ("=" | ":=" | "assign" | "=[]" | "[]=", [true, false, true]) => "$2 = $0".into(),
            ("=[]", [true, true, true]) => "$2 = $0 [ $1 ]".into(),
            ("[]=", [true, true, true]) => "$2 [ $1 ] = $0".into(),
            ("=&" | "&", [true, false, true]) => "$2 = & $0".into(),
            ("=*", [true, false, true]) => "$2 = * $0".into(),
            ("*=", [true, false, true]) => "* $2 = $0".into(),
            ("call", [true, has_count, has_result]) => {
                format!("{}call $0{}", if has_result { "$2 = " } else { "" }, if has_count { " , $1" } else { "" })
            }
            (
                "param" | "par" | "arg" | "print" | "write" | "read" | "return" | "ret" | "halt",
                [first, false, last],
            ) if !(first && last) => format!("{operator} $0 $2"),
            (_, [true, true, true]) if let Some(operator) = operator_of(&sign) => {
                format!("$2 = $0 {} $1", operator.name())
            }
            (_, [true, false, true]) if let Some(operator) = unary_of(&sign) => format!("$2 = {} $0", operator.name()),
            _ => return None,
        };
        Some(self.written(&form, &fields))
    }
}

impl Draft<'_> {
    /// `number` is that of its line. `tokens` are all of it.
    pub(super) fn tuple(&mut self, tuple: &Tuple, number: Option<usize>, tokens: &[Token]) -> Result<(), Fault> {
        let unknown = || Fault::in_line(span_of(tokens), say::bad_tuple()).hint(say::hint_tuple());
        let statement = match tuple.fields[..] {
            [first, second, result] => tuple.statement([first, second, result]),
            [first] => self.triple(tuple, [first, &[]], number)?,
            [first, second] => self.triple(tuple, [first, second], number)?,
            _ => None,
        };
        statement
            .ok_or_else(unknown)
            .and_then(|statement| if statement.is_empty() { Ok(()) } else { self.statement(&statement) })
    }

    /// What the triple with this number stands for: a temporary, or the element that `[]=` has named.
    fn result_of_triple(&mut self, number: usize, at: &Token) -> Vec<Token> {
        if !self.triples.contains_key(&number) {
            let temporary = self.temporary();
            self.triples.insert(number, vec![at.respelled(self.procedure.name_of(temporary))]);
        }
        self.triples[&number].iter().map(|token| Token { span: at.span, ..token.clone() }).collect()
    }

    fn triple(
        &mut self,
        tuple: &Tuple,
        fields: [&[Token]; 2],
        number: Option<usize>,
    ) -> Result<Option<Vec<Token>>, Fault> {
        let operator = tuple.operator.as_str();
        let mut resolved = |field: &[Token]| match reference(field) {
            Some(token)
                if let Some(earlier) = token.text.parse().ok().filter(|earlier| self.triples.contains_key(earlier)) =>
            {
                Ok(self.result_of_triple(earlier, token))
            }
            Some(token) => Err(Fault::in_line(token.span, say::no_such_triple(token.text.as_str()))),
            None => Ok(field.to_vec()),
        };
        if operator.starts_with('j') || ["goto", "if", "iffalse"].contains(&operator) {
            let (test, target) =
                if fields[1].is_empty() { (Vec::new(), fields[0]) } else { (resolved(fields[0])?, fields[1]) };
            return Ok(tuple.statement([&test, &[], target]));
        }
        let [first, second] = [resolved(fields[0])?, resolved(fields[1])?];
        Ok(match (operator, number) {
            ("=" | ":=" | "assign", _) => {
                // Some books put the value first, which shows where that is no place to store in.
                let is_value = first.len() == 1 && (reference(fields[0]).is_some() || first[0].sort == Sort::Number);
                tuple.statement(if is_value { [&first, &[], &second] } else { [&second, &[], &first] })
            }
            ("[]=" | "*=", Some(number)) => {
                self.triples.insert(
                    number,
                    tuple.written(if operator == "*=" { "* $0" } else { "$0 [ $1 ]" }, &[&first, &second]),
                );
                Some(Vec::new())
            }
            ("param" | "par" | "arg" | "print" | "write" | "read" | "return" | "ret" | "halt", _) => {
                tuple.statement([&first, &second, &[]])
            }
            ("call", Some(number)) if !self.cited.contains(&number) => tuple.statement([&first, &second, &[]]),
            (_, Some(number)) => tuple.statement([&first, &second, &self.result_of_triple(number, tuple.head)]),
            (_, None) => return Err(Fault::in_line(tuple.head.span, say::triple_without_number())),
        })
    }
}

/// The numbers of the triples whose values others use.
pub fn cited(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let fields = tokens.windows(4).filter(|four| four[0].is(",") && !tokens.iter().take(6).any(|token| token.is("j")));
    fields.filter_map(|four| reference(&four[1..])?.text.parse().ok())
}
