//! Files and pasted tables, of any family.

use serde::{Deserialize, Serialize};

use super::{Desk, Question, numbers, query};
use crate::error::{Error, ErrorKind, Result, refuse};
use crate::formats::{Cells, Format};
use crate::group::Group;
use crate::list::{Query, Route};
use crate::numbers::{joined, thousands};
use crate::sets::{self, Form, Period, Reader};
use crate::temperament::{self, Method, Subgroup, Temperament};
use crate::text::{Column, Document, Item, Params, decode};
use crate::{partitions, rows};

/// The most objects that the page reads from one file, and the most seconds that it spends on them.
const OBJECTS: usize = 10_000;
const SECONDS: f64 = 3.0;

/// What a file is to hold.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Wanted {
    /// In Zₙ and in the period, unless they imply others.
    Sets {
        n: usize,
        group: String,
        form: Form,
        period: Period,
    },
    Rows,
    Temperaments {
        subgroup: Option<String>,
    },
    /// Partitions of any n, for the list of a link.
    Partitions {
        link: String,
    },
    /// Objects of the size of the list of a link.
    Entries {
        link: String,
    },
}

/// One reading of an object, from which the page makes a link.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub n: usize,
    pub period: Period,
    /// The numbers of an object of a list, or the text of a temperament.
    pub numbers: Vec<usize>,
    pub text: String,
    /// What its link says.
    pub label: String,
}

impl Choice {
    fn new(n: usize, numbers: &[usize], label: String) -> Self {
        Self { n, period: Period::OCTAVE, numbers: numbers.to_vec(), text: String::new(), label }
    }

    fn of_set(reading: &sets::Reading, label: String) -> Self {
        Self { period: reading.period, ..Self::new(reading.set.n(), reading.set.pcs(), label) }
    }

    fn of_text(text: &str, label: String) -> Self {
        Self { text: text.into(), ..Self::new(0, &[], label) }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Object {
    pub line: usize,
    pub likeliest: Choice,
    pub others: Vec<Choice>,
    /// How it was read, in sentences.
    pub remarks: Vec<String>,
    /// The other cells of its row.
    pub cells: Vec<String>,
}

impl Object {
    fn new(
        item: &Item,
        likeliest: Choice,
        remarks: Vec<String>,
        others: impl IntoIterator<Item = Choice>,
    ) -> Self {
        Self {
            line: item.line,
            likeliest,
            others: others.into_iter().collect(),
            remarks,
            cells: item.cells.clone(),
        }
    }
}

/// What a family does with a file.
trait Reads {
    fn open(&self, name: &str, text: &str, column: Option<&str>) -> Document;
    fn object(&self, item: &Item) -> Result<Object>;
    /// The header of a table of answers, and what gives each of its lines.
    fn table(&self, items: &[Item]) -> Result<(String, WriteLine<'_>)>;
}

type WriteLine<'a> = Box<dyn Fn(&Item) -> Result<String> + 'a>;

struct Sets<'a> {
    reader: Reader,
    group: &'a str,
    form: Form,
    period: Period,
}

impl Sets<'_> {
    fn read(&self, item: &Item) -> Result<sets::Readings> {
        super::sets::preferring(self.period, &self.reader, |reader| reader.read_item(item))
    }
}

impl Reads for Sets<'_> {
    fn open(&self, name: &str, text: &str, column: Option<&str>) -> Document {
        self.reader.open(name, text, column)
    }

    fn object(&self, item: &Item) -> Result<Object> {
        let sets::Readings { likeliest, others } = self.read(item)?;
        let set = &likeliest.set;
        let name = set.forte_name().filter(|_| likeliest.period.is_octave()).map(|name| format!("{name}: "));
        let label =
            format!("{}{set}, prime form {}", name.unwrap_or_default(), set.prime(&Group::TI, self.form));
        let remarks = [vec![format!("read as {}", likeliest.summary())], likeliest.remarks.clone()].concat();
        let others = others.iter().map(|other| Choice::of_set(other, other.summary()));
        Ok(Object::new(item, Choice::of_set(&likeliest, label), remarks, others))
    }

    fn table(&self, items: &[Item]) -> Result<(String, WriteLine<'_>)> {
        let has_periods =
            items.iter().any(|item| self.read(item).is_ok_and(|read| !read.likeliest.period.is_octave()));
        let line = move |item: &Item| {
            let readings = self.read(item)?;
            let group = Group::parse(self.group, readings.likeliest.set.n())?;
            Ok(sets::Study::new(readings, group)?.csv_line(item.line, has_periods))
        };
        Ok((sets::Study::csv_header(has_periods), Box::new(line)))
    }
}

struct Rows;

impl Reads for Rows {
    fn open(&self, _: &str, text: &str, column: Option<&str>) -> Document {
        rows::open(text, column, None)
    }

    fn object(&self, item: &Item) -> Result<Object> {
        let rows::Reading { row, read_as, other, remarks } = rows::read_item(item, None)?;
        let other = other.map(|(row, notation)| Choice::new(row.n(), row.notes(), notation));
        let remarks = [vec![format!("read as {read_as}")], remarks].concat();
        Ok(Object::new(item, Choice::new(row.n(), row.notes(), row.to_string()), remarks, other))
    }

    fn table(&self, _: &[Item]) -> Result<(String, WriteLine<'_>)> {
        let line = |item: &Item| {
            Ok(rows::Study::new(rows::read_item(item, None)?, rows::Symmetries::USUAL)?.csv_line(item.line))
        };
        Ok((rows::Study::csv_header(), Box::new(line)))
    }
}

struct Temperaments(Option<Subgroup>);

impl Reads for Temperaments {
    /// A spreadsheet of whole numbers is one matrix, and not a map to each line.
    fn open(&self, name: &str, text: &str, column: Option<&str>) -> Document {
        let is_sheet =
            column.is_none() && [".csv", ".tsv"].iter().any(|ending| name.to_lowercase().ends_with(ending));
        match Temperament::read_spreadsheet(text, self.0.as_ref()).ok().filter(|_| is_sheet) {
            Some(sheet) => {
                let input = sheet.input;
                let item = Item::new(0, format!("Subgroup: {}\nMapping: {}", input.subgroup, input.matrix));
                Document {
                    remarks: [vec!["the sheet is taken as one matrix".into()], input.remarks].concat(),
                    ..Document::of(Ok(vec![item]))
                }
            }
            None => Temperament::open(text, column, self.0.as_ref()),
        }
    }

    fn object(&self, item: &Item) -> Result<Object> {
        let temperament = Temperament::read_item(item, self.0.as_ref())?;
        let subgroup = temperament.subgroup();
        let name = temperament::reader::names::name(subgroup, &temperament.mapping())
            .map(|name| format!("{name}: "));
        let stated = item.setting("subgroup").map(|_| format!("Subgroup: {subgroup}\n"));
        let choice = Choice::of_text(
            &(stated.unwrap_or_default() + &item.text),
            format!("{}{temperament}", name.unwrap_or_default()),
        );
        let remarks =
            [&[format!("read as {} in {subgroup}", temperament.input.read_as)], temperament.remarks()]
                .concat();
        let others = temperament.other_readings().iter().map(|other| Choice::of_text(other, other.clone()));
        Ok(Object::new(item, choice, remarks, others))
    }

    fn table(&self, _: &[Item]) -> Result<(String, WriteLine<'_>)> {
        let line = |item: &Item| {
            let temperament = Temperament::read_item(item, self.0.as_ref())?;
            Ok(temperament::Study::new(temperament, Method::default())?.csv_line(item.line))
        };
        Ok((temperament::Study::csv_header(), Box::new(line)))
    }
}

/// The objects of a list, which has some settings fixed and lets each object decide the others.
struct Entries {
    list: Query,
    fixed: &'static [&'static str],
}

impl Entries {
    fn params(&self) -> Params {
        let (_, mut params) = Params::from_link("");
        self.fixed.iter().for_each(|name| params.assume(name, self.list.get(name)));
        params
    }

    fn route(&self) -> Route {
        self.list.route()
    }
}

impl Reads for Entries {
    fn open(&self, _: &str, text: &str, column: Option<&str>) -> Document {
        self.route().open(text, column, &self.params())
    }

    fn object(&self, item: &Item) -> Result<Object> {
        let list = self.route().list_of(item, self.params())?;
        let record = list.record(&item.text)?;
        let numbers = numbers(&list, &record);
        let label = match list.decoder::<partitions::Partition>() {
            Ok(decode) => decode(&record).to_string(),
            Err(_) => joined(numbers.chunks(2).map(|pair| joined(pair, ":")), " "),
        };
        Ok(Object::new(item, Choice::new(numbers.len(), &numbers, label), Vec::new(), None))
    }

    fn table(&self, _: &[Item]) -> Result<(String, WriteLine<'_>)> {
        let line = |item: &Item| {
            let line = self.route().list_of(item, self.params())?.classify(&item.text, Format::Csv)?;
            Ok(String::from_utf8_lossy(&line).into())
        };
        Ok((self.list.header(Format::Csv), Box::new(line)))
    }
}

/// Reads the objects of a file.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadFile {
    pub name: String,
    pub bytes: Vec<u8>,
    /// The user's choice, in a table.
    pub column: Option<String>,
    pub wanted: Wanted,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Found {
    pub objects: Vec<Object>,
    pub faults: Vec<Error>,
    /// If it is a table, the columns that can be chosen, and the headings of the objects' cells.
    pub columns: Vec<Column>,
    pub headings: Vec<String>,
    pub remarks: Vec<String>,
}

impl ReadFile {
    fn family(&self) -> Result<Box<dyn Reads + '_>> {
        Ok(match &self.wanted {
            &Wanted::Sets { n, ref group, form, period } => Box::new(Sets {
                reader: Reader::assuming_n(n).under(super::sets::numbering(group)),
                group,
                form,
                period,
            }),
            Wanted::Rows => Box::new(Rows),
            Wanted::Temperaments { subgroup } => {
                Box::new(Temperaments(subgroup.as_deref().map(str::parse).transpose()?))
            }
            Wanted::Partitions { link } => Box::new(Entries { list: query(link)?, fixed: &["group"] }),
            Wanted::Entries { link } => Box::new(Entries { list: query(link)?, fixed: &["n", "beats"] }),
        })
    }

    fn open(&self, family: &dyn Reads) -> Result<Document> {
        Ok(family.open(&self.name, &decode(&self.bytes)?, self.column.as_deref()))
    }

    /// An error concerns the whole file. What was read before it stays.
    fn fill(&self, found: &mut Found, clock: fn() -> f64) -> Result<()> {
        let started = clock();
        let family = self.family()?;
        let Document { items, columns, headings, remarks } = self.open(&*family)?;
        *found = Found { columns, headings, remarks, ..Found::default() };
        let in_the_pages_words = |error: Error| {
            let message = error.to_string();
            error.reworded(
                message
                    .split_once(" with --column")
                    .map_or(message.clone(), |(problem, _)| format!("{problem} below")),
            )
        };
        for (index, item) in items.map_err(in_the_pages_words)?.iter().enumerate() {
            // Catalogue numbers of a large n take a while each.
            if clock() - started > SECONDS {
                let limit = "within the page's limit of 3 s; the command line has none";
                refuse!(PastLimit, "only the first {} lines were read {limit}", thousands(index));
            }
            if index == OBJECTS {
                refuse!(
                    PastLimit,
                    "only the first {} lines were read, which is the page's limit",
                    thousands(OBJECTS)
                );
            }
            match family.object(item) {
                Ok(object) => found.objects.push(object),
                Err(error) if item.line == 0 => return Err(error),
                Err(error) => found.faults.push(error.within(format!("line {}", item.line))),
            }
        }
        if found.objects.is_empty() && found.faults.is_empty() {
            return Err(Error::new(ErrorKind::Invalid, "it holds nothing to read"));
        }
        Ok(())
    }
}

impl Question for ReadFile {
    type Answer = Found;

    fn answer(self, desk: &mut Desk) -> Result<Found> {
        let mut found = Found::default();
        if let Err(error) = self.fill(&mut found, desk.clock) {
            found.faults.insert(0, error.within(&self.name));
        }
        Ok(found)
    }
}

/// The command line's table of answers for the lines of a file that can be read, with the user's own cells.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteTable {
    pub of: ReadFile,
}

impl Question for WriteTable {
    type Answer = Vec<u8>;

    fn answer(self, _: &mut Desk) -> Result<Vec<u8>> {
        let family = self.of.family()?;
        let Document { items, headings, .. } = self.of.open(&*family)?;
        let items = items?;
        let (header, line) = family.table(&items)?;
        let mut table = Cells::new(&headings, &headings).after_csv(&header);
        table.extend(
            items
                .iter()
                .filter_map(|item| Some(Cells::new(&headings, &item.cells).after_csv(&line(item).ok()?))),
        );
        Ok(table.into())
    }
}
