//! Where results go. A file is written beside its target, and takes its place only when it is whole.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use orbitone::list::{Batch, Checkpoint};

use crate::disk::{folder_of, followed, sync, sync_name};
use crate::failure::{Failure, Outcome, refused, say};
use crate::journal::{Journal, holds_work};
use crate::receipt::Receipt;
use crate::signals::on_interrupt;

pub struct Output {
    name: String,
    writer: BufWriter<Box<dyn Write + Send>>,
    draft: Option<Draft>,
}

/// A file that is to be put in the place of `target`.
struct Draft {
    file: File,
    /// Its own, and then its log's if it has one.
    paths: Vec<PathBuf>,
    target: PathBuf,
    journal: Option<Journal>,
    /// The identity of the run, if the file is to have a receipt.
    receipt: Option<String>,
}

/// A list whose file has a log of checkpoints.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    /// Words that differ whenever its bytes would.
    pub identity: &'a str,
    /// Whether to go on with a part of it.
    pub resumes: bool,
    pub has_receipt: bool,
}

impl Draft {
    fn beside(target: &Path, question: Option<Question>) -> Result<Self, Failure> {
        let failed = |error| Failure::Write(target.display().to_string(), error);
        // Follow a symbolic link, so that it stays one.
        let target = followed(target);
        // A rename would replace even a file that may not be written.
        let existing = match OpenOptions::new().write(true).open(&target) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            file => Some(file.and_then(|file| file.metadata()).map_err(failed)?),
        };
        let journal =
            match question.map(|question| Journal::open(&target, question.identity, question.resumes)) {
                // A run that was not asked to resume steps round any part that is there.
                Some(Err(obstacle)) if question.is_some_and(|question| !question.resumes) => {
                    if let Failure::Input(obstacle) = obstacle {
                        say(format_args!(
                            "note: {obstacle}. It is left alone, and this run makes no checkpoints"
                        ));
                    }
                    None
                }
                journal => journal.transpose()?,
            };
        let (file, paths) = match &journal {
            Some(journal) => (journal.part.try_clone().map_err(failed)?, journal.paths.to_vec()),
            None => {
                let mut builder = tempfile::Builder::new();
                let made = builder
                    .prefix(".orbitone-")
                    .suffix(".part")
                    .make_in(folder_of(&target), |path| File::create_new(path));
                made.and_then(|made| Ok(made.keep()?))
                    .map(|(file, path)| (file, vec![path]))
                    .map_err(failed)?
            }
        };
        let abandoned = paths.clone();
        on_interrupt(move || abandon(&abandoned));
        let receipt =
            question.filter(|question| question.has_receipt).map(|question| question.identity.into());
        let draft = Self { file, paths, target, journal, receipt };
        existing
            .map_or(Ok(()), |existing| draft.file.set_permissions(existing.permissions()))
            .map_err(failed)?;
        Ok(draft)
    }

    fn publish(mut self) -> io::Result<()> {
        sync(&self.file)?;
        if let Some(identity) = &self.receipt {
            Receipt::of(identity, &self.paths[0])?.write_beside(&self.target)?;
        }
        fs::rename(&self.paths[0], &self.target)?;
        remove(&std::mem::take(&mut self.paths)[1..]);
        sync_name(&self.target)
    }
}

fn remove(paths: &[PathBuf]) {
    paths.iter().for_each(|path| drop(fs::remove_file(path)));
}

/// Removes the files of a run that did not finish, unless they hold a checkpoint.
fn abandon(paths: &[PathBuf]) {
    match paths {
        [part, log] if holds_work(log) => {
            say(format_args!(
                "note: {} is kept; the same command with --resume goes on from it",
                part.display()
            ));
        }
        _ => remove(paths),
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        abandon(&self.paths);
    }
}

impl Output {
    /// Standard output, or the file at `path`.
    pub fn open(path: Option<&Path>, is_binary: bool) -> Result<Self, Failure> {
        Self::for_list(path, is_binary, None)
    }

    /// With a question, a file can be resumed.
    pub fn for_list(
        path: Option<&Path>,
        is_binary: bool,
        question: Option<Question>,
    ) -> Result<Self, Failure> {
        let path = path.filter(|&path| path != Path::new("-") && path != Path::new("/dev/stdout"));
        // A device or a pipe has no content to protect, and must not be replaced.
        let file = path.filter(|path| fs::metadata(path).map_or(true, |metadata| metadata.is_file()));
        if file.is_none() && question.is_some_and(|question| question.resumes || question.has_receipt) {
            return refused("--resume and --receipt need -o with an ordinary file");
        }
        let Some(path) = path else {
            if is_binary && io::stdout().is_terminal() {
                return refused("this format is not text: give -o FILE, or a pipe");
            }
            return Ok(Self::new("standard output".into(), Box::new(io::stdout()), None));
        };
        let name = path.display().to_string();
        let draft = file.map(|file| Draft::beside(file, question)).transpose()?;
        match draft
            .as_ref()
            .map_or_else(|| OpenOptions::new().write(true).open(path), |draft| draft.file.try_clone())
        {
            Ok(file) => Ok(Self::new(name, Box::new(file), draft)),
            Err(error) => Err(Failure::Write(name, error)),
        }
    }

    fn new(name: String, writer: Box<dyn Write + Send>, draft: Option<Draft>) -> Self {
        Self { name, writer: BufWriter::new(writer), draft }
    }

    /// Where the run that is being resumed got to.
    pub fn start(&self) -> Option<Checkpoint> {
        self.draft.as_ref()?.journal.as_ref()?.start.clone()
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) -> Outcome {
        self.writer.write_all(bytes.as_ref()).map_err(|error| Failure::Write(self.name.clone(), error))
    }

    /// Writes a batch. The finds of a slow search leave the buffer at once, and now and then a checkpoint is made.
    pub fn receive(&mut self, batch: &Batch) -> Outcome {
        self.write(batch.bytes())?;
        let journal = self.draft.as_mut().and_then(|draft| draft.journal.as_mut());
        let due = journal
            .filter(|journal| journal.is_due())
            .and_then(|journal| Some((journal, batch.checkpoint()?)));
        let recorded =
            self.writer.flush().and_then(|()| due.map_or(Ok(()), |(journal, point)| journal.record(&point)));
        recorded.map_err(|error| Failure::Write(self.name.clone(), error))
    }

    pub fn finish_with(mut self, bytes: impl AsRef<[u8]>) -> Outcome {
        self.write(bytes).and_then(|()| self.finish())
    }

    pub fn finish(mut self) -> Outcome {
        let flushed = self.writer.flush();
        drop(self.writer);
        flushed
            .and_then(|()| self.draft.map_or(Ok(()), Draft::publish))
            .map_err(|error| Failure::Write(self.name, error))
    }
}
