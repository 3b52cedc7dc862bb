// The Gantt chart and power profile: lighting a job, and zooming in on time.

import { byId } from "../dom.js";
import { watchGestures } from "../gestures.js";
import { surfaceOf } from "../surface.js";
import { showTip } from "./tip.js";

/** @import { App } from "../app.js" */
/** @import { Drag, Place } from "../gestures.js" */

/**
 * Lets a panel edit the schedule on the chart. Each member may decline by returning nothing.
 * @typedef {object} GanttTool
 * @property {(position: number) => void} [tap]
 * @property {(position: number) => { move(position: number, heading: number): void, end(dropped: boolean): void } | undefined} [drag]
 * @property {(event: KeyboardEvent, position: number | undefined) => boolean | undefined} [key]
 */

/** @type {{ tool?: GanttTool }} */
export const gantt = {};

/** @param {App} app */
export function mountGantt(app) {
  const canvas = /** @type {HTMLCanvasElement} */ (byId("gantt"));
  const draw = () => app.explorer.drawTimeline(surface);
  const surface = surfaceOf(canvas, draw);
  app.on("render", () => {
    canvas.closest(".timeline")?.classList.toggle("comparing", app.status.pinned);
    canvas.classList.toggle("zoomed", app.status.timelineZoomed);
    draw();
  });

  /** @param {Place | undefined} at */
  const hover = (at) => {
    app.explorer.light(at && app.explorer.jobAt(surface, at.x, at.y));
    showTip(canvas, app.explorer.jobTip(surface, at?.y));
    app.changed();
  };
  /**
   * @param {number} factor
   * @param {Place | undefined} about
   * @param {Place} by
   */
  const zoom = (factor, about, by) => {
    app.explorer.zoomTimeline(surface, factor, about?.x, by.x);
    hover(about);
  };
  /**
   * @param {Place} from
   * @returns {Drag}
   */
  const drag = (from) => {
    const onJob = app.explorer.jobAt(surface, from.x, from.y) !== undefined;
    const edit = onJob ? gantt.tool?.drag?.(app.explorer.positionAt(surface, from.x)) : undefined;
    if (!edit) return { move: (_, by) => zoom(1, undefined, by) };
    return {
      move: ({ x }, by) => edit.move(app.explorer.positionAt(surface, x), by.x),
      end: (at) => edit.end(at !== undefined),
    };
  };
  /** @param {Place} at */
  const tap = (at) => {
    const onJob = app.explorer.jobAt(surface, at.x, at.y) !== undefined;
    if (onJob) gantt.tool?.tap?.(app.explorer.positionAt(surface, at.x));
    hover(at);
  };
  watchGestures(canvas, { tap, hover, zoom, drag });

  canvas.addEventListener("keydown", (event) => {
    if (gantt.tool?.key?.(event, app.explorer.litPosition())) return event.preventDefault();
    const stride = event.shiftKey ? 10 : 1;
    const all = app.status.jobs;
    /** @type {Record<string, number | undefined>} */
    const moves = { ArrowLeft: -stride, ArrowRight: stride, Home: -all, End: all };
    const by = moves[event.key];
    if (event.key === "Escape") hover(undefined);
    if (by === undefined || event.altKey) return;
    event.preventDefault();
    app.explorer.moveLight(by);
    const tip = app.explorer.jobTip(surface);
    showTip(canvas, tip);
    app.messages.say(tip?.text ?? "");
    app.changed();
  });
}
