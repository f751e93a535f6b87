//! The comparison of two sets, against brute force.

use super::*;
use crate::sets::Period;

/// The least motion of voices that leave each note of `from` and reach each of `to`, over all ways to choose them.
fn least_motion(n: usize, from: &[usize], to: &[usize]) -> usize {
    let distance = |a: usize, b: usize| a.abs_diff(b).min(n - a.abs_diff(b));
    // By the mask of the notes that have been reached.
    let mut least = vec![usize::MAX / 2; 1 << to.len()];
    least[0] = 0;
    for &note in from {
        let mut next = vec![usize::MAX / 2; least.len()];
        for (reached, (place, &target)) in
            (0..least.len()).flat_map(|mask| to.iter().enumerate().map(move |one| (mask, one)))
        {
            // Between sets of unequal size a note may split.
            let before =
                if from.len() == to.len() { least[reached] } else { least[reached].min(next[reached]) };
            next[reached | 1 << place] = next[reached | 1 << place].min(before + distance(note, target));
        }
        least = next;
    }
    least[least.len() - 1]
}

#[test]
fn every_fact_agrees_with_brute_force_up_to_sixteen() {
    for n in 1..=16 {
        let unrelated = (sets(n), sets(n));
        let equally_large = (0..=n).prop_flat_map(move |k| (sets_of_size(n, k), sets_of_size(n, k)));
        let related = (sets(n), 0..n, select(vec![1, n - 1, 5]))
            .prop_map(|(set, t, unit)| (set.multiply(unit).transpose(t), set));
        check(
            60,
            (prop_oneof![unrelated, equally_large, related], select(GROUPS.to_vec())),
            |((a, b), group)| {
                let comparison = a.compare(&b, &group).unwrap();
                let image =
                    |sign: usize, t: usize| Vec::from_iter(a.pcs().iter().map(|pc| (sign * pc + t) % n));
                let common = |sign| {
                    Vec::from_iter(
                        (0..n).map(|t| image(sign, t).iter().filter(|&&pc| b.contains(pc)).count()),
                    )
                };
                assert_eq!(
                    (&comparison.common_tones_t, &comparison.common_tones_i),
                    (&common(1), &common(n - 1))
                );

                let maps = [(1, ""), (n - 1, "I")].into_iter().take(if n > 2 { 2 } else { 1 });
                let maps =
                    maps.flat_map(|(sign, letter)| (0..n).map(move |t| (sign, t, format!("T{t}{letter}"))));
                let operations = Vec::from_iter(
                    maps.filter(|&(sign, t, _)| set(n, &image(sign, t)) == b).map(|(.., name)| name),
                );
                assert!(comparison.operations.iter().filter(|name| !name.contains('M')).eq(&operations));
                assert_eq!(
                    comparison.same_class,
                    orbit(n, a.pcs(), &group).iter().any(|member| member == b.pcs())
                );
                assert!(group == Group::T || comparison.same_class != comparison.operations.is_empty());
                let is_z = a.size() == b.size()
                    && a.interval_vector() == b.interval_vector()
                    && operations.is_empty();
                assert_eq!(comparison.z_related, is_z);

                let [smaller, larger] = if a.size() <= b.size() { [&a, &b] } else { [&b, &a] };
                let within = orbit(n, smaller.pcs(), &group)
                    .into_iter()
                    .filter(|member| member.iter().all(|&pc| larger.contains(pc)));
                assert_eq!(comparison.embedding, Some(within.count()));

                let Some(leading) = comparison.voice_leading else {
                    return assert!(smaller.size() == 0 && larger.size() > 0);
                };
                let ends = |end: usize| set(n, &Vec::from_iter(leading.moves.iter().map(|voice| voice[end])));
                assert_eq!((&ends(0), &ends(1)), (&a, &b));
                assert!(a.size() != b.size() || leading.moves.len() == a.size());
                let motion =
                    leading.moves.iter().map(|&[from, to]| least_motion(n, &[from], &[to])).sum::<usize>();
                assert_eq!([leading.distance, motion], [least_motion(n, larger.pcs(), smaller.pcs()); 2]);
                let heard = leading.sound(n, Period::OCTAVE);
                assert_eq!(
                    set(
                        n,
                        &Vec::from_iter(
                            heard.notes().iter().filter(|note| note.start > 0).map(|note| note.pc)
                        )
                    ),
                    b
                );
            },
        );
    }
}

#[test]
fn the_measures_of_similarity_give_worked_examples() {
    let similarity = |a: &str, b: &str| {
        a.parse::<PcSet>().unwrap().compare(&b.parse().unwrap(), &Group::TI).unwrap().similarity
    };
    // <210000> and <001110> differ by 2, 1, −1, −1, −1 and 0.
    let far = similarity("3-1", "3-11");
    assert_eq!((far.sim, far.asim, far.cosine, far.percent_rel), (6, Some(1.0), Some(0.0), Some(100.0)));
    assert!((far.euclidean - 8f64.sqrt()).abs() + (far.icvsim.unwrap() - (8.0f64 / 6.0).sqrt()).abs() < 1e-5);
    assert_eq!(similarity("4-2", "4-3").forte, ["R1", "Rp"]);
    assert_eq!(similarity("5-10", "5-Z12").forte, ["R2", "Rp"]);
    assert!(similarity("4-2", "4-13").forte.contains(&"R0".into()));
    assert_eq!(similarity("0", "{}").asim, None);
}
