fn main() {
    lextern_web::page();
}
