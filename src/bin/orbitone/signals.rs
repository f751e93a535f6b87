//! Tidying up when the user interrupts a run.

/// Calls `tidy` on Ctrl-C or SIGTERM, and then dies of that signal, so that a shell's loop stops too.
/// SIGHUP is left as it is, which is how `nohup` works.
#[cfg(unix)]
pub fn on_interrupt(tidy: impl FnOnce() + Send + 'static) {
    use signal_hook::consts::{SIGINT, SIGTERM};

    let wanted = [SIGINT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal));
    // Without the handler an interrupt leaves the draft behind, and the target whole even so.
    let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
    std::thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            tidy();
            drop(signal_hook::low_level::emulate_default_handler(signal));
        }
    });
}

#[cfg(not(unix))]
pub fn on_interrupt(_tidy: impl FnOnce() + Send + 'static) {}

/// A script's background jobs ignore Ctrl-C, and must go on doing so. Only Linux tells this without `unsafe`.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask =
        status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}
