//! The public face: it chooses the instructions, the shape and the method.

use std::ops::Range;

use crate::buffer::Buffer;
use crate::convolve::{Convolver, Signed, Term};
use crate::kernels::LEAF;
use crate::lanes::portable::Portable;
#[cfg(target_arch = "x86_64")]
use crate::lanes::{avx2::Avx2, avx512::Avx512};
use crate::plan::{Shape, whole_leaves};

/// With a shorter operand than this, the schoolbook method is faster.
const MIN_WORDS: usize = 24;
/// An operand this many times as long as the other is taken in pieces.
const UNBALANCED: usize = 6;

#[derive(Clone, Copy, Debug)]
enum Path {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

/// Multiplies numbers that are slices of 64-bit words, least significant first. It is cheap to make and
/// to copy. Every kind gives the same words.
///
/// # Panics
/// Each method panics if a product has more than 2³² coefficients, which is over 40 GB.
#[derive(Clone, Copy, Debug)]
pub struct Multiplier {
    path: Path,
    has_threads: bool,
}

/// Binds a convolver on the multiplier's own instructions.
macro_rules! convolving {
    ($multiplier:expr, $shape:expr, |$convolver:ident| $work:expr) => {{
        let (Multiplier { path, has_threads }, shape) = ($multiplier, $shape);
        match path {
            Path::Portable => {
                let $convolver = Convolver { lanes: Portable, shape, has_threads };
                $work
            }
            #[cfg(target_arch = "x86_64")]
            Path::Avx512(lanes) => {
                let $convolver = Convolver { lanes, shape, has_threads };
                $work
            }
            #[cfg(target_arch = "x86_64")]
            Path::Avx2(lanes) => {
                let $convolver = Convolver { lanes, shape, has_threads };
                $work
            }
        }
    }};
}

/// An operand that has been transformed, for many products. It takes about three times their length.
pub struct Prepared {
    words: Vec<u64>,
    most: usize,
    window: Range<usize>,
    shape: Shape,
    /// The octets of values, and whether a product wraps around in so few.
    len: usize,
    wraps: bool,
    values: Buffer,
}

impl Default for Multiplier {
    fn default() -> Self {
        Self::new()
    }
}

fn first_shape(shorter: impl Iterator<Item = usize> + Clone) -> Shape {
    Shape::all_for(shorter).next().expect("the sum is past the limit of 2^35 coefficients")
}

/// `sum += a * factor`, where `sum` is long enough.
fn add_multiple(sum: &mut [u64], a: &[u64], factor: u64) {
    let ((low, high), mut carry) = (sum.split_at_mut(a.len()), 0);
    for (place, &word) in low.iter_mut().zip(a) {
        (*place, carry) = word.carrying_mul_add(factor, *place, carry);
    }
    for place in high {
        if carry == 0 {
            break;
        }
        (*place, carry) = (place.wrapping_add(carry), place.overflowing_add(carry).1.into());
    }
}

impl Multiplier {
    /// A [`window`](Self::window) is cheapest if it ends just under this many words times a power of two.
    pub const LEAST_CYCLE: usize = 8 * LEAF;

    /// With the widest instructions that the processor has, on the caller's thread.
    pub fn new() -> Self {
        Self::all().next().unwrap_or_else(Self::portable)
    }

    /// One for each kind of instructions that the processor has: AVX-512, AVX2 with FMA, and portable.
    pub fn all() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vectors = [Avx512::try_new().map(Path::Avx512), Avx2::try_new().map(Path::Avx2)];
        #[cfg(not(target_arch = "x86_64"))]
        let vectors = [None];
        vectors.into_iter().flatten().chain([Path::Portable]).map(|path| Self { path, has_threads: false })
    }

    /// The name of its instructions.
    pub fn instructions(self) -> &'static str {
        match self.path {
            Path::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Path::Avx2(_) => "AVX2",
            #[cfg(target_arch = "x86_64")]
            Path::Avx512(_) => "AVX-512",
        }
    }

    /// In plain Rust, whatever the processor has.
    pub fn portable() -> Self {
        Self { path: Path::Portable, has_threads: false }
    }

    /// Whether a long product shares its work through rayon's current pool.
    #[must_use]
    pub fn with_threads(self, has_threads: bool) -> Self {
        Self { has_threads, ..self }
    }

    /// Whether it has a fused multiply-add in hardware. Without one it is right, but many times slower.
    pub fn is_fast(self) -> bool {
        !matches!(self.path, Path::Portable) || cfg!(any(target_arch = "aarch64", target_feature = "fma"))
    }

    /// `a b`, in `a.len() + b.len()` words. Passing one slice twice saves a third of the work.
    pub fn product(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let total = a.len() + b.len();
        if short.len() < MIN_WORDS {
            let mut product = vec![0; total];
            short.iter().enumerate().for_each(|(i, &factor)| add_multiple(&mut product[i..], long, factor));
            return product;
        }
        if long.len() >= UNBALANCED * short.len().max(256) {
            return self.in_pieces(long, short);
        }
        let shape = first_shape([short.len()].into_iter());
        let (other, len) = ((!std::ptr::eq(a, b)).then_some(b), shape.octets_for(a.len(), b.len()));
        let mut product = convolving!(self, shape, |convolver| convolver.product(a, other, len));
        product.resize(total, 0);
        product
    }

    fn in_pieces(self, long: &[u64], short: &[u64]) -> Vec<u64> {
        let shape = first_shape([short.len()].into_iter());
        let own = shape.coefficients(short.len());
        let piece = ((3 * own).max(1024).next_power_of_two() - own) * shape.bytes / 8;
        let prepared = self.prepare(short, piece, 0..piece + short.len());
        let mut product = Vec::with_capacity(long.len() + short.len());
        for (i, part) in long.chunks(piece).enumerate() {
            let mut more = self.window_with(&prepared, part);
            add_multiple(&mut more, &product[i * piece..], 1);
            product.truncate(i * piece);
            product.extend(&more[..part.len() + short.len()]);
        }
        product
    }

    /// Each sum of products. An operand is transformed once however often it is used, and each sum is
    /// transformed back once.
    ///
    /// # Panics
    /// If a term's index is not that of an operand.
    pub fn sums(self, operands: &[&[u64]], sums: &[&[Term]]) -> Vec<Signed> {
        let operands =
            Vec::from_iter(operands.iter().map(|&words| if words.is_empty() { &[0] } else { words }));
        let shorter = |term: &Term| operands[term.factors[0]].len().min(operands[term.factors[1]].len());
        let shapes = sums.iter().map(|sum| first_shape(sum.iter().map(shorter)));
        let Some(shape) = shapes.max_by_key(|shape| shape.capacity) else { return Vec::new() };
        let present = Vec::from_iter(sums.iter().copied().filter(|sum| !sum.is_empty()));
        let mut results =
            convolving!(self, shape, |convolver| convolver.sums(&operands, &present)).into_iter();
        sums.iter()
            .map(|sum| if sum.is_empty() { None } else { results.next() }.unwrap_or_default())
            .collect()
    }

    /// The words of `a b` in `window`. Those outside it need not be worked out, which saves up to half.
    pub fn window(self, a: &[u64], b: &[u64], window: Range<usize>) -> Vec<u64> {
        let [a, b] = [a, b].map(|words| &words[..words.len().min(window.end)]);
        let wrapped = cyclic(a.len(), b.len(), &window)
            .map(|(shape, len)| convolving!(self, shape, |convolver| convolver.product(a, Some(b), len)));
        let words =
            wrapped.filter(|words| is_untouched(words, &window)).unwrap_or_else(|| self.product(a, b));
        cut(words, &window)
    }

    /// Transforms `a` for the words in `window` of its products with numbers of up to `most` words.
    pub fn prepare(self, a: &[u64], most: usize, window: Range<usize>) -> Prepared {
        let words =
            if a.is_empty() || window.end == 0 { vec![0] } else { a[..a.len().min(window.end)].to_vec() };
        let used = most.min(window.end).max(1);
        let wrapped = cyclic(words.len(), used, &window);
        let (shape, len) = wrapped.unwrap_or_else(|| {
            let shape = first_shape([words.len().min(used)].into_iter());
            (shape, shape.octets_for(words.len(), used))
        });
        let values = convolving!(self, shape, |convolver| convolver.values(&words, len));
        Prepared { words, most, window, shape, len, wraps: wrapped.is_some(), values }
    }

    /// The prepared window of the product with `b`. A `b` that is longer than was said gains nothing.
    pub fn window_with(self, prepared: &Prepared, b: &[u64]) -> Vec<u64> {
        let Prepared { words: a, most, window, shape, len, wraps, values } = prepared;
        let b = &b[..b.len().min(window.end)];
        let fast = (1..=*most).contains(&b.len()).then(|| {
            let len = if *wraps { *len } else { shape.octets_for(a.len(), b.len()) };
            convolving!(self, *shape, |convolver| convolver.product_with(b, values, len))
        });
        cut(
            fast.filter(|words| !wraps || is_untouched(words, window)).unwrap_or_else(|| self.product(a, b)),
            window,
        )
    }
}

/// The cheapest length at which a product may wrap around, if that is cheaper than the whole product.
///
/// It must reach the window's end, and what wraps around must end a word below the window's start.
fn cyclic(a: usize, b: usize, window: &Range<usize>) -> Option<(Shape, usize)> {
    let words = window.end.max((a + b + 1).saturating_sub(window.start));
    let may_gain = a.min(b) >= MIN_WORDS && (1..a + b).contains(&window.start);
    let shapes = || Shape::all_for([a.min(b)].into_iter()).filter(|_| may_gain);
    let whole = shapes().next().map(|shape| shape.cost(shape.octets_for(a, b)))?;
    let lengths = shapes().map(|shape| (shape, whole_leaves(shape.coefficients(words)).next_power_of_two()));
    lengths.min_by_key(|(shape, len)| shape.cost(*len)).filter(|(shape, len)| shape.cost(*len) < whole)
}

/// What wrapped around is below the word under the window, so it adds at most 1 to that word. A carry
/// into the window would have left that word zero.
fn is_untouched(words: &[u64], window: &Range<usize>) -> bool {
    words.get(window.start - 1).is_some_and(|&guard| guard != 0)
}

fn cut(mut words: Vec<u64>, window: &Range<usize>) -> Vec<u64> {
    words.truncate(window.end);
    words.drain(..window.start.min(words.len()));
    words.resize(window.len(), 0);
    words
}
