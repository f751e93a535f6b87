//! The page.

fn main() {
    orbitone::web::main();
}
