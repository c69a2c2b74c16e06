//! The worker for three-address code and whole programs.

static SUBJECTS: &[&lextern_practice::Subject] = &[&lextern_tac::SUBJECT, &lextern_program::SUBJECT];

fn main() {
    lextern_practice::install(SUBJECTS);
    lextern_web::worker::serve(lextern_web::worker::subjects());
}
