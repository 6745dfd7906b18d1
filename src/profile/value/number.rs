//! Decimal numbers with all their digits.

use std::cmp::Ordering;

use super::basic::unsigned;

/// A larger exponent would make a short text spell a huge one.
const MOST_ZEROS: u64 = 1000;

/// The number `0.digits` times ten to the power of `point`.
pub(crate) struct Number {
    sign: i8,
    /// With no zero at either end.
    digits: String,
    point: i64,
}

impl Number {
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = unsigned(mantissa).split_once('.').unwrap_or((unsigned(mantissa), ""));
        let (all, exponent) = ([whole, fraction].concat(), i64::from(exponent.parse::<i32>().ok()?));
        if all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        Some(match all.trim_start_matches('0') {
            "" => Self { sign: 0, digits: String::new(), point: 0 },
            digits => Self {
                sign: if text.starts_with('-') { -1 } else { 1 },
                digits: digits.trim_end_matches('0').to_owned(),
                point: digits.len() as i64 - fraction.len() as i64 + exponent,
            },
        })
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let by_size = (self.point, &self.digits).cmp(&(other.point, &other.digits));
        self.sign.cmp(&other.sign).then(if self.sign < 0 { by_size.reverse() } else { by_size })
    }

    /// Its shortest spelling with no exponent.
    pub fn plain(&self) -> Option<String> {
        let width = Some(self.point.unsigned_abs()).filter(|&width| width <= MOST_ZEROS)? as usize;
        let (sign, digits) = (if self.sign < 0 { "-" } else { "" }, &self.digits);
        Some(match digits.split_at_checked(width) {
            _ if self.sign == 0 => "0".into(),
            _ if self.point <= 0 => format!("{sign}0.{}{digits}", "0".repeat(width)),
            Some((whole, fraction)) if !fraction.is_empty() => format!("{sign}{whole}.{fraction}"),
            _ => format!("{sign}{digits:0<width$}"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Number;

    #[test]
    fn numbers_keep_their_order_and_lose_their_exponent() {
        let rising = [("-1.5E2", "-150"), ("-25e-1", "-2.5"), ("-0.0", "0"), ("1e-7", "0.0000001"), ("+010.0", "10")];
        let numbers = rising.map(|(text, _)| Number::parse(text).unwrap());
        assert!(numbers.windows(2).all(|pair| pair[0].compare(&pair[1]).is_lt()));
        assert_eq!(numbers.map(|number| number.plain().unwrap()), rising.map(|(_, plain)| plain));
        assert_eq!(Number::parse("1e999999").unwrap().plain(), None);
    }
}
