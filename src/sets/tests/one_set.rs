use super::*;
use crate::numbers::joined;
use crate::sets::working::rotations;

#[test]
fn properties_agree_with_their_definitions() {
    // Symmetric sets are rare by chance, so some are made so.
    let any_set = || (1..=26usize).prop_flat_map(sets);
    let doubled = |image: fn(usize, usize) -> usize| {
        any_set().prop_map(move |half| {
            PcSet::reduced(half.n(), half.pcs().iter().flat_map(|&pc| [pc, image(half.n(), pc)]))
        })
    };
    let cases = prop_oneof![
    2 => any_set(),
    1 => doubled(|n, pc| n + 3 - pc),
    1 => doubled(|n, pc| if n % 2 == 0 { pc + n / 2 } else { pc }),
    ];
    check(1500, cases, |one| {
        let n = one.n();
        assert_eq!(Some(one.period()), (1..=n).find(|&t| one.transpose(t) == one));
        assert_eq!(
            one.inversion_indices(),
            (0..n).filter(|&t| one.invert().transpose(t) == one).collect::<Vec<_>>()
        );
        let from_zero = orbit(n, one.pcs(), &Group::T).into_iter().filter(|pcs| pcs.first() == Some(&0));
        assert_eq!(sorted(one.modes()), from_zero.collect::<Vec<_>>());
        for group in GROUPS {
            let members = orbit(n, one.pcs(), &group);
            assert_eq!(sorted(one.members(&group)), members);
            assert_eq!(one.class_size(&group), members.len().into());
            for &form in forms(&group) {
                assert_eq!(one.prime(&group, form).pcs(), chosen(&members, form));
            }
        }
        for form in [Form::Rahn, Form::Forte] {
            let winners: Vec<_> =
                rotations(&one, false, form).into_iter().filter(|rotation| rotation.wins).collect();
            assert_eq!(winners.len(), one.size().min(1));
            assert!(winners.iter().all(|winner| winner.order == one.normal_order(form)));
        }
    });
}

fn sorted(sets: impl Iterator<Item = PcSet>) -> Vec<Vec<usize>> {
    let mut sets: Vec<_> = sets.map(|set| set.pcs().to_vec()).collect();
    sets.sort();
    sets
}

#[test]
fn collins_codes_are_those_of_the_paper() {
    assert_eq!(set(12, &[0, 1, 4, 6]).collins_code(), 3232u16.into());
    let one = set(12, &[0, 2, 3, 5]);
    assert_eq!((one.collins_code(), one.class_size(&Group::TI)), (2880u16.into(), 12u8.into()));
    assert_eq!(one.prime(&Group::TI, Form::Collins).collins_code(), 3330u16.into());
}

#[test]
fn forte_and_rahn_differ_on_six_classes() {
    let digits = |set: &PcSet| set.pcs().iter().map(|&pc| &"0123456789TE"[pc..=pc]).collect::<String>();
    let mut differing: Vec<_> = (SetClasses::new(12, Group::TI).unwrap().iter())
        .map(|rahn| {
            (rahn.forte_name().unwrap().whole(), digits(&rahn.prime(&Group::TI, Form::Forte)), digits(&rahn))
        })
        .filter(|(_, forte, rahn)| forte != rahn)
        .collect();
    differing.sort();
    assert_eq!(
        joined(differing.iter().map(|(name, forte, rahn)| format!("{name} {forte} {rahn}")), ", "),
        "5-20 01378 01568, 6-Z29 013689 023679, 6-31 013589 014579, 7-Z18 0123589 0145679, \
         7-20 0124789 0125679, 8-26 0124579T 0134578T"
    );
}

#[test]
fn the_working_says_where_the_conventions_part() {
    let verdict = |form, from_zero: [usize; 5]| {
        let rotations = rotations(&set(12, &[0, 1, 3, 7, 8]), true, form);
        rotations.into_iter().find(|rotation| rotation.from_zero == from_zero).unwrap().verdict
    };
    assert_eq!(verdict(Form::Rahn, [0, 1, 3, 7, 8]), "as narrow, but note 4 is at 7, not 6");
    assert_eq!(verdict(Form::Forte, [0, 1, 5, 6, 8]), "as narrow, but note 3 is at 5, not 3");
    assert_eq!(verdict(Form::Rahn, [0, 2, 6, 7, 11]), "spans 11, wider than 8");
}

#[test]
fn common_names_have_their_roots() {
    assert_eq!(set(12, &[2, 6, 9]).common_names(), [("major triad", 2)]);
    assert_eq!(set(12, &[0, 4, 7, 9]).common_names(), [("minor seventh chord", 9), ("added sixth chord", 0)]);
    assert_eq!(set(12, &[0, 3, 7]).class_names(&Group::TI), ["minor triad", "major triad"]);
    assert_eq!(set(19, &[0, 4, 7]).common_names(), []);
}

#[test]
fn the_diminished_seventh_has_one_class_on_either_side() {
    let chord = set(12, &[0, 3, 6, 9]);
    assert_eq!(chord.neighbours(&Group::TI, Form::Rahn, false), [(set(12, &[0, 3, 6]), 4)]);
    assert_eq!(chord.neighbours(&Group::TI, Form::Rahn, true), [(set(12, &[0, 1, 3, 6, 9]), 8)]);
}

/// The table is a dump of music21 10.5.2 (M. S. A. Cuthbert and contributors), which is not ours
/// to commit. Its digest is, and where `MUSIC21_TABLE` names the file the lines are compared too.
#[test]
fn all_sets_of_z12_agree_with_music21() {
    let plain = |set: &PcSet, whole: bool| match set.forte_name().unwrap() {
        _ if set.size() == 0 => "N/A".into(),
        name => (if whole { name.whole() } else { name }).to_string().replace('Z', ""),
    };
    let lines: Vec<String> = (0..4096u64)
        .map(|mask| {
            let one = Form::Rahn.decode(12, &[mask]);
            let partners = one.z_partners(u64::MAX).classes;
            assert_eq!(one.forte_name().unwrap().is_z, !partners.is_empty());
            [
                mask.to_string(),
                plain(&one, false),
                plain(&one, true),
                joined(one.prime(&Group::TI, Form::Forte).pcs(), " "),
                joined(one.normal_order(Form::Forte), " "),
                joined(one.interval_vector(), " "),
                joined(partners.iter().map(|partner| plain(partner, true)), " "),
            ]
            .join("\t")
        })
        .collect();
    if let Ok(path) = std::env::var("MUSIC21_TABLE") {
        let table = std::fs::read_to_string(path).unwrap();
        assert_eq!(table.lines().count(), 4097);
        table.lines().skip(1).zip(&lines).for_each(|(theirs, ours)| assert_eq!(ours, theirs));
    }
    let fnv1a = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    assert_eq!(lines.join("\n").bytes().fold(0xcbf2_9ce4_8422_2325, fnv1a), 0xe61b_60cb_ff14_94f1);
}
