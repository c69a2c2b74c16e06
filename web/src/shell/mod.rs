//! What surrounds a worksheet: the header, the editors, the Read as line and the stages.

pub mod controls;
mod editor;
pub mod header;
pub mod sidebar;
pub mod stages;
