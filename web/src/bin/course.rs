//! The worker that holds everything: for homework, the search and the list of exercises.

fn main() {
    lextern_course::install();
    lextern_web::worker::serve(lextern_web::worker::course());
}
