// The scatter's legend, whose entries count the points and hide or show them.

import { byId, el, setAttribute, setNumber, setText } from "../dom.js";
import { icon } from "../icons.js";
import { isDark } from "./appearance.js";

/** @import { App } from "../app.js" */
/** @import { LegendEntry } from "../types.js" */

/** @param {App} app */
export function mountLegend(app) {
  const list = byId("legend");

  /** @param {LegendEntry} entry */
  const build = ({ id, mark }) => {
    const sample = icon(mark);
    const name = el("span", { class: "name" });
    const count = el("span", { class: "count", "data-testid": `${id}-points` });
    const onclick = () => {
      app.explorer.setVisible(id, button.getAttribute("aria-pressed") !== "true");
      app.render();
    };
    const attributes = { class: "plain", title: "Hide or show", "data-layer": id, onclick };
    const button = el("button", attributes, sample, name, " ", count);
    return { item: el("li", {}, button), button, sample, name, count };
  };
  /** @type {Map<string, ReturnType<typeof build>>} */
  const rows = new Map();

  const render = () => {
    /** @type {LegendEntry[]} */
    const entries = app.explorer.legend(isDark());
    for (const [id, row] of rows) {
      if (!entries.some((entry) => entry.id === id) && rows.delete(id)) row.item.remove();
    }
    entries.forEach((entry, place) => {
      const row = rows.get(entry.id) ?? build(entry);
      if (!rows.has(entry.id)) list.insertBefore(row.item, list.children[place] ?? null);
      rows.set(entry.id, row);
      setAttribute(row.button, "aria-pressed", entry.visible);
      setAttribute(row.sample, "color", entry.color);
      setText(row.name, entry.label);
      if (entry.count !== undefined) setNumber(row.count, entry.count);
    });
  };
  app.on("render", render);
  document.addEventListener("appearance", render);
}
