//! A workload with its inputs made, ready to be timed.

use std::f64::consts::LOG2_10;
use std::hint::black_box;
use std::time::{Duration, Instant};

use sha2::{Digest, Sha256};
use spigotlab_backend::{Integer, Rational, fallback};

/// A workload with its inputs made.
pub struct Job(pub(super) Box<dyn FnMut(u64) -> (Duration, Vec<u8>)>);

impl Job {
    /// Times `work` and the freeing of its results. `bytes` describes the last result.
    pub(super) fn new<T: 'static>(mut work: impl FnMut() -> T + 'static, bytes: fn(T) -> Vec<u8>) -> Self {
        Self(Box::new(move |iterations| {
            let start = Instant::now();
            for _ in 1..iterations {
                black_box(work());
            }
            let last = black_box(work());
            (start.elapsed(), bytes(last))
        }))
    }

    /// Does the work `iterations` times, at least once. Gives the time taken, and a digest of the
    /// answer, which is made outside that time and is the same on every correct backend.
    pub fn run(&mut self, iterations: u64) -> (Duration, String) {
        let (time, bytes) = (self.0)(iterations.max(1));
        (time, Sha256::digest(bytes)[..8].iter().map(|byte| format!("{byte:02x}")).collect())
    }

    /// As one [`run`](Self::run), and also names the fallbacks that it used on this thread.
    pub fn run_watched(&mut self) -> (Duration, String, Vec<String>) {
        let ((time, answer), used) = fallback::watch(|| self.run(1));
        (time, answer, used.iter().map(ToString::to_string).collect())
    }
}

pub(super) fn integer_bytes<I: Integer>(value: I) -> Vec<u8> {
    let words = value.to_words();
    [words.len() as u64, value.is_negative().into()]
        .into_iter()
        .chain(words)
        .flat_map(u64::to_le_bytes)
        .collect()
}

pub(super) fn pair_bytes<I: Integer>((first, second): (I, I)) -> Vec<u8> {
    [integer_bytes(first), integer_bytes(second)].concat()
}

pub(super) fn rational_bytes<R: Rational>(value: R) -> Vec<u8> {
    pair_bytes(value.to_parts())
}

/// Seeded inputs. The generator is SplitMix64, written out so that no upgrade of a dependency can
/// change the inputs, and with them the answers in stored records.
pub(super) struct Inputs {
    pub(super) size: u64,
    pub(super) threads: usize,
    state: u64,
}

impl Inputs {
    pub(super) fn new(size: u64, threads: usize) -> Self {
        Self { size, threads, state: size }
    }

    fn word(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub(super) fn bits(&self) -> u64 {
        (self.size as f64 * LOG2_10) as u64
    }

    /// A positive integer of exactly `bits` bits, at least one.
    pub(super) fn integer_of<I: Integer>(&mut self, bits: u64) -> I {
        let top = bits.max(1) - 1;
        let mut words: Vec<u64> = (0..top / 64).map(|_| self.word()).collect();
        words.push((self.word() | 1 << 63) >> (63 - top % 64));
        I::from_words(&words)
    }

    pub(super) fn integer<I: Integer>(&mut self) -> I {
        self.integer_of(self.bits())
    }

    pub(super) fn decimal(&mut self) -> String {
        (0..self.size).map(|_| char::from(b'0' + (self.word() % 10) as u8)).collect()
    }
}
