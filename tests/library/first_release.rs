//! Uses every public item of the first release, and compares what they give with what they gave then.
//!
//! `scripts/test-release` runs this same file against the release itself, so it must use nothing newer. Add to it,
//! and change a line of `first_release.txt` only to correct a wrong result.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use orbitone::group::{CycleIndex, Group, PermutationGroup};
use orbitone::motives::{Motives, Pair, Voices};
use orbitone::partitions::{Mosaics, Partition, Partitions};
use orbitone::rows::{Dils, Kind, Row, RowClasses, Symmetries};
use orbitone::sets::{Classes, Form, PcSet, SetClasses};
use orbitone::temperament::{Matrix, Method};
use orbitone::{BigInt, BigUint, Error};

type Outcome = Result<(), Error>;

#[derive(Default)]
struct Transcript(String);

impl Transcript {
    fn show(&mut self, value: impl Display) {
        self.0 += &format!("{value}\n");
    }

    fn debug(&mut self, value: impl Debug) {
        self.show(format!("{value:?}"));
    }

    fn each<T: Display>(&mut self, values: impl IntoIterator<Item = T>) {
        self.show(values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(" / "));
    }

    fn refusal<T: Debug>(&mut self, result: Result<T, Error>) {
        self.show(result.unwrap_err());
    }
}

fn groups(out: &mut Transcript) -> Outcome {
    let generated = PermutationGroup::parse(12, "T3,I")?;
    out.debug((generated.order(), generated.random_element(5), generated.to_string()));
    out.debug([generated.contains(&generated.random_element(1)), generated.contains(&[0, 1])]);
    for group in [Group::T, Group::default(), Group::Affine, Group::Generated(generated)] {
        out.show(format!("{group}: {}", group.cycle_index(12)?));
    }
    let two = CycleIndex::symmetric(2)?;
    let three = Group::T.cycle_index(3)?;
    out.each([two.wreath(&three), two.times(&three)]);
    out.show(CycleIndex::symmetric(7)?.order());
    out.refusal(PermutationGroup::parse(12, "M2"));
    Ok(())
}

fn sets(out: &mut Transcript) -> Outcome {
    let set = PcSet::new(12, [8, 0, 1, 3, 7, 7])?;
    out.debug((set.n(), set.pcs(), set.steps(), set.interval_vector(), set.mask(), set.collins_code()));
    out.each([set.transpose(17), set.invert(), set.multiply(5), set.complement()]);
    for form in [Form::default(), Form::Rahn, Form::Forte, Form::Collins] {
        let classes = SetClasses::new(12, Group::TI)?.of_size(5)?.in_form(form)?;
        out.each([set.representative(&Group::TI, form)?, classes.unrank(&7u8.into())?]);
        out.each([classes.count(), classes.rank(&set)?]);
        out.each(classes.iter_from(&set)?.take(3));
    }
    let mut early: Classes = SetClasses::new(8, Group::Affine)?.iter();
    let late = early.split_off();
    out.each(early);
    out.each(late.into_iter().flatten());
    out.refusal(PcSet::new(12, [12]));
    out.refusal(SetClasses::new(1201, Group::T));
    out.refusal(SetClasses::new(12, Group::Affine)?.in_form(Form::Forte));
    Ok(())
}

fn rows(out: &mut Transcript) -> Outcome {
    let row = Row::from_atomic_number(12, &646_517u32.into())?;
    out.debug((row.notes(), row.intervals(), row.is_all_interval(), row.atomic_number()));
    out.each([row.transpose(3), row.invert(), row.retrograde(), row.reflect_x(), row.reflect_xy()]);
    for symmetries in [Symmetries::USUAL, Symmetries::parse("t+i+r+s+m")?, Symmetries::parse("none")?] {
        let classes = RowClasses::new(6, symmetries)?;
        out.show(format!("{symmetries}: {}", classes.count()));
        out.each(classes.iter()?.take(4).chain([classes.representative(&Row::new([5, 2, 3, 0, 1, 4])?)]));
    }
    for kind in [Kind::default(), Kind::All, Kind::Basic, Kind::Primitive] {
        out.show(Dils::new(10, kind)?.count()?);
        out.each(Dils::new(8, kind)?.iter().skip(9).take(3));
    }
    out.each(Dils::classes(8, Symmetries::parse("TIRMQ")?)?.iter());
    out.refusal(Row::new([0, 1, 1]));
    out.refusal(Dils::new(28, Kind::Basic)?.count());
    Ok(())
}

fn partitions(out: &mut Transcript) -> Outcome {
    let mut partition = Partition::from_labels("abacb".chars());
    out.debug((partition.growth(), partition.maxima(), partition.blocks(), partition.size()));
    out.debug((
        partition.split(&['C', 'D', 'E', 'F', 'G']),
        Partition::all_of(&[1, 2, 3]).collect::<Vec<_>>(),
    ));
    let steps =
        [Partition::advance, Partition::advance_in_size, Partition::retreat_in_size, Partition::retreat];
    for step in steps {
        out.debug((step(&mut partition), partition.to_string()));
    }
    out.each([Partition::first(3), Partition::last(3), Partition::from_blocks(&[vec![2], vec![1, 0]])?]);
    out.each([Partition::first_of_size(5, 3), Partition::last_of_size(5, 3)].into_iter().flatten());
    let of_three = Partitions::new(5)?.of_size(3)?;
    out.each([Partitions::new(30)?.count(), of_three.count(), of_three.rank(&partition)?]);
    out.show(of_three.unrank(&11u8.into())?);
    let mosaics = Mosaics::new(5, Group::TI)?;
    out.each([mosaics.count(), mosaics.clone().of_size(2)?.count()]);
    out.each(mosaics.clone().of_type(&[1, 2, 2])?.iter()?.chain([mosaics.representative(&partition)?]));
    out.refusal(mosaics.of_type(&[1]));
    Ok(())
}

fn motives(out: &mut Transcript) -> Outcome {
    let notes: [Pair; 3] = [(0, 3), (1, 1), (3, 2)];
    let motives = Motives::new(4, 6)?.of_size(3)?;
    out.debug((motives.count(), motives.cycle_index().order(), motives.representative(&notes)?));
    out.debug(motives.iter().collect::<Vec<_>>());
    let voices = Voices::new(4, 3)?;
    out.debug((voices.count(), voices.cycle_index().order(), voices.representative(&notes)?));
    out.debug(voices.iter().collect::<Vec<_>>());
    out.refusal(motives.representative(&[(4, 0)]));
    out.refusal(voices.representative(&notes[1..]));
    Ok(())
}

fn matrices(out: &mut Transcript) -> Outcome {
    let mapping = Matrix::new([[6, 5, -4], [4, -4, 1]])?;
    let rows: Vec<Vec<BigInt>> = mapping.to_rows();
    out.debug((rows, mapping.rank(), mapping.greatest_factor(), mapping.minors()?, mapping.determinant()));
    out.each([mapping.canonical(), mapping.nullspace(), Matrix::from_minors(2, &mapping.minors()?)?]);
    out.each(<[Matrix; 2]>::from(mapping.hermite()));
    out.each(<[Matrix; 2]>::from(mapping.column_hermite()));
    out.each(<[Matrix; 3]>::from(mapping.smith()));
    let square = mapping.times(&mapping.transposed());
    out.each(
        square
            .and_then(|square| square.inverse())
            .map(|(adjugate, divisor)| format!("{adjugate} over {divisor}")),
    );
    out.each(mapping.sum_and_difference(&Matrix::new([[1, 0, -4], [0, 1, 4]])?).into_iter().flatten());
    let exact = [Method::default(), Method::ColumnHermite, Method::PernetStein, Method::Smith];
    for method in
        exact.into_iter().chain([Method::Madam, Method::SumDifference, Method::Nullspace, Method::OneRow])
    {
        out.show(mapping.defactored(method)?);
    }
    out.refusal(Matrix::new([vec![1], vec![1, 2]]));
    Ok(())
}

#[test]
fn everything_gives_what_it_gave() -> Outcome {
    let mut out = Transcript::default();
    [groups, sets, rows, partitions, motives, matrices].iter().try_for_each(|part| part(&mut out))?;
    let actual = format!("{}/first_release.txt", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&actual, &out.0).unwrap();
    assert!(out.0 == include_str!("first_release.txt"), "compare first_release.txt with {actual}");
    Ok(())
}

fn value<T: Clone + Debug + PartialEq + Send + Sync + Unpin>() {}
fn plain<T: UnwindSafe + RefUnwindSafe + Eq>() {}
fn copy<T: Copy>() {}
fn key<T: Hash + Eq>() {}
fn ordered<T: Ord>() {}
fn failure<T: std::error::Error + Eq>() {}
fn sent<T: Iterator + Send + Debug>() {}

/// This compiles only while the types keep their traits.
const _: &[fn()] = &[
    value::<(Error, BigUint, Group, PermutationGroup, CycleIndex, PcSet, SetClasses, Form, Matrix, Method)>,
    value::<(Row, RowClasses, Symmetries, Dils, Kind, Partition, Partitions, Mosaics, Motives, Voices)>,
    plain::<(Error, PcSet, Form, Row, Symmetries, Kind, Partition, Matrix, Method)>,
    copy::<(Form, RowClasses, Symmetries, Kind, Partitions, Motives, Voices, Method)>,
    key::<(PcSet, Row)>,
    ordered::<Row>,
    failure::<Error>,
    sent::<Classes>,
];
