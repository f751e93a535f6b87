use super::sheet::Sheet;
use crate::formats::{Playing, Sound};
use crate::text::notes;
use crate::text::tokens::Words;

fn spelled(n: usize, pcs: &[usize]) -> String {
    Sound::of_set(n, pcs, Playing::Chord).staff().description().replace("staff with ", "")
}

#[test]
fn chords_and_scales_are_spelled_as_musicians_spell_them() {
    for (n, pcs, names) in [
        (12, &[0, 4, 7, 10][..], "C E G B♭"),
        (12, &[0, 1, 4, 6], "C C♯ E F♯"),
        (12, &[4, 8, 11], "E G♯ B"),
        (12, &[0, 3, 8], "C E♭ A♭"),
        (12, &[3, 6, 11], "D♯ F♯ B"),
        (12, &[1, 5, 8], "D♭ F A♭"),
        (12, &[0, 2, 3, 5, 7, 8, 11], "C D E♭ F G A♭ B"),
        (12, &[0, 2, 4, 5, 8, 9, 11], "C D E F G♯ A B"),
        (12, &[0, 1, 3, 5, 6, 8, 10], "C D♭ E♭ F G♭ A♭ B♭"),
        (19, &[0, 5, 11], "C E♭ G"),
        (22, &[0, 7, 13], "C vE G"),
        (24, &[0, 7, 14], "C vE G"),
        (31, &[0, 5, 10, 13, 18, 23, 28], "C D E F G A B"),
        (53, &[0, 17, 31], "C vE G"),
        (72, &[0, 23, 42, 58], "C vE G vvB♭"),
        (7, &[0, 2, 4], "C E♭+43 G-14"),
        (1200, &[0, 386, 551, 702], "C E-14 F♯-49 G+2"),
    ] {
        assert_eq!(spelled(n, pcs), names, "{pcs:?} in Z{n}");
    }
}

#[test]
fn every_name_reads_back_as_its_note_and_stands_near_its_pitch() {
    for n in (1..=130).chain([311, 1200]) {
        for stride in [1, 5, n / 3 + 1] {
            let sound = Sound::of_set(n, &Vec::from_iter((0..n).step_by(stride)), Playing::Scale);
            for head in Sheet::of(&sound).events.iter().flat_map(|event| &event.heads) {
                assert!(head.alteration().abs() < 4.0, "{} in Z{n}", head.name);
                let is_in_cents = sound.staff().description().contains(['+', '-']) || !notes::exist_in(n);
                let (name, off) = head.name.split_at(head.name.find(['+', '-']).unwrap_or(head.name.len()));
                let own_n = if is_in_cents { 12 } else { n };
                let pc = notes::sequence(&Words::flat(name).unwrap().tokens, own_n).unwrap()[0];
                let cents = 1200.0 * pc as f64 / own_n as f64 + off.parse().unwrap_or(0.0);
                let error = (cents - 100.0 * head.note.pitch + 600.0).rem_euclid(1200.0) - 600.0;
                assert!(error.abs() <= 0.5001, "{} in Z{n}", head.name);
            }
        }
    }
}

#[test]
fn every_rhythm_fills_its_bars_with_values_that_can_be_written() {
    for n in 1..=13 {
        for mask in 0..1u32 << n {
            let strokes = Vec::from_iter((0..n).filter(|beat| mask >> beat & 1 == 1));
            let Sheet { metre, events } = Sheet::of(&Sound::of_set(n, &strokes, Playing::Rhythm));
            let struck = events.iter().filter(|event| !event.heads.is_empty()).map(|event| event.start);
            assert!(struck.eq(strokes) && metre.bar() == n);
            assert_eq!(events.iter().map(|event| event.ticks).sum::<usize>(), n);
            assert!(events.iter().all(|event| [1, 2, 3, 4, 6].contains(&event.ticks)));
        }
    }
    let clave = Sound::of_set(16, &[0, 3, 6, 10, 12], Playing::Rhythm);
    assert_eq!(clave.staff().description(), "staff in 4/4 with strokes on sixteenths 1, 4, 7, 11, 13");
}

#[test]
fn musicxml_holds_each_exact_pitch() {
    for n in [5, 12, 13, 22, 24, 31, 72, 1200] {
        let pcs = Vec::from_iter((0..n).step_by(n / 12 + 1));
        let xml = Sound::of_set(n, &pcs, Playing::Chord).staff().musicxml().unwrap();
        let pitch = |note: &str| {
            let field = |name: &str| {
                note.split(&format!("<{name}>")).nth(1).unwrap().split('<').next().unwrap().to_owned()
            };
            let natural = "C D EF G A B".find(&field("step")).unwrap() as f64;
            natural
                + field("alter").parse::<f64>().unwrap()
                + 12.0 * (field("octave").parse::<f64>().unwrap() - 4.0)
        };
        let mut written: Vec<_> = xml.split("<pitch>").skip(1).map(pitch).collect();
        written.sort_by(f64::total_cmp);
        assert_eq!(written.len(), pcs.len());
        assert!(
            written.iter().zip(pcs).all(|(pitch, pc)| (pitch - 12.0 * pc as f64 / n as f64).abs() < 1e-6)
        );
    }
}
