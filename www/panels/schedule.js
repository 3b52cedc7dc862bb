// The Schedule panel: the selection as a table, the pin, and the sweep.

import { el, prefersReducedMotion, setAttribute, setText } from "../dom.js";
import { icon } from "../icons.js";
import { jobTable } from "./job-table.js";

/** @import { App } from "../app.js" */

const SWEEP_MS = 8000;
/** With reduced motion, the sweep is this many still pictures. */
const SWEEP_STILLS = 6;

/** @type {import("../views/tabs.js").Panel} */
export const schedule = {
  id: "schedule",
  label: "Schedule",
  icon: "schedule",
  mount(app, root) {
    const pin = el(
      "button",
      { title: "Keep this schedule on screen" },
      icon("pin"),
      "Pin to compare",
    );
    pin.addEventListener("click", () => {
      app.explorer.pin(!app.status.pinned);
      app.render();
    });
    const sweep = sweepButton(app);
    const comparison = el("p", { class: "note", "data-testid": "comparison" });
    const table = jobTable(app);
    root.append(el("div", { class: "row" }, pin, sweep.button), comparison, table.element);

    return {
      render() {
        setAttribute(pin, "aria-pressed", app.status.pinned);
        /** @type {{ text: string, minutes: number, kwh: number } | undefined} */
        const difference = app.explorer.comparison();
        setText(comparison, difference?.text ?? "");
        setAttribute(comparison, "data-minutes", difference?.minutes ?? "");
        setAttribute(comparison, "data-kwh", difference?.kwh ?? "");
        table.render();
      },
      hide: sweep.stop,
    };
  },
};

/** @param {App} app */
function sweepButton(app) {
  const title = "Play the selection along the front";
  const button = el("button", { title, "aria-pressed": "false" }, icon("play"), "Sweep");
  let frame = 0;
  const stop = () => {
    cancelAnimationFrame(frame);
    frame = 0;
    button.setAttribute("aria-pressed", "false");
  };
  const start = () => {
    const began = performance.now();
    const advance = () => {
      const share = Math.min((performance.now() - began) / SWEEP_MS, 1);
      const still = Math.min(Math.floor(share * SWEEP_STILLS) / (SWEEP_STILLS - 1), 1);
      app.explorer.sweepTo(prefersReducedMotion() ? still : share);
      app.run.giveWay();
      app.changed();
      if (share < 1) frame = requestAnimationFrame(advance);
      else stop();
    };
    button.setAttribute("aria-pressed", "true");
    advance();
  };
  button.addEventListener("click", () => (frame ? stop() : start()));
  app.on("select", stop);
  app.on("restart", stop);
  app.on("load", stop);
  return { button, stop };
}
