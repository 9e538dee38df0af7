//! Every method against dashu, around each threshold, on both paths and on 1, 2 and 7 threads.

use dashu_int::{IBig, UBig};
use fastrand::Rng;
use spigotlab_product::{Multiplier, Term};

fn value(words: &[u64]) -> UBig {
    UBig::from_le_bytes(&Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes())))
}

/// All ones are the worst case for a coefficient's bound. Sparse ones make long runs of carries and zeros.
fn operand(rng: &mut Rng, kind: usize, len: usize) -> Vec<u64> {
    let word = |_| match kind % 4 {
        0 => u64::MAX,
        1 => rng.u64(..),
        2 => u64::from(rng.u8(..40) == 0) << rng.u8(..64),
        _ => [0, u64::MAX, u64::MAX, 1][rng.usize(..4)],
    };
    (0..len).map(word).collect()
}

fn on_threads(count: usize, work: impl FnOnce(Multiplier) + Send) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap();
    pool.install(|| work(Multiplier::new().with_threads(count > 1)));
}

/// Each kind of instructions in turn, but the slow portable one only now and then.
fn kind_of(round: usize) -> Multiplier {
    let all = Vec::from_iter(Multiplier::all());
    if round.is_multiple_of(7) { Multiplier::portable() } else { all[round % (all.len() - 1).max(1)] }
}

#[track_caller]
fn check(multiplier: Multiplier, a: &[u64], b: &[u64]) {
    let product = multiplier.product(a, b);
    assert!(
        product.len() == a.len() + b.len() && value(&product) == value(a) * value(b),
        "{} by {} words",
        a.len(),
        b.len()
    );
}

#[test]
fn every_short_length() {
    let mut rng = Rng::with_seed(1);
    for len in 0..1100 {
        let (a, other) = (operand(&mut rng, len, len), [len, len + 1, 23, 24, rng.usize(..1100)][len % 5]);
        check(kind_of(len), &a, &a);
        Multiplier::all().for_each(|kind| check(kind, &a, &operand(&mut rng, len / 4, other)));
    }
}

#[test]
fn every_count_of_leaves_and_each_side_of_it() {
    for threads in [1, 2, 7] {
        on_threads(threads, |multiplier| {
            let mut rng = Rng::with_seed(threads as u64);
            let counts = (1..70)
                .chain([96, 127, 128, 129, 191, 255, 256, 257, 513, 700])
                .skip(threads)
                .step_by(threads.min(3));
            for (kind, total) in counts.flat_map(|leaves| 256 * leaves..256 * leaves + 3).enumerate() {
                let first = rng.usize(total / 5..=total / 2);
                let (a, b) = (operand(&mut rng, kind, first), operand(&mut rng, kind, total - first));
                check(multiplier, &a, &b);
                if kind % 3 == 0 {
                    check(kind_of(kind).with_threads(threads > 1), &a, &b);
                }
            }
        });
    }
}

#[test]
fn unbalanced_operands_around_the_pieces() {
    let mut rng = Rng::with_seed(2);
    for short in [24, 100, 256, 341, 342, 683, 3000] {
        for (kind, long) in [6 * 256, 6 * short, 2 * (1024 - short % 1024), 40_000]
            .into_iter()
            .flat_map(|long| long - 1..long + 2)
            .enumerate()
        {
            check(Multiplier::new(), &operand(&mut rng, kind, short), &operand(&mut rng, kind, long));
        }
    }
}

/// The last length of each shape, and the first of the next. `(2^k - 1)^2` needs no other crate.
#[test]
fn all_ones_at_each_shapes_capacity() {
    for (len, threads) in [(256_376, 1), (256_377, 2), (705_035, 7), (705_036, 2), (1_100_000, 2)] {
        on_threads(threads, |multiplier| {
            let (ones, expected) = (
                vec![u64::MAX; len],
                [vec![1], vec![0; len - 1], vec![u64::MAX - 1], vec![u64::MAX; len - 1]].concat(),
            );
            assert!(multiplier.product(&ones, &ones) == expected, "{len}");
            let term = Term { factors: [0, 0], is_negative: true };
            let sum = multiplier.sums(&[&ones], &[&[term]]).remove(0);
            assert!(sum.is_negative && sum.words == expected, "{len}");
        });
    }
}

#[test]
fn the_longer_shapes_on_random_operands() {
    let mut rng = Rng::with_seed(3);
    for (len, multiplier) in [(260_000, Multiplier::portable()), (710_000, Multiplier::new())] {
        check(multiplier.with_threads(true), &operand(&mut rng, 1, len), &operand(&mut rng, 1, len + 1001));
    }
}

#[test]
fn sums_of_products() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let (longest, kind) = (if seed % 30 == 0 { 30_000 } else { 900 }, rng.usize(..4));
        let lengths = Vec::from_iter((0..4).map(|_| rng.usize(..longest).saturating_sub(longest / 20)));
        let operands = Vec::from_iter(lengths.into_iter().map(|len| operand(&mut rng, kind, len)));
        let term =
            |rng: &mut Rng| Term { factors: [rng.usize(..4), rng.usize(..4)], is_negative: rng.bool() };
        let sums = Vec::from_iter(
            (0..rng.u8(..4)).map(|_| Vec::from_iter((0..rng.u8(..6)).map(|_| term(&mut rng)))),
        );
        let multiplier = kind_of(seed as usize).with_threads(seed % 60 == 0);
        let found = multiplier.sums(
            &Vec::from_iter(operands.iter().map(Vec::as_slice)),
            &Vec::from_iter(sums.iter().map(Vec::as_slice)),
        );
        let signed = |is_negative: bool, size: UBig| IBig::from(size) * if is_negative { -1 } else { 1 };
        let exact = |term: &Term| {
            signed(term.is_negative, value(&operands[term.factors[0]]) * value(&operands[term.factors[1]]))
        };
        let expected = Vec::from_iter(sums.iter().map(|sum| sum.iter().map(exact).sum::<IBig>()));
        assert!(
            found.iter().map(|sum| signed(sum.is_negative, value(&sum.words))).eq(expected),
            "seed {seed}"
        );
    }
}

/// Many products that each fit three primes, and whose sum does not.
#[test]
fn a_long_sum_takes_a_larger_shape() {
    let (ones, term) = (vec![u64::MAX; 3000], Term { factors: [0, 0], is_negative: false });
    for count in [85usize, 86, 200, 300] {
        let sum = Multiplier::new().sums(&[&ones], &[&vec![term; count]]).remove(0);
        assert!(value(&sum.words) == value(&ones).sqr() * count, "{count}");
    }
}

#[test]
fn windows_and_prepared_operands() {
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let longest = if seed % 100 == 0 { 40_000 } else { 2500 };
        let (kind, lengths) = (rng.usize(..6).clamp(2, 5) - 2, [rng.usize(..longest), rng.usize(..longest)]);
        let [a, b] = lengths.map(|len| operand(&mut rng, if seed % 2 == 0 { 1 } else { kind }, len));
        let start = rng.usize(..=a.len().max(b.len()));
        let window = start..start + rng.usize(..=a.len().max(b.len()));
        let expected = (value(&a) * value(&b)).split_bits(64 * window.end).0 >> (64 * start);
        let multiplier = kind_of(seed as usize).with_threads(seed % 200 == 0);
        let prepared =
            multiplier.prepare(&a, (b.len() + rng.usize(..600)).saturating_sub(30), window.clone());
        for found in [multiplier.window(&a, &b, window.clone()), multiplier.window_with(&prepared, &b)] {
            assert!(found.len() == window.len() && value(&found) == expected, "seed {seed}");
        }
    }
}

#[test]
fn a_window_far_past_the_product_is_zeros() {
    let (multiplier, far) = (Multiplier::new(), usize::MAX / 4);
    for a in [vec![1], vec![1; 30]] {
        assert_eq!(multiplier.window(&a, &a, far..far + 2), [0, 0]);
        assert_eq!(multiplier.window_with(&multiplier.prepare(&a, a.len(), far..far + 2), &a), [0, 0]);
    }
}
