//! The input of a run: numbers for `read`, and first values such as `n=5` or `a[4]=7`.

use lextern_core::tac::Value;
use lextern_core::tac::run::Input;
use lextern_wording::Message;

use super::expressions::{Rest, constant};
use super::tokens::{Sort, Token, statements};
use crate::{Fault, Reader, say};

fn number(rest: &mut Rest) -> Result<Value, Fault> {
    let is_negative = rest.eat("-");
    rest.take().and_then(|token| {
        if token.sort == Sort::Number { constant(token, is_negative) } else { Err(token.unexpected()) }
    })
}

fn whole(rest: &mut Rest) -> Result<i32, Fault> {
    number(rest)
        .and_then(|value| if let Value::Whole(number) = value { Ok(number) } else { Err(rest.last.unexpected()) })
}

pub fn read_input(text: &str) -> Result<Input, Message> {
    let read = || {
        let (mut input, tokens): (_, Vec<Token>) =
            (Input { text: text.into(), ..Input::default() }, statements(text, &mut Reader::default())?.concat());
        let Some(last) = tokens.first() else { return Ok(input) };
        let rest = &mut Rest { tokens: &tokens, last, is_test: false, depth: 0 };
        while let Some(next) = rest.tokens.first() {
            if next.sort == Sort::Word {
                let name = rest.word()?.text.clone();
                let index = rest
                    .eat("[")
                    .then(|| whole(rest).and_then(|index| rest.expect("]").map(|()| index)))
                    .transpose()?;
                rest.expect("=").map_err(|_| next.unexpected())?;
                input.first.push((name, index, whole(rest)?));
            } else {
                input.numbers.push(number(rest)?);
            }
            rest.eat(",");
        }
        Ok(input)
    };
    read().map_err(|fault: Fault| say::bad_run_input(&text[fault.span.range()]))
}

pub fn print_input(input: &Input) -> String {
    let first = input.first.iter().map(|(name, index, value)| match index {
        Some(index) => format!("{name}[{index}]={value}"),
        None => format!("{name}={value}"),
    });
    Vec::from_iter(first.chain(input.numbers.iter().map(Value::to_string))).join(" ")
}
