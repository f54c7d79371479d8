//! Exact decimal seconds, as files hold them.

use std::fmt;
use std::str::FromStr;

const DECIMALS: u32 = 18;
const ONE: u128 = 10u128.pow(DECIMALS);

/// A non-negative number of seconds, exact to 18 decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Seconds(u128);

/// Why a text is not a number of seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SecondsError {
    /// The text is no decimal number.
    #[error("is not a number")]
    NotANumber,
    /// The number is below zero.
    #[error("is negative")]
    Negative,
    /// The number has more than 20 digits before the point.
    #[error("is too large")]
    TooLarge,
}

impl Seconds {
    /// No time at all.
    pub const ZERO: Self = Self(0);

    /// A whole number of seconds.
    pub const fn from_secs(seconds: u64) -> Self {
        Self(seconds as u128 * ONE)
    }

    /// A number of units of 10^-18 s.
    pub const fn from_attos(attos: u128) -> Self {
        Self(attos)
    }

    /// The value in units of 10^-18 s.
    pub const fn attos(self) -> u128 {
        self.0
    }

    /// The nearest double, for charts and ratios.
    pub fn as_f64(self) -> f64 {
        (self.0 / ONE) as f64 + (self.0 % ONE) as f64 / ONE as f64
    }
}

impl FromStr for Seconds {
    type Err = SecondsError;

    /// Reads `12`, `0.5`, `.5` or `1.5e-3`. Digits past the 18th decimal are cut, not rounded, so that rounding to
    /// a tick afterwards is the only rounding.
    fn from_str(text: &str) -> Result<Self, SecondsError> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i32>().map_err(|_| SecondsError::NotANumber)?),
            None => (unsigned, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        if digits().next().is_none() || !digits().all(|digit| digit.is_ascii_digit()) {
            return Err(SecondsError::NotANumber);
        }
        if text.starts_with('-') && digits().any(|digit| digit != b'0') {
            return Err(SecondsError::Negative);
        }
        let kept = (whole.len() as i64 + i64::from(exponent) + i64::from(DECIMALS)).max(0) as usize;
        let value = digits()
            .take(kept)
            .try_fold(0u128, |value, digit| value.checked_mul(10)?.checked_add(u128::from(digit - b'0')))
            .ok_or(SecondsError::TooLarge)?;
        if value == 0 {
            return Ok(Self::ZERO);
        }
        u32::try_from(kept.saturating_sub(whole.len() + fraction.len()))
            .ok()
            .and_then(|zeros| value.checked_mul(10u128.checked_pow(zeros)?))
            .filter(|&attos| attos < ONE * 10u128.pow(20))
            .map(Self)
            .ok_or(SecondsError::TooLarge)
    }
}

impl fmt::Display for Seconds {
    /// The shortest exact decimal, without an exponent.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:018}", self.0 / ONE, self.0 % ONE);
        f.pad(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_read_and_printed_exactly() {
        for (text, shown) in [
            ("62.50", "62.5"),
            ("100", "100"),
            (".1", "0.1"),
            ("+7.", "7"),
            ("1.5E-3", "0.0015"),
            ("12e3", "12000"),
            ("-0", "0"),
            ("0e2000000000", "0"),
            ("1e-2000000000", "0"),
            ("0.1234567890123456789999", "0.123456789012345678"),
        ] {
            assert_eq!(text.parse::<Seconds>().unwrap().to_string(), shown, "{text}");
        }
    }

    #[test]
    fn other_text_is_refused_with_its_cause() {
        for text in ["", ".", "e3", "1e", "1,5", "NaN", "inf", "1.2.3", " 1", "--1"] {
            assert_eq!(text.parse::<Seconds>(), Err(SecondsError::NotANumber), "{text}");
        }
        assert_eq!("-21".parse::<Seconds>(), Err(SecondsError::Negative));
        assert_eq!("1e20".parse::<Seconds>(), Err(SecondsError::TooLarge));
        assert_eq!("1e2000000000".parse::<Seconds>(), Err(SecondsError::TooLarge));
    }
}
