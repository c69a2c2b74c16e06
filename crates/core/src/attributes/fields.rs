//! The fields that the textbook's schemes take of types and of entries of the symbol table.

use num_rational::BigRational;

use super::value::{Heap, Shape, Value};

/// In bytes, as the textbook has them.
const WIDTHS: [(&str, u8); 5] = [("char", 1), ("int", 4), ("integer", 4), ("float", 8), ("real", 8)];

/// What is not known of a name stands for itself, as `a.type.width` does where nothing declares `a`.
pub(super) fn field(heap: &Heap, record: &Value, name: &str) -> Option<Value> {
    let is_type = array(heap, record).is_some() || width(heap, record).is_some();
    let known = match (name, array(heap, record)) {
        ("elem" | "element", Some((_, element))) => Some(element.clone()),
        ("length" | "size", Some((length, _))) => Some(length.clone()),
        ("width", _) => width(heap, record).map(Value::number),
        // `lookup` gives the type of a name that is declared.
        ("type", _) if is_type => Some(record.clone()),
        ("base" | "name" | "lexeme", _) if !is_type && matches!(record, Value::Name(_)) => Some(record.clone()),
        _ => None,
    };
    let has_fields = matches!(record, Value::Name(_)) || matches!(heap.shape(record), Some(Shape::Term(_)));
    known.or_else(|| has_fields.then(|| Value::Name(format!("{}.{name}", heap.text(record, usize::MAX)).into())))
}

/// The length and the element of `array(n, t)`.
fn array<'a>(heap: &'a Heap, value: &Value) -> Option<(&'a Value, &'a Value)> {
    let Value::Compound(id) = value else { return None };
    match (&heap.0[*id].shape, &heap.0[*id].parts[..]) {
        (Shape::Term(name), [length, element]) if name.eq_ignore_ascii_case("array") => Some((length, element)),
        _ => None,
    }
}

fn width<'a>(heap: &'a Heap, mut value: &'a Value) -> Option<BigRational> {
    let mut count = BigRational::from_integer(1.into());
    while let Some((Value::Number(length), element)) = array(heap, value) {
        (count, value) = (Some(count * &**length).filter(|count| count.numer().bits() <= 64)?, element);
    }
    let (Value::Name(name) | Value::Text(name)) = value else { return None };
    WIDTHS.iter().find(|known| known.0 == &**name).map(|known| count * BigRational::from_integer(known.1.into()))
}
