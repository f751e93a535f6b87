//! What every command that lists has in common: its flags of output, and the path from query to file.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

use clap::Args;
use clap::builder::TypedValueParser;
use orbitone::formats::Format;
use orbitone::formats::numbers::roughly;
use orbitone::list::{Batch, Options, Run, Shard};
use orbitone::{BigUint, Query};

use crate::answers::Layout;
use crate::failure::{Failure, Outcome, refused, say};
use crate::input::Objects;
use crate::journal::question_beside;
use crate::notation::Notes;
use crate::output::{Output, Question};
use crate::parameters::{Given, one_of};
use crate::progress::Progress;

/// A list with more entries than this has its size and time announced.
const LONG_LIST: u32 = 1_000_000_000;

/// A value of `--format`. Only the commands whose objects are music in time offer notes.
#[derive(Clone, Copy, PartialEq)]
pub enum Written {
    List(Format),
    Notes(Notes),
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct ListFlags {
    /// Print only how many there are
    #[arg(long, conflicts_with_all = ["skip", "limit"])]
    pub count: bool,
    /// One object to a line (text, json), as one number (codes, binary), or as a table (csv) [default: text]
    #[arg(long, value_parser = one_of::<Format>().map(Written::List), ignore_case = true)]
    pub format: Option<Written>,
    /// Write to this file, which is replaced only when the list is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Go on from the FILE.part of a run that was interrupted, killed or failed
    #[arg(long, requires = "output")]
    pub resume: bool,
    /// Leave out the first I
    #[arg(long, value_name = "I")]
    skip: Option<BigUint>,
    /// Stop after L
    #[arg(long, value_name = "L")]
    limit: Option<u64>,
    /// Make only part I of M; the parts in order make the whole, and their counts add up
    #[arg(long, value_name = "I/M")]
    pub shard: Option<Shard>,
    /// Write FILE.receipt beside the shard, by which `orbitone join` checks it
    #[arg(long, requires_all = ["shard", "output"])]
    receipt: bool,
    /// How many threads to use; the output is the same for any number [default: all cores]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

/// What takes the batches of a run.
pub type Receive<'a> = &'a mut (dyn FnMut(&Batch) -> Outcome + Send);

impl ListFlags {
    fn list_format(&self) -> Option<Format> {
        if let Some(Written::List(format)) = self.format { Some(format) } else { None }
    }

    pub fn options(&self) -> Options {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let mut options = Options::default();
        options.format = self.list_format().unwrap_or_default();
        options.count_only = self.count;
        options.shard = self.shard;
        options.skip = self.skip.clone();
        options.limit = self.limit;
        options.threads = self.threads.map_or_else(cores, usize::from);
        options
    }

    /// The query of the flags. Where chance has no seed, a fresh one is chosen and stated.
    pub fn query(&self, given: &Given) -> Result<Query, Failure> {
        let mut params = given.params();
        let needs_seed = (given.has("sample") || given.has("find")) && !given.has("seed");
        let fresh_seed = needs_seed.then(|| RandomState::new().hash_one(()) % 1_000_000_000);
        params.assume("seed", fresh_seed);
        let query = given.route.read(&mut params);
        let remarks = params.remarks().to_vec();
        params.finish()?;
        if needs_seed && self.resume {
            return refused("--resume needs --seed, so that chance chooses the same again");
        }
        remarks.iter().for_each(|remark| say(format_args!("note: {remark}")));
        fresh_seed.inspect(|seed| say(format_args!("note: --seed {seed} gives the same again")));
        Ok(query)
    }

    /// Opens the output. With the identity of a run, a file gets checkpoints.
    pub fn open(&self, identity: Option<&str>) -> Result<Output, Failure> {
        let is_binary =
            matches!(self.format, Some(Written::List(Format::Binary) | Written::Notes(Notes::Midi)));
        let question =
            identity.map(|identity| Question { identity, resumes: self.resume, has_receipt: self.receipt });
        Output::for_list(self.output.as_deref(), is_binary && !self.count, question)
    }

    /// Writes the list or, if objects are given, the entry that stands for the class of each.
    pub fn answer(&self, given: &Given, objects: Option<&Objects>) -> Outcome {
        match objects.filter(|objects| objects.are_given()) {
            Some(objects) => self.classify(given, objects),
            None => self.run(&self.query(given)?),
        }
    }

    /// Refuses the flags that mean nothing for a given object.
    pub fn check_for_object(&self, given: &Given) -> Outcome {
        let is_partial = self.skip.is_some() || self.limit.is_some() || self.shard.is_some();
        if self.count || self.resume || is_partial || given.has("sample") {
            return refused(
                "--count, --sample, --skip, --limit, --shard and --resume are for lists, not for a given object",
            );
        }
        Ok(())
    }

    fn classify(&self, given: &Given, objects: &Objects) -> Outcome {
        self.check_for_object(given)?;
        let mut params = given.params();
        let header = given.route.read(&mut params).header(Format::Csv);
        // Without n, the other flags can be judged only once an object has settled it.
        if given.has("n") {
            params.finish()?;
        }
        let answers = objects.find(|file, column| given.route.open(&file.text, column, &given.params()))?;
        let format = self.list_format().unwrap_or(if answers.is_table { Format::Csv } else { Format::Text });
        let layout = match format {
            Format::Csv => Layout::Csv,
            Format::Json => Layout::Json,
            Format::Binary => Layout::Foreign,
            _ => Layout::Line,
        };
        answers.write(self.open(None)?, layout, &header, |item, _| {
            given.route.list_of(item, given.params())?.classify(&item.text, format)
        })
    }

    pub fn run(&self, query: &Query) -> Outcome {
        let mut run = Run::new(query, &self.options())?;
        if let Some(stored) = self.output.as_deref().filter(|_| self.resume).and_then(question_beside) {
            run = run.fitted_to(&stored);
        }
        query.obstacle().inspect(|reason| say(format_args!("note: {reason}")));
        let output = self.open(Some(&run.identity()))?;
        if let Some(start) = output.start() {
            if run.makes_entries() {
                say(format_args!("note: resuming after {}", query.counted(&start.tally)));
            }
            run = run.resuming(start);
        }
        if let Some(total) = run.total().filter(|&total| *total > LONG_LIST.into()) {
            let time = roughly(run.estimate_seconds().unwrap_or(f64::INFINITY));
            say(format_args!("note: listing {}; estimated time: {time}", query.counted(total)));
        }
        let excuse = match run.makes_entries() {
            true if self.shard.is_some() => "a shard is counted by listing it",
            true => "no formula gives this count, so it is made by listing",
            false => "no formula gives this count, so it is made by a search",
        };
        let made = self.write(output, Some(excuse), |receive| run.execute(receive))?;

        let finds = query.sample().filter(|sample| !sample.is_uniform && self.shard.is_none());
        let asked = self.limit.map(|limit| self.skip.clone().unwrap_or_default() + limit);
        if finds.is_some_and(|finds| made < finds.size.into()) && asked.is_none_or(|asked| made < asked) {
            say(format_args!("note: only {} could be found", query.counted(made)));
        }
        Ok(())
    }

    /// Writes the batches of `make` under a progress bar, or only the count that it returns. If that
    /// is slow, `excuse` says why.
    pub fn write(
        &self,
        mut output: Output,
        excuse: Option<&'static str>,
        make: impl FnOnce(Receive) -> Result<BigUint, Failure>,
    ) -> Result<BigUint, Failure> {
        let mut progress = Progress::new(!self.count && self.output.is_none(), excuse.filter(|_| self.count));
        let made = make(&mut |batch| {
            progress.show(batch);
            output.receive(batch)
        })?;
        drop(progress);
        output.finish_with(if self.count { format!("{made}\n") } else { String::new() })?;
        Ok(made)
    }
}
