//! Unranks and ranks at places all over n = 64, k = 32. Prints the seconds of the two for each place.

use std::time::Instant;

use orbitone::group::Group;
use orbitone::sets::SetClasses;

fn main() {
    let classes = SetClasses::new(64, Group::TI).unwrap().of_size(32).unwrap();
    for share in (1..1000u16).step_by(37) {
        let (place, started) = (classes.count() * share / 1000u16, Instant::now());
        let set = classes.unrank(&place).unwrap();
        let unranking = started.elapsed();
        assert_eq!(classes.rank(&set), Ok(place));
        println!("{} {}", unranking.as_secs_f64(), (started.elapsed() - unranking).as_secs_f64());
    }
}
