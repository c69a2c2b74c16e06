//! The worker that opens files, and translates markup and other tools' notations.

fn main() {
    lextern_web::worker::serve(lextern_web::worker::import);
}
