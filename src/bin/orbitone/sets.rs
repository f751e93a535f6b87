//! `orbitone sets`.

use std::time::Instant;

use clap::Args;
use orbitone::Query;
use orbitone::sets::{Algorithm, Stats};

use crate::failure::{Outcome, refused, say};
use crate::list::ListFlags;
use crate::parameters::{Lists, Parameters};

const EXAMPLES: &str = "Examples:
  orbitone sets -n 12 -k 4
  orbitone sets -n 64 -k 32 --count
  orbitone sets -n 64 -k 32 --sample 5 --seed 1
  orbitone sets -n 12 -k 3 --group T3,I
  orbitone sets -n 53 -k 7 --step-range 4..10 --contains '0 17 31'
  orbitone sets -n 22 -k 7 --is strictly-proper,not-chiral
  orbitone sets --steps 1,1,2,2,2,2,2 --group T
  orbitone sets -n 12 -k 4 --fields forte_name,interval_vector --distinct-vectors
  orbitone sets -n 24 -k 12 --z-related --format csv -o z24.csv";

/// List or count the set classes of Zn
///
/// A class passes a search if one of its members does.
#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(mut_arg("n", |n| n.required(false).required_unless_present("steps")))]
pub struct Sets {
    #[command(flatten)]
    parameters: Parameters<Self>,
    /// fast, or one of those that Collins compares: naive, orderly or stack
    #[arg(long, default_value = "fast", value_parser = ["fast", "naive", "orderly", "stack"], hide_possible_values = true)]
    algorithm: String,
    /// Say on standard error how much work the algorithm did
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    list: ListFlags,
}

impl Lists for Sets {
    const ROUTE: &str = "sets";
}

impl Sets {
    pub fn run(self) -> Outcome {
        let query = self.list.query(&self.parameters.given)?;
        if let Ok(algorithm) = self.algorithm.parse() {
            return self.run_for_study(algorithm, &query);
        }
        let started = Instant::now();
        self.list.run(&query)?;
        if self.stats {
            say(format_args!("algorithm: fast\nseconds: {:.3}", started.elapsed().as_secs_f64()));
        }
        Ok(())
    }

    fn run_for_study(&self, algorithm: Algorithm, query: &Query) -> Outcome {
        algorithm.check(query).map_err(|error| error.within("--algorithm"))?;
        if query.sample().is_some() || self.list.shard.is_some() || self.list.resume {
            return refused("--sample, --shard and --resume need the fast algorithm");
        }
        let mut stats = Stats::default();
        self.list.write(self.list.open(None)?, None, |receive| {
            stats = algorithm.execute(query, &self.list.options(), receive)?;
            Ok(stats.classes.into())
        })?;
        if self.stats {
            say(format_args!(
                "algorithm: {algorithm}\nclasses: {}\ncanonicity tests: {}",
                stats.classes, stats.tests
            ));
        }
        if self.stats && algorithm == Algorithm::Stack {
            say(format_args!("peak stack: {}", stats.peak));
            say(format_args!(
                "peak stack if the greatest code were popped first: {}",
                stats.peak_greatest_first
            ));
        }
        Ok(())
    }
}
