//! Parsers for numeric flags and cells. None lets through a NaN or an infinity.

/// No size, flow or elevation of a road's drainage comes near this, in any unit.
const LARGEST: f64 = 1e9;

/// Any number of a believable size.
pub fn any(text: &str) -> Result<f64, String> {
    match text.trim().replace('\u{2212}', "-").parse::<f64>() {
        Ok(value) if value.abs() <= LARGEST => Ok(value),
        Ok(value) if value.is_finite() => Err(format!("must be no larger than {LARGEST}")),
        _ if text.contains(',') => Err("must be a number with a decimal point and no comma".into()),
        _ => Err("must be a number, with no unit".into()),
    }
}

pub fn non_negative(text: &str) -> Result<f64, String> {
    any(text).and_then(|value| require(value, value >= 0.0, "must be 0 or more"))
}

pub fn positive(text: &str) -> Result<f64, String> {
    any(text).and_then(|value| require(value, value > 0.0, "must be above 0"))
}

/// Manning's n.
pub fn manning(text: &str) -> Result<f64, String> {
    positive(text).and_then(|value| require(value, value < 1.0, "must be below 1, as 0.016 is"))
}

/// A share from 0 to 1, which may also be written `80%` or `4/5`.
pub fn fraction(text: &str) -> Result<f64, String> {
    let value = ratio(text)?;
    require(value, (0.0..=1.0).contains(&value), "must be from 0 to 1; write 80 % as 0.8 or 80%")
}

/// A slope below 1, which may also be written `2%` or `1/48`.
pub fn slope(text: &str) -> Result<f64, String> {
    let value = ratio(text)?;
    require(value, value >= 0.0, "must be 0 or more")?;
    require(value, value < 1.0, "must be a fraction below 1; write 2 % as 0.02 or 2%")
}

pub(super) fn ratio(text: &str) -> Result<f64, String> {
    match (text.strip_suffix('%'), text.split_once('/')) {
        (Some(percent), _) => Ok(any(percent)? / 100.0),
        (_, Some((over, under))) => Ok(any(over)? / positive(under)?),
        _ => any(text),
    }
}

fn require(value: f64, holds: bool, otherwise: &str) -> Result<f64, String> {
    if holds { Ok(value) } else { Err(otherwise.to_owned()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slope_is_a_fraction_however_it_is_written() {
        assert_eq!(["0.02", "2%", "2 %", "1/50"].map(slope), [const { Ok(0.02) }; 4]);
        assert!(slope("2").unwrap_err().contains("0.02"));
    }

    #[test]
    fn what_is_not_a_finite_number_is_refused() {
        for text in ["NaN", "inf", "1e999", "1e10", "3 ft", "1,5", "", "1/0"] {
            assert!(any(text).is_err() && fraction(text).is_err(), "{text}");
        }
    }
}
