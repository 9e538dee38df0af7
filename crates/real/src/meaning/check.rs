//! Finds names that mean nothing, and calls with the wrong count of arguments, before any arithmetic.

use std::collections::HashSet;

use crate::error::{FormulaError, Result};
use crate::meaning::table::{self, Names};
use crate::syntax::cursor::Vocabulary;
use crate::syntax::tree::{Expr, Kind, Name};

pub(crate) fn check(expr: &Expr) -> Result<()> {
    check_part(expr, &mut Vec::new(), &mut HashSet::new())
}

/// `bound` has the names that are defined around `expr`. The halves of a two-sided range share their body,
/// which is `seen` just once.
fn check_part<'a>(expr: &'a Expr, bound: &mut Vec<&'a Name>, seen: &mut HashSet<usize>) -> Result<()> {
    if !seen.insert(expr.identity()) {
        return Ok(());
    }
    let problem = match expr.kind() {
        Kind::Name(name) if !bound.iter().any(|known| known.eq_ignore_ascii_case(name)) => {
            unknown(name, bound)
        }
        Kind::Call(name, arguments) if table::find(name, arguments.len()).is_none() => {
            Some(format!("`{name}` is written {}", table::usage(name)))
        }
        Kind::Call(name, _) if *name != "pow" => expr.place().and_then(|place| {
            let word = place.written().split(|c: char| !c.is_ascii_alphanumeric()).next()?;
            Names.function(&word.to_lowercase()).filter(|called| called == name)?;
            let why = format!("`{word}` is both a variable and a function: to multiply, write `*`");
            bound.iter().any(|known| ***known == *word).then_some(why)
        }),
        // `k` stands in for `n` only where it could mean nothing else.
        Kind::Fraction { index, .. } if **index == *"k" && bound.contains(&index) => {
            Some("`k` may be the variable or the index of `PCF`: give the variable another name".into())
        }
        _ => None,
    };
    if let Some(problem) = problem {
        return Err(FormulaError::invalid(problem).at(expr.place()));
    }
    for (part, names) in expr.kind().parts() {
        let outside = bound.len();
        bound.extend(names);
        check_part(part, bound, seen)?;
        bound.truncate(outside);
    }
    Ok(())
}

/// What is wrong with a name that is no variable, unless it is a constant.
fn unknown(name: &str, bound: &[&Name]) -> Option<String> {
    let lower = name.to_lowercase();
    if Names.is_constant(&lower) {
        return None;
    }
    if lower.len() > 1 && Names.function(&lower).is_some() {
        return Some(format!("`{name}` is a function: write {}", table::usage(&lower)));
    }
    if ["inf", "infinity", "oo"].contains(&lower.as_str()) {
        return Some("infinity is no number, and can only end a range".into());
    }
    let short: String = name.chars().take(40).collect();
    let known = || bound.iter().map(|name| &***name).chain(table::names().map(|name| -> &str { name }));
    let distances = known()
        .map(|known| (strsim::damerau_levenshtein(&short.to_lowercase(), &known.to_lowercase()), known));
    let near = distances
        .min_by_key(|near| (near.0, !lower.starts_with(near.1)))
        .filter(|near| near.0 <= 1 + near.1.len() / 5 && near.0 < name.len());
    // sin2, or pie
    let split = known().filter(|known| known.len() > 1).find_map(|known| {
        let rest = lower.strip_prefix(known).filter(|rest| rest.chars().all(|c| c.is_ascii_digit()))?;
        Names.function(known).map(|_| format!("{known}({rest})"))
    });
    Some(match split.or(near.map(|near| near.1.into())) {
        Some(near) => format!("`{short}` is not a known name: did you mean `{near}`?"),
        None => format!("`{short}` is not a known name"),
    })
}
