//! `orbitone sets`.

use std::ops::ControlFlow;

use clap::Args;

use super::failure::{Outcome, say};
use super::list::ListFlags;
use crate::error::{Error, ErrorKind};
use crate::list::Query;
use crate::list::params::Params;
use crate::named::Named;
use crate::sets::generators::reference::Reference;
use crate::sets::query::Sort;
use crate::sets::{SetClasses, query as sets};

const EXAMPLES: &str = "Examples:
  orbitone sets -n 12 -k 4
  orbitone sets -n 64 -k 32 --count
  orbitone sets -n 64 -k 32 --sample 5 --seed 1
  orbitone sets -n 12 -k 3 --group T3,I
  orbitone sets -n 53 -k 7 --step-range 4..10 --contains '0 17 31'
  orbitone sets -n 24 -k 12 --z-related --format csv -o z24.csv";

/// List or count the set classes of Zn
#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Sets {
    /// Steps to the octave, or beats to the bar (1 to 1200)
    #[arg(short)]
    n: String,
    /// Notes in a set [default: every size in turn]
    #[arg(short)]
    k: Option<String>,
    /// What counts as the same: T, TI, affine, or generators such as T3,I or (0 1 2)(3 4) [default: TI]
    #[arg(long, value_name = "G")]
    group: Option<String>,
    /// Which member stands for a class: rahn, forte or collins [default: rahn]
    #[arg(long)]
    form: Option<String>,
    /// Sort a short list by number, notes, forte, steps, vector, size or name; a leading - reverses
    #[arg(long, value_name = "COLUMN", conflicts_with = "shard", allow_hyphen_values = true)]
    sort: Option<String>,
    /// fast, or one of those that Collins compares: naive, orderly or stack
    #[arg(long, default_value = "fast", value_parser = ["fast", "naive", "orderly", "stack"], hide_possible_values = true)]
    algorithm: String,
    /// Say on standard error how much work the algorithm did
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    list: ListFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Search (a class passes if one of its members does)")]
struct Search {
    /// It contains this set
    #[arg(long, value_name = "SET", allow_hyphen_values = true)]
    contains: Option<String>,
    /// It lies within this set
    #[arg(long, value_name = "SET", allow_hyphen_values = true)]
    within: Option<String>,
    /// It has this interval vector; * is any number, and a last ... any rest
    #[arg(long, value_name = "1,1,*,...")]
    vector: Option<String>,
    /// All its steps lie in this range
    #[arg(long, value_name = "MIN..MAX")]
    step_range: Option<String>,
    /// An inversion or a transposition leaves it unchanged
    #[arg(long, value_name = "inversion|transposition")]
    symmetric: Vec<String>,
    /// Another class has its interval vector; such classes are listed together
    #[arg(long)]
    z_related: bool,
    /// Its complement is in the same class
    #[arg(long)]
    self_complementary: bool,
}

impl Sets {
    pub(super) fn run(self) -> Outcome {
        let (search, switch) = (self.search, |is_on: bool| is_on.then(String::new));
        let mut params = Params::from_flags([
            ("n", Some(self.n)),
            ("k", self.k),
            ("group", self.group),
            ("form", self.form),
            ("sort", self.sort),
            ("contains", search.contains),
            ("within", search.within),
            ("vector", search.vector),
            ("step-range", search.step_range),
            ("symmetric", (!search.symmetric.is_empty()).then(|| search.symmetric.join(","))),
            ("z-related", switch(search.z_related)),
            ("self-complementary", switch(search.self_complementary)),
        ]);
        let classes = sets::read(&mut params, 12);
        let sort = params.take("sort", |text| Sort::parse(text, classes.n));
        let remarks = std::mem::take(&mut params.remarks);
        params.finish()?;
        remarks.iter().for_each(|remark| say(format_args!("note: {remark}")));
        match Reference::named(&self.algorithm) {
            Ok(algorithm) => run_reference(algorithm, classes, sort, &self.list, self.stats),
            Err(_) => {
                let started = std::time::Instant::now();
                self.list.answer(classes, sort)?;
                if self.stats {
                    say(format_args!("algorithm: fast\nseconds: {:.3}", started.elapsed().as_secs_f64()));
                }
                Ok(())
            }
        }
    }
}

fn run_reference(
    algorithm: Reference,
    classes: SetClasses,
    sort: Option<Sort>,
    flags: &ListFlags,
    shows_stats: bool,
) -> Outcome {
    algorithm.check(&classes).map_err(|error: Error| error.within("--algorithm"))?;
    if flags.sample.is_some() || flags.shard.is_some() || flags.resume {
        return Err(Error::new(
            ErrorKind::Unsupported,
            "--sample, --shard and --resume need the fast algorithm",
        )
        .into());
    }
    let query = Query::new(classes.clone(), None);
    let mut rows = flags.writer(&query, sort)?;
    let (mut found, mut wants_more) = (0u64, Ok(true));
    let stats = algorithm.run(&classes, |set| {
        found += 1;
        wants_more = rows.push(&classes.form.encode(&set), None);
        rows.show_progress(|| 0.0);
        if matches!(wants_more, Ok(true)) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    wants_more?;
    rows.finish()?;
    if shows_stats {
        say(format_args!(
            "algorithm: {}\nclasses: {found}\ncanonicity tests: {}",
            algorithm.name(),
            stats.tests
        ));
        if algorithm == Reference::Stack {
            say(format_args!("peak stack: {}", stats.peak));
            say(format_args!(
                "peak stack if the greatest code were popped first: {}",
                stats.peak_greatest_first
            ));
        }
    }
    Ok(())
}
