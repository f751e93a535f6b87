//! A Rust programmer's first hour, through the public interface alone.

mod bounded_work;
mod first_release;
mod layers;
mod reading_laws;
mod spellings;

use orbitone::formats::Format;
use orbitone::group::Group;
use orbitone::list::{Checkpoint, Options, Route, Run, Takes};
use orbitone::partitions::{Mosaics, Partition};
use orbitone::rows::{Dils, Kind, Row, Symmetries};
use orbitone::sets::{Form, PcSet, SetClasses};
use orbitone::temperament::{Matrix, Subgroup, Temperament};
use orbitone::{Error, ErrorKind, Query};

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

fn assert_round_trips<T>(text: &str, json: &str)
where
    T: std::str::FromStr<Err = Error> + std::fmt::Display + std::fmt::Debug + PartialEq,
    T: serde::Serialize + serde::de::DeserializeOwned,
{
    let value: T = text.parse().unwrap();
    assert_eq!(value.to_string().parse::<T>().as_ref(), Ok(&value));
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
}

#[test]
fn values_go_to_text_and_json_and_back() {
    assert_round_trips::<PcSet>("C E G", r#"{"n":12,"pcs":[0,4,7]}"#);
    assert_round_trips::<Row>("0132", "[0,1,3,2]");
    assert_round_trips::<Partition>("014|235", "[0,0,1,1,0,1]");
    assert_round_trips::<Matrix>("[[1, 0, -4], [0, 1, 4]]", r#""1 0 -4; 0 1 4""#);
    assert_round_trips::<Subgroup>("7", r#""2.3.5.7""#);
    assert_round_trips::<Symmetries>("rit", r#""T,I,R""#);
    assert_round_trips::<Form>("Forte", r#""forte""#);
    assert_round_trips::<Query>("sets?k=4&contains=C+E", r##""#/sets?n=12&k=4&group=TI&contains=0,4""##);
    assert!(serde_json::from_str::<PcSet>(r#"{"n":0,"pcs":[]}"#).is_err());
    assert!(serde_json::from_str::<Row>("[0,0]").is_err());
    let meantone: Temperament = "81/80".parse().unwrap();
    assert_eq!(meantone.to_string().parse::<Temperament>().unwrap().mapping(), meantone.mapping());
}

#[test]
fn errors_have_kinds_and_places() {
    let fault = |link: &str| {
        let error = link.parse::<Query>().and_then(|query| query.count()).unwrap_err();
        (error.kind(), error.parameter().map(String::from), error.column())
    };
    assert_eq!(fault("sets?contains=0+4+q"), (ErrorKind::BadText, Some("contains".into()), Some(5)));
    assert_eq!(fault("sets?k=13"), (ErrorKind::Invalid, Some("k".into()), None));
    assert_eq!(fault("sets?n=1201"), (ErrorKind::PastLimit, Some("n".into()), None));
    assert_eq!(fault("dils?n=28"), (ErrorKind::PastLimit, None, None));
    assert_eq!(fault("sets?group=affine&form=forte"), (ErrorKind::Unsupported, Some("form".into()), None));
    let sets: Query = "sets".parse().unwrap();
    assert_eq!(sets.write(Format::Text, &mut [0; 9][..]).unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(sets.iter::<Row>().err().map(|error| error.kind()), Some(ErrorKind::Invalid));
    assert_eq!(
        "1 0\n0 x".parse::<Matrix>().map_err(|error| (error.line(), error.column())),
        Err((Some(2), Some(3)))
    );
}

#[test]
fn a_link_of_the_page_is_a_query() {
    let link = "https://example.org/orbitone/#/sets?set=0%5C31+10%5C31&k=2&view=gallery&labels=note&at=3";
    assert_eq!(link.parse::<Query>().unwrap().to_string(), "#/sets?n=31&k=2&group=TI");
}

#[test]
fn every_declared_parameter_is_read_and_written() {
    for route in Route::all() {
        let plain: Query = route.name().parse().unwrap();
        for parameter in route.parameters() {
            if let Some(default) = parameter.default {
                assert_eq!(plain.with(parameter.name, default).as_ref(), Ok(&plain));
            }
            if let Some((least, most)) = parameter.limits {
                assert!(plain.with(parameter.name, least).is_ok(), "{parameter:?}");
                assert!(plain.with(parameter.name, least - 1).is_err(), "{parameter:?}");
                assert!(plain.with(parameter.name, most + 1).is_err(), "{parameter:?}");
            }
            let example = match parameter.takes {
                Takes::Nothing => "1",
                Takes::Words(words) | Takes::Claims(words) => words[0].name,
                _ => parameter.example,
            };
            if !example.is_empty() {
                let query = plain.with(parameter.name, example).unwrap();
                assert!(query.get(parameter.name).is_some(), "{parameter:?}");
                assert_eq!(query.to_string().parse().as_ref(), Ok(&query));
                // Steps leave the k that they implied.
                let without = query
                    .without(parameter.name)
                    .and_then(|rest| if parameter.name == "steps" { rest.without("k") } else { Ok(rest) });
                assert_eq!(without.as_ref(), Ok(&plain));
            }
        }
    }
}

#[test]
fn a_run_stops_at_an_error_and_goes_on_from_its_checkpoint() {
    let query: Query = "sets?n=22&k=11".parse().unwrap();
    let mut options = Options::default();
    options.threads = 2;
    let mut bytes = Vec::new();
    let mut reached: Option<Checkpoint> = None;
    let stopped = Run::new(&query, &options).unwrap().execute(|batch| {
        bytes.extend_from_slice(batch.bytes());
        reached = batch.checkpoint();
        if batch.found() > 5000 { Err(Error::new(ErrorKind::Io, "enough")) } else { Ok(()) }
    });
    assert_eq!(stopped.unwrap_err().to_string(), "enough");

    let mut whole = Vec::new();
    let total = query.write(Format::Text, &mut whole).unwrap();
    assert!(bytes.len() < whole.len());
    let rest = Run::new(&query, &options).unwrap().resuming(reached.unwrap()).execute(|batch| {
        bytes.extend_from_slice(batch.bytes());
        Ok::<(), Error>(())
    });
    assert!(rest == Ok(total) && bytes == whole);
}

#[test]
fn a_panic_in_one_thread_ends_the_run() {
    let mut options = Options::default();
    options.threads = 3;
    let run = Run::new(&"sets?n=30&k=15".parse().unwrap(), &options).unwrap();
    let mut is_first = true;
    let receive = move |batch: &orbitone::list::Batch| {
        assert!(batch.entries() == 0 || !std::mem::take(&mut is_first), "the panic that this test wants");
        Ok::<(), Error>(())
    };
    assert!(std::thread::spawn(move || run.execute(receive)).join().is_err());
}
