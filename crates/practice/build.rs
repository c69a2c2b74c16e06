fn main() {
    lextern_catalogue::build();
}
