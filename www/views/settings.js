// The form for the seed, the budget and EEVBIH's parameters.

import { checkSettings, defaultSettings, freshSeed } from "../../pkg/wattspan.js";
import { byId, messageOf } from "../dom.js";

/** @import { App } from "../app.js" */
/** @import { Settings } from "../types.js" */

/** What the budget becomes when its unit is changed. */
const USUAL_BUDGETS = { seconds: 25, evaluations: 100_000_000 };

/** @param {App} app */
export function mountSettings(app) {
  const form = /** @type {HTMLFormElement} */ (byId("settings"));
  const field = (/** @type {string} */ name) =>
    /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

  /** @param {Settings} settings */
  const fill = (settings) => {
    for (const [name, value] of Object.entries(settings)) field(name).value = String(value);
    byId("settings-fault").textContent = "";
  };
  /** @returns {Settings} */
  const read = () => ({
    seed: field("seed").value,
    budget: field("budget").valueAsNumber,
    unit: field("unit").value === "seconds" ? "seconds" : "evaluations",
    population: field("population").valueAsNumber,
    maxBlock: field("maxBlock").valueAsNumber,
    vbihShare: field("vbihShare").valueAsNumber,
  });

  form.addEventListener("beforetoggle", () => fill(app.loaded.settings ?? app.settings));
  field("unit").addEventListener("change", () => {
    field("budget").valueAsNumber = USUAL_BUDGETS[read().unit];
  });
  byId("fresh-seed").addEventListener("click", () => (field("seed").value = freshSeed()));
  byId("default-settings").addEventListener("click", () => fill(defaultSettings()));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const settings = read();
    try {
      checkSettings(settings);
    } catch (error) {
      byId("settings-fault").textContent = messageOf(error);
      return;
    }
    if (app.loaded.settings) {
      app.loaded.settings = settings;
    } else {
      app.settings = settings;
      app.emit("settings");
    }
    form.hidePopover();
    app.run.start();
    app.render();
  });
}
