//! Integers that are checked machine words until they overflow.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// `Big` never holds what `Small` could, and `Small` never `i128::MIN`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Int {
    Small(i128),
    Big(Box<BigInt>),
}

use Int::{Big, Small};

impl From<BigInt> for Int {
    fn from(big: BigInt) -> Self {
        big.to_i128().filter(|&small| small != i128::MIN).map_or_else(|| Big(big.into()), Small)
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(small: i64) -> Self {
        Small(small.into())
    }
}

impl Int {
    pub(crate) const ZERO: Self = Small(0);
    pub(crate) const ONE: Self = Small(1);

    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(small) => Cow::Owned((*small).into()),
            Big(big) => Cow::Borrowed(big),
        }
    }

    /// Its value, if that fits 64 bits. The product of two such cannot overflow `Small`.
    #[inline]
    pub(crate) fn word(&self) -> Option<i64> {
        if let Small(small) = self { (*small).try_into().ok() } else { None }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub(crate) fn bits(&self) -> u64 {
        self.big().bits()
    }

    /// An operation on numbers past 64 bits: by `small` if that does not overflow, and otherwise by `big`.
    #[inline(never)]
    fn wide(
        &self,
        other: &Self,
        small: fn(i128, i128) -> Option<i128>,
        big: fn(&BigInt, &BigInt) -> BigInt,
    ) -> Self {
        let result = if let (Small(a), Small(b)) = (self, other) {
            small(*a, *b).filter(|&result| result != i128::MIN)
        } else {
            None
        };
        result.map_or_else(|| big(&self.big(), &other.big()).into(), Small)
    }

    /// a·x + b·y, the one operation of a row.
    #[inline]
    pub(crate) fn mix(a: &Self, x: &Self, b: &Self, y: &Self) -> Self {
        if let (Some(a), Some(x), Some(b), Some(y)) = (a.word(), x.word(), b.word(), y.word())
            && let Some(sum) = (i128::from(a) * i128::from(x)).checked_add(i128::from(b) * i128::from(y))
        {
            return Small(sum);
        }
        &(a * x) + &(b * y)
    }

    /// The quotient, rounded down. The divisor must not be 0.
    #[inline]
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        match (self.word(), divisor.word()) {
            (_, Some(1)) => self.clone(),
            (Some(a), Some(b)) if b > 0 => a.div_euclid(b).into(),
            _ => self.wide(divisor, |a, b| Some(Integer::div_floor(&a, &b)), Integer::div_floor),
        }
    }

    /// The nearest quotient by a positive divisor.
    pub(crate) fn over_nearest(&self, divisor: &Self) -> Self {
        (&(self + self) + divisor).over(&(divisor + divisor))
    }

    pub(crate) fn gcd(&self, other: &Self) -> Self {
        self.wide(other, |a, b| Some(Integer::gcd(&a, &b)), Integer::gcd)
    }

    /// The positive g = gcd(self, other), and x and y with x·self + y·other = g.
    pub(crate) fn bezout(&self, other: &Self) -> [Self; 3] {
        fn of<T: Integer + Clone>(a: T, b: T) -> [T; 3] {
            let found = a.extended_gcd(&b);
            [found.gcd, found.x, found.y]
        }
        match (self.word().filter(|&a| a != i64::MIN), other.word().filter(|&b| b != i64::MIN)) {
            (Some(a), Some(b)) => of(a, b).map(Self::from),
            _ => of(self.big().into_owned(), other.big().into_owned()).map(Self::from),
        }
    }
}

/// The greatest common divisor of many.
pub(crate) fn content<'a>(entries: impl IntoIterator<Item = &'a Int>) -> Int {
    entries.into_iter().fold(Int::ZERO, |all, entry| if all == Int::ONE { all } else { all.gcd(entry) })
}

pub(crate) fn dot(a: &[Int], b: &[Int]) -> Int {
    a.iter()
        .zip(b)
        .filter(|(a, _)| !a.is_zero())
        .fold(Int::ZERO, |sum, (a, b)| Int::mix(&sum, &Int::ONE, a, b))
}

macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident) => {
        impl $trait for &Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: Self) -> Int {
                match (self.word(), other.word()) {
                    (Some(a), Some(b)) => Small(i128::from(a).$method(i128::from(b))),
                    _ => self.wide(other, i128::$checked, |a, b| a.$method(b)),
                }
            }
        }
    };
}

operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Small(a), Small(b)) = (self, other) { a.cmp(b) } else { self.big().cmp(&other.big()) }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.big().fmt(f)
    }
}
