//! The article's examples, and seeded properties of the algebra.

use num_bigint::{BigInt, BigUint};
use proptest::collection::vec;
use proptest::prelude::*;

use super::integer::{Int, content, dot};
use super::subgroup::Subgroup;
use super::*;
use crate::properties::{below, check};

const SOUND: [Method; 4] = [Method::ColumnHermite, Method::PernetStein, Method::Smith, Method::Madam];

fn matrix(text: &str) -> Matrix {
    Matrix::new(
        text.split(';').map(|row| row.split_whitespace().map(|entry| entry.parse::<BigInt>().unwrap())),
    )
    .unwrap()
}

/// Entries of up to `bits`. Small ones bring zero rows, zero columns and dependent rows.
fn matrices_of(height: usize, width: usize, bits: u32) -> impl Strategy<Value = Matrix> {
    let half = BigUint::from(1u8) << bits;
    // 0, 1, 2, 3, 4 stand for 0, −1, 1, −2, 2, so that entries shrink towards 0.
    let signed =
        |code: BigUint| if code.bit(0) { -BigInt::from(code + 1u8) / 2 } else { BigInt::from(code) / 2 };
    let entry = below(half * 2u8 + 1u8).prop_map(signed);
    vec(vec(entry, width), height).prop_map(|rows: Vec<Vec<BigInt>>| Matrix::new(rows).unwrap())
}

/// Half of them are products, which often have a hidden factor or dependent rows.
fn matrices() -> impl Strategy<Value = Matrix> {
    let bits = prop::sample::select(&[0, 2, 6, 63, 127, 140][..]);
    (1..=5usize, 1..=5usize, 1..=5usize, bits).prop_flat_map(|(height, inner, width, bits)| {
        (prop::option::of(matrices_of(height, inner, 1)), matrices_of(inner, width, bits))
            .prop_map(|(left, right)| left.map_or_else(|| right.clone(), |left| left.product(&right)))
    })
}

/// By expansion along the first row, in big integers.
fn laplace(rows: &[Vec<BigInt>]) -> BigInt {
    let minor = |column: usize| {
        laplace(
            &rows[1..].iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect::<Vec<_>>(),
        )
    };
    if rows.is_empty() {
        1.into()
    } else {
        (0..rows.len()).map(|j| &rows[0][j] * minor(j) * if j % 2 == 0 { 1 } else { -1 }).sum()
    }
}

fn is_unimodular(matrix: &Matrix) -> bool {
    *laplace(&matrix.to_rows()).magnitude() == 1u8.into()
}

fn is_hermite(form: &Matrix) -> bool {
    let pivots: Vec<_> =
        form.rows().map(|row| row.iter().position(|entry| !entry.is_zero()).unwrap_or(usize::MAX)).collect();
    let is_reduced = |(i, &j): (usize, &usize)| {
        j == usize::MAX
            || form[i][j] > Int::ZERO
                && (0..i).all(|above| (Int::ZERO..form[i][j].clone()).contains(&form[above][j]))
    };
    pivots.is_sorted_by(|a, b| a < b || *b == usize::MAX) && pivots.iter().enumerate().all(is_reduced)
}

#[test]
fn the_articles_examples() {
    for (input, hermite, canonical, factor) in [
        ("24 38 56", "24 38 56", "12 19 28", 2),
        ("3 0 -1; 0 3 5", "3 0 -1; 0 3 5", "1 2 3; 0 3 5", 3),
        ("6 5 -4; 4 -4 1", "2 9 -5; 0 22 -11", "2 1 -1; 0 2 -1", 11),
        ("17 16 -4; 4 -4 1", "1 32 -8; 0 132 -33", "1 0 0; 0 4 -1", 33),
        ("12 19 28 34; 26 41 60 72", "2 0 -8 -26; 0 1 4 10", "1 0 -4 -13; 0 1 4 10", 2),
        ("12 19 28; 26 43 60", "2 5 4; 0 11 -4", "1 8 0; 0 11 -4", 2),
        ("7 11 16; 17 27 40", "1 1 0; 0 2 8", "1 0 -4; 0 1 4", 2),
        ("5 8 12; 0 0 1", "5 8 0; 0 0 1", "5 8 0; 0 0 1", 1),
        ("12 19 28; 24 38 56", "12 19 28", "12 19 28", 1),
    ] {
        let input = matrix(input);
        assert_eq!(
            (input.hermite_basis(), input.canonical(), input.greatest_factor()),
            (matrix(hermite), matrix(canonical), factor.into())
        );
        assert!(
            SOUND
                .iter()
                .all(|&method| input.defactored(method).unwrap().hermite_basis() == matrix(canonical))
        );
    }
    assert_eq!(matrix("12 19 28; 26 43 60").hermite().1, matrix("-2 1; -13 6"));
    assert_eq!(matrix("6 5 -4; 4 -4 1").column_hermite().0, matrix("1 0 0; 8 11 0"));
    assert_eq!(matrix("17 16 -4; 4 -4 1").smith().1, matrix("1 0 0; 0 33 0"));
    assert_eq!(matrix("3 -2 4; 1 0 2; 0 1 0").inverse(), Some((matrix("2 -4 4; 0 0 2; -1 3 -2"), 2.into())));
    assert_eq!(
        matrix("1 -1 0; 1 -2 -1; 1 2 4").inverse(),
        Some((matrix("6 -4 -1; 5 -4 -1; -4 3 1"), 1.into()))
    );
}

#[test]
fn the_methods_for_study_fail_as_the_article_says() {
    let porcupine = matrix("7 11 16; 22 35 51");
    assert_eq!(porcupine.nullspace(), matrix("1 -5 3"));
    assert_eq!(porcupine.defactored(Method::Nullspace).unwrap().hermite_basis(), matrix("3 0 -1; 0 3 5"));
    let left = |text| matrix(text).defactored(Method::SumDifference).unwrap().greatest_factor();
    // The factor of the last shows only in row 1 + 2 × row 2.
    assert_eq!(
        ["3 0 -1; 0 3 5", "6 5 -4; 4 -4 1", "17 16 -4; 4 -4 1", "5 0 3; 0 5 1"].map(left),
        [1, 1, 1, 5].map(BigInt::from)
    );

    let changed = matrix("12 19 28; 26 43 60").defactored(Method::OneRow).unwrap();
    assert_eq!((changed.hermite_basis(), changed.top(1)), (matrix("1 8 0; 0 11 -4"), matrix("12 19 28")));
    assert!(matrix("24 38 56; 0 0 1").defactored(Method::OneRow).is_err());
    let tempering = |commas| matrix(commas).nullspace();
    assert_eq!(
        tempering("-4 4 -1").sum_and_difference(&tempering("1 -5 3")),
        Some([tempering("5 -9 4"), tempering("-3 -1 2")])
    );
    assert_eq!(
        matrix("12 19 28")
            .sum_and_difference(&matrix("7 11 16"))
            .map(|both| both.contains(&matrix("19 30 44")) && both.contains(&matrix("5 8 12"))),
        Some(true)
    );
    assert_eq!(porcupine.sum_and_difference(&porcupine), None);
}

#[test]
fn decompositions_multiply_out() {
    check(400, matrices(), |input| {
        let (h, u) = input.hermite();
        let (columns, v) = input.column_hermite();
        let (left, s, right) = input.smith();
        assert!(
            u.product(&input) == h
                && is_hermite(&h)
                && input.product(&v) == columns
                && is_hermite(&columns.transposed()),
            "{input}"
        );
        assert!(
            [&u, &v, &left, &right].into_iter().all(is_unimodular)
                && left.product(&input).product(&right) == s,
            "{input}"
        );
        let diagonal: Vec<_> = (0..input.rank()).map(|i| s[i][i].clone()).collect();
        assert!(
            diagonal.windows(2).all(|pair| pair[0].gcd(&pair[1]) == pair[0])
                && s.rows().flatten().filter(|entry| !entry.is_zero()).eq(&diagonal)
        );
        assert_eq!(diagonal.iter().fold(Int::ONE, |all, entry| &all * entry), input.factor());
        if let Some(determinant) = input.determinant() {
            assert_eq!(determinant, laplace(&input.to_rows()));
            let is_inverse = |(inverse, over): (Matrix, BigInt)| {
                inverse.product(&input)
                    == Matrix::of_entries(input.width(), input.width(), |i, j| {
                        if i == j { over.clone().into() } else { Int::ZERO }
                    })
            };
            assert_eq!(input.inverse().map(is_inverse), (determinant != BigInt::ZERO).then_some(true));
        }
    });
}

#[test]
fn the_canonical_form_is_one_for_all_methods_and_all_bases() {
    let with_change = |input: Matrix| {
        let changes = matrices_of(input.height(), input.height(), 70)
            .prop_filter("singular", |change| change.rank() == change.height());
        (Just(input), changes)
    };
    check(400, matrices().prop_flat_map(with_change), |(input, change)| {
        let canonical = input.canonical();
        let factor = input.factor();
        assert!(
            SOUND.iter().all(|&method| input.defactored(method).unwrap().hermite_basis() == canonical),
            "{input}"
        );

        assert_eq!(change.product(&input).canonical(), canonical);
        assert_eq!(content(&canonical.wedge().unwrap()), Int::ONE);
        assert_eq!(input.nullspace().nullspace(), canonical);
        let shown = input.revelations(&factor);
        assert_eq!(shown.is_empty(), factor == Int::ONE);
        for shown in shown {
            for (column, entry) in input.transposed().rows().zip(&shown.row) {
                assert_eq!(dot(&shown.times, column), entry * &shown.factor);
            }
        }

        let (commas, _) = Subgroup::of_primes(input.width()).commas(&canonical);
        assert_eq!(commas.hermite_basis(), input.nullspace());
        if input.bits() < 12 {
            let last = steps::steps(&input).unwrap().pop().unwrap().entries;
            assert!(
                last.iter()
                    .flatten()
                    .map(|(entry, _)| entry.clone())
                    .eq(canonical.rows().flatten().map(Int::to_string))
            );
        }
    });
}

#[test]
fn entries_stay_within_the_size_of_the_minors() {
    check(1, matrices_of(63, 64, 7).no_shrink(), |input| {
        // Hadamard's bound on a minor: 63 rows of length at most 2⁷ · 8.
        let (form, unimodular) = input.hermite();
        let bound = 63 * 10;
        assert!(
            [form.bits(), unimodular.bits(), input.canonical().bits(), input.nullspace().bits()]
                .iter()
                .all(|&bits| bits <= bound)
        );
    });
}

#[test]
fn minors_that_are_no_wedgie_are_refused() {
    let read = |rank, minors: &[i32]| {
        Matrix::from_minors(rank, &minors.iter().map(|&minor| minor.into()).collect::<Vec<_>>())
            .map_or_else(|error| error.to_string(), |mapping| mapping.to_string())
    };
    assert_eq!(read(2, &[1, 4, 10, 4, 13, 12]), "1 0 -4 -13; 0 1 4 10");
    assert!(
        read(2, &[1, 4, 10, 4, 13, 13]).contains("Plücker")
            && read(2, &[1, 4, 4, 4]).contains("3, 6, 10")
            && read(2, &[0, 0, 0]).contains("all 0")
    );
}

#[test]
fn meantone_is_tuned_and_played() {
    let meantone = matrix("1 0 -4; 0 1 4");
    let primes = Subgroup::of_primes(3);
    let tuning = tuning::tenney_euclidean(&meantone, &primes).unwrap();
    // At the least squares, the weighted errors are orthogonal to each row.
    for row in meantone.rows() {
        assert!(
            row.iter()
                .zip(&tuning.errors)
                .zip(primes.heights())
                .map(|((entry, error), height)| entry.word().unwrap() as f64 * error / height / height)
                .sum::<f64>()
                .abs()
                < 1e-9
        );
    }
    assert!(
        (tuning.generators[1] - 1200.0 * 3f64.log2() - tuning.errors[1]).abs() < 1e-9
            && (tuning.generators[0] - 1201.397).abs() < 0.001
    );
    let divisions = tuning::divisions(&meantone, &meantone.nullspace(), &primes);
    assert!(divisions.iter().map(|division| division.n).take(8).eq([5, 7, 12, 19, 24, 26, 31, 36]));
    assert_eq!(divisions[2].scales, [vec![0, 2, 5, 7, 9], vec![0, 2, 4, 5, 7, 9, 11]]);
}

#[test]
fn generators_have_their_usual_names_and_scales_two_sizes_of_step() {
    for (text, summary, sizes) in [
        (
            "12 & 19",
            "An octave of 1201.4¢ and a fifth (3/2) of 697.0¢, with 81/80 tempered out.",
            &[5, 7, 12, 19, 31, 50][..],
        ),
        ("porcupine", "a small whole tone (10/9) of 163.9¢", &[4, 5, 6, 7, 8, 15, 22, 29, 51]),
        ("pajara", "A period of 1/2 of an octave (598.9¢)", &[4, 6, 8, 10, 12, 22, 34, 56]),
        ("magic", "a major third (5/4)", &[4, 7, 10, 13, 16, 19, 22, 41, 60]),
    ] {
        let report = text.parse::<Temperament>().unwrap().report();
        assert!(report.summary.as_ref().unwrap().contains(summary), "{:?}", report.summary);
        assert_eq!(
            Vec::from_iter(report.tuned_scales.iter().map(|scale| scale.cents.len())),
            sizes,
            "{text}"
        );
        for TunedScale { cents } in &report.tuned_scales {
            let mut steps = Vec::from_iter(
                cents.iter().zip([0.0].iter().chain(cents)).map(|(upper, lower)| upper - lower),
            );
            steps.sort_by(f64::total_cmp);
            steps.dedup_by(|a, b| (*a - *b).abs() < 0.001);
            assert_eq!(steps.len(), 2, "{text}");
        }
    }
    let scales = |text: &str| text.parse::<Temperament>().unwrap().report().tuned_scales;
    // The major scale, from an octave of 1201.397 and a fifth of 697.049.
    let major = [192.7, 385.4, 504.3, 697.0, 889.8, 1082.5, 1201.4];
    assert!(
        TunedScale::usual(&scales("meantone"))
            .unwrap()
            .cents
            .iter()
            .zip(major)
            .all(|(own, cents)| (own - cents).abs() < 0.06)
    );
    assert_eq!([scales("19")[0].cents.len(), scales("marvel")[0].cents.len()], [19, 7]);
}
