//! Where results go. A file is written beside its target and renamed when whole.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::failure::{Failure, Outcome};
use crate::error::Error;

pub(super) struct Output {
    name: String,
    writer: BufWriter<Box<dyn Write + Send>>,
    draft: Option<Draft>,
}

/// A file that is removed unless it is put in the place of `target`.
struct Draft {
    file: File,
    path: TempPath,
    target: PathBuf,
}

impl Draft {
    fn beside(target: &Path) -> io::Result<Self> {
        // Follow a symbolic link, so that it stays one.
        let target = fs::canonicalize(target).unwrap_or_else(|_| target.into());
        // A rename would replace even a file that may not be written.
        let existing = match OpenOptions::new().write(true).open(&target) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            file => Some(file?.metadata()?),
        };
        let (file, path) = (tempfile::Builder::new().prefix(".orbitone-").suffix(".part"))
            .make_in(target.parent().unwrap_or(&target), |path| File::create_new(path))?
            .into_parts();
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        let abandoned = path.to_path_buf();
        // Without the handler an interrupt leaves the draft behind, and the target whole even so.
        let _ = ctrlc::set_handler(move || {
            let _ = fs::remove_file(&abandoned);
            std::process::exit(130);
        });
        Ok(Self { file, path, target })
    }

    fn publish(self) -> io::Result<()> {
        self.file.sync_data()?;
        drop(self.file);
        Ok(self.path.persist(&self.target)?)
    }
}

impl Output {
    /// Standard output, or the file at `path`.
    pub(super) fn open(path: Option<&Path>, is_binary: bool) -> Result<Self, Failure> {
        let Some(path) = path.filter(|&path| path != Path::new("-") && path != Path::new("/dev/stdout"))
        else {
            if is_binary && io::stdout().is_terminal() {
                return Err(Error::new("this format is not text: give -o FILE, or a pipe").into());
            }
            return Ok(Self::new("standard output".into(), Box::new(io::stdout()), None));
        };
        let name = path.display().to_string();
        let open = || -> io::Result<(File, Option<Draft>)> {
            // A device or a pipe has no content to protect, and must not be replaced.
            if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
                return Ok((OpenOptions::new().write(true).open(path)?, None));
            }
            let draft = Draft::beside(path)?;
            Ok((draft.file.try_clone()?, Some(draft)))
        };
        match open() {
            Ok((file, draft)) => Ok(Self::new(name, Box::new(file), draft)),
            Err(error) => Err(Failure::Write(name, error)),
        }
    }

    fn new(name: String, writer: Box<dyn Write + Send>, draft: Option<Draft>) -> Self {
        Self { name, writer: BufWriter::new(writer), draft }
    }

    pub(super) fn write(&mut self, bytes: impl AsRef<[u8]>) -> Outcome {
        self.writer.write_all(bytes.as_ref()).map_err(|error| Failure::Write(self.name.clone(), error))
    }

    pub(super) fn flush(&mut self) -> Outcome {
        self.writer.flush().map_err(|error| Failure::Write(self.name.clone(), error))
    }

    pub(super) fn starting_with(mut self, header: String) -> Result<Self, Failure> {
        self.write(header).map(|()| self)
    }

    pub(super) fn finish_with(mut self, bytes: impl AsRef<[u8]>) -> Outcome {
        self.write(bytes).and_then(|()| self.finish())
    }

    pub(super) fn finish(mut self) -> Outcome {
        self.flush()?;
        drop(self.writer);
        self.draft.map_or(Ok(()), Draft::publish).map_err(|error| Failure::Write(self.name, error))
    }
}
