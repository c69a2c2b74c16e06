//! Requests on their way in and out: as links, as files in any encoding, and in collections and chapters.

pub mod chapter;
pub mod collection;
pub mod encoding;
pub mod files;
pub mod link;
