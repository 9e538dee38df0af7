//! Series files, and what is said of those that are refused.

use spigotlab_series::Series;

#[test]
fn refusals_name_the_line_and_the_cause() {
    let series = |rest: &str| format!("name = \"x\"\nkind = \"series\"\na = 1\n{rest}");
    let fraction = |rest: &str| format!("kind = \"continued-fraction\"\n{rest}");
    for (text, want) in [
        (series("p = \"2k\"\nq = \"k\""), "line 4: the series diverges: the ratio of its terms tends to 2"),
        (series("p = \"k\"\nq = 2"), "line 4: the series diverges"),
        (series("p = \"2k - 1\"\nq = \"2k + 1\""), "line 4: the series diverges: its terms fall only like"),
        (series("p = 1\nq = \"k - 10^30\""), "line 5: q(k) is zero at k = 1000000000000000000000000000000"),
        (series("p = 1\nq = 0"), "line 5: q(k) is zero"),
        (series("p = \"10^9\"\nq = \"k\""), "line 4: the terms do not settle down within the limit"),
        (series("p = 1\nq = \"2k +\""), "line 5: in `q`, at character 5"),
        (series("p = \"1/k\"\nq = 2"), "line 4: `p` must be a polynomial"),
        (series("p = 1\nq = 2\ncolour = 3"), "line 6: unknown key `colour`"),
        (series("p = 0.5\nq = 2"), "line 4: invalid type: floating point"),
        (series("p = 2k\nq = 2"), "line 4: "),
        (series("p = 1"), "line 2: a series needs the key `q`"),
        (series("p = 1\nq = 2\nb = 1"), "line 6: `b` belongs to a continued fraction"),
        (series("p = 1\nq = 2\nouter = [1, 2, 2, 4]"), "line 6: `outer` has q*t = r*s"),
        (series("p = 1\nq = 2\nouter = [1, 2]"), "line 6: `outer` needs four"),
        (series("p = 1\nq = 2\nsqrt = -2"), "line 6: `sqrt` is negative"),
        (series("p = 1\nq = 2\n\ntail = [3, 4]"), "line 7: the claimed bound is false"),
        (fraction("a = 1\nb = \"k^3\""), "line 3: the continued fraction diverges"),
        (fraction("a = 1\nb = -1"), "line 3: the continued fraction diverges: b is negative"),
        (fraction("a = 0\nb = 1"), "line 2: the continued fraction diverges: a(k) is 0"),
        (String::new(), "missing key `kind`"),
    ] {
        let error = text.parse::<Series>().unwrap_err().to_string();
        assert!(error.starts_with(want), "{error}");
    }
}

#[test]
fn a_pasted_file_is_read_whole_or_refused() {
    let e = "kind = \"series\"\na = 1\np = 1\nq = \"k\"\n";
    let proof = |text: &str| text.parse::<Series>().unwrap().proof().to_string();
    for text in [
        format!("```toml\n{e}```\n"),
        format!("Euler's number, where x_k = 1 + x/k:\n\n  ~~~\n{e}  ~~~\nThat is all.\n"),
        e.replace(' ', "\u{a0}"),
        e.replace(" = ", "\u{202f}=\u{200b}\u{3000}"),
        e.to_uppercase(),
        e.replace("series", "Series"),
    ] {
        assert_eq!(proof(&text), proof(e), "{text}");
    }
    assert!("Kind = 'Continued Fraction'\na = 2\nb = 1".parse::<Series>().is_ok());
    assert_eq!(format!("name = 'a\u{a0}b'\n{e}").parse::<Series>().unwrap().name(), "a\u{a0}b");
    for (text, want) in [
        (format!("```\n{e}```\nsqrt = 2"), "line 7: this key stands outside"),
        (format!("```\n{e}```\n```\n{e}```"), "line 7: a second code block"),
        (format!("Title\n```\n{e}sqrt = -1\n```"), "line 7: `sqrt` is negative"),
        (format!("{e}A = 2"), "line 5: the key `a` is given twice"),
    ] {
        let error = text.parse::<Series>().unwrap_err().to_string();
        assert!(error.starts_with(want), "{error}");
    }
}

#[test]
fn serde_carries_a_definition_and_proves_it() {
    let json = r#"{"name":"e","kind":"series","a":"1","p":"1","q":"k","tail":["1","1 + 2/k"]}"#;
    assert_eq!(serde_json::to_string(&serde_json::from_str::<Series>(json).unwrap()).unwrap(), json);
    assert!(
        serde_json::from_str::<Series>(&json.replace("2/k", "1/k"))
            .unwrap_err()
            .to_string()
            .contains("false")
    );
}
