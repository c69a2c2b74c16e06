//! Which keystrokes make one step for undo: those that write or delete on from the last, up to the next word.

use web_sys::{HtmlTextAreaElement, InputEvent};

#[derive(Clone, Copy, PartialEq)]
enum Stroke {
    Writing { ends_in_word: bool },
    Deleting,
    Composing,
}

#[derive(Default)]
pub struct Typing {
    /// The last keystroke, and where it left the caret.
    last: Option<(Stroke, [u32; 2])>,
}

pub fn selection(area: &HtmlTextAreaElement) -> [u32; 2] {
    [area.selection_start(), area.selection_end()].map(|end| end.ok().flatten().unwrap_or(0))
}

/// Whether an input of this type only takes text away, or puts in what a keyboard has corrected.
pub fn is_by_hand(input_type: &str) -> bool {
    input_type.starts_with("delete") || ["insertReplacementText", "insertFromComposition"].contains(&input_type)
}

impl Typing {
    pub fn interrupt(&mut self) {
        self.last = None;
    }

    /// Before the box changes.
    pub fn prepare(&mut self, area: &HtmlTextAreaElement) {
        self.last.take_if(|(stroke, caret)| *stroke != Stroke::Composing && *caret != selection(area));
    }

    /// Whether the change goes on from the last one, or `None` if it is no keystroke but a paste or the like.
    pub fn goes_on(&mut self, event: &InputEvent, area: &HtmlTextAreaElement) -> Option<bool> {
        let (last, data) = (self.last.take().map(|last| last.0), event.data().unwrap_or_default());
        let stroke = match event.input_type().as_str() {
            "insertCompositionText" => Stroke::Composing,
            "insertText" | "insertLineBreak" if data.chars().count() <= 1 => {
                Stroke::Writing { ends_in_word: data.ends_with(char::is_alphanumeric) }
            }
            "deleteContentBackward" | "deleteContentForward" => Stroke::Deleting,
            _ => return None,
        };
        self.last = Some((stroke, selection(area)));
        Some(match (last, stroke) {
            (Some(Stroke::Writing { ends_in_word: was_in_word }), Stroke::Writing { ends_in_word }) => {
                was_in_word || !ends_in_word
            }
            _ => last == Some(stroke),
        })
    }
}
