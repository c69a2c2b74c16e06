//! The worker for regular languages and lexers.

static SUBJECTS: &[&lextern_practice::Subject] = &[&lextern_regular::SUBJECT, &lextern_lexical::SUBJECT];

fn main() {
    lextern_practice::install(SUBJECTS);
    lextern_web::worker::serve(lextern_web::worker::subjects());
}
