//! The text of instructions that rules write: its holes, and its spacing.

/// The instruction with `target` in its hole: a last field `_`, `-` or `0`, or the room after a last `goto`.
pub fn patched(instruction: &str, target: &str) -> Option<String> {
    let trimmed = instruction.trim_end_matches([' ', ')']);
    let before = trimmed.strip_suffix(['_', '-', '0', '?']).map(|rest| rest.trim_end_matches('_'));
    match before.filter(|rest| rest.ends_with([' ', ',']) || rest.ends_with("goto")) {
        Some(before) => Some(format!(
            "{before}{}{target}{}",
            if before.ends_with('o') { " " } else { "" },
            &instruction[trimmed.len()..]
        )),
        None => trimmed.ends_with("goto").then(|| format!("{trimmed} {target}")),
    }
}

/// `gen` puts a space between any two of its parts, where books print `L5:` and `a[t1]`.
pub fn spaced_as_printed(instruction: &str) -> String {
    let is_quadruple = instruction.trim_start().starts_with('(');
    let closed = [(" [", "["), ("[ ", "["), (" ]", "]"), (" ,", ","), (" :", ":")];
    let text = closed
        .iter()
        .filter(|_| !is_quadruple)
        .fold(instruction.replace(" :=", "\0"), |text, (wide, close)| text.replace(wide, close));
    text.replace('\0', " :=")
}
