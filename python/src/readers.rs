//! From a text and its flags to the study of one object, as the commands do it.

use orbitone::group::Group;
use orbitone::list::Route;
use orbitone::motives::{self, Motives, PassageStudy, Voices};
use orbitone::partitions::{self, MosaicStudy, Mosaics, Partition};
use orbitone::rows::{self, Sought, Symmetries};
use orbitone::sets::{self, Reader};
use orbitone::temperament::{self, Subgroup, Temperament};
use orbitone::text::{Params, modulus, number};
use orbitone::{Error, ErrorKind, Query, Result};

use crate::flags::text;

/// What the reader of a text should be told.
pub type Remarks = Vec<String>;

pub fn set_reader(params: &mut Params) -> Reader {
    let reader = params.take("n", modulus).map_or_else(Reader::default, Reader::in_n);
    reader.of_period(params.take("period", str::parse))
}

fn read_set(reader: &Reader, typed: &str, remarks: &mut Remarks) -> Result<sets::Readings> {
    let readings = reader.read(typed)?;
    remarks.extend(readings.likeliest.remarks.iter().cloned());
    for other in &readings.others {
        remarks.push(format!(
            "read as {}; it could also be {}",
            readings.likeliest.summary(),
            other.summary()
        ));
    }
    Ok(readings)
}

pub fn set(typed: &str, params: &mut Params, remarks: &mut Remarks) -> Result<sets::Study> {
    let group = text(params, "group").unwrap_or_else(|| "TI".into());
    let readings = read_set(&set_reader(params).under(group.parse().unwrap_or_default()), typed, remarks)?;
    let group = Group::parse(&group, readings.likeliest.set.n()).map_err(|error| error.within("group"))?;
    let study = sets::Study::new(readings, group)?
        .with_budget(params.take("budget", number).unwrap_or(sets::Study::USUAL_BUDGET))
        .with_z_budget(params.take("z-budget", number).unwrap_or(sets::Study::USUAL_Z_BUDGET));
    let Some(other) = text(params, "compare") else { return Ok(study) };
    let reader = Reader::in_n(study.set().n()).under(study.group().clone()).of_period(Some(study.period()));
    let other = read_set(&reader, &other, remarks).map_err(|error| error.within("compare"))?;
    study.compared_with(other.likeliest.set)
}

pub fn row(typed: &str, params: &mut Params, remarks: &mut Remarks) -> Result<rows::Study> {
    let reading = rows::read(typed, params.take("n", modulus))?;
    remarks.extend(reading.remarks.iter().cloned());
    if let Some((other, why)) = &reading.other {
        remarks
            .push(format!("read as {}: {}; it could also be {why}: {other}", reading.read_as, reading.row));
    }
    let n = reading.row.n();
    let symmetries = params.take("symmetry", Symmetries::parse).unwrap_or(Symmetries::USUAL);
    let study = rows::Study::new(reading, symmetries)?
        .with_zero(params.choice("zero"))
        .with_overlap(params.take("overlap", modulus).unwrap_or(rows::Study::USUAL_OVERLAP))
        .with_wrap(params.switch("wrap"))
        .with_arrays(params.switch("arrays"));
    let read = if params.switch("unordered") { Sought::unordered } else { Sought::ordered };
    Ok(match params.take("locate", |notes| read(notes, n)) {
        Some(sought) => study.locating(sought),
        None => study,
    })
}

pub fn partition(typed: &str, params: &mut Params) -> Result<Partition> {
    Ok(partitions::read(typed, params.take("n", modulus))?.0)
}

/// The list in which an object belongs.
pub fn list_of(route: &str, typed: &str, params: &mut Params) -> Result<Query> {
    let route = Route::named(route)?;
    route.settle(typed, params)?;
    Ok(route.read(params))
}

fn own_list<L: Clone + 'static>(route: &str, typed: &str, params: &mut Params) -> Result<L> {
    let query = list_of(route, typed, params)?;
    query.list().cloned().ok_or_else(|| Error::new(ErrorKind::Invalid, format!("{route} is another list")))
}

/// The least member of a partition's class, and its study.
pub fn mosaic(typed: &str, params: &mut Params) -> Result<(MosaicStudy, Partition)> {
    let given = partition(typed, params)?;
    let n = given.growth().len();
    let group = params.take("group", |group| Group::parse(group, n)).unwrap_or_default();
    let least = Mosaics::new(n, group.clone())?.representative(&given)?;
    Ok((MosaicStudy::new(least.clone(), group)?, least))
}

pub fn motive(typed: &str, params: &mut Params) -> Result<motives::Study> {
    let grid: Motives = own_list("motives", typed, params)?;
    let notes = grid.read(typed)?;
    motives::Study::new(grid, &notes)
}

pub fn passage(typed: &str, params: &mut Params) -> Result<PassageStudy> {
    let voices: Voices = own_list("voices", typed, params)?;
    let pairs = voices.read(typed)?;
    PassageStudy::new(voices, &pairs)
}

pub fn temperament(typed: &str, params: &mut Params, remarks: &mut Remarks) -> Result<temperament::Study> {
    let subgroup = params.take("subgroup", str::parse::<Subgroup>);
    let temperament = Temperament::read(typed, subgroup.as_ref())?;
    remarks.extend(temperament.remarks().iter().cloned());
    remarks.extend(
        temperament.other_readings().iter().map(|other| format!("read as maps; it could also be {other}")),
    );
    let mut study = temperament::Study::new(temperament, params.choice("method"))?;
    if params.switch("steps") {
        study = study.with_steps()?;
    }
    match text(params, "compare") {
        Some(other) => study.compared_with(&other).map_err(|error| error.within("compare")),
        None => Ok(study),
    }
}
