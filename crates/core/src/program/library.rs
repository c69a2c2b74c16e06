//! The functions that a program may call without declaring them, and the texts that it passes to those.

use super::types::{Base, Type};

/// `printf` and `scanf` take whatever their formats ask for.
pub fn signature(name: &str) -> Option<Type> {
    let (int, array) = (|| Type::from(Base::Int), || Type { dimensions: vec![0], ..Base::Int.into() });
    let (base, parameters) = match name {
        "input" | "getint" | "getch" | "getchar" | "scanf" => (Base::Int, vec![]),
        "getarray" => (Base::Int, vec![array()]),
        "putchar" => (Base::Int, vec![int()]),
        "output" | "putint" | "putch" => (Base::Void, vec![int()]),
        "putarray" => (Base::Void, vec![int(), array()]),
        "printf" => (Base::Void, vec![]),
        _ => return None,
    };
    Some(Type { parameters: Some(parameters), ..base.into() })
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece {
    Byte(u8),
    Int,
    Character,
    /// With its number of decimals.
    Float(i32),
}

impl Piece {
    /// Of the argument that it takes.
    pub fn base(self) -> Option<Base> {
        match self {
            Piece::Byte(_) => None,
            Piece::Int | Piece::Character => Some(Base::Int),
            Piece::Float(_) => Some(Base::Float),
        }
    }
}

/// The bytes between a literal's quotes. `Err` has the escape that is not known.
pub fn unquoted(literal: &str) -> Result<Vec<u8>, String> {
    let mut inside = literal.chars();
    _ = (inside.next(), inside.next_back());
    let (mut rest, mut bytes) = (inside.as_str(), Vec::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let digits = |from: usize, radix: u32, most: usize| {
            from + escape[from..].chars().take(most).take_while(|c| c.is_digit(radix)).count()
        };
        let (end, byte) = match escape.chars().next().unwrap_or_default() {
            '0'..='7' => (digits(0, 8, 3), u8::from_str_radix(&escape[..digits(0, 8, 3)], 8).ok()),
            'x' => (digits(1, 16, 8), u8::from_str_radix(&escape[1..digits(1, 16, 8)], 16).ok()),
            c => (c.len_utf8(), "ntrabfv\\'\"?".find(c).map(|at| b"\n\t\r\x07\x08\x0C\x0B\\'\"?"[at])),
        };
        bytes.extend(plain.bytes().chain([byte.ok_or_else(|| format!("\\{}", &escape[..end]))?]));
        rest = &escape[end..];
    }
    Ok([&bytes, rest.as_bytes()].concat())
}

/// `Err` has the conversion or the escape that is not known.
pub fn format(literal: &str) -> Result<Vec<Piece>, String> {
    let (bytes, mut pieces) = (unquoted(literal)?, Vec::new());
    let mut rest = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    while !rest.is_empty() {
        let (piece, length) = match *rest {
            [b'%', b'%', ..] => (Piece::Byte(b'%'), 2),
            [b'%', b'd', ..] => (Piece::Int, 2),
            [b'%', b'c', ..] => (Piece::Character, 2),
            [b'%', b'f', ..] => (Piece::Float(6), 2),
            [b'%', b'.', digit @ b'0'..=b'9', b'f', ..] => (Piece::Float((digit - b'0').into()), 4),
            [b'%', ..] => {
                let end = rest
                    .iter()
                    .position(|byte| byte.is_ascii_alphabetic() && !b"lh".contains(byte))
                    .map_or(1, |at| at + 1);
                return Err(String::from_utf8_lossy(&rest[..end]).into());
            }
            _ => (Piece::Byte(rest[0]), 1),
        };
        pieces.push(piece);
        rest = &rest[length..];
    }
    Ok(pieces)
}
