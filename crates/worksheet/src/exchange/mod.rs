//! Requests on their way in and out: as links, as files, and in collections.

pub mod collection;
pub mod files;
pub mod link;
