//! Polynomials and their quotients, against their values at integers.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;

use crate::algebra::gcd::without_shifts;
use crate::algebra::parse::parse;
use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient::Quotient;
use crate::algebra::trend::Trend;

fn formula(text: &str) -> Quotient {
    parse(text).unwrap().value
}

fn line(slope: i64, offset: i64) -> Polynomial {
    Polynomial::new(vec![offset.into(), slope.into()])
}

/// A constant times some linear factors, and those.
fn product(rng: &mut Rng) -> (Polynomial, Vec<(i64, i64)>) {
    let lines = Vec::from_iter((0..rng.u8(..5)).map(|_| (rng.i64(1..4), rng.i64(-12..12))));
    let constant = Polynomial::constant([1, -1, 6, -35][rng.usize(..4)]);
    (lines.iter().fold(constant, |product, &(slope, offset)| product.times(&line(slope, offset))), lines)
}

#[test]
fn polynomials_have_their_values_roots_and_spellings() {
    for mut rng in (0..1000).map(Rng::with_seed) {
        let ((f, lines), (g, _), k) =
            (product(&mut rng), product(&mut rng), IBig::from(rng.u32(..) >> rng.u32(..32)));
        assert_eq!((f.plus(&g).at(&k), f.times(&g).at(&k)), (f.at(&k) + g.at(&k), f.at(&k) * g.at(&k)));
        assert_eq!(f.shifted(&(-7).into()).at(&k), f.at(&(&k - 7)));
        assert_eq!(f.word_at((&k).try_into().unwrap()), f.at(&k).try_into().ok());
        assert_eq!(f.primitive().map(|c| c * f.content()), f);
        assert!(f.primitive().leading() > IBig::ZERO && f.primitive().content().is_one());
        assert!(
            lines.iter().all(|&(slope, offset)| IBig::from(offset.abs()) < f.root_bound() * slope),
            "{f}"
        );
        let roots: RBig =
            lines.iter().fold(RBig::ZERO, |sum, line| sum + RBig::from(line.1) / RBig::from(line.0));
        assert_eq!(f.second_over_first(), roots);
        let some = &lines[..lines.len().min(rng.usize(..5))];
        assert_eq!([formula(&f.factored(some)), formula(&f.to_string())], [f.clone().into(), f.into()]);
    }
    let factored = formula("-6k(2k - 1)^2 (k^2 + 1)").above.factored(&[(2, -1), (1, 0), (1, 5)]);
    assert_eq!(
        (factored.as_str(), formula("3k").above.factored(&[(1, 0)]).as_str()),
        ("-6 (2k - 1)^2 k (k^2 + 1)", "3 k")
    );
    // The root of this one is near twice the size that its coefficients suggest.
    let edge = formula("k^4 - 15k^3 - 255k^2 - 4095k - 65535").above;
    assert!(edge.at(&28.into()) < IBig::ZERO && edge.root_bound() == IBig::from(32));
}

#[test]
fn gcd_and_shifts_leave_the_quotient_as_it_was() {
    for mut rng in (0..500).map(Rng::with_seed) {
        let [f, g, shared] = [(); 3].map(|()| product(&mut rng).0);
        let (above, below) = (f.times(&shared), g.times(&shared));
        let (common, rests) = above.common_factor(&below);
        assert!(common.over(&shared.primitive()).is_some(), "{above} and {below}");
        assert_eq!(rests.map(|rest| rest.times(&common)), [above.clone(), below]);
        assert_eq!(above.over(&f), Some(shared));
        assert!(f.degree() == 0 || above.plus(&Polynomial::constant(1)).over(&f).is_none());
        let [a, b, c] = without_shifts(&f, &g);
        assert_eq!(f.times(&b).times(&c), g.times(&a).times(&c.shifted(&IBig::ONE)));
        assert!((0..25).all(|h| a.common_factor(&b.shifted(&h.into())).0.degree() == 0), "{f} and {g}");
    }
}

#[test]
fn quotients_have_their_values_and_limits() {
    for mut rng in (0..500).map(Rng::with_seed) {
        let [f, g] = [(); 2].map(|()| Quotient::new(&product(&mut rng).0, &product(&mut rng).0));
        let (k, far) = (IBig::from(rng.u8(20..)), IBig::ONE << 40usize);
        let (x, y) = (f.at(&k).unwrap(), g.at(&k).unwrap());
        let results = [
            f.plus(&g),
            f.minus(&g),
            f.times(&g),
            f.over(&g).unwrap(),
            f.in_lowest_terms(),
            f.shifted(-1).next(),
        ];
        assert_eq!(
            results.map(|h| h.at(&k).unwrap()),
            [&x + &y, &x - &y, &x * &y, &x / &y, x.clone(), x.clone()]
        );
        assert_eq!((formula(&f.to_string()), f.is_eventually_positive()), (f.clone(), x > RBig::ZERO));
        let late = f.at(&far).unwrap();
        match f.limit() {
            Some(limit) => assert!((late - limit).abs().to_f64().value() < 1e-6, "{f}"),
            None => assert!(late.abs().to_f64().value() > 1e6, "{f}"),
        }
    }
    assert_eq!((formula("1/(k - 3)").at(&3.into()), formula("k").over(&formula("0"))), (None, None));
    assert_eq!((formula("5/(k + 256)").bits(), formula("0").is_eventually_positive()), (9, false));
}

#[test]
fn trends_decide_convergence_on_each_side_of_gausss_edge() {
    for (ratio, degree, vanishes, converges) in [
        ("-99/100", 9, true, true),
        ("101/100", -9, false, false),
        ("k/100", -9, false, false),
        ("1", -2, true, true),
        ("1", -1, true, false),
        ("-1", -1, true, true),
        ("-1", 0, false, false),
        ("(2k + 1)/(2k + 7)", 1, true, true),
        ("(2k + 1)/(2k + 7)", 2, true, false),
        ("-(2k + 1)/(2k + 7)", 2, true, true),
        ("-(2k + 1)/(2k + 7)", 3, false, false),
    ] {
        let trend = Trend::of(&formula(ratio));
        assert_eq!(
            (trend.vanishes(degree), trend.divergence(degree).is_none()),
            (vanishes, converges),
            "{ratio}, {degree}"
        );
    }
    let why = |ratio| Trend::of(&formula(ratio)).divergence(0).unwrap();
    assert!(why("3/2").contains("tends to 3/2") && why("k").contains("without limit"));
}
