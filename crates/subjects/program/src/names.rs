//! What this subject calls its options and its panels. Links and scripts depend on these names.

pub mod key {
    pub use lextern_worksheet::key::*;

    lextern_worksheet::names! { Key: NAMES = "names", ON = "on", OPTIMISE = "optimise" }
}

pub mod panel {
    pub use lextern_tac::panel::*;

    lextern_worksheet::names! {
        PanelId:
        TYPED = "typed", OPTIMISED = "optimised", ASSEMBLY = "assembly", FRONT_END = "front-end", USES = "uses",
        TYPES = "types", FRAMES = "frames", GLOBALS = "globals"
    }
}
