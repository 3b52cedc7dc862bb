//! A selection, a choice and a distance in plain words.

use super::{Choice, Rule, Saving, Standing, distance, marginal};
use crate::model::Point;

/// What a schedule trades against the front's fastest, and what more time would buy: "Against the
/// fastest schedule: 6% longer, 19% less energy. One more minute here saves 0.4 kWh."
pub fn describe_selection(front: &[Point], selected: Point) -> String {
    let (Some(&fastest), Some(&thriftiest)) = (front.first(), front.last()) else {
        return String::new();
    };
    let Some(index) = front.iter().position(|&point| point == selected) else {
        let off_front = describe_distance(front, selected);
        return format!(
            "Against the fastest schedule: {}. {off_front}",
            against(selected, fastest)
        );
    };
    let comparison = match index {
        _ if front.len() == 1 => {
            return "This schedule is the fastest and also uses the least energy.".into();
        }
        0 => format!(
            "The fastest schedule. Against the one with least energy: {}.",
            against(fastest, thriftiest)
        ),
        _ => format!("Against the fastest schedule: {}.", against(selected, fastest)),
    };
    let outlook = match marginal(front, index) {
        None => "More time saves no more energy.".into(),
        Some(step) if step.until == index + 1 || step.minutes < 1.0 => format!(
            "Ending {} min later saves {} kWh.",
            figure(step.minutes),
            figure(selected.tec - front[step.until].tec)
        ),
        Some(slope) => {
            format!("One more minute here saves about {} kWh.", rough(slope.kwh_per_minute))
        }
    };
    format!("{comparison} {outlook}")
}

/// How far a point is from a front: "The front saves 6.3 kWh (7.9%) at the same makespan."
pub fn describe_distance(front: &[Point], point: Point) -> String {
    describe_distance_from("front", front, point)
}

/// As [`describe_distance`], with another name for the front, such as "best front found".
pub fn describe_distance_from(name: &str, front: &[Point], point: Point) -> String {
    let distance = distance(front, point);
    let saved = |saving: Option<Saving>, unit: &str, condition: &str| {
        saving.map(|s| format!("{} {unit} ({}) {condition}", figure(s.amount), percent(s.share)))
    };
    let savings = [
        saved(distance.energy, "kWh", "at the same makespan"),
        saved(distance.time, "min", "at the same energy"),
    ];
    let savings: Vec<String> = savings.into_iter().flatten().collect();
    match distance.standing {
        Standing::OnFront => format!("This schedule is on the {name}."),
        Standing::Ahead => "No schedule found so far is as good in both time and energy.".into(),
        Standing::Dominated => format!("The {name} saves {}.", savings.join(", or ")),
    }
}

/// Why a point was chosen, or that nothing fits and how near it comes.
pub fn describe_choice(front: &[Point], rule: Rule, choice: Choice) -> String {
    let point = front[choice.index];
    let (cmax, tec) = (figure(point.cmax), figure(point.tec));
    let reason = match rule {
        Rule::Deadline { minutes } if !choice.fits => format!(
            "No schedule found ends by {} min. The nearest is the fastest, {} min late",
            figure(minutes),
            figure(point.cmax - minutes)
        ),
        Rule::EnergyCap { kwh } if !choice.fits => format!(
            "No schedule found stays within {} kWh. The nearest uses the least energy, {} kWh over",
            figure(kwh),
            figure(point.tec - kwh)
        ),
        Rule::Fastest => "The fastest schedule".into(),
        Rule::LeastEnergy => "The schedule with least energy".into(),
        Rule::Knee => "The knee, where the front bends most".into(),
        Rule::Deadline { minutes } => format!("The least energy by {} min", figure(minutes)),
        Rule::EnergyCap { kwh } => format!("The fastest within {} kWh", figure(kwh)),
        Rule::Cheapest { .. } => {
            format!("The cheapest, at a cost of {}", figure(rule.cost(point).unwrap_or_default()))
        }
    };
    format!("{reason}: {cmax} min, {tec} kWh.")
}

fn against(point: Point, other: Point) -> String {
    let change = |own: f64, base: f64, unit: &str, [less, same, more]: [&str; 3]| {
        let word = if own < base { less } else { more };
        match (own - base).abs() {
            0.0 => same.to_owned(),
            amount if base == 0.0 => format!("{} {unit} {word}", figure(amount)),
            amount => format!("{} {word}", percent(amount / base)),
        }
    };
    let time = change(point.cmax, other.cmax, "min", ["shorter", "the same makespan", "longer"]);
    let energy =
        change(point.tec, other.tec, "kWh", ["less energy", "the same energy", "more energy"]);
    format!("{time}, {energy}")
}

fn percent(share: f64) -> String {
    format!("{}%", rough(100.0 * share))
}

/// A minute or kWh value for a sentence: two decimals at most, or what it takes not to show 0.
pub fn figure(value: f64) -> String {
    with_decimals(value, decimals_for_two_digits(value).max(2))
}

/// Two significant digits, or the whole number.
fn rough(value: f64) -> String {
    with_decimals(value, decimals_for_two_digits(value))
}

fn decimals_for_two_digits(value: f64) -> usize {
    (1.0 - value.abs().log10().floor()).clamp(0.0, 9.0) as usize
}

fn with_decimals(value: f64, decimals: usize) -> String {
    let text = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let mut grouped = String::from(if value < 0.0 { "−" } else { "" });
    for (place, digit) in whole.chars().enumerate() {
        if place > 0 && (whole.len() - place).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    match fraction.trim_end_matches('0') {
        "" => grouped,
        fraction => format!("{grouped}.{fraction}"),
    }
}
