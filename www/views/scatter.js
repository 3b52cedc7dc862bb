// The scatter: picking, hovering, zooming, and dragging the line of a choice.

import { byId } from "../dom.js";
import { watchGestures } from "../gestures.js";
import { surfaceOf } from "../surface.js";
import { showTip } from "./tip.js";

/** @import { App } from "../app.js" */
/** @import { Place } from "../gestures.js" */

/** @type {Record<string, [plain: string, shifted: string] | undefined>} */
const MOVES = {
  Home: ["first", "first"],
  End: ["last", "last"],
  ArrowLeft: ["previous", "farBack"],
  ArrowRight: ["next", "farAhead"],
  ArrowUp: ["up", "up"],
  ArrowDown: ["down", "down"],
  PageUp: ["farBack", "farBack"],
  PageDown: ["farAhead", "farAhead"],
};

/** @param {App} app */
export function mountScatter(app) {
  const canvas = /** @type {HTMLCanvasElement} */ (byId("front"));
  const draw = () => app.explorer.drawScatter(surface);
  const surface = surfaceOf(canvas, draw);
  let hasPicked = false;
  app.on("render", () => {
    draw();
    hasPicked ||= !app.status.untouched;
    byId("invitation").hidden = hasPicked || app.status.scatterZoomed;
    canvas.classList.toggle("zoomed", app.status.scatterZoomed || app.status.hasGuide);
  });

  const hideTip = () => showTip(canvas, undefined);
  app.on("load", hideTip);
  addEventListener("scroll", hideTip);
  addEventListener("resize", hideTip);

  /** @param {Place} at */
  const pick = ({ x, y }) => {
    if (app.explorer.pick(surface, x, y)) app.selected();
  };
  /**
   * @param {number} factor
   * @param {Place | undefined} about
   * @param {Place} by
   */
  const zoom = (factor, about, by) => {
    app.explorer.zoomScatter(surface, factor, about?.x, about?.y, by.x, by.y);
    hideTip();
    app.changed();
  };

  watchGestures(canvas, {
    tap: pick,
    zoom,
    hover(at) {
      const onGuide = at !== undefined && app.explorer.isOnGuide(surface, at.x, at.y);
      const tip = at && !onGuide ? app.explorer.pointTip(surface, at.x, at.y) : undefined;
      canvas.style.cursor = onGuide ? "grab" : tip ? "pointer" : "";
      showTip(canvas, tip);
    },
    drag(from) {
      if (app.explorer.isOnGuide(surface, from.x, from.y)) {
        const { cmax, tec } = app.selection;
        return {
          move({ x, y }) {
            app.explorer.dragGuide(surface, x, y, cmax, tec);
            app.selected();
          },
        };
      }
      return { move: app.status.scatterZoomed ? (_, by) => zoom(1, undefined, by) : pick };
    },
  });

  canvas.addEventListener("keydown", (event) => {
    const move = MOVES[event.key]?.[Number(event.shiftKey)];
    if (!move || event.altKey) return;
    event.preventDefault();
    hideTip();
    app.explorer.moveSelection(move);
    app.selected();
    app.messages.say(app.selection.spoken);
  });
}
