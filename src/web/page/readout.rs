//! The selected schedule in numbers, words and table rows.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::explorer::Explorer;
use super::selection::Follow;
use super::surface::palette;
use super::words::{self, count, kwh, minutes, number, percent};
use crate::charts::css;
use crate::front::choice::{describe_distance, describe_selection};
use crate::model::analysis::{Share, differences, energy_split};
use crate::web::interop::to_js;

#[derive(Serialize)]
struct Readout {
    /// Changes whenever the table has to.
    revision: String,
    origin: String,
    cmax: f64,
    tec: f64,
    processing: Part,
    setup: Part,
    idle: Part,
    sentence: String,
    beaten: Option<Beaten>,
    /// For a screen reader, after a key.
    spoken: String,
    /// The Gantt chart's text equivalent.
    description: String,
}

#[derive(Serialize)]
struct Part {
    kwh: f64,
    text: String,
}

#[derive(Serialize)]
struct Beaten {
    text: String,
    /// In kWh, at the same makespan.
    saving: f64,
}

#[derive(Serialize)]
struct Row<'a> {
    job: usize,
    name: &'a str,
    speed: &'a str,
    color: String,
    release: f64,
    start: f64,
    end: f64,
    kwh: f64,
    critical: bool,
    free: bool,
    changed: bool,
}

#[derive(Serialize)]
struct Comparison {
    text: String,
    minutes: f64,
    kwh: f64,
}

impl Explorer {
    fn origin(&self) -> String {
        let selection = &self.selection;
        let own = selection.layer.as_ref().and_then(|id| self.layers.get(id));
        let place = own.into_iter().chain(self.layers.all()).find_map(|layer| {
            let index = layer.objectives().binary_search(&selection.objectives).ok()?;
            let (index, size) = (number(index as f64 + 1.0, 0), layer.points.len() as f64);
            Some(format!("{}: point {index} of {}", layer.label, number(size, 0)))
        });
        selection.name.clone().or(place).unwrap_or_else(|| "Selected schedule".to_owned())
    }

    fn beaten(&self) -> Option<Beaten> {
        let quiet = self.follow == Follow::Run
            || self.annotations.conceals_verdict
            || self.annotations.shows_distance;
        let (layer, index) = self.better_point().filter(|_| !quiet)?;
        let (own, better) = (self.selection.point, layer.points[index]);
        let (front, saving) = (self.phrase(layer), own.tec - better.tec);
        let gain = if saving > 0.0 {
            format!("saves {} ({}) at the same makespan", kwh(saving), percent(saving, own.tec))
        } else {
            format!("ends {} sooner on the same energy", minutes(own.cmax - better.cmax))
        };
        Some(Beaten { text: format!("Dominated: {front} {gain}."), saving })
    }

    fn sentence(&self, without_distance: bool) -> String {
        if self.follow == Follow::Run && self.is_opening() {
            return "EEVBIH first looks for a short job order, at normal speed. Then it trades \
                    speed against energy."
                .to_owned();
        }
        let front = self.layers.reference().map_or(&[][..], |layer| &layer.points);
        let sentence = describe_selection(front, self.selection.point);
        // What beats it is said beside the button that shows it.
        let distance = describe_distance(front, self.selection.point);
        sentence
            .strip_suffix(&distance)
            .filter(|_| without_distance)
            .unwrap_or(&sentence)
            .trim()
            .to_owned()
    }

    fn describe_schedule(&self) -> String {
        let bars = &self.selection.lane.bars;
        let levels = self.problem.instance().machine().levels().iter().enumerate();
        let speeds: Vec<String> = levels
            .map(|(index, level)| {
                format!("{} {}", bars.iter().filter(|bar| bar.level == index).count(), level.name)
            })
            .collect();
        format!(
            "{} in {}: {}. The critical run is the last {}. The Schedule panel lists them all.",
            count(bars.len(), "job"),
            minutes(self.selection.point.cmax),
            speeds.join(", "),
            count(bars.iter().filter(|bar| bar.critical).count(), "job"),
        )
    }
}

#[wasm_bindgen]
impl Explorer {
    /// The readout of the selected schedule.
    pub fn selection(&self) -> JsValue {
        let (selection, beaten) = (&self.selection, self.beaten());
        let split = energy_split(&self.problem, &selection.schedule);
        let part = |share: Share| {
            let energy = self.problem.units().kwh(share.energy);
            Part { kwh: energy, text: kwh(energy) }
        };
        let pinned = self.pinned.as_ref().map(|pinned| pinned.serial);
        to_js(&Readout {
            revision: format!("{} {pinned:?}", selection.serial),
            origin: self.origin(),
            cmax: selection.point.cmax,
            tec: selection.point.tec,
            processing: part(split.processing),
            setup: part(split.setup),
            idle: part(split.idle),
            sentence: self.sentence(beaten.is_some() || self.annotations.conceals_verdict),
            beaten,
            spoken: format!("{}: {}", self.origin(), words::point(selection.point)),
            description: self.describe_schedule(),
        })
    }

    /// Up to `count` rows of the selected schedule's table, from position `first`.
    pub fn rows(&self, first: usize, count: usize, dark: bool) -> JsValue {
        let (instance, changed) = (self.problem.instance(), self.changed_jobs());
        let rows = self.selection.lane.bars.iter().skip(first).take(count).map(|bar| Row {
            job: bar.job,
            name: &instance.jobs()[bar.job].id,
            speed: &instance.machine().levels()[bar.level].name,
            color: css(palette(dark).level(instance.machine(), bar.level)),
            release: bar.release,
            start: bar.start,
            end: bar.end,
            kwh: self.job_kwh(bar),
            critical: bar.critical,
            free: bar.free,
            changed: changed[bar.job],
        });
        to_js(&rows.collect::<Vec<_>>())
    }

    /// How the selection differs from the pinned schedule, if there is one.
    pub fn comparison(&self) -> JsValue {
        to_js(&self.pinned.as_ref().map(|pinned| {
            let (own, other) = (self.selection.point, pinned.point);
            let (later, more) = (own.cmax - other.cmax, own.tec - other.tec);
            let changes = differences(&pinned.schedule, &self.selection.schedule);
            let text = if pinned.schedule == self.selection.schedule {
                "Pinned. Now select another schedule to compare with it.".to_owned()
            } else {
                format!(
                    "Against the pinned schedule: {}, {}. {} moved and {} changed speed.",
                    change(later, minutes, ["shorter", "the same makespan", "longer"]),
                    change(more, kwh, ["less", "the same energy", "more"]),
                    count(changes.iter().filter(|change| change.moved).count(), "job"),
                    changes.iter().filter(|change| change.speed_changed).count(),
                )
            };
            Comparison { text, minutes: later, kwh: more }
        }))
    }
}

fn change(amount: f64, quantity: fn(f64) -> String, [less, same, more]: [&str; 3]) -> String {
    match amount {
        0.0 => same.to_owned(),
        _ => format!("{} {}", quantity(amount.abs()), if amount < 0.0 { less } else { more }),
    }
}
