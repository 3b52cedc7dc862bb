// The "Watch the algorithm" panel: EEVBIH's outline, its slow mode, and its hypervolume over time.

import { outline } from "../../../pkg/wattspan.js";
import { el, percent, setAttribute, setText } from "../../dom.js";
import { icon } from "../../icons.js";
import { surfaceOf } from "../../surface.js";
import { moveCard } from "./move-card.js";
import { SlowMode } from "./slow-mode.js";

/** @import { App } from "../../app.js" */

const PACES = { "4 s a move": 4000, "2 s a move": 2000, "½ s a move": 500, "10 a second": 100 };

/** @type {import("../../views/tabs.js").Panel} */
export const watch = {
  id: "watch",
  label: "Algorithm",
  icon: "watch",
  wide: true,
  mount(app, root) {
    const slow = new SlowMode(app);
    const fullSpeed = el("button", {}, "Full speed");
    fullSpeed.addEventListener("click", () => {
      slow.leave();
      app.run.setPaused(false);
    });
    const again = { class: "quiet", onclick: () => slow.fromTheStart() };
    const restart = el("button", again, icon("restart"), "From the start");
    const next = el("button", { class: "primary", onclick: () => slow.nextMove() }, "Next move");
    const title = "Go on to the next move whose result is kept";
    const kept = el("button", { title, onclick: () => slow.nextKept() }, "Next kept");
    const skip = el("button", { onclick: () => slow.nextPhase() }, "Next phase");
    const play = el("button", { onclick: () => slow.togglePlaying() }, icon("play"), "Play slowly");
    const paces = Object.entries(PACES).map(([text, value]) => {
      return el("option", { value, selected: value === slow.msPerMove }, text);
    });
    const pace = el("select", { "aria-label": "Pace" }, ...paces);
    pace.addEventListener("change", () => (slow.msPerMove = Number(pace.value)));
    const controls = el("div", { class: "stepper" }, next, kept, skip, play, pace, fullSpeed);
    const lines = outline().map(({ text, nested }) =>
      el("li", { class: nested && "nested" }, text),
    );
    const history = historyPlot(app);
    root.append(
      el("div", { class: "heading" }, el("h2", {}, "Watch the algorithm"), restart),
      controls,
      el("ol", { class: "outline", "aria-label": "Outline of EEVBIH" }, ...lines),
      history.element,
    );
    history.mount();
    const renderMove = moveCard(app, slow, controls);

    return {
      render() {
        setAttribute(fullSpeed, "aria-disabled", !slow.active);
        setAttribute(play, "aria-pressed", slow.playing);
        const lit = slow.watcher.litLines(app.explorer);
        lines.forEach((line, index) => {
          setAttribute(line, "aria-current", lit.includes(index) ? "step" : "false");
        });
        renderMove();
        history.render();
      },
      hide() {
        slow.leave();
        renderMove();
      },
    };
  },
};

/** @param {App} app */
function historyPlot(app) {
  const canvas = el("canvas", { role: "img", "data-testid": "history" });
  const caption = el("p", { class: "hint" });
  const element = el("div", { class: "history" }, caption, el("div", { class: "plot" }, canvas));
  /** @type {import("../../../pkg/wattspan.js").Surface} */
  let surface;
  const render = () => {
    const ratios = app.explorer.drawHistory(surface);
    const [first, latest] = [ratios[0], ratios[ratios.length - 1]];
    const state = ratios.length ? percent(latest) : "no front to measure yet";
    setText(caption, `EEVBIH's hypervolume ratio: ${state}`);
    const course = ratios.length ? `from ${percent(first)} to ${percent(latest)}` : "no front yet";
    setAttribute(canvas, "aria-label", `Hypervolume ratio over the run: ${course}`);
    setAttribute(canvas, "data-value", latest ?? "");
    setAttribute(canvas, "data-samples", ratios.length);
  };
  return { element, render, mount: () => (surface = surfaceOf(canvas, render)) };
}
