fn main() {
    lextern_web::engine();
}
