//! The worker for grammars, and for the subjects that add views to them.

static SUBJECTS: &[&lextern_practice::Subject] =
    &[&lextern_grammar::SUBJECT, &lextern_attributes::SUBJECT, &lextern_machines::SUBJECT];

fn main() {
    lextern_practice::install(SUBJECTS);
    lextern_web::worker::serve(lextern_web::worker::subjects());
}
