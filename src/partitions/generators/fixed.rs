//! The partitions that a permutation leaves unchanged: their number, and a random one.
//!
//! It moves their blocks in cycles. A cycle of d blocks is made of whole cycles of points whose
//! lengths d divides, dealt out in turn, and each after the first can start in any of the d blocks.
//! So take the first cycle of points, choose d and its companions, and go on with the rest.
//!
//! T1 in Z4 has the one cycle (0 1 2 3). Dealt to 1, 2 or 4 blocks, it gives the three partitions that T1
//! leaves unchanged: {0,1,2,3}, then {0,2} {1,3}, then four single notes.
//!
//! This recursion is our own. Tests compare its counts with Theorems 3.18 and 3.19 of
//! Fripertinger, *Enumeration and Construction in Music Theory* (1999).

use std::collections::HashMap;

use num_bigint::BigUint;

use crate::group::cycle_index::CycleType;
use crate::group::permutation::Permutation;
use crate::numbers::binomial;
use crate::partitions::Partition;
use crate::partitions::shape::Shape;
use crate::random::Random;
use crate::sorting::Order;
use crate::work;

/// What is left to deal out.
#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    /// The cycles of points, as (length, how many).
    cycles: Vec<(usize, usize)>,
    /// The shape that they must make.
    shape: Shape,
}

/// One way to deal out the first cycle of points.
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

fn choices(State { cycles, shape }: &State) -> Vec<Choice> {
    let (first, _) = cycles[0];
    let mut others = cycles.clone();
    let mut choices = Vec::new();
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
            work::spend(500 * (others.len() + 1));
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
            choices.push(Choice { blocks, companions, ways, rest: State { cycles: left, shape } });
        }
    }
    choices
}

#[derive(Default)]
pub(crate) struct Fixed(HashMap<State, BigUint>);

impl Fixed {
    pub(crate) fn count(&mut self, cycle_type: &CycleType, shape: &Shape) -> BigUint {
        self.count_from(State { cycles: cycle_type.cycles().to_vec(), shape: shape.clone() })
    }

    fn count_from(&mut self, state: State) -> BigUint {
        if let Some(known) = self.0.get(&state) {
            return known.clone();
        }
        let count: BigUint = if state.cycles.is_empty() {
            let lacks_blocks = matches!(state.shape, Shape::Blocks(1..));
            u8::from(!lacks_blocks).into()
        } else {
            choices(&state).into_iter().map(|choice| choice.ways * self.count_from(choice.rest)).sum()
        };
        self.0.entry(state).or_insert(count).clone()
    }

    /// The type of `element` must have been counted for this shape, with a positive result.
    pub(crate) fn draw(&self, element: &Permutation, shape: &Shape, random: &mut Random) -> Partition {
        let mut cycles = element.cycles();
        let mut labels = vec![0; element.degree()];
        let mut used = 0;
        cycles.order_by_key(Vec::len);
        let mut state = State { cycles: element.cycle_type().cycles().to_vec(), shape: shape.clone() };
        while !cycles.is_empty() {
            let with_weight = |choice: Choice| {
                let weight = &choice.ways * &self.0[&choice.rest];
                (choice, weight)
            };
            let weighted: Vec<_> = choices(&state).into_iter().map(with_weight).collect();
            let Choice { blocks, companions, rest, .. } = random.weighted(&weighted);
            let mut dealt = vec![cycles.remove(0)];
            for (&(length, _), &taken) in state.cycles.iter().zip(companions) {
                for _ in 0..taken {
                    let [start, end] = [length, length + 1]
                        .map(|length| cycles.partition_point(|cycle| cycle.len() < length));
                    dealt.push(cycles.remove(start + random.below(end - start)));
                }
            }
            for cycle in dealt {
                let first_block = random.below(*blocks);
                for (point, turn) in cycle.into_iter().zip(first_block..) {
                    labels[point] = used + turn % blocks;
                }
            }
            state = rest.clone();
            used += blocks;
        }
        Partition::from_labels(labels)
    }
}
