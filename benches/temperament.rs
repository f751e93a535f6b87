//! Times the canonical form. Usage: `temperament FILE METHOD`, where each line of the file is a
//! matrix such as `1,2;3,4`. Prints the sum of the sizes of the canonical entries, and the seconds.

use std::hint::black_box;
use std::time::Instant;

use orbitone::BigInt;
use orbitone::temperament::{Matrix, Method};

fn main() {
    let [_, path, name] = &std::env::args().collect::<Vec<_>>()[..] else {
        return eprintln!("scripts/bench runs this");
    };
    let read = |line: &str| {
        Matrix::new(line.split(';').map(|row| row.split(',').map(|entry| entry.parse::<i64>().unwrap())))
            .unwrap()
    };
    let matrices: Vec<_> = std::fs::read_to_string(path).unwrap().lines().map(read).collect();
    let method = match name.as_str() {
        "pernet-stein" => Method::PernetStein,
        "smith" => Method::Smith,
        "madam" => Method::Madam,
        "sum-difference" => Method::SumDifference,
        "nullspace" => Method::Nullspace,
        _ => Method::ColumnHermite,
    };
    let canonical = |matrix: &Matrix| match method {
        Method::ColumnHermite => matrix.canonical(),
        _ => matrix.defactored(method).unwrap().hermite().0,
    };
    let started = Instant::now();
    matrices.iter().for_each(|matrix| drop(black_box(canonical(matrix))));
    let seconds = started.elapsed().as_secs_f64();
    let entries = matrices.iter().flat_map(|matrix| canonical(matrix).to_rows()).flatten();
    println!("{} {seconds}", entries.map(|entry| BigInt::from(entry.into_parts().1)).sum::<BigInt>());
}
