//! Where results go: standard output, or a file that is replaced only when the result is whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, Once, PoisonError};

use anyhow::{Context, Result, ensure};
use tempfile::{Builder, NamedTempFile};

/// Unfinished files, for the interrupt handler to remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub(crate) enum Output {
    Stdout(io::Stdout),
    /// A device or a pipe, which cannot be replaced.
    Special(File),
    Replacing {
        temporary: NamedTempFile,
        target: PathBuf,
    },
}

impl Output {
    pub(crate) fn stdout() -> Self {
        exit_when_stdout_closes();
        Self::Stdout(io::stdout())
    }

    /// Fails now, before any work is done, if `path` cannot be written. `-` is standard output.
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        match path.filter(|&path| path != Path::new("-")) {
            None => Ok(Self::stdout()),
            Some(path) => Self::file(path).with_context(|| format!("cannot write {}", path.display())),
        }
    }

    fn file(path: &Path) -> Result<Self> {
        let old = fs::metadata(path).ok();
        ensure!(
            !old.as_ref().is_some_and(|old| old.is_dir()) && !path.to_string_lossy().ends_with('/'),
            "it is a directory"
        );
        if old.is_some() {
            let file = File::options().append(true).open(path)?;
            if !file.metadata()?.is_file() || path.starts_with("/dev/stdout") || path.starts_with("/dev/fd") {
                return Ok(Self::Special(file));
            }
        }
        // A link stays, and its target is replaced.
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let mut builder = Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let folder = target.parent().unwrap_or(Path::new("."));
        ensure!(folder.is_dir(), "its folder does not exist");
        remove_unfinished_on_interrupt();
        let mut unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
        let temporary = builder.prefix(".spigotlab-").tempfile_in(folder)?;
        unfinished.push(temporary.path().into());
        if let Some(old) = old {
            temporary.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self::Replacing { temporary, target })
    }

    /// Declares the result whole. Dropping the output without this leaves an old file as it was.
    pub(crate) fn commit(mut self) -> Result<()> {
        self.flush()?;
        if let Self::Replacing { temporary, target } = self {
            let written = temporary.as_file().sync_data().and_then(|()| Ok(temporary.persist(&target)?));
            written.with_context(|| format!("cannot write {}", target.display()))?;
        }
        Ok(())
    }

    /// Writes all of `text` and commits it.
    pub(crate) fn put(mut self, text: &str) -> Result<()> {
        self.write_all(text.as_bytes())?;
        self.commit()
    }

    fn with<T>(&mut self, action: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
        let result = match self {
            Self::Stdout(out) => action(out),
            Self::Special(file) => action(file),
            Self::Replacing { temporary, .. } => action(temporary.as_file_mut()),
        };
        result.map_err(|error| {
            let name =
                if let Self::Replacing { target, .. } = self { target } else { Path::new("the output") };
            io::Error::new(error.kind(), format!("cannot write {}: {error}", name.display()))
        })
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.with(|out| out.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.with(|out| out.flush())
    }
}

fn remove_unfinished_on_interrupt() {
    static HANDLER: Once = Once::new();
    // Without the handler an interrupt leaves a stray file, but still spares the old one.
    HANDLER.call_once(|| {
        _ = ctrlc::set_handler(|| {
            let unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
            unfinished.iter().for_each(|path| _ = fs::remove_file(path));
            std::process::exit(130);
        });
    });
}

/// A write would notice a closed pipe too, but the next one may be minutes away.
#[cfg(unix)]
fn exit_when_stdout_closes() {
    use rustix::event::{PollFd, PollFlags, poll};
    _ = std::thread::Builder::new().spawn(|| {
        let stdout = io::stdout();
        let mut watched = [PollFd::new(&stdout, PollFlags::empty())];
        if poll(&mut watched, None).is_ok()
            && watched[0].revents().intersects(PollFlags::ERR | PollFlags::HUP)
        {
            // A command that is about to end gets the time to end with its own status.
            std::thread::sleep(std::time::Duration::from_millis(100));
            std::process::exit(0);
        }
    });
}

#[cfg(not(unix))]
fn exit_when_stdout_closes() {}
