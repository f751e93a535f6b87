//! The two files from which a list goes on after a kill: `FILE.part`, and its log `FILE.part.log`.
//!
//! The log's first line names the format's version and the question. Each later line is a checkpoint:
//! a position, the bytes of the part that come before it, and the rows or the sum so far. A line is
//! appended only once those bytes are on the disk, so every whole line holds after a kill or a power cut.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use orbitone::list::Checkpoint;
use orbitone::{Error, ErrorKind};

use crate::disk::{beside, followed, sync, sync_name};
use crate::failure::Failure;

const HEADING: &str = "orbitone partial output, version 1: ";

/// The wait before the first checkpoint, which doubles up to the longest.
const FIRST_WAIT: Duration = Duration::from_millis(50);
const LONGEST_WAIT: Duration = Duration::from_secs(10);

/// A line of the log: the checkpoint, and how many bytes of the part come before it.
fn read_line(line: &str) -> Option<(Checkpoint, u64)> {
    let [position, bytes, tally] = line.strip_suffix('\n')?.split(' ').collect::<Vec<_>>()[..] else {
        return None;
    };
    Some((Checkpoint::new(position.parse().ok()?, tally.parse().ok()?), bytes.parse().ok()?))
}

pub struct Journal {
    log: File,
    pub part: File,
    /// The part's and the log's.
    pub paths: [PathBuf; 2],
    /// Where an earlier run got to.
    pub start: Option<Checkpoint>,
    due: Instant,
    wait: Duration,
}

/// Whether a log has a checkpoint, and so stands for work that the user would not want to lose.
pub fn holds_work(log: &Path) -> bool {
    let bytes = fs::read(log).unwrap_or_default();
    String::from_utf8_lossy(&bytes).split_inclusive('\n').nth(1).and_then(read_line).is_some()
}

/// The question whose part lies beside `target`, if there is one.
pub fn question_beside(target: &Path) -> Option<String> {
    let log = fs::read(beside(&followed(target), ".part.log")).ok()?;
    Some(String::from_utf8_lossy(&log).lines().next()?.strip_prefix(HEADING)?.into())
}

impl Journal {
    /// Begins the files for a `question`, or with `resumes` goes on with them. It is an input error if
    /// they belong to anything else, or hold work that is not to be resumed. They are then left alone.
    pub fn open(target: &Path, question: &str, resumes: bool) -> Result<Self, Failure> {
        let paths = [".part", ".part.log"].map(|suffix| beside(target, suffix));
        let name = paths[0].display().to_string();
        let heading = format!("{HEADING}{question}\n");
        let refused =
            |problem: String| Failure::Input(Error::new(ErrorKind::Io, format!("{name} {problem}")));
        let failed = |error: io::Error| Failure::Write(target.display().to_string(), error);
        let open = |path| OpenOptions::new().read(true).write(true).create(true).truncate(false).open(path);
        if paths[0].exists() && !paths[1].exists() {
            return Err(refused("has no log, so it cannot be resumed; move it away".into()));
        }
        let mut log = open(&paths[1]).map_err(failed)?;
        // Some file systems of clusters have no locks, and must do without.
        if let Err(TryLockError::WouldBlock) = log.try_lock() {
            return Err(refused("is being written by another run".into()));
        }
        let mut bytes = Vec::new();
        log.read_to_end(&mut bytes).map_err(failed)?;
        let text = String::from_utf8_lossy(&bytes);
        let is_unbegun = heading.starts_with(&*text) && !paths[0].exists();
        let Some(lines) = text.strip_prefix(&heading).or(is_unbegun.then_some("")) else {
            let other = text.lines().next().and_then(|line| line.strip_prefix(HEADING));
            let other = other.map_or("another program or a later version".into(), |other| {
                format!("another query ({})", other.escape_debug())
            });
            return Err(refused(format!("comes from {other}; finish that, or remove it and its log")));
        };
        if !resumes && holds_work(&paths[1]) {
            return Err(refused(
                "holds earlier work on this list, from which the same command with --resume goes on".into(),
            ));
        }
        if is_unbegun {
            log.rewind().and_then(|()| log.write_all(heading.as_bytes())).map_err(|error| {
                drop(fs::remove_file(&paths[1]));
                failed(error)
            })?;
        }
        let mut part = open(&paths[0]).map_err(failed)?;
        let length = part.metadata().map_err(failed)?.len();
        let mut start = None;
        let mut log_bytes = heading.len();
        let mut part_bytes = 0;
        for line in lines.split_inclusive('\n') {
            let Some((checkpoint, bytes)) = read_line(line).filter(|&(_, bytes)| bytes <= length) else {
                break;
            };
            start = Some(checkpoint);
            log_bytes += line.len();
            part_bytes = bytes;
        }
        // The log is cut first, so that it never speaks of bytes that are gone.
        for (file, length) in [(&mut log, log_bytes as u64), (&mut part, part_bytes)] {
            file.set_len(length).and_then(|()| file.seek(SeekFrom::End(0))).map_err(failed)?;
        }
        sync_name(target).map_err(failed)?;
        Ok(Self { log, part, paths, start, due: Instant::now() + FIRST_WAIT, wait: FIRST_WAIT })
    }

    pub fn is_due(&self) -> bool {
        Instant::now() >= self.due
    }

    /// All that comes before the checkpoint must have been written to the part.
    pub fn record(&mut self, checkpoint: &Checkpoint) -> io::Result<()> {
        let Checkpoint { position, tally, .. } = checkpoint;
        sync(&self.part)?;
        self.log.write_all(format!("{position} {} {tally}\n", self.part.stream_position()?).as_bytes())?;
        sync(&self.log)?;
        self.wait = (2 * self.wait).min(LONGEST_WAIT);
        self.due = Instant::now() + self.wait;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::disk::tests::SYNCED;

    #[test]
    fn the_part_is_on_the_disk_before_its_checkpoint_and_then_that_is() {
        let folder = tempfile::tempdir().unwrap();
        let mut journal = Journal::open(&folder.path().join("list"), "question", false).ok().unwrap();
        journal.part.write_all(b"0 1 2\n").unwrap();
        journal.record(&Checkpoint::new(4u8.into(), 1u8.into())).unwrap();
        assert_eq!(SYNCED.take(), [6, format!("{HEADING}question\n4 6 1\n").len() as u64]);
    }
}
