//! How a family declares a condition: one parameter and one predicate.

use std::sync::Arc;

use super::family::Family;
use super::parameter::{Given, Parameter, Role};
use super::search::{Asked, Declared};
use crate::error::Result;
use crate::text::Params;

/// The declaration of a condition on the family `F`, whose argument is an `A`.
pub(crate) struct Condition<F: Family, A> {
    pub parameter: Parameter,
    pub read: fn(Given<F>) -> Result<A>,
    /// The argument as a link spells it, or `None` if it asks for nothing.
    pub write: fn(&A) -> Option<String>,
    /// The definition of the condition.
    pub holds: fn(&F, &F::Object, &A) -> bool,
}

impl<F: Family> Condition<F, ()> {
    /// A condition without an argument.
    pub(crate) const fn switch(parameter: Parameter, holds: fn(&F, &F::Object, &()) -> bool) -> Self {
        Self { parameter, read: |_| Ok(()), write: |()| Some("1".into()), holds }
    }
}

impl<F: Family, A: Send + Sync + 'static> Declared<F> for Condition<F, A> {
    fn parameter(&self) -> Parameter {
        self.parameter.role(Role::Condition)
    }

    fn ask(&self, list: &F, params: &mut Params) -> Option<Asked> {
        let argument = Arc::new(self.parameter.take(list, params, self.read)?);
        let list = list.clone();
        let holds = self.holds;
        Some(Asked {
            name: self.parameter.name,
            text: (self.write)(&argument)?,
            argument: argument.clone(),
            holds: Arc::new(move |record| holds(&list, &list.decode(record), &argument)),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::list::{Query, Takes};
    use crate::orbits::listing::Listing;
    use crate::orbits::tests::all_records;
    use crate::partitions::{Mosaics, Partitions};
    use crate::rows::{Dils, RowClasses};
    use crate::sets::SetClasses;

    fn records(query: &Query, mut listing: Box<dyn Listing>) -> Vec<u64> {
        all_records(&mut *listing, query.subject.extent(), 100_000, 999)
    }

    #[test]
    fn every_shortcut_agrees_with_its_predicate() {
        for link in [
            "dils?n=10&pattern=0,*,3",
            "dils?n=10&kind=all&pattern=4&intervals=*,7",
            "dils?n=12&segment=0,4,7,10",
            "dils?n=12&kind=primitive&symmetric",
            "dils?n=12&symmetry=T,I,R,Q&symmetric",
            "mosaics?n=9&block-class=0,1,3|0,1,2|0,3,6",
            "mosaics?n=8&group=T&block-class=0,1,3|{0}",
            "mosaics?n=8&group=affine&block-class=0,1",
            "rows?n=8&symmetry=T,I,R,S,M&derived=0,1,2,4",
            "sets?n=12&group=T&distinct-vectors",
            "sets?n=16&steps=1,1,1,1,1,1,1,2,3,4&contains=0,1,2,3",
            "sets?n=20&is=proper,not-chiral&max-variety=4",
            "sets?n=16&k=6&contains=0,1,5&step-range=1..5",
            "sets?n=16&group=affine&symmetric=inversion&self-complementary",
        ] {
            let query: Query = link.parse().unwrap();
            let sieve = query.conditions.clone().filter(query.subject.listing(), query.stride(), 1);
            let found = records(&query, query.search());
            assert!(!found.is_empty() && found == records(&query, sieve), "{link}");
            assert!(found.len() < records(&query, query.subject.listing()).len(), "{link}");
        }
    }

    /// Adds to a query a condition that no generator has heard of, and compares all that the query can do with
    /// the filtered whole.
    fn assert_filters<F: Family>(link: &str, holds: fn(&F, &F::Object, &()) -> bool)
    where
        F::Object: PartialEq,
    {
        let mut query: Query = link.parse().unwrap();
        let list = query.list::<F>().unwrap().clone();
        let all: Vec<F::Object> = query.iter().unwrap().collect();
        let expected: Vec<_> = all.iter().filter(|object| holds(&list, object, &())).collect();
        assert!(!expected.is_empty() && expected.len() < all.len(), "{link}");

        let condition = Condition::switch(Parameter::new("new", Takes::Nothing, ""), holds);
        query.conditions.asked.extend(condition.ask(&list, &mut Params::from_flags([("new", "")])));
        assert!(query.to_string().ends_with("&new=1"));
        assert!(query.iter::<F::Object>().unwrap().collect::<Vec<_>>().iter().eq(expected.clone()), "{link}");
        assert_eq!(query.count(), Ok(expected.len().into()), "{link}");
        let sample = query.with_sample(Some(crate::list::Sample::uniform(20, 1)));
        assert!(sample.iter::<F::Object>().unwrap().all(|object| expected.contains(&&object)), "{link}");
    }

    #[test]
    fn a_condition_without_a_shortcut_still_filters() {
        for link in
            ["sets?n=12", "sets?n=12&k=5&contains=0,4", "sets?n=12&k=6&z-related", "sets?n=9&group=T3,I"]
        {
            assert_filters::<SetClasses>(link, |_, set, ()| set.interval_vector()[0] == 2);
        }
        assert_filters::<Dils>("dils?n=10", |_, row, ()| row.notes()[2] == 3);
        assert_filters::<RowClasses>("rows?n=6", |_, row, ()| row.notes()[2] == 3);
        assert_filters::<Partitions>("partitions?n=6", |_, partition, ()| partition.growth()[3] == 1);
        assert_filters::<Mosaics>("mosaics?n=7", |_, partition, ()| partition.block_type()[0] == 3);
    }
}
