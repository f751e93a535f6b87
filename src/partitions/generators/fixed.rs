//! The partitions that a permutation leaves unchanged: their number, and a random one.
//!
//! It moves their blocks in cycles. A cycle of d blocks is made of whole cycles of points whose
//! lengths d divides, dealt out in turn, and each after the first can start in any of the d blocks.
//! So take the first cycle of points, choose d and its companions, and go on with the rest.

use std::collections::HashMap;

use num_bigint::BigUint;

use crate::group::cycle_index::CycleType;
use crate::group::permutation::Permutation;
use crate::numbers::binomial;
use crate::partitions::Partition;
use crate::partitions::mosaics::Shape;
use crate::random::Random;

/// The cycles that are left, as (length, how many), and the shape that they must make.
type State = (Vec<(usize, usize)>, Shape);

struct Choice {
    blocks: usize,
    /// How many companions of each length.
    companions: Vec<usize>,
    ways: BigUint,
    rest: State,
}

impl Shape {
    /// What is left after `blocks` blocks of one size.
    fn without(&self, blocks: usize, size: usize) -> Option<Self> {
        Some(match self {
            Self::Any => Self::Any,
            Self::Blocks(all) => Self::Blocks(all.checked_sub(blocks)?),
            Self::Type(sizes) => {
                let first = sizes
                    .iter()
                    .position(|&own| own == size)
                    .filter(|first| sizes.get(first + blocks - 1) == Some(&size))?;
                Self::Type([&sizes[..first], &sizes[first + blocks..]].concat())
            }
        })
    }
}

fn choices((cycles, shape): &State) -> Vec<Choice> {
    let (first, mut others, mut choices) = (cycles[0].0, cycles.clone(), Vec::new());
    others[0].1 -= 1;
    for blocks in (1..=first).filter(|&blocks| first.is_multiple_of(blocks)) {
        let mut picks = vec![Vec::new()];
        for &(length, many) in &others {
            let most = if length.is_multiple_of(blocks) { many } else { 0 };
            picks = picks
                .iter()
                .flat_map(|pick| (0..=most).map(move |taken| [&pick[..], &[taken]].concat()))
                .collect();
        }
        for companions in picks {
            let each = || others.iter().zip(&companions);
            let points = first + each().map(|((length, _), taken)| length * taken).sum::<usize>();
            let Some(shape) = shape.without(blocks, points / blocks) else { continue };
            let ways = each()
                .map(|(&(_, many), &taken)| binomial(many, taken) * BigUint::from(blocks).pow(taken as u32))
                .product();
            let left = each()
                .map(|(&(length, many), taken)| (length, many - taken))
                .filter(|&(_, many)| many > 0)
                .collect();
            choices.push(Choice { blocks, companions, ways, rest: (left, shape) });
        }
    }
    choices
}

#[derive(Default)]
pub(crate) struct Fixed(HashMap<State, BigUint>);

impl Fixed {
    pub(crate) fn count(&mut self, cycle_type: &CycleType, shape: &Shape) -> BigUint {
        self.count_from((cycle_type.cycles().to_vec(), shape.clone()))
    }

    fn count_from(&mut self, state: State) -> BigUint {
        if let Some(known) = self.0.get(&state) {
            return known.clone();
        }
        let count: BigUint = match &state {
            (cycles, shape) if cycles.is_empty() => u8::from(!matches!(shape, Shape::Blocks(1..))).into(),
            _ => choices(&state).into_iter().map(|choice| choice.ways * self.count_from(choice.rest)).sum(),
        };
        self.0.entry(state).or_insert(count).clone()
    }

    /// The type of `element` must have been counted for this shape, with a positive result.
    pub(crate) fn draw(&self, element: &Permutation, shape: &Shape, random: &mut Random) -> Partition {
        let (mut cycles, mut labels, mut used) = (element.cycles(), vec![0; element.degree()], 0);
        cycles.sort_by_key(Vec::len);
        let mut state = (element.cycle_type().cycles().to_vec(), shape.clone());
        while !cycles.is_empty() {
            let weighted: Vec<_> = choices(&state)
                .into_iter()
                .map(|choice| (&choice.ways * &self.0[&choice.rest], choice))
                .map(|(weight, choice)| (choice, weight))
                .collect();
            let Choice { blocks, companions, rest, .. } = random.weighted(&weighted);
            let mut dealt = vec![cycles.remove(0)];
            for (&(length, _), &taken) in state.0.iter().zip(companions) {
                for _ in 0..taken {
                    let [start, end] = [length, length + 1]
                        .map(|length| cycles.partition_point(|cycle| cycle.len() < length));
                    dealt.push(cycles.remove(start + random.below(end - start)));
                }
            }
            for cycle in dealt {
                cycle
                    .into_iter()
                    .zip(random.below(*blocks)..)
                    .for_each(|(point, turn)| labels[point] = used + turn % blocks);
            }
            (state, used) = (rest.clone(), used + blocks);
        }
        Partition::from_labels(labels)
    }
}
