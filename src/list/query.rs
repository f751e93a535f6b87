//! A checked question for a list of any family.

use std::any::{Any, type_name};
use std::fmt;
use std::io::Write;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::family::{Family, Subject};
use super::sample::{self, Sample};
use super::search::Conditions;
use super::sort::{self, check_sortable};
use super::{Options, Route, Run, Sort};
use crate::error::{Error, Result, refuse};
use crate::formats::Format;
use crate::numbers::{counted, ratio};
use crate::orbits::listing::{Counter, Listing, each_record};
use crate::orbits::sampling::Sampler;
use crate::text::{Link, Params};

/// A list of any family: all of it, those of its entries that meet some conditions, or a random sample.
///
/// Its text is the route and the parameters of the page's link, which are the command and its flags too.
///
/// ```
/// use orbitone::{Query, sets::PcSet};
///
/// let scales: Query = "sets?n=12&k=7&group=T&step-range=1..2".parse()?;
/// assert_eq!(scales.count()?, 3u8.into());
///
/// let last = scales.iter::<PcSet>()?.last().unwrap();
/// assert_eq!(last.steps(), [1, 2, 2, 1, 2, 2, 2]);
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone)]
pub struct Query {
    route: Route,
    pub(crate) subject: Arc<dyn Subject>,
    /// The settings of the subject, as a link spells them.
    settings: Vec<(&'static str, String)>,
    pub(crate) conditions: Conditions,
    sample: Option<Sample>,
    sort: Option<Sort>,
    /// A [`Decoder`] for the family's objects.
    decoder: Arc<dyn Any + Send + Sync>,
    reader: Arc<Reader>,
    /// If this is there, the query lists the terms of the subject's count instead.
    counter: Option<Arc<Counter>>,
    /// Prepared once for all threads.
    sampler: Arc<OnceLock<Result<Arc<Sampler>>>>,
}

type Decoder<T> = Arc<dyn Fn(&[u64]) -> T + Send + Sync>;
/// Turns the text of an object into its record.
type Reader = dyn Fn(&str) -> Result<Vec<u64>> + Send + Sync;

impl Query {
    pub(super) fn new<F: Family>(
        list: F,
        conditions: Conditions,
        sample: Option<Sample>,
        sort: Option<Sort>,
    ) -> Self {
        let settings = F::SETTINGS.iter();
        let list = Arc::new(list);
        let decoder: Decoder<F::Object> = {
            let list = list.clone();
            Arc::new(move |record| list.decode(record))
        };
        Self {
            route: Route::of::<F>(),
            settings: settings
                .filter_map(|setting| Some((setting.parameter.name, (setting.write)(&list)?)))
                .collect(),
            subject: list.clone(),
            conditions,
            sample,
            sort,
            decoder: Arc::new(decoder),
            reader: Arc::new(move |text| Ok(list.record(&list.read_object(text)?))),
            counter: None,
            sampler: Arc::default(),
        }
    }

    /// The whole of a list.
    pub(crate) fn whole<F: Family>(list: F) -> Self {
        Self::new(list, Conditions::default(), None, None)
    }

    /// The kind of list.
    pub fn route(&self) -> Route {
        self.route
    }

    /// The list without its conditions, if it is an `L`, such as [`SetClasses`](crate::sets::SetClasses).
    pub fn list<L: Any>(&self) -> Option<&L> {
        (&*self.subject as &dyn Any).downcast_ref()
    }

    /// Whether it has any condition.
    pub fn is_search(&self) -> bool {
        !self.conditions.is_empty()
    }

    /// How chance picks among the entries, if it does.
    pub fn sample(&self) -> Option<Sample> {
        self.sample
    }

    /// The order that it asks for, if not the list's own.
    pub fn sort(&self) -> Option<Sort> {
        self.sort
    }

    /// The same query with another sample, or with none.
    #[must_use]
    pub fn with_sample(&self, sample: Option<Sample>) -> Self {
        Self { sample, ..self.clone() }
    }

    /// The same query in the list's own order.
    #[must_use]
    pub fn unsorted(&self) -> Self {
        Self { sort: None, ..self.clone() }
    }

    /// The same query without its conditions.
    #[must_use]
    pub fn unconditional(&self) -> Self {
        Self { conditions: Conditions::default(), sampler: Arc::default(), ..self.clone() }
    }

    /// The name and the value of each parameter that its link has.
    pub fn values(&self) -> Vec<(&'static str, String)> {
        let mut values = self.settings.clone();
        values.extend(self.conditions.spelled());
        values.extend(self.sample.iter().flat_map(Sample::spelled));
        values.extend(self.counter.as_ref().map(|_| ("terms", "1".into())));
        values.extend(self.sort.map(|sort| ("sort", sort.to_string())));
        values
    }

    /// The value of one parameter, as its link has it.
    pub fn get(&self, name: &str) -> Option<String> {
        self.values().into_iter().find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    /// The same query with one parameter set.
    ///
    /// ```
    /// let chords: orbitone::Query = "sets?n=12&k=4".parse()?;
    /// assert_eq!(chords.with("contains", "C E G")?.count()?, 9u8.into());
    /// # Ok::<(), orbitone::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the list has no such parameter, the value is bad, or another parameter no longer makes sense.
    pub fn with(&self, name: &str, value: impl fmt::Display) -> Result<Self> {
        self.changed(name, Some(value))
    }

    /// The same query with one parameter left out.
    ///
    /// # Errors
    /// If another parameter no longer makes sense.
    pub fn without(&self, name: &str) -> Result<Self> {
        self.changed(name, None::<&str>)
    }

    fn changed(&self, name: &str, value: Option<impl fmt::Display>) -> Result<Self> {
        let link = Link::without(&self.to_string(), name).with_some(name, value);
        let (_, mut params) = Params::from_link(&link.to_string());
        let query = self.route.read(&mut params);
        params.finish().map(|()| query)
    }

    /// The link to the page of this list: `#/sets?n=12&k=4&group=TI`.
    pub fn link(&self) -> Link {
        self.values()
            .into_iter()
            .fold(Link::to(self.route.name()), |link, (name, value)| link.with(name, value))
    }

    /// The length of the list, if that is known without making it.
    pub fn known_count(&self) -> Option<BigUint> {
        match self.sample {
            Some(sample) => sample.is_uniform.then(|| sample.size.into()),
            None if self.is_search() => self.subject.search_total(&self.conditions),
            None => self.subject.total(),
        }
    }

    /// Where [`Self::known_count`] comes from, if that is a way that shares nothing with making the list.
    /// Only then does it check the list.
    pub fn counted_by(&self) -> Option<&'static str> {
        self.subject.counted_by().filter(|_| self.sample.is_none())
    }

    /// The length of the list: by formula if there is one, and otherwise by a search on this thread, which
    /// may take long. A [`Run`] can use threads, show progress and stop.
    ///
    /// # Errors
    /// If the search is past a limit.
    pub fn count(&self) -> Result<BigUint> {
        Run::new(self, &Options { count_only: true, ..Options::default() })?.execute(|_| Ok::<(), Error>(()))
    }

    /// The entries, made as they are needed. `T` is the family's object: a [`PcSet`](crate::sets::PcSet), a
    /// [`Row`](crate::rows::Row), a [`Partition`](crate::partitions::Partition) or, for motives and voices, a
    /// `Vec` of [`Pair`](crate::motives::Pair).
    ///
    /// # Errors
    /// If `T` is another type, or the list is past a limit.
    pub fn iter<T: Any>(&self) -> Result<impl Iterator<Item = T> + Send + use<T>> {
        let decode = self.decoder::<T>()?;
        let mut records: Box<dyn Iterator<Item = Vec<u64>> + Send> =
            Box::new(each_record(self.listing()?, self.extent(), self.stride()));
        if self.sort.is_some() {
            let mut all = Vec::new();
            for (rows, record) in (1u32..).zip(records) {
                check_sortable(&rows.into())?;
                all.extend(record);
            }
            let sorted = self.pick(&all, &self.order(&all)?);
            records =
                Box::new(sorted.chunks(self.stride()).map(<[u64]>::to_vec).collect::<Vec<_>>().into_iter());
        }
        Ok(records.map(move |record| decode(&record)))
    }

    /// Writes the list as the command does, on this thread, and returns its length.
    ///
    /// ```
    /// use orbitone::{Query, formats::Format};
    ///
    /// let mut text = Vec::new();
    /// "partitions?n=3&blocks=2".parse::<Query>()?.write(Format::Text, &mut text)?;
    /// assert_eq!(text, b"0 0 1\n0 1 0\n0 1 1\n");
    /// # Ok::<(), orbitone::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the list is past a limit, or writing fails.
    pub fn write(&self, format: Format, mut out: impl Write + Send) -> Result<BigUint> {
        let run = Run::new(self, &Options { format, ..Options::default() })?;
        run.execute(|batch| out.write_all(batch.bytes()).map_err(Error::from))
    }

    /// The entry that stands for the class of an object, as the list would write it.
    ///
    /// # Errors
    /// If the text is no object of this list, or finding its class is past a limit.
    pub fn classify(&self, object: &str, format: Format) -> Result<Vec<u8>> {
        self.subject.check_classifiable()?;
        let (representative, _) = self.subject.classify(&self.record(object)?);
        let mut bytes = Vec::new();
        self.subject.write(format, &representative, &mut bytes);
        Ok(bytes)
    }

    /// What a file in this format starts with.
    pub fn header(&self, format: Format) -> String {
        if format == Format::Csv { self.subject.columns().join(",") + "\n" } else { String::new() }
    }

    /// Why the list is empty, where that is not plain.
    pub fn obstacle(&self) -> Option<&'static str> {
        self.subject.obstacle()
    }

    /// A name for a file of the list, without extension. It holds no text from the user.
    pub fn file_stem(&self) -> String {
        self.subject.file_stem()
            + &self.sample.map_or_else(String::new, |sample| format!("-seed{}", sample.seed))
    }

    /// A number of its entries in words: "1,368 classes".
    pub fn counted(&self, number: impl fmt::Display) -> String {
        let (one, many) = self.subject.nouns();
        counted(number, one, many)
    }
}

/// Positions and records, which only the machinery sees.
impl Query {
    pub(crate) fn decoder<T: Any>(&self) -> Result<Decoder<T>> {
        match self.decoder.downcast_ref::<Decoder<T>>() {
            Some(decoder) => Ok(decoder.clone()),
            None => refuse!(
                Invalid,
                "the entries of {} are not of the type {}",
                self.route.name(),
                type_name::<T>()
            ),
        }
    }

    /// The record of the object that a text means.
    pub(crate) fn record(&self, object: &str) -> Result<Vec<u64>> {
        (self.reader)(object)
    }

    /// The query for the terms of a count by search, if that is quicker than making the list.
    pub(crate) fn terms_of_count(&self) -> Result<Option<(Self, Arc<Counter>)>> {
        if self.sample.is_some() {
            return Ok(None);
        }
        let counter = self.subject.counter(&self.conditions)?.map(Arc::new);
        Ok(counter
            .map(|counter| (Self { counter: Some(counter.clone()), sort: None, ..self.clone() }, counter)))
    }

    /// The query whose terms these are.
    pub(crate) fn entries_of_terms(&self) -> Self {
        Self { counter: None, ..self.clone() }
    }

    /// Whether one job should get all threads.
    pub(crate) fn spreads_itself(&self) -> bool {
        self.sample.is_none()
            && (self.counter.is_some() && self.is_search() || self.subject.spreads_itself(&self.conditions))
    }

    /// The rows of `records` in the order that the query asks for, as their places in `records`.
    pub(crate) fn order(&self, records: &[u64]) -> Result<Vec<u32>> {
        sort::order(self.sort, &*self.subject, records)
    }

    /// The rows of `records` at these places.
    pub(crate) fn pick(&self, records: &[u64], order: &[u32]) -> Vec<u64> {
        let stride = self.stride();
        order.iter().flat_map(|&row| &records[row as usize * stride..][..stride]).copied().collect()
    }

    pub(crate) fn stride(&self) -> usize {
        if self.counter.is_some() { 1 } else { self.subject.stride() }
    }

    pub(crate) fn extent(&self) -> BigUint {
        match (&self.counter, self.sample) {
            (Some(counter), _) => counter.extent.clone(),
            (_, Some(sample)) => sample.size.into(),
            _ => self.subject.extent(),
        }
    }

    /// Whether each position is a row, so that any row is reached at once.
    pub(crate) fn is_indexed(&self) -> bool {
        self.sample.map_or_else(|| !self.is_search() && self.subject.is_indexed(), |sample| sample.is_uniform)
    }

    /// Whether the subject can find any row, and the row of any record, without making the list.
    pub(crate) fn is_numbered(&self) -> bool {
        self.sample.is_none() && !self.is_search() && self.subject.is_numbered()
    }

    /// The entries that meet the conditions, whatever the sample.
    pub(crate) fn search(&self) -> Box<dyn Listing> {
        self.subject.search(self.conditions.clone())
    }

    pub(crate) fn listing(&self) -> Result<Box<dyn Listing>> {
        self.subject.check_listable()?;
        match (&self.counter, self.sample) {
            (Some(counter), _) => Ok((counter.listing)()),
            (_, None) => Ok(self.search()),
            (_, Some(Sample { size, seed, is_uniform: false })) => {
                self.subject.finder(self.conditions.clone(), size, seed)
            }
            (_, Some(sample)) => {
                let sampler = self
                    .sampler
                    .get_or_init(|| sample::sampler(&*self.subject, &self.conditions).map(Arc::new));
                Ok(sample.listing(sampler.clone()?))
            }
        }
    }

    /// An estimate of the share of the work that lies before `position`.
    pub(crate) fn share_before(&self, position: &BigUint) -> f64 {
        let share = match self.sample {
            Some(_) => ratio(position, &self.extent()),
            None => self.subject.share_before(position),
        };
        share.min(1.0)
    }

    /// Roughly the most bytes that one record takes in this format.
    pub(crate) fn bytes_per_record(&self, format: Format) -> usize {
        let (text, table) = self.subject.widths();
        match format {
            Format::Binary => 8 * self.stride(),
            Format::Codes => 20 * self.stride(),
            Format::Text => 1 + text,
            Format::Csv | Format::Json => 120 + text + table,
        }
    }
}

impl PartialEq for Query {
    fn eq(&self, other: &Self) -> bool {
        self.route == other.route && self.values() == other.values()
    }
}

impl Eq for Query {}

/// Writes its [link](Query::link).
impl fmt::Display for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.link().fmt(f)
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Query").field(&self.to_string()).finish()
    }
}

/// Implements `From<$list> for Query`.
macro_rules! whole_query_from {
    ($($list:ty),+) => {$(
        impl From<$list> for $crate::list::Query {
            fn from(list: $list) -> Self {
                Self::whole(list)
            }
        }
    )+};
}
pub(crate) use whole_query_from;
