//! Lengths of time: `90`, `1:30`, `1.5 h`, `1h 30min`, `PT1H30M`.

use super::numbers::Number;
use super::words::{is_among, words};

/// A unit of time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub name: &'static str,
    pub minutes: f64,
}

const UNITS: [(Unit, &str); 6] = [
    (Unit::MINUTES, "m,min,mins,minute,minutes,mn,minuten,minutos,minuti,dk,dakika"),
    (Unit::HOURS, "h,hr,hrs,hour,hours,std,stunden,heures,horas,ore,saat"),
    (Unit::SECONDS, "s,sec,secs,second,seconds,sek,sekunden,secondes,segundos,saniye"),
    (Unit { name: "days", minutes: 1440.0 }, "d,day,days,tage,jours,dias,giorni"),
    (Unit { name: "weeks", minutes: 10_080.0 }, "wk,week,weeks"),
    (Unit { name: "milliseconds", minutes: 1.0 / 60_000.0 }, "ms,millisecond,milliseconds"),
];

/// What a time may be given for, as in "h/job" or "minutes per piece".
pub const PER_WHAT: &str = "job,task,order,batch,lot,unit,piece,pc,pcs,item,part";

impl Unit {
    pub const MINUTES: Self = Self { name: "minutes", minutes: 1.0 };
    pub const HOURS: Self = Self { name: "hours", minutes: 60.0 };
    pub const SECONDS: Self = Self { name: "seconds", minutes: 1.0 / 60.0 };
    /// Minutes, in a column where `1:30` is a minute and a half.
    pub const STOPWATCH: Self = Self { name: "minutes and seconds", minutes: 1.0 };

    /// The unit of a lower-case word.
    pub fn named(word: &str) -> Option<Self> {
        UNITS.iter().find(|(_, names)| is_among(word, names)).map(|&(unit, _)| unit)
    }

    /// The unit in a header's brackets, such as `in hours)`.
    pub fn in_aside(aside: &str) -> Option<Self> {
        let words = words(aside);
        match words.join(" ").as_str() {
            "mm ss" | "m ss" | "min sec" | "min s" => Some(Self::STOPWATCH),
            _ if matches!(&words[..], [_, what] if is_among(what, PER_WHAT)) => {
                Self::named(&words[0])
            }
            // A clock format says nothing of plain numbers, and a date format is no unit.
            _ if aside.contains([':', '/']) => None,
            _ => words.iter().find_map(|word| Self::named(word)),
        }
    }

    /// The unit that a number format shows behind the number, as in `0.0 "h"` or `1.5 h`.
    pub fn in_format(shown: &str) -> Option<Self> {
        let first_section = shown.split(';').next().filter(|section| section.len() < 64)?;
        let (_, suffix) = first_section.rsplit_once(|c: char| c.is_ascii_digit() || c == '#')?;
        let letters: String = suffix.chars().filter(|c| c.is_alphabetic()).collect();
        Self::named(&letters.to_lowercase())
    }

    /// The unit that a title declares, as in "Setups (h)" or "All times in hours".
    pub fn in_title(title: &str) -> Option<Self> {
        let bracketed =
            title.split(['(', '[']).skip(1).filter_map(|rest| rest.split([')', ']']).next());
        let words = words(title);
        // "In week 12" and "in one day" name no unit.
        let introduced = words.windows(2).filter(|pair| {
            is_among(&pair[0], "in,en,unit,units") && !is_among(&pair[1], "day,week,wk")
        });
        let mut candidates =
            bracketed.map(str::to_lowercase).chain(introduced.map(|pair| pair[1].clone()));
        candidates.find_map(|word| Self::named(word.trim()))
    }
}

/// What a time's text says by itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Duration {
    /// A number, in its own unit if it has one and otherwise in its column's.
    Amount(Number, Option<Unit>),
    /// Two fields such as `1:30`, in units of the second.
    Clock(f64),
    /// Minutes, whatever the column's unit.
    Minutes(f64),
}

impl Duration {
    pub fn parse(text: &str) -> Option<Self> {
        if let Some(number) = Number::parse(text) {
            return Some(Self::Amount(number, None));
        }
        if text.len() > 64
            || !text.trim_start_matches(['P', 'T']).starts_with(|c: char| c.is_ascii_digit())
        {
            return None;
        }
        let text = text.to_lowercase();
        if let Some((days, clock)) = text.split_once("day").filter(|_| text.contains(':')) {
            let days = f64::from(days.trim().parse::<u32>().ok()?);
            return Some(Self::Minutes(
                days * 1440.0 + time_of_day(clock.trim_start_matches(['s', ',', ' ']))?,
            ));
        }
        if !text.contains(':') {
            return with_units(&text);
        }
        let is_two_fields =
            text.matches(':').count() == 1 && text.ends_with(|c: char| c.is_ascii_digit());
        let minutes = time_of_day(text.trim_end_matches('h').trim_end())?;
        Some(if is_two_fields { Self::Clock(minutes) } else { Self::Minutes(minutes) })
    }
}

/// The minutes of lower-case `h:mm`, `h:mm:ss` or `h:mm pm`. The hours may pass 24.
pub fn time_of_day(text: &str) -> Option<f64> {
    let half_day = [("am", 0), ("a.m.", 0), ("pm", 12), ("p.m.", 12)];
    let half = half_day.iter().find_map(|&(suffix, add)| Some((text.strip_suffix(suffix)?, add)));
    let mut fields = half.map_or(text, |(clock, _)| clock).trim().split(':');
    let hours = match (fields.next()?.parse::<u32>().ok()?, half) {
        (hours, None) => hours,
        (hours @ 1..=12, Some((_, add))) => hours % 12 + add,
        _ => return None,
    };
    let mut sixtieths = |default| match fields.next() {
        None => default,
        Some(field) if field.split(['.', ',']).next()?.len() != 2 => None,
        Some(field) => field.replace(',', ".").parse().ok().filter(|n| (0.0..60.0).contains(n)),
    };
    let (minutes, seconds): (f64, f64) = (sixtieths(half.map(|_| 0.0))?, sixtieths(Some(0.0))?);
    fields.next().is_none().then_some(f64::from(hours) * 60.0 + minutes + seconds / 60.0)
}

fn with_units(text: &str) -> Option<Duration> {
    // ISO 8601, where an M before the T would be months. Without a T it is more likely a name.
    let iso = text
        .strip_prefix('p')
        .map(|rest| rest.split_once('t').filter(|(days, _)| !days.contains('m')));
    let joined = match iso {
        Some(parts) => parts.map(|(days, clock)| [days, clock].concat())?,
        None => text.to_owned(),
    };
    let (mut rest, mut terms) = (joined.as_str(), Vec::<(Number, Unit)>::new());
    while !rest.is_empty() {
        let (amount, tail) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        let (name, tail) =
            tail.split_at(tail.find(|c: char| !c.is_alphabetic()).unwrap_or(tail.len()));
        let previous = terms.last().map(|&(_, unit)| unit);
        let unit = match name {
            "" if previous == Some(Unit::HOURS) && amount.trim().len() == 2 => Unit::MINUTES,
            _ => Unit::named(name).filter(|u| previous.is_none_or(|p| u.minutes < p.minutes))?,
        };
        terms.push((Number::parse(amount.trim())?, unit));
        rest = tail.trim_start_matches([' ', '.', ',']);
    }
    if let ([(number, unit)], None) = (&terms[..], iso) {
        return Some(Duration::Amount(*number, Some(*unit)));
    }
    let minutes =
        terms.iter().map(|(number, unit)| Some(number.value(|| Some('.'))? * unit.minutes));
    minutes.sum::<Option<f64>>().map(Duration::Minutes)
}
