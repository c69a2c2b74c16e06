//! Every field of the JSON that a release has printed is still there, with its value. Fields may be added.
//!
//! Each line of `json.jsonl` has the arguments and what they printed. Add lines freely; change one only to correct a
//! wrong result.

use serde_json::Value;

use crate::output;

fn holds(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => {
            then.iter().all(|(key, then)| now.get(key).is_some_and(|now| holds(now, then)))
        }
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| holds(now, then))
        }
        _ => now == then,
    }
}

#[test]
fn the_json_of_every_released_view_keeps_its_fields() {
    for line in include_str!("json.jsonl").lines() {
        let (arguments, then): (Vec<String>, Value) = serde_json::from_str(line).unwrap();
        let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
        let now: Value = serde_json::from_str(&output("--format json", &arguments, "")).unwrap();
        assert!(holds(&now, &then), "{arguments:?}\nthen: {then}\nnow: {now}");
    }
}
