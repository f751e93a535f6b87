//! A Rust programmer's first hour, through the public interface alone.

use orbitone::group::Group;
use orbitone::partitions::Mosaics;
use orbitone::rows::{Dils, Kind};
use orbitone::sets::{Form, PcSet, SetClasses};
use orbitone::temperament::Matrix;

#[test]
fn a_program_counts_lists_names_and_shares_out_work() -> Result<(), Box<dyn std::error::Error>> {
    let scales = SetClasses::new(19, Group::TI)?.of_size(7)?;
    let major = PcSet::new(19, [0, 3, 6, 8, 11, 14, 17])?;
    let prime = major.representative(&Group::TI, Form::Rahn)?;
    assert_eq!(scales.iter().position(|scale| scale == prime).map(Into::into), Some(scales.rank(&major)?));

    let mut early = scales.iter();
    let late = early.split_off().ok_or("too short to split")?;
    let other = std::thread::spawn(|| late.count());
    assert_eq!((early.count() + other.join().unwrap(), scales.count()), (1368, 1368u16.into()));

    assert_eq!(Dils::new(12, Kind::Basic)?.iter().count(), 3856);
    assert_eq!(Mosaics::new(12, Group::T)?.of_type(&[6, 6])?.count(), 44u8.into());
    assert_eq!(Matrix::new([[12, 19, 28], [19, 30, 44]])?.canonical().to_string(), "1 0 -4; 0 1 4");
    assert!(scales.of_size(20).unwrap_err().to_string().contains("from 0 to n = 19"));
    Ok(())
}
