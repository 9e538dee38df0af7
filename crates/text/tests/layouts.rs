//! Every layout reads as the clean text does, however its bytes are cut up.

mod common;

use common::{decimals, read_in_pieces, shown, wrapped};
use fastrand::Rng;
use spigotlab_text::{Format, Place, ReadError, Reader, Writer, read, spell};

/// Lines of fifty digits in groups of ten, each dressed by `line(digits before, groups, digits after)`.
fn table(digits: &str, line: impl Fn(usize, &str, usize) -> String) -> String {
    let row = |(index, row): (usize, &'_ [u8])| {
        line(50 * index, &wrapped(&String::from_utf8_lossy(row), 10, " "), 50 * index + row.len()) + "\n"
    };
    digits.as_bytes().chunks(50).enumerate().map(row).collect()
}

fn layouts(digits: &str) -> Vec<String> {
    let clean = format!("3.{digits}");
    let header = "1 Million Digits\nVersion 1.2, 12/31/2001\n\n1993\n\n1.44\nChecked to 2.5 million; see [1].\n2001-05-06\n";
    let labelled = |line: fn(usize, &str, usize) -> String| format!("3.\n{}", table(digits, line));
    vec![
        format!("\u{feff}  {clean} \r\n\r\n"),
        format!("+{clean}\u{1a}"),
        format!("\"{clean}\""),
        format!("3,{digits}"),
        format!("Pi\n2002\n3,{digits}"),
        format!("3.{}", wrapped(digits, 5, " ")),
        format!("3.{}", wrapped(digits, 3, ",")),
        format!("3.{}", wrapped(digits, 3, "\u{202f}")),
        format!("3.{}", wrapped(digits, 4, "_")),
        wrapped(&clean, 68, "\\\n"),
        wrapped(&clean, 40, "\r"),
        wrapped(&clean, 7, "\n\n"),
        format!("3.\n{}", wrapped(digits, 1, "\n")),
        format!("pi = {clean}"),
        format!("π ≈ {clean}"),
        format!("Pi to 100 places: {clean}"),
        format!("pi =\n{clean}"),
        format!("{header}{clean}\n\nComputed in 1989 on 2 machines.\n1989\n"),
        format!("{header}\n3.\n\n{}\n1000000 digits\n2024-01-05 12:30:45\n", wrapped(digits, 50, "\n")),
        format!("1000000\n3.\n{digits}\n-----\n"),
        format!("# 3.14 is short\n{}", wrapped(&clean, 60, "\n# page 2\n")),
        labelled(|_, row, _| row.into()),
        labelled(|before, row, _| format!("{}: {row}", before + 1)),
        labelled(|before, row, after| format!("{}-{after}: {row}", before + 1)),
        labelled(|before, row, _| format!("[{before}] {row}")),
        labelled(|before, row, _| format!("{:06} {row}", before + 1)),
        labelled(|before, row, _| format!("{before:>6}  {row}")),
        labelled(|before, row, _| format!("{}\t{row}", before / 50 + 1)),
        labelled(|_, row, after| format!("{after} {row}")),
        labelled(|_, row, after| format!("{row} : {after}")),
        labelled(|_, row, after| format!("{row}  ({after})")),
        labelled(|_, row, after| format!("{row} {after}")),
        labelled(|_, row, after| format!("{} {after}", row.replace(' ', ""))),
        labelled(|before, row, after| format!("{} {row} {after}", before + 1)),
        labelled(|_, row, after| if after % 500 == 0 { format!("{row}   {after}") } else { row.into() }),
        labelled(|_, row, after| if after % 100 == 0 { format!("{row}\n\n{after}\n") } else { row.into() }),
        format!("3.{}", table(digits, |_, row, after| format!("{row}   {after}"))),
        labelled(|_, row, after| format!("{row} <{after}>")),
        labelled(|before, row, after| format!("{} to {after}\n{row}\n", before + 1)),
        labelled(|before, row, after| format!("\u{c}Digits {}-{after}:\n{row}", before + 1)),
        labelled(|before, row, after| format!("{}-{after}  {row}", before + 1)),
        labelled(|before, row, _| format!("{row}\n\n{:>30}\n\u{c}", before / 50 + 1)),
        labelled(|before, row, _| format!("{row}\nPage {} of 999", before / 50 + 1)),
        labelled(|_, row, _| format!("{}<br>", row.replace(' ', "&nbsp;"))),
        format!("<html><title>1.5</title><pre>{}</pre></html>", wrapped(&clean, 60, "\n")),
        format!("{}`99.5", wrapped(&clean, 60, "\\\n")),
        format!("PI = Decimal(\n    '{}'\n)", wrapped(&clean, 60, "'\n    '")),
        format!("String pi = \"{}\";", wrapped(&clean, 60, "\" +\n  \"")),
        (1..).zip(format!("3{digits}").chars()).map(|(index, digit)| format!("{index} {digit}\n")).collect(),
    ]
}

#[test]
fn every_layout_reads_as_the_clean_text() {
    let mut rng = Rng::with_seed(1);
    for count in [100, 123, 1500, 40_003] {
        let digits = decimals(count);
        for layout in layouts(&digits) {
            let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
                mark.encode_utf16().chain(layout.encode_utf16()).flat_map(order).collect()
            };
            let start: String = layout.chars().take(300).collect();
            for bytes in [
                layout.clone().into_bytes(),
                utf16(u16::to_le_bytes, ""),
                utf16(u16::to_be_bytes, "\u{feff}"),
            ] {
                let text = read(&bytes[..], 10).unwrap_or_else(|error| panic!("{error} in {start}"));
                assert!(shown(&text) == format!("3.{digits}"), "misread {count} digits in {start}");
                assert!(count > 2000 || read_in_pieces(&bytes, 10, &mut rng).unwrap() == text, "{start}");
            }
        }
    }
}

#[test]
fn whatever_is_skipped_is_noted() {
    let digits = decimals(150);
    for layout in layouts(&digits) {
        let text = read(layout.as_bytes(), 10).unwrap();
        let skipped = layout.chars().filter(|c| c.is_alphanumeric()).count() - text.digits().len();
        assert!(skipped == 0 || !text.notes().is_empty(), "{layout}");
    }
    assert!(read(format!("3.{digits}\n").as_bytes(), 10).unwrap().notes().is_empty());
}

#[test]
fn each_digit_knows_its_place() {
    for layout in layouts(&decimals(150)).iter().filter(|layout| !layout.contains(['\r', '\u{feff}'])) {
        let (text, lines) = (read(layout.as_bytes(), 10).unwrap(), layout.lines().collect::<Vec<_>>());
        for (index, &digit) in text.digits().iter().enumerate() {
            let Place { line, column } = text.place(index).unwrap();
            let found = lines[line as usize - 1].chars().nth(column as usize - 1);
            assert_eq!(found, char::from_digit(digit.into(), 10), "digit {index} of {layout}");
        }
        assert_eq!(text.place(text.digits().len()), None);
    }
}

#[test]
fn a_letter_anywhere_in_the_digits_is_named() {
    for layout in layouts(&decimals(123)).iter().filter(|layout| !layout.contains(['\r', '\u{feff}'])) {
        let text = read(layout.as_bytes(), 10).unwrap();
        for index in (1..text.digits().len() - 3).step_by(7) {
            let place = text.place(index).unwrap();
            let mut lines: Vec<Vec<char>> = layout.lines().map(|line| line.chars().collect()).collect();
            lines[place.line as usize - 1][place.column as usize - 1] = 'O';
            let damaged: String = lines.iter().flat_map(|line| line.iter().chain(&['\n'])).collect();
            let Err(ReadError::Text { place: named, .. }) = read(damaged.as_bytes(), 10) else {
                panic!("accepted {damaged}")
            };
            // A line with nothing else on it is text, and then the digits on its two sides are the trouble.
            assert!(
                named == place || lines[place.line as usize - 1].len() < 6,
                "{named} for {place} in {damaged}"
            );
        }
    }
}

#[test]
fn labels_survive_a_dropped_digit() {
    let digits = decimals(400);
    for line in 0..8 {
        let drop_one =
            |before, row: &str, after| format!("{} {after}", &row[usize::from(before == 50 * line)..]);
        let text = read(format!("3.\n{}", table(&digits, drop_one)).as_bytes(), 10).unwrap();
        assert_eq!(spell(text.fraction()), format!("{}{}", &digits[..50 * line], &digits[50 * line + 1..]));
    }
}

#[test]
fn every_written_format_reads_back() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..2000 {
        let base = rng.u8(2..=36);
        let (negative, long) = (rng.bool(), rng.usize(1..4));
        let mut integer: Vec<u8> = (0..long).map(|_| rng.u8(..base)).collect();
        integer[0] = integer[0].max(u8::from(long > 1));
        let fraction: Vec<u8> = (0..rng.usize(1..130)).map(|_| rng.u8(..base)).collect();
        let json = Format::Json { number: "a \"digits\":\"1\" b".into(), base };
        for format in [Format::Plain, Format::Grouped, Format::Pidigits, Format::Bfile, json] {
            let mut writer = Writer::new(Vec::new(), format.clone());
            if writer.integer(negative, &integer).is_err() {
                assert!(format == Format::Pidigits && (negative || long > 1));
                continue;
            }
            fraction.chunks(rng.usize(1..60)).try_for_each(|piece| writer.fraction(piece)).unwrap();
            let written = String::from_utf8(writer.finish().unwrap()).unwrap();
            let text = read(written.as_bytes(), base)
                .unwrap_or_else(|error| panic!("{error} in base {base}: {written}"));
            let want = format!("{}{}.{}", if negative { "-" } else { "" }, spell(&integer), spell(&fraction));
            assert_eq!(shown(&text), want, "base {base}: {written}");
        }
    }
}

#[test]
fn small_values() {
    for (text, base, want) in [
        ("−0XfF.8", 16, "-255"),
        (".5", 10, "0"),
        ("5.", 10, "5"),
        ("0b1.1", 2, "1"),
        ("1,234,567.5", 10, "1234567"),
        ("0,125", 10, "0"),
        ("1 234.5", 10, "1234"),
        ("123\\\n456.5", 10, "123456"),
        ("12345\n67.89", 10, "1234567"),
        ("Digits of pi\n3.53i5ab8p5fsa\nThe End", 36, "3"),
        ("-2 5\n-1 7\n0 1\n", 10, "0"),
        ("3, 1, 4, 1", 10, "3141"),
    ] {
        let found = read(text.as_bytes(), base).unwrap_or_else(|error| panic!("{error} in {text}"));
        let size = found.integer().iter().fold(0, |value, &digit| value * i64::from(base) + i64::from(digit));
        assert_eq!((if found.is_negative() { -size } else { size }).to_string(), want, "{text}");
    }
    let one = |text: &str| read(text.as_bytes(), 10).unwrap();
    assert_eq!(one("-2 5\n-1 7\n").fraction(), [0, 0, 5, 7]);
    assert_eq!(one("0.1(60)").repeating(), Some(&[6, 0][..]));
    assert_eq!(one("1/30").denominator(), Some(&[3, 0][..]));
    assert!(one("0.1…").is_open() && one("0.1 ...\n").is_open() && !one("0.1").is_open());
}

#[test]
fn doubtful_text_is_refused_with_its_place() {
    for (text, base, want) in [
        ("", 10, "holds no digits"),
        (" \n# nothing\n", 10, "holds no digits"),
        ("hello", 10, "line 1, column 1: `h`"),
        ("0.1021", 2, "line 1, column 5: `2` is not a digit of base 2"),
        ("3.14\n15l92", 10, "line 2, column 3: `l`"),
        ("3.14.15", 10, "line 1, column 5: a second point"),
        ("0xff", 10, "line 1, column 1: the prefix `0x` means base 16"),
        ("1,234", 10, "line 1, column 2: this comma"),
        ("1.234,56", 10, "line 1, column 6: either this comma"),
        ("3.14159\n2.71828", 10, "line 2, column 1: more digits start here"),
        ("3.14159\nand then\n26535", 10, "line 3, column 1: more digits start here"),
        ("100000000\n3.14159", 10, "line 1, column 1: this could be a title"),
        ("3.14...\n15", 10, "line 2, column 1: digits follow the end"),
        ("3.14\n-15", 10, "line 2, column 1: a minus sign"),
        ("0.1 (66)", 10, "line 1, column 5: this is not the count"),
        ("1(6)", 10, "must stand after the point"),
        ("1/00", 10, "line 1, column 3: the denominator is zero"),
        ("1.5/2", 10, "a whole number on each side"),
        ("1 3\n2 1\n4 1\n", 10, "line 3, column 1: the b-file should go on with index 3"),
        ("{\"base\":16,\"digits\":\"3.2\"}", 10, "says base 16"),
        ("{\"digits\":\"3.2", 10, "cut off"),
        ("{\"a\":1}", 10, "no `digits` string"),
        ("3.1\0\0", 10, "line 1, column 4: a zero byte"),
        ("1", 37, "base 37"),
    ] {
        let error = read(text.as_bytes(), base).map(|text| shown(&text)).expect_err(text).to_string();
        assert!(error.contains(want), "{text:?}: {error}");
    }
    let late = format!("{{\"a\":\"{}\",\"digits\":\"3.1\"}}", "x".repeat(70_000));
    assert!(read(late.as_bytes(), 10).unwrap_err().to_string().contains("in its first 65536 bytes"));
    let endless = read(std::io::repeat(b'x'), 10).unwrap_err().to_string();
    assert!(endless.contains("without a digit"), "{endless}");
}

#[test]
fn a_pause_releases_every_sure_digit_and_no_label() {
    let digits = decimals(300);
    for layout in layouts(&digits).iter().filter(|layout| !layout.contains("1.44")) {
        let mut reader = Reader::new(10).unwrap();
        for byte in layout.bytes() {
            reader
                .feed(&[byte])
                .and_then(|()| reader.settle())
                .unwrap_or_else(|error| panic!("{error} in {layout}"));
            assert!(digits.starts_with(&spell(reader.text().fraction())), "{layout}");
        }
        assert!(reader.text().fraction().len() > 280, "{layout}");
        assert_eq!(shown(&reader.finish().unwrap()), format!("3.{digits}"), "{layout}");
    }
    let mut reader = Reader::new(10).unwrap();
    for (piece, want) in [("0.1", "1"), ("4", "14"), ("2", "142")] {
        reader.feed(piece.as_bytes()).and_then(|()| reader.settle()).unwrap();
        assert_eq!(spell(reader.text().fraction()), want);
    }
}

#[test]
fn fuzzed_text_never_panics_and_never_loses_a_character_in_silence() {
    let mut rng = Rng::with_seed(3);
    let samples = layouts(&decimals(70));
    let noise: Vec<char> =
        "0123456789 \n\n\t.,-+:|#()[]/\\\"{}=…−xXaf_é\u{0}<>&;'`e*^%\u{c}".chars().collect();
    let mut accepted = 0;
    for _ in 0..30_000 {
        let mut chars: Vec<char> =
            if rng.bool() { rng.choice(&samples).unwrap().chars().collect() } else { Vec::new() };
        chars.truncate(rng.usize(..400));
        for _ in 0..rng.usize(1..8) {
            let at = rng.usize(..=chars.len());
            chars.splice(at..(at + rng.usize(..2)).min(chars.len()), [noise[rng.usize(..noise.len())]]);
        }
        let (sample, base) = (String::from_iter(chars), [2, 10, 10, 16, 36][rng.usize(..5)]);
        let whole = read(sample.as_bytes(), base).map_err(|error| error.to_string());
        assert_eq!(
            whole,
            read_in_pieces(sample.as_bytes(), base, &mut rng).map_err(|error| error.to_string())
        );
        let Ok(text) = whole else { continue };
        accepted += 1;
        let kept = text.digits().len() + text.repeating().or(text.denominator()).map_or(0, <[u8]>::len);
        let prefix = if sample.to_lowercase().contains("0x") && base == 16 { 2 } else { 0 };
        let written = sample.replace("&nbsp;", "").chars().filter(|c| c.is_alphanumeric()).count();
        let utf16 = sample.bytes().take(2).any(|byte| byte == 0);
        assert!(written <= kept + prefix || !text.notes().is_empty() || utf16, "{sample:?}");
        assert!(text.digits().iter().all(|&digit| digit < base), "{sample:?}");
    }
    assert!(accepted > 2000, "only {accepted} samples were readable");
}

#[test]
fn a_b_file_has_a_term_for_zero_only_if_the_number_is_zero() {
    for (is_exact, want) in [(false, ""), (true, "0 0\n")] {
        let mut writer = Writer::new(Vec::new(), Format::Bfile);
        writer.integer(false, &[0]).unwrap();
        if is_exact {
            writer.exact().unwrap();
        }
        assert_eq!(writer.finish().unwrap(), want.as_bytes());
    }
}
