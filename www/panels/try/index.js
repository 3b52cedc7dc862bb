// The "Try it yourself" panel: change the selected schedule by hand and see where its point goes.

import { Attempt } from "../../../pkg/wattspan.js";
import { el, setAttribute, setText } from "../../dom.js";
import { icon } from "../../icons.js";
import { gantt } from "../../views/gantt.js";
import { Hand } from "./hand.js";
import { orderList } from "./order-list.js";

/** @import { GanttTool } from "../../views/gantt.js" */

/**
 * @typedef {object} Standing
 * @property {string} text
 * @property {number} kwh
 * @property {number} minutes
 * @property {string} orderText
 * @property {boolean} hasBetterSpeeds
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 */

/** @type {import("../../views/tabs.js").Panel} */
export const tryIt = {
  id: "try",
  label: "Try it",
  icon: "try",
  mount(app, root) {
    const hand = new Hand(app);
    const list = orderList(app, hand);
    const [undo, redo] = /** @type {const} */ (["undo", "redo"]).map((name) => {
      const title = name === "undo" ? "Undo" : "Redo";
      const onclick = () => hand[name]();
      return el("button", { class: "quiet", title, "aria-label": title, onclick }, icon(name));
    });
    const distance = el("p", { class: "note distance", "data-testid": "distance" });
    const bestSpeeds = el("input", { type: "checkbox", onchange: () => solveOrder() });
    const advice = el("span", { "data-testid": "order-advice" });
    const take = el(
      "button",
      { onclick: () => (hand.takeBetterSpeeds(), bestSpeeds.focus()) },
      "Use them",
    );
    const adviceRow = el("p", { class: "advice" }, advice, take);
    root.append(
      el("div", { class: "heading" }, el("h2", {}, "Try it yourself"), undo, redo),
      el("p", { class: "hint" }, "Drag jobs and click speeds, here or on the chart."),
      list.element,
      distance,
      el("label", { class: "check" }, bestSpeeds, "Best speeds for my order"),
      adviceRow,
    );

    // A large order takes a moment to solve, so its front waits for the end of a drag.
    const solveOrder = () => {
      hand.attempt.showOrderFront(app.explorer, bestSpeeds.checked);
      app.changed();
    };
    app.on("select", () => root.hidden || hand.dragged !== undefined || solveOrder());
    app.on("load", () => {
      hand.attempt.free();
      hand.attempt = new Attempt();
      bestSpeeds.checked = false;
      if (!root.hidden) hand.attempt.setOpen(app.explorer, true);
    });
    document.addEventListener("keydown", (event) => {
      const typing = event.target instanceof HTMLInputElement && event.target !== bestSpeeds;
      const key = event.key.toLowerCase();
      if (root.hidden || typing || !(event.ctrlKey || event.metaKey) || !/^[zy]$/.test(key)) return;
      event.preventDefault();
      if (key === "y" || event.shiftKey) hand.redo();
      else hand.undo();
    });

    return {
      show() {
        gantt.tool = ganttTool(hand);
        hand.attempt.setOpen(app.explorer, true);
        solveOrder();
      },
      hide() {
        gantt.tool = undefined;
        hand.attempt.setOpen(app.explorer, false);
      },
      render() {
        /** @type {Standing} */
        const standing = hand.attempt.standing(app.explorer);
        setText(distance, standing.text);
        setAttribute(distance, "data-kwh", standing.kwh);
        setAttribute(distance, "data-minutes", standing.minutes);
        distance.classList.toggle("good", standing.kwh === 0 && standing.minutes === 0);
        adviceRow.hidden = !bestSpeeds.checked;
        setText(advice, standing.orderText);
        take.hidden = !standing.hasBetterSpeeds;
        // Not `disabled`, which would drop the focus on the last step.
        setAttribute(undo, "aria-disabled", !standing.canUndo);
        setAttribute(redo, "aria-disabled", !standing.canRedo);
        list.render();
      },
    };
  },
};

/**
 * @param {Hand} hand
 * @returns {GanttTool}
 */
function ganttTool(hand) {
  return {
    tap: (position) => hand.nextSpeed(position),
    drag: (position) => hand.drag(position),
    key(event, position) {
      if (position === undefined) return false;
      const by = event.altKey && { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (by) hand.move(position, position + by);
      else if (event.key === "Enter" || event.key === " ") hand.nextSpeed(position);
      else return false;
      return true;
    },
  };
}
