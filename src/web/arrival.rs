//! What comes into the page from files, a link or storage.

use js_sys::{Function, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use super::explorer::{Explorer, Verdict};
use super::interop::to_js;
use super::layers::{EEVBIH, EXACT, Layer, MILP};
use super::selection::{Follow, Selection};
use super::settings::{self, Settings};
use super::transfer;
use super::words::count;
use crate::charts::{Ink, Mark};
use crate::formats::{self, Content, Overlay, PageState, ReopenedFront, Source};
use crate::model::Instance;
use crate::solvers::eevbih::EevbihSettings;
use crate::solvers::{Algorithm, Outcome, Proof, Unproven};

/// The looks of the `points` files on one scatter, in turn.
const OVERLAY_STYLES: [(Mark, Ink); 4] = [
    (Mark::Cross, Ink::Other),
    (Mark::Square, Ink::Other),
    (Mark::Cross, Ink::Accent),
    (Mark::Cross, Ink::Milp),
];

#[derive(Default, Serialize, Deserialize)]
struct Contents {
    fronts: Vec<ReopenedFront>,
    selection: Option<formats::Selection>,
    overlays: Vec<Overlay>,
    settings: Option<EevbihSettings>,
    /// What was understood, then the notices.
    report: [Vec<String>; 2],
}

/// The bytes that [`check_file_size`] wants of a file's start.
#[wasm_bindgen(js_name = headBytes)]
pub fn head_bytes() -> usize {
    formats::HEAD_BYTES
}

/// Throws if a file is too large to load.
#[wasm_bindgen(js_name = checkFileSize)]
pub fn check_file_size(name: &str, length: f64, head: &[u8]) -> Result<(), JsError> {
    Ok(formats::check_size(name, length as u64, head)?)
}

/// Reads files, or pasted text under an empty name, into the bytes of an [`Arrival`].
#[wasm_bindgen(js_name = readFiles)]
pub fn read_files(
    names: Vec<String>,
    files: Vec<Uint8Array>,
    on_progress: &Function,
) -> Result<Vec<u8>, JsError> {
    let files: Vec<Vec<u8>> = files.iter().map(Uint8Array::to_vec).collect();
    let sources = names.iter().zip(&files).map(|(name, bytes)| match str::from_utf8(bytes) {
        Ok(text) if name.is_empty() => Source::pasted(text),
        _ => Source::new(name, bytes),
    });
    let mut progress = |share: f64| drop(on_progress.call1(&JsValue::NULL, &share.into()));
    let opened = formats::read_with_progress(&sources.collect::<Vec<_>>(), &mut progress)?;
    let (instance, fronts, selection) = match opened.content {
        Content::Instance(instance) => (Some(instance), Vec::new(), None),
        Content::Result(result) => (Some(result.instance), result.fronts, result.selection),
        Content::Points => (None, Vec::new(), None),
    };
    let report = [opened.report.understood, opened.report.notices];
    let contents =
        Contents { fronts, selection, overlays: opened.overlays, settings: None, report };
    transfer::pack_with(&contents, instance.as_ref())
}

/// Reads what storage holds into the bytes of an [`Arrival`].
#[wasm_bindgen(js_name = readStorage)]
pub fn read_storage(text: &str) -> Result<Vec<u8>, JsError> {
    pack_state(PageState::from_storage(text)?)
}

/// Reads a link's fragment into the bytes of an [`Arrival`]; nothing if it is no link of ours.
#[wasm_bindgen(js_name = readLink)]
pub fn read_link(fragment: &str) -> Result<Option<Vec<u8>>, JsError> {
    PageState::from_link(fragment)?.map(pack_state).transpose()
}

fn pack_state(state: PageState) -> Result<Vec<u8>, JsError> {
    let settings = Some(settings::from_saved(&state)?);
    let contents = Contents { selection: state.selection, settings, ..Contents::default() };
    transfer::pack_with(&contents, Some(&state.instance))
}

/// Something that has been read and is about to be shown.
#[wasm_bindgen]
pub struct Arrival {
    contents: Contents,
    instance: Option<Instance>,
}

#[wasm_bindgen]
impl Arrival {
    /// From what one of the readers gave.
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8]) -> Result<Self, JsError> {
        let (contents, instance) = transfer::unpack_with(bytes)?;
        Ok(Self { contents, instance })
    }

    /// What was understood and what to beware of, as a line each.
    pub fn report(&self) -> String {
        self.contents
            .report
            .each_ref()
            .map(|sentences| sentences.join(" "))
            .join("\n")
            .trim()
            .into()
    }

    /// The settings that came with it, if any.
    pub fn settings(&self) -> JsValue {
        to_js(&self.contents.settings.map(Settings::from))
    }

    /// Whether it holds a solver's front, which is to be shown as it is and not run again.
    #[wasm_bindgen(js_name = isResult)]
    pub fn is_result(&self) -> bool {
        self.contents.fronts.iter().any(|front| front.run.algorithm != Algorithm::Milp)
    }

    /// Whether it is to be laid over an explorer: bare points, or a MILP result of its instance.
    pub fn overlays(&self, explorer: &Explorer) -> bool {
        let shown = explorer.problem.instance();
        self.instance.as_ref().is_none_or(|instance| {
            let is_milp = !self.contents.fronts.is_empty() && !self.is_result();
            is_milp && instance.clone().with_name(shown.name()) == *shown
        })
    }

    /// Lays its points and fronts over an explorer's.
    #[wasm_bindgen(js_name = layOver)]
    pub fn lay_over(self, explorer: &mut Explorer) {
        self.contents.overlays.into_iter().for_each(|overlay| explorer.overlay_points(overlay));
        self.contents.fronts.into_iter().for_each(|front| explorer.reopen(front));
    }

    /// A new explorer of its instance, fronts and selection.
    pub fn explore(mut self) -> Result<Explorer, JsError> {
        let instance = self.instance.take().ok_or_else(|| JsError::new("There is no instance."))?;
        let mut explorer = Explorer::new(instance)?;
        if self.is_result() {
            explorer.verdict = Verdict {
                proof: Proof::Unproven(Unproven::NotAttempted),
                claimed: Some(false),
                ..Verdict::SEARCHING
            };
        }
        if let Some(formats::Selection { algorithm, schedule }) = self.contents.selection.take() {
            let selection = Selection::new(&explorer.problem, schedule.checked(&explorer.problem)?);
            let layer = algorithm.map(|algorithm| layer_of(algorithm).to_owned());
            (explorer.selection, explorer.follow) =
                (Selection { layer, ..selection }, Follow::Nothing);
        }
        self.lay_over(&mut explorer);
        Ok(explorer)
    }
}

pub fn layer_of(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Exact => EXACT,
        Algorithm::Eevbih => EEVBIH,
        Algorithm::Milp => MILP,
    }
}

impl Explorer {
    fn overlay_points(&mut self, Overlay { name, points }: Overlay) {
        let id = format!("file:{name}");
        let earlier = self.layers.all().take_while(|layer| layer.id != id);
        let turn = earlier.filter(|layer| layer.id.starts_with("file:")).count();
        let (mark, ink) = OVERLAY_STYLES[turn % OVERLAY_STYLES.len()];
        let label = if name.is_empty() { count(points.len(), "pasted point") } else { name };
        self.layers.put(Layer::new(&id, &label, mark, ink).with_points(points));
    }

    fn reopen(&mut self, saved: ReopenedFront) {
        match saved.run.algorithm {
            Algorithm::Exact => {
                let (thinned, lower_bound) = (saved.thinned, saved.lower_bound);
                let proof = Proof::Unproven(saved.unproven.unwrap_or(Unproven::NotAttempted));
                self.set_exact(Outcome { front: saved.front, proof, thinned, lower_bound }, 0.0);
                self.verdict.claimed = Some(saved.claims_proof);
            }
            Algorithm::Eevbih => self.layers.eevbih.set_front(&self.problem, saved.front),
            Algorithm::Milp => {
                let layer = Layer::new(MILP, "MILP", Mark::Diamond, Ink::Milp);
                self.layers.put(layer.with_front(&self.problem, saved.front));
            }
        }
        self.saved_runs.retain(|(run, _)| run.algorithm != saved.run.algorithm);
        self.saved_runs.push((saved.run, saved.grid));
    }
}
