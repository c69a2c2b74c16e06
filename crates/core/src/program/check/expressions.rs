//! The type of each expression, the conversions that it needs, and its value if it is a constant.

use super::{Checker, Error, Event, GLOBAL, SymbolId};
use crate::program::library::unquoted;
use crate::program::syntax::{NodeId, Sort};
use crate::program::types::{Base, Type, WORD};
use crate::tac::{Operator, Unary, Value};

/// Of an array that bare statements use without declaring it.
const ASSUMED_SIZE: u32 = 100;

/// One that is too large for an `int` wraps, which [`Checker::find_wrapped`] sees to.
fn literal(text: &str) -> Option<Value> {
    let hex = text.strip_prefix("0x").or(text.strip_prefix("0X"));
    if hex.is_none() && text.contains(['.', 'e', 'E']) {
        return text.trim_end_matches(['f', 'F']).parse().ok().map(Value::real).filter(|value| value.is_literal());
    }
    let radix = if hex.is_some() {
        16
    } else if text.starts_with('0') {
        8
    } else {
        10
    };
    let number =
        u32::from_str_radix(hex.unwrap_or(text), radix).ok().filter(|&number| radix != 10 || number <= 1 << 31)?;
    Some(Value::Whole(number as i32))
}

impl Checker<'_> {
    /// Checks an expression that must be an `int` or a `float`.
    pub(super) fn number(&mut self, id: NodeId) -> Option<Base> {
        let of = self.expression(id)?;
        if of.is_number() { Some(of.base) } else { self.fail(id, Error::NoNumber(of)) }
    }

    fn convert(&mut self, id: NodeId, to: Base) {
        let is_other = self.out.types[id].as_ref().is_some_and(|of| of.base != to);
        self.out.conversions[id] = is_other.then_some(if to == Base::Float { Unary::ToReal } else { Unary::ToWhole });
    }

    pub(super) fn converted(&mut self, id: NodeId, to: Base) {
        self.number(id).into_iter().for_each(|_| self.convert(id, to));
    }

    /// The wider of two types, which both are converted to.
    fn widen(&mut self, [left, right]: [NodeId; 2], bases: [Option<Base>; 2]) -> Option<Base> {
        let wider = if [bases[0]?, bases[1]?].contains(&Base::Float) { Base::Float } else { Base::Int };
        [left, right].into_iter().for_each(|operand| self.convert(operand, wider));
        Some(wider)
    }

    /// C gives such a number a wider type. That makes no difference in −2147483648, or where it becomes an `int` at once.
    pub(super) fn find_wrapped(&mut self) {
        for node in self.tree {
            for &child in node.children.iter().filter(|&&child| self.tree[child].sort == Sort::Number) {
                let is_stored =
                    matches!(node.sort, Sort::Declarator | Sort::List | Sort::Return | Sort::Call | Sort::Cast)
                        || node.text == "=";
                let is_least = node.sort == Sort::Unary && self.tree[child].text == "2147483648" && node.text == "-";
                let is_harmless = is_least || (is_stored && self.out.conversions[child].is_none());
                (matches!(self.out.values[child], Some(Value::Whole(..0))) && !is_harmless)
                    .then(|| self.report(child, Error::BadNumber));
            }
        }
    }

    /// A variable or an element that can be set.
    pub(super) fn place(&mut self, id: NodeId) -> Option<Base> {
        let of = self.expression(id)?;
        let (base, mut name) = (of.base, id);
        while self.node(name).sort == Sort::Index {
            name = self.node(name).children[0];
        }
        match self.out.bindings[name]
            .filter(|_| self.node(name).sort == Sort::Name && of.is_number())
            .map(|symbol| &self.out.symbols[symbol])
        {
            Some(symbol) if symbol.is_const => self.fail(id, Error::ConstAssigned(symbol.name.clone())),
            Some(_) => Some(base),
            None => self.fail(id, Error::NotAssignable),
        }
    }

    /// A constant, and the index of the element of it that `id` begins at.
    fn constant_place(&self, id: NodeId) -> Option<(SymbolId, u32)> {
        let &[array, index] = &self.node(id).children[..] else {
            return self.out.bindings[id].filter(|&symbol| self.out.symbols[symbol].is_const).map(|symbol| (symbol, 0));
        };
        let ((symbol, first), Value::Whole(index)) = (self.constant_place(array)?, self.out.values[index]?) else {
            return None;
        };
        let index = u32::try_from(index)
            .ok()
            .filter(|index| self.out.types[array].as_ref().is_some_and(|of| *index < of.dimensions[0]))?;
        Some((symbol, first + index * (self.out.types[id].as_ref()?.width() / WORD)))
    }

    fn constant(&self, id: NodeId, of: &Type) -> Option<Value> {
        let (node, value) = (self.node(id), |child: &NodeId| self.out.value(*child));
        let result = match (node.sort, &node.children[..]) {
            (Sort::Number, _) => literal(&node.text),
            (Sort::Character, _) => Some(Value::Whole((*unquoted(&node.text).ok()?.first()? as i8).into())),
            (Sort::Name | Sort::Index, _) if of.is_number() => {
                let (symbol, index) = self.constant_place(id)?;
                let initial = self.out.symbols[symbol].initial.as_ref()?;
                let zero = if of.base == Base::Float { Value::real(0.0) } else { Value::ZERO };
                initial.binary_search_by_key(&index, |element| element.0).map_or(Some(zero), |at| value(&initial[at].1))
            }
            (Sort::Unary, [only]) if let Some(operator) = Unary::from_name(&node.text.replace('-', "minus")) => {
                operator.apply(value(only)?).ok()
            }
            (Sort::Unary | Sort::Cast, [.., only]) => value(only),
            (Sort::Binary | Sort::Logical, [left, right]) => {
                Operator::from_name(&node.text)?.apply(value(left)?, value(right)?).ok()
            }
            (Sort::Conditional, [test, yes, no]) => value(if value(test)?.is_true() { yes } else { no }),
            _ => None,
        };
        result.filter(|result| result.is_literal())
    }

    /// In bare statements, a name that is not declared is a global, with so many dimensions.
    fn assume(&mut self, id: NodeId, rank: usize, base: Option<Base>) {
        let is_known = self.visible.get(self.node(id).text.as_str()).is_some_and(|all| !all.is_empty());
        if let Some(usual) = self.assumed.filter(|_| self.node(id).sort == Sort::Name && !is_known) {
            let symbol = self.declare(
                id,
                Type {
                    dimensions: vec![ASSUMED_SIZE; rank.min(3)],
                    ..base.unwrap_or_else(|| usual(&self.node(id).text)).into()
                },
                GLOBAL,
            );
            self.out.symbols[symbol].is_assumed = true;
        }
    }

    pub(super) fn expression(&mut self, id: NodeId) -> Option<Type> {
        let of = self.type_of(id)?;
        self.out.types[id] = Some(of.clone());
        self.out.values[id] = self.constant(id, &of);
        self.out.events.push(Event::Typed(id));
        Some(of)
    }

    fn arithmetic(&mut self, id: NodeId, operator: Operator, wider: Base) -> Option<Base> {
        match operator {
            _ if operator.needs_whole_numbers() && wider == Base::Float => {
                self.fail(id, Error::NeedsInt(self.node(id).text.clone()))
            }
            _ => Some(if operator.is_relation() { Base::Int } else { wider }),
        }
    }

    fn type_of(&mut self, id: NodeId) -> Option<Type> {
        let node = self.node(id);
        let base = match (node.sort, &node.children[..]) {
            (Sort::Name, _) => {
                self.assume(id, 0, None);
                let symbol = self.look_up(id).or_else(|| self.fail(id, Error::Undeclared(node.text.clone())))?;
                return Some(self.out.symbols[symbol].of.clone());
            }
            (Sort::Index, &[array, index]) => {
                let names = std::iter::successors(Some(id), |&inner| {
                    (self.node(inner).sort == Sort::Index).then(|| self.node(inner).children[0])
                });
                names.enumerate().last().into_iter().for_each(|(rank, name)| self.assume(name, rank, None));
                self.assume(index, 0, Some(Base::Int));
                let of = self.expression(array);
                (self.number(index)? == Base::Float).then(|| self.report(index, Error::RealIndex));
                return of.and_then(|of| {
                    if of.is_array() { Some(of.element()) } else { self.fail(array, Error::NoArray(of)) }
                });
            }
            (Sort::Call, _) => self.call(id)?,
            (Sort::Number, _)
                if node.text.starts_with('0') && node.text.parse::<u64>().is_ok() && node.text.contains(['8', '9']) =>
            {
                self.fail(id, Error::BadOctal)?
            }
            (Sort::Number, _) => match literal(&node.text).or_else(|| self.fail(id, Error::BadNumber))? {
                Value::Real(_) => Base::Float,
                _ => Base::Int,
            },
            (Sort::Character, _) if unquoted(&node.text).is_ok_and(|bytes| bytes.len() == 1) => Base::Int,
            (Sort::Character, _) => self.fail(id, Error::Lacking(node.text.clone()))?,
            (Sort::Unary, &[only]) => match (node.text.as_str(), self.number(only)?) {
                ("~", Base::Float) => self.fail(id, Error::NeedsInt(node.text.clone()))?,
                ("!", _) => Base::Int,
                (_, base) => base,
            },
            (Sort::Binary, &[left, right]) => {
                let bases = [self.number(left), self.number(right)];
                let wider = self.widen([left, right], bases)?;
                self.arithmetic(id, Operator::from_name(&node.text)?, wider)?
            }
            (Sort::Logical, &[left, right]) => [self.number(left), self.number(right)]
                .into_iter()
                .try_fold(Base::Int, |int, base| base.and(Some(int)))?,
            (Sort::Conditional, &[test, yes, no]) => {
                let (test, bases) = (self.number(test), [self.number(yes), self.number(no)]);
                test.and(self.widen([yes, no], bases))?
            }
            (Sort::Assign, &[left, right]) => {
                let (to, from) = (self.place(left), self.number(right));
                let (to, operator) = (from.and(to)?, Operator::from_name(&node.text[..node.text.len() - 1]));
                let wider = if operator.is_some() && from == Some(Base::Float) { Base::Float } else { to };
                self.convert(right, wider);
                operator.map_or(Some(to), |operator| self.arithmetic(id, operator, wider)).and(Some(to))?
            }
            (Sort::Prefix | Sort::Postfix, &[only]) => self.place(only)?,
            (Sort::Cast, &[to, _]) if self.base(to).0 == Base::Void => {
                self.fail(id, Error::Lacking("(void)".into()))?
            }
            (Sort::Cast, &[to, value]) => {
                self.converted(value, self.base(to).0);
                self.base(to).0
            }
            (Sort::Comma, &[left, right]) => return self.expression(left).and(self.expression(right)),
            (Sort::Text, _) => self.fail(id, Error::StrayText)?,
            _ => self.fail(id, Error::Pointer)?,
        };
        Some(base.into())
    }
}
