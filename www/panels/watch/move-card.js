// The move on show: a diagram, its steps in words, and its verdict.

import { byId, el, setAttribute, setText } from "../../dom.js";
import { surfaceOf } from "../../surface.js";
import { isDark } from "../../views/appearance.js";

/** @import { App } from "../../app.js" */
/** @import { SlowMode } from "./slow-mode.js" */

/**
 * @typedef {object} Move
 * @property {string} title
 * @property {string} phase
 * @property {string} schedules
 * @property {string[]} steps
 * @property {string} verdict
 * @property {boolean} kept
 * @property {{ cmax: number, tec: number }} before
 * @property {{ cmax: number, tec: number }} after
 * @property {[string, string][]} speeds
 */

/** As in `narrow.css`. */
const STACKED = matchMedia("(max-width: 899px)");

/**
 * It lies over the Gantt chart, beside the outline, or follows `controls` where the page stacks.
 * @param {App} app
 * @param {SlowMode} slow
 * @param {HTMLElement} controls
 */
export function moveCard(app, slow, controls) {
  const [title, key, steps] = [
    el("h2"),
    el("p", { class: "row hint" }),
    el("ol", { class: "steps" }),
  ];
  const canvas = el("canvas", { role: "img" });
  const plot = el("div", { class: "plot" }, canvas);
  const head = el("div", { class: "row spread" }, title, key);
  const card = el("div", { class: "move", "data-testid": "move", hidden: true }, head, plot, steps);
  const place = () =>
    STACKED.matches ? controls.after(card) : byId("gantt").closest("section")?.append(card);
  STACKED.addEventListener("change", place);
  place();
  const draw = () => card.hidden || slow.watcher.draw(app.explorer, surface);
  const surface = surfaceOf(canvas, draw);
  let shown = -1;
  document.addEventListener("appearance", () => ((shown = -1), app.changed()));

  return () => {
    setAttribute(card, "aria-busy", slow.busy);
    if (shown === slow.revision) return;
    shown = slow.revision;
    /** @type {Move | undefined} */
    const move = slow.watcher.shown(app.explorer, isDark());
    card.hidden = !move;
    if (!move) return;
    setText(title, move.title);
    setAttribute(canvas, "aria-label", move.schedules);
    const sample = (/** @type {string[]} */ [name, color]) =>
      el("span", { class: "level", style: `--level: ${color}` }, name);
    key.replaceChildren(...move.speeds.map(sample));
    const verdict = el("li", { class: move.kept ? "kept" : "dropped" }, move.verdict);
    steps.replaceChildren(...move.steps.map((step) => el("li", {}, step)), verdict);
    const { phase, kept, before, after } = move;
    Object.assign(card.dataset, { phase, kept, beforeCmax: before.cmax, beforeTec: before.tec });
    Object.assign(card.dataset, { afterCmax: after.cmax, afterTec: after.tec });
    if (!slow.playing) app.messages.say([`${move.title}.`, ...move.steps, move.verdict].join(" "));
    draw();
  };
}
