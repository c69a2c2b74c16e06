use wasm_bindgen::prelude::wasm_bindgen;

fn main() {
    lextern_web::engine();
}

// `lextern-cut` calls these two, and then leaves them out.

#[wasm_bindgen]
pub fn rehearsals(piece: usize) -> Vec<u8> {
    lextern_web::rehearsals(piece)
}

#[wasm_bindgen]
pub fn rehearse(job: &[u8]) {
    lextern_web::rehearse(job);
}
