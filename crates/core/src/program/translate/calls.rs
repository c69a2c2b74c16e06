//! Calls. Those of the library become calls of its few routines.

use super::{Author, Translator, zero};
use crate::program::library::{Piece, format};
use crate::program::syntax::NodeId;
use crate::program::types::Base;
use crate::tac::run::Routine;
use crate::tac::{Expression, Instruction, Operand, Operator};

impl Translator<'_> {
    /// The parameters stand together just before their call. With no `result`, the value means nothing.
    fn invoke(&mut self, callee: &str, arguments: &[Operand], result: Option<Base>, from: NodeId) -> Operand {
        arguments.iter().for_each(|&argument| self.emit(Instruction::Param(argument), from));
        let result = result.map(|base| self.temporary(base));
        self.emit(Instruction::Call { result, callee: callee.into(), count: arguments.len() }, from);
        result.map_or(zero(Base::Int), Operand::from)
    }

    pub(super) fn call(&mut self, id: NodeId, is_used: bool) -> Operand {
        let (node, result) = (self.node(id), self.checked.types[id].as_ref().filter(|_| is_used).map(|of| of.base));
        let (name, is_own) =
            (node.text.as_str(), self.symbol(id).is_some() && self.defined.contains(node.text.as_str()));
        if let ("printf" | "scanf", false, [text, rest @ ..]) = (name, is_own, &node.children[..]) {
            let pieces = format(&self.node(*text).text).unwrap_or_default();
            return if name == "printf" {
                self.print(id, &pieces, rest)
            } else {
                self.scan(id, &pieces, rest, is_used)
            };
        }
        let arguments = Vec::from_iter(node.children.iter().map(|&argument| self.value(argument)));
        let callee = match name {
            _ if is_own || self.author == Author::Library => &self.outer_name(name),
            "input" => Routine::GetInt.name(),
            "getchar" => Routine::GetCharacter.name(),
            "putchar" => Routine::PutCharacter.name(),
            "output" => {
                self.invoke(Routine::PutInt.name(), &arguments, None, id);
                return self.invoke(Routine::PutCharacter.name(), &[Operand::whole(b'\n'.into())], result, id);
            }
            _ => name,
        };
        self.invoke(callee, &arguments, result, id)
    }

    fn print(&mut self, id: NodeId, pieces: &[Piece], arguments: &[NodeId]) -> Operand {
        let mut values = Vec::from_iter(arguments.iter().map(|&argument| self.value(argument))).into_iter();
        for &piece in pieces {
            let value = Vec::from_iter(piece.base().and_then(|_| values.next()));
            let (routine, more) = match piece {
                Piece::Byte(byte) => (Routine::PutCharacter, Some(byte.into())),
                Piece::Character => (Routine::PutCharacter, None),
                Piece::Int => (Routine::PutInt, None),
                Piece::Float(decimals) => (Routine::PutFloat, Some(decimals)),
            };
            self.invoke(routine.name(), &Vec::from_iter(value.into_iter().chain(more.map(Operand::whole))), None, id);
        }
        zero(Base::Int)
    }

    /// It stops at the first conversion that fails. Its value is how many did not, or −1 if the input had ended before any.
    fn scan(&mut self, id: NodeId, pieces: &[Piece], arguments: &[NodeId], is_used: bool) -> Operand {
        let mut places =
            Vec::from_iter(arguments.iter().map(|&argument| self.place(self.node(argument).children[0]))).into_iter();
        let (count, [end], mut done) = (is_used.then(|| self.temporary(Base::Int)), self.labels(), 0);
        count.into_iter().for_each(|count| self.emit(Instruction::copy(count, zero(Base::Int)), id));
        for &piece in pieces {
            let routine = match piece {
                Piece::Byte(byte) if byte.is_ascii_whitespace() => Routine::SkipSpace,
                Piece::Byte(_) | Piece::Character => Routine::GetCharacter,
                Piece::Int => Routine::GetInt,
                Piece::Float(_) => Routine::GetFloat,
            };
            let value = self.invoke(routine.name(), &[], piece.base(), id);
            let Some(place) = piece.base().and_then(|_| places.next()) else { continue };
            let status = self.invoke(Routine::Scanned.name(), &[], Some(Base::Int), id);
            count.filter(|_| done == 0).into_iter().for_each(|count| self.emit(Instruction::copy(count, status), id));
            self.emit(
                Instruction::If {
                    test: Expression::Binary(status, Operator::Less, Operand::whole(1)),
                    when: true,
                    target: end,
                },
                id,
            );
            self.store(place, value, id);
            done += 1;
            count.into_iter().for_each(|count| self.emit(Instruction::copy(count, Operand::whole(done)), id));
        }
        self.place_label(end);
        count.map_or(zero(Base::Int), Operand::from)
    }
}
