// The Lessons panel. A lesson borrows the page, and gives the user's instance back afterwards.

import { Explorer, lessons as listLessons } from "../../pkg/wattspan.js";
import { el } from "../dom.js";
import { icon } from "../icons.js";

/** @import { App, LoadOptions } from "../app.js" */
/** @import { Settings } from "../types.js" */

/** @typedef {{ title: string, summary: string, example: string, settings: Settings, questions: number }} Lesson */
/** @typedef {{ setting: string, question: string, options: string[], answer: number, explanation: string }} Question */

/** @type {import("../views/tabs.js").Panel} */
export const lessons = {
  id: "lessons",
  label: "Lessons",
  icon: "lessons",
  mount: (app, root) => new Classroom(app, root),
};

class Classroom {
  /** @type {Lesson[]} */
  #lessons = listLessons();
  #app;
  #root;
  /** @type {{ lesson: number, question: number, loaded: LoadOptions, waiting: boolean } | undefined} */
  #place;
  /** @type {{ explorer: Explorer, loaded: LoadOptions } | undefined} What was open before. */
  #before;

  /**
   * @param {App} app
   * @param {HTMLElement} root
   */
  constructor(app, root) {
    this.#app = app;
    this.#root = root;
    app.on("load", () => {
      if (app.loaded === this.#place?.loaded) return;
      // The user has opened something else.
      this.#before?.explorer.free();
      this.#before = this.#place = undefined;
      this.#list();
    });
    app.on("restart", () => this.#place && this.#wait());
    this.#list();
  }

  render() {
    if (this.#place?.waiting && this.#app.run.finished) this.#ask();
  }

  /** @param {...Node} nodes */
  #fill(...nodes) {
    const hadFocus = this.#root.contains(document.activeElement);
    this.#root.replaceChildren(...nodes);
    this.#root.scrollTop = 0;
    if (hadFocus) this.#root.focus({ preventScroll: true });
  }

  #list() {
    const buttons = this.#lessons.map(({ title, summary }, index) => {
      const hint = el("span", { class: "hint" }, summary);
      return el("button", { onclick: () => this.#begin(index) }, `${index + 1}. ${title}`, hint);
    });
    const hint =
      "Each sets up the page and asks two questions. Your instance comes back afterwards.";
    this.#fill(
      el("h2", {}, "Lessons"),
      el("div", { class: "list" }, ...buttons),
      el("p", { class: "hint" }, hint),
    );
  }

  /** @param {number} lesson */
  #begin(lesson) {
    const app = this.#app;
    const { example, settings } = this.#lessons[lesson];
    this.#before ??= { explorer: app.explorer, loaded: { ...app.loaded, idle: app.run.idle } };
    const loaded = {
      borrowed: true,
      settings,
      keepPrevious: app.explorer === this.#before.explorer,
    };
    this.#place = { lesson, question: 0, loaded, waiting: true };
    app.load(Explorer.example(example), loaded);
  }

  #leave() {
    const before = this.#before;
    this.#before = undefined;
    if (before) this.#app.load(before.explorer, { ...before.loaded, keepPrevious: false });
  }

  #header() {
    const { lesson = 0, question = 0 } = this.#place ?? {};
    const { title, questions } = this.#lessons[lesson];
    const heading = el(
      "h2",
      {},
      `${title} `,
      el("span", { class: "hint" }, `${question + 1}/${questions}`),
    );
    const label = "Leave the lesson";
    const leave = { class: "quiet", title: label, "aria-label": label, onclick: () => this.#leave() };
    return el("div", { class: "heading" }, heading, el("button", leave, icon("close")));
  }

  #wait() {
    if (this.#place) this.#place.waiting = true;
    this.#fill(
      this.#header(),
      el(
        "p",
        { class: "hint" },
        "Both solvers are at work. The question follows when they finish.",
      ),
    );
  }

  /**
   * @param {number} [chosen] The option that the class picked.
   * @returns {void}
   */
  #ask(chosen) {
    const place = this.#place;
    if (!place) return;
    place.waiting = false;
    /** @type {Question | undefined} */
    const asked = this.#app.explorer.ask(place.lesson, place.question, chosen !== undefined);
    this.#app.changed();
    if (!asked) {
      const again = el(
        "button",
        { onclick: () => this.#begin(place.lesson) },
        "Start the lesson again",
      );
      return this.#fill(this.#header(), el("p", {}, "This lesson needs a proven front."), again);
    }
    const question = el("p", { class: "question" }, asked.question);
    if (chosen === undefined) {
      const options = asked.options.map((text, index) =>
        el("button", { onclick: () => this.#ask(index) }, text),
      );
      const list = el("div", { class: "list", "data-testid": "options" }, ...options);
      return this.#fill(this.#header(), el("p", {}, asked.setting), question, list);
    }
    const right = chosen === asked.answer;
    const verdict = `${right ? "Right." : "Not quite. The answer:"} ${asked.options[asked.answer]}.`;
    const note = el(
      "p",
      { class: right ? "note good" : "note warn", "data-testid": "verdict" },
      verdict,
    );
    const explanation = el("p", { "data-testid": "explanation" }, asked.explanation);
    this.#fill(this.#header(), question, note, explanation, this.#nextButton(place));
    this.#app.messages.say(`${verdict} ${asked.explanation}`);
  }

  /** @param {{ lesson: number, question: number }} place */
  #nextButton(place) {
    const button = (/** @type {string} */ label, /** @type {() => void} */ onclick) =>
      el("button", { class: "primary onward", onclick }, label);
    if (place.question + 1 < this.#lessons[place.lesson].questions) {
      return button("Next question", () => ((place.question += 1), this.#ask()));
    }
    if (place.lesson + 1 === this.#lessons.length) return button("Finish", () => this.#leave());
    return button("Next lesson", () => this.#begin(place.lesson + 1));
  }
}
