//! What surrounds a worksheet: the header, the editors, the Read as line and the stages.

pub mod chapter;
mod collections;
pub mod controls;
mod editor;
pub mod finding;
pub mod hall;
pub mod header;
mod help;
pub mod paper;
pub mod practice;
pub mod sidebar;
pub mod slide;
mod slide_form;
pub mod stages;
