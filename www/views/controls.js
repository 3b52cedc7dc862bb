// Run, pause, step and restart, with the progress and the phase.

import { byId, setAttribute, setText } from "../dom.js";
import { icon } from "../icons.js";

/** @import { App } from "../app.js" */

/** @param {App} app */
export function mountControls(app) {
  const { run } = app;
  const toggle = byId("toggle");
  const label = /** @type {Element} */ (toggle.lastElementChild);
  const step = /** @type {HTMLButtonElement} */ (byId("step"));

  /** @type {[HTMLElement, () => void][]} */
  const actions = [
    [toggle, () => (run.finished ? run.start() : run.setPaused(!run.paused))],
    [step, () => run.step()],
    [byId("restart"), () => run.start()],
  ];
  for (const [button, action] of actions) {
    button.addEventListener("click", () => {
      action();
      app.render();
    });
  }

  app.on("render", () => {
    const { status } = app;
    const running = !run.finished && !run.paused;
    if (label.textContent !== (running ? "Pause" : "Run")) {
      label.textContent = running ? "Pause" : "Run";
      toggle.firstElementChild?.replaceWith(icon(running ? "pause" : "play"));
    }
    step.disabled = run.finished;
    const { state, text } = describe(app);
    setText(byId("phase"), text);
    setAttribute(byId("phase"), "title", text);
    setText(byId("spent"), run.idle ? "" : status.spent);
    setAttribute(byId("phase"), "data-state", state);
    setAttribute(byId("progress"), "value", status.progress.toFixed(3));
  });
}

/** @param {App} app */
function describe({ run, status, explorer }) {
  if (run.idle) return { state: "idle", text: "A saved result, not run here" };
  if (run.finished) return { state: "finished", text: status.phase };
  if (run.paused) {
    return { state: run.stepping ? "stepping" : "paused", text: `Paused · ${status.exactPhase}` };
  }
  const waiting = explorer.eevbihFinished();
  const text = waiting ? "EEVBIH is done; the exact engine goes on" : status.phase;
  return { state: "running", text };
}
