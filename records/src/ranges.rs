//! The WHERE rules of the defined types.
//!
//! The build script calls a function of this module for each type that has rules, after the value at
//! `start` has been read. A value of the wrong kind breaks none of them.

use mvdc_runtime::internals::{decode_text, lex, number};
use mvdc_runtime::{Rule, Schema};

use crate::checks::Slot;
use crate::read::Reader;

const REMEDY: &str = "Correct the value. Leave it unset if it is unknown, and use a plainer type, \
                      such as IfcRatioMeasure or IfcLengthMeasure, for a property that may be outside.";

/// A rule with its code in IFC2X3, and in the later schemas.
const fn rule(
    old: Option<&'static str>,
    new: Option<&'static str>,
    expected: &'static str,
) -> Rule {
    Rule::new("", expected)
        .with_code_in(Schema::Ifc2x3, old)
        .with_code_in(Schema::Ifc4, new)
        .with_code_in(Schema::Ifc4x3, new)
        .with_remedy(REMEDY)
}

macro_rules! code {
    ($ty:ident, _) => {
        None
    };
    ($ty:ident, $label:ident) => {
        Some(concat!(stringify!($ty), ".", stringify!($label)))
    };
}

/// Declares a function for each type, and `RULES`. After the type come its rule's labels in IFC2X3
/// and in the later schemas, with `_` for none.
macro_rules! ranges {
    (
        $($name:ident: $ty:ident[$old:tt, $new:tt], $expected:literal, $method:ident($test:expr);)*
        [$($other:ident),*]
    ) => {
        $(pub fn $name(value: &mut Reader<'_, '_>, start: usize) {
            value.$method(start, &const { rule(code!($ty, $old), code!($ty, $new), $expected) }, $test);
        })*

        pub const RULES: &[&Rule] = &[$(&rule(code!($ty, $old), code!($ty, $new), $expected),)* $(&$other),*];
    };
}

ranges! {
    ifc_positive_length_measure: IfcPositiveLengthMeasure[WR1, WR1], "a length above 0", number_that(|x| x > 0.0);
    ifc_non_negative_length_measure: IfcNonNegativeLengthMeasure[_, NotNegative], "a length of 0 or more", number_that(|x| x >= 0.0);
    ifc_positive_plane_angle_measure: IfcPositivePlaneAngleMeasure[WR1, WR1], "an angle above 0", number_that(|x| x > 0.0);
    ifc_positive_ratio_measure: IfcPositiveRatioMeasure[WR1, WR1], "a ratio above 0", number_that(|x| x > 0.0);
    ifc_normalised_ratio_measure: IfcNormalisedRatioMeasure[WR1, WR1], "a ratio from 0 to 1", number_that(|x| (0.0..=1.0).contains(&x));
    ifc_specular_roughness: IfcSpecularRoughness[WR1, WR1], "a roughness from 0 to 1", number_that(|x| (0.0..=1.0).contains(&x));
    ifc_heating_value_measure: IfcHeatingValueMeasure[WR1, WR1], "a heating value above 0", number_that(|x| x > 0.0);
    ifc_ph_measure: IfcPHMeasure[WR21, WR21], "a pH from 0 to 14", number_that(|x| (0.0..=14.0).contains(&x));
    ifc_positive_integer: IfcPositiveInteger[_, WR1], "an integer from 1 up", number_that(|x| x > 0.0);
    ifc_cardinal_point_reference: IfcCardinalPointReference[_, GreaterThanZero], "a cardinal point from 1 up", number_that(|x| x > 0.0);
    ifc_dimension_count: IfcDimensionCount[WR1, WR1], "1, 2 or 3 dimensions", number_that(|x| (1.0..=3.0).contains(&x));
    ifc_month_in_year_number: IfcMonthInYearNumber[WR1, ValidRange], "a month from 1 to 12", number_that(|x| (1.0..=12.0).contains(&x));
    ifc_day_in_month_number: IfcDayInMonthNumber[_, ValidRange], "a day from 1 to 31", number_that(|x| (1.0..=31.0).contains(&x));
    ifc_day_in_week_number: IfcDayInWeekNumber[_, ValidRange], "a weekday from 1 to 7", number_that(|x| (1.0..=7.0).contains(&x));
    ifc_daylight_saving_hour: IfcDaylightSavingHour[WR1, _], "an offset of 0 to 2 hours", number_that(|x| (0.0..=2.0).contains(&x));
    ifc_hour_in_day: IfcHourInDay[WR1, _], "an hour from 0 to 23", number_that(|x| (0.0..24.0).contains(&x));
    ifc_minute_in_hour: IfcMinuteInHour[WR1, _], "a minute from 0 to 59", number_that(|x| (0.0..60.0).contains(&x));
    ifc_second_in_minute: IfcSecondInMinute[WR1, _], "a second from 0 to below 60", number_that(|x| (0.0..60.0).contains(&x));
    ifc_font_style: IfcFontStyle[WR1, WR1], "'normal', 'italic' or 'oblique'", word_among("normal italic oblique");
    ifc_font_variant: IfcFontVariant[WR1, WR1], "'normal' or 'small-caps'", word_among("normal small-caps");
    ifc_font_weight: IfcFontWeight[WR1, WR1], "'normal', 'small-caps', or '100' to '900' in hundreds",
        word_among("normal small-caps 100 200 300 400 500 600 700 800 900");
    ifc_text_alignment: IfcTextAlignment[WR1, WR1], "'left', 'right', 'center' or 'justify'", word_among("left right center justify");
    ifc_text_decoration: IfcTextDecoration[WR1, WR1], "'none', 'underline', 'overline', 'line-through' or 'blink'",
        word_among("none underline overline line-through blink");
    ifc_text_transformation: IfcTextTransformation[WR1, WR1], "'capitalize', 'uppercase', 'lowercase' or 'none'",
        word_among("capitalize uppercase lowercase none");
    ifc_box_alignment: IfcBoxAlignment[WR1, WR1], "'center', or a corner or side such as 'top-left' or 'middle-right'",
        word_among("top-left top-middle top-right middle-left center middle-right bottom-left bottom-middle bottom-right");
    [DEGREES, MINUTES, SECONDS, MILLIONTHS, SIGNS]
}

const DEGREES: Rule =
    rule(code!(IfcCompoundPlaneAngleMeasure, WR1), None, "degrees from -360 to 359");
const MINUTES: Rule = rule(
    code!(IfcCompoundPlaneAngleMeasure, WR2),
    code!(IfcCompoundPlaneAngleMeasure, MinutesInRange),
    "fewer than 60 minutes",
);
const SECONDS: Rule = rule(
    code!(IfcCompoundPlaneAngleMeasure, WR3),
    code!(IfcCompoundPlaneAngleMeasure, SecondsInRange),
    "fewer than 60 seconds",
);
const MILLIONTHS: Rule = rule(
    None,
    code!(IfcCompoundPlaneAngleMeasure, MicrosecondsInRange),
    "fewer than a million millionths of a second",
);
const SIGNS: Rule = rule(
    code!(IfcCompoundPlaneAngleMeasure, WR4),
    code!(IfcCompoundPlaneAngleMeasure, ConsistentSign),
    "degrees, minutes and seconds of one sign",
);

pub fn ifc_compound_plane_angle_measure(value: &mut Reader<'_, '_>, start: usize) {
    let members = (value.text[start] == b'(').then(|| lex::values(value.text, start));
    let parts: Option<Vec<f64>> =
        members.and_then(|all| all.map(|at| value.number_at(at)).collect());
    let Some(parts @ [degrees, minutes, seconds, ..]) = parts.as_deref() else { return };
    // IFC2X3 allows the negative limits themselves, and says nothing of a fourth part.
    let is_old = value.record.schema() == Schema::Ifc2x3;
    let is_within = |part: f64, limit: f64| part.abs() < limit || is_old && part == -limit;
    let signed = if is_old { &parts[..3] } else { parts };
    for (rule, holds) in [
        (&DEGREES, is_within(*degrees, 360.0)),
        (&MINUTES, is_within(*minutes, 60.0)),
        (&SECONDS, is_within(*seconds, 60.0)),
        (&MILLIONTHS, parts.get(3).is_none_or(|part| part.abs() < 1e6)),
        (&SIGNS, signed.iter().all(|&part| part >= 0.0) || signed.iter().all(|&part| part <= 0.0)),
    ] {
        if !holds && rule.code(value.record.schema()).is_some() {
            value.out_of_range(start, rule);
        }
    }
}

impl Reader<'_, '_> {
    #[inline]
    fn number_at(&self, start: usize) -> Option<f64> {
        match self.last_integer {
            Some(integer) if integer.start == start => Some(integer.value as f64),
            _ => self.read_number(start),
        }
    }

    fn read_number(&self, start: usize) -> Option<f64> {
        let word = || Some(self.word_at(start)).filter(|word| number::form(word).is_some());
        number::plain_real(self.text, start)
            .map(|(real, _)| real)
            .or_else(|| number::finite(word()?))
    }

    #[inline]
    fn number_that(&mut self, start: usize, rule: &Rule, holds: fn(f64) -> bool) {
        if self.number_at(start).is_some_and(|number| !holds(number)) {
            self.out_of_range(start, rule);
        }
    }

    fn word_among(&mut self, start: usize, rule: &Rule, words: &str) {
        let text = self.text_at(start).map(decode_text);
        if text.is_some_and(|text| !words.split(' ').any(|word| word == text)) {
            self.out_of_range(start, rule);
        }
    }

    #[cold]
    fn out_of_range(&mut self, start: usize, rule: &Rule) {
        self.fail(start, Slot::Range, rule, rule.expected(), self.describe(start));
    }
}
