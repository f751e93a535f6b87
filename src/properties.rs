//! Tests of properties on random cases, which proptest shrinks to a small one when they fail.

use std::cell::{Cell, RefCell};

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

thread_local! {
    /// How many checks this test has made, so that those in a loop do not all draw the same cases.
    static CHECKS: Cell<u64> = const { Cell::new(0) };
}

/// Runs `property`, which asserts what must hold, on so many `cases`. The seed is fixed, so a failure comes
/// again in the next run and needs no file to remember it.
#[track_caller]
pub(crate) fn check<S: Strategy>(cases: u32, strategy: S, property: impl FnMut(S::Value)) {
    let seed = CHECKS.replace(CHECKS.get() + 1);
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        max_shrink_iters: 2000,
        max_shrink_time: 20_000,
        ..Config::default()
    };
    let property = RefCell::new(property);
    let outcome = TestRunner::new(config).run(&strategy, |case| {
        property.borrow_mut()(case);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

/// The numbers below a positive `bound` of any size.
pub(crate) fn below(bound: BigUint) -> impl Strategy<Value = BigUint> {
    // A spare digit makes the remainders all but equally likely.
    let digits = bound.bits().div_ceil(32) as usize + 1;
    prop::collection::vec(any::<u32>(), digits).prop_map(move |digits| BigUint::new(digits) % &bound)
}

/// So many random choices, for a test that learns only as it goes how many it needs and among what.
/// They shrink towards the first of what there is to choose from.
pub(crate) fn indices(count: usize) -> impl Strategy<Value = Vec<prop::sample::Index>> {
    prop::collection::vec(any::<prop::sample::Index>(), count)
}
