//! "Watch the algorithm": the page's own run of EEVBIH, a move at a time.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::explorer::Explorer;
use super::narration;
use super::surface::{Surface, palette};
use crate::charts::{Callout, Ink, Mark, MoveDiagram, css};
use crate::model::{Point, SpeedLevel};
use crate::solvers::Solver;
use crate::solvers::eevbih::{MoveTrace, OutlineLine, Phase};
use crate::web::interop::{duration, now, to_js};

/// The work between two looks at the clock.
const WORK_PER_LOOK: u64 = 20_000;

#[derive(Serialize)]
struct Line {
    text: &'static str,
    nested: bool,
}

#[derive(Serialize)]
struct Move {
    title: String,
    phase: Phase,
    schedules: String,
    steps: Vec<String>,
    verdict: String,
    kept: bool,
    before: Point,
    after: Point,
    /// Each speed level's name and colour, slowest first as in the Gantt chart's key.
    speeds: Vec<(String, String)>,
}

/// The lines of the algorithm's outline.
#[wasm_bindgen(unchecked_return_type = "{ text: string, nested: boolean }[]")]
pub fn outline() -> JsValue {
    to_js(&OutlineLine::ALL.map(|line| Line { text: line.text(), nested: line.is_nested() }))
}

/// The move to show next. Those before it are made unseen.
#[derive(Clone, Copy, Default, PartialEq)]
enum Wanted {
    #[default]
    Any,
    Kept,
    After(Phase),
}

/// The latest move that was watched.
#[wasm_bindgen]
#[derive(Default)]
pub struct Watcher {
    trace: Option<MoveTrace>,
    wanted: Wanted,
}

#[wasm_bindgen]
impl Watcher {
    /// A watcher that has seen nothing.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes [`Watcher::work`] pass over nothing.
    #[wasm_bindgen(js_name = skipNothing)]
    pub fn skip_nothing(&mut self) {
        self.wanted = Wanted::Any;
    }

    /// Makes it pass over dropped moves, which are by far the most.
    #[wasm_bindgen(js_name = skipDropped)]
    pub fn skip_dropped(&mut self) {
        self.wanted = Wanted::Kept;
    }

    /// Makes it pass over the rest of the phase that is on show.
    #[wasm_bindgen(js_name = skipPhase)]
    pub fn skip_phase(&mut self, explorer: &Explorer) {
        let phase = self.trace.as_ref().map_or(explorer.eevbih.phase(), |trace| trace.phase);
        self.wanted = Wanted::After(phase);
    }

    /// Works on the next move for at most about `ms` milliseconds, and returns whether it or the
    /// run is done. Only time spent working is charged to the budget, not time spent looking.
    pub fn work(&mut self, explorer: &mut Explorer, ms: f64, charged_ms: f64) -> bool {
        let (began, eevbih) = (now(), &mut explorer.eevbih);
        if self.wanted != Wanted::Any {
            // As in a run at full speed, so that a phase lasts as long as it would there.
            explorer.elapsed += duration(charged_ms);
        }
        let mut seen = None;
        while seen.is_none() && !eevbih.is_finished() && now() - began < ms {
            if self.wanted == Wanted::After(eevbih.phase()) {
                // One action at a time, so as to stop at the very start of the next phase.
                for _ in 0..WORK_PER_LOOK / explorer.problem.job_count() as u64 {
                    eevbih.advance(1, explorer.elapsed);
                    if self.wanted != Wanted::After(eevbih.phase()) {
                        break;
                    }
                }
            } else {
                let made = eevbih.advance_one_move(WORK_PER_LOOK, explorer.elapsed);
                seen = made.filter(|trace| self.wanted != Wanted::Kept || trace.verdict.is_kept());
            }
        }
        let done = seen.is_some() || eevbih.is_finished();
        if self.wanted == Wanted::Any {
            explorer.elapsed += duration(now() - began);
        }
        if done {
            self.forget(explorer);
            explorer.annotations.callouts = seen.as_ref().map(callouts).unwrap_or_default();
            self.trace = seen;
        }
        done
    }

    /// Takes the move off the page.
    pub fn forget(&mut self, explorer: &mut Explorer) {
        self.wanted = Wanted::Any;
        if self.trace.take().is_some() {
            explorer.annotations.callouts.clear();
        }
    }

    /// The [`Move`] on show, if any.
    pub fn shown(&self, explorer: &Explorer, dark: bool) -> JsValue {
        let machine = explorer.problem.instance().machine();
        let key = |(index, level): (usize, &SpeedLevel)| {
            (level.name.clone(), css(palette(dark).level(machine, index)))
        };
        let levels = machine.by_speed().into_iter().map(|index| (index, &machine.levels()[index]));
        let levels: Vec<_> = levels.collect();
        to_js(&self.trace.as_ref().map(|trace| Move {
            title: narration::title(trace),
            phase: trace.phase,
            schedules: narration::schedules(explorer.problem.instance(), trace),
            steps: narration::steps(explorer.problem.instance(), trace),
            verdict: narration::verdict(trace),
            kept: trace.verdict.is_kept(),
            before: trace.before_point,
            after: trace.after_point,
            speeds: levels.into_iter().map(key).collect(),
        }))
    }

    /// The outline's lines that the move went through or, without a move, where the run is.
    #[wasm_bindgen(js_name = litLines)]
    pub fn lit_lines(&self, explorer: &Explorer) -> Vec<u8> {
        let at_large = [match explorer.eevbih.phase() {
            Phase::Neh => OutlineLine::Neh,
            Phase::Vbih => OutlineLine::Vbih,
            Phase::Population => OutlineLine::Population,
            Phase::Makespan | Phase::Energy => OutlineLine::Alternate,
            Phase::Finished => OutlineLine::Report,
        }];
        let lit = self.trace.as_ref().map_or(&at_large[..], |trace| &trace.lines);
        (0..).zip(OutlineLine::ALL).filter(|(_, line)| lit.contains(line)).map(|(i, _)| i).collect()
    }

    /// Draws the move on show.
    pub fn draw(&self, explorer: &Explorer, surface: &mut Surface) {
        if let Some(trace) = &self.trace {
            let diagram = MoveDiagram { instance: explorer.problem.instance(), trace };
            surface.show(diagram.draw(surface.size(), surface.palette()));
        }
    }
}

/// NEH's orders are incomplete, and would lie far off the scatter.
fn callouts(trace: &MoveTrace) -> Vec<Callout> {
    let callout =
        |point, text: &str, mark| Callout { point, text: text.into(), mark, ink: Ink::Accent };
    let result =
        if trace.verdict.is_kept() { ("Kept", Mark::Diamond) } else { ("Dropped", Mark::Cross) };
    let result = callout(trace.after_point, result.0, result.1);
    match trace.phase {
        Phase::Neh => Vec::new(),
        Phase::Makespan | Phase::Energy if trace.before_point != trace.after_point => {
            vec![callout(trace.before_point, "Parent", Mark::Square), result]
        }
        // A kept order is the best so far, which the scatter marks already.
        Phase::Vbih if trace.verdict.is_kept() => Vec::new(),
        _ => vec![result],
    }
}
