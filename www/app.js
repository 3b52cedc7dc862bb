// What the views share: the explorer in Rust, its run, and the redrawing of the page.

import { Run } from "./run.js";

/** @import { Explorer } from "../pkg/wattspan.js" */
/** @import { Selection, Settings, Status } from "./types.js" */
/** @import { Messages } from "./views/messages.js" */

/**
 * @typedef {object} LoadOptions
 * @property {boolean} [idle] Show the explorer as it is, without running the solvers.
 * @property {boolean} [borrowed] Not the user's instance, so storage keeps the one before.
 * @property {boolean} [keepPrevious] The caller keeps the explorer before, and must free it.
 * @property {Settings} [settings] For this instance only, in place of the user's.
 */

/**
 * - `load`: `explorer` is a new one.
 * - `restart`: a run has begun, as it does after a load.
 * - `settings`: the user has changed `settings`.
 * - `render`: time to bring the page up to date; at most once a frame.
 * - `panel`: the same for the open panel, at once or in the next frame.
 * - `select`: the user has moved the selection.
 * @typedef {"load" | "restart" | "settings" | "render" | "panel" | "select"} AppEvent
 */

export class App {
  /** @type {Map<AppEvent, (() => void)[]>} */
  #listeners = new Map();
  #stale = true;
  #panelStale = false;
  /** @type {LoadOptions} */
  loaded = {};

  /**
   * @param {WebAssembly.Module} module The compiled wasm, for the exact engine's worker.
   * @param {Explorer} explorer
   * @param {Settings} settings
   * @param {Messages} messages
   */
  constructor(module, explorer, settings, messages) {
    this.messages = messages;
    this.module = module;
    /** Replaced on every load, so never keep it. */
    this.explorer = explorer;
    this.settings = settings;
    /** @type {Status} As of the latest render. */
    this.status = explorer.status();
    /** @type {Selection} Likewise. */
    this.selection = explorer.selection();
    this.run = new Run(this);
  }

  /**
   * @param {AppEvent} event
   * @param {() => void} listener
   */
  on(event, listener) {
    this.#listeners.set(event, [...(this.#listeners.get(event) ?? []), listener]);
  }

  /** @param {AppEvent} event */
  emit(event) {
    for (const listener of this.#listeners.get(event) ?? []) listener();
  }

  /**
   * Shows another instance and runs it.
   * @param {Explorer} explorer
   * @param {LoadOptions} [options]
   */
  load(explorer, options = {}) {
    if (explorer !== this.explorer && !options.keepPrevious) this.explorer.free();
    this.explorer = explorer;
    this.loaded = options;
    this.messages.clear();
    this.status = explorer.status();
    if (options.idle) this.run.stop();
    else this.run.start();
    this.emit("load");
    this.render();
  }

  /** Asks for a render in the next frame. Call it after changing anything in the explorer. */
  changed() {
    this.#stale = true;
    this.run.wake();
  }

  /** Reports that the user moved the selection, and shows it at once. */
  selected() {
    this.emit("select");
    this.run.giveWay();
    this.render();
  }

  /**
   * A frame's share of the rendering. A live update gives the panel a frame of its own.
   * @param {boolean} live Whether the solvers' progress is due to be shown.
   */
  renderFrame(live) {
    if (this.#stale) {
      this.render();
    } else if (this.#panelStale) {
      this.#renderPanel();
    } else if (live) {
      this.#renderViews();
      this.#panelStale = true;
    }
  }

  render() {
    this.#renderViews();
    this.#renderPanel();
  }

  #renderPanel() {
    this.#panelStale = false;
    this.emit("panel");
  }

  #renderViews() {
    this.#stale = false;
    this.explorer.refresh();
    this.status = this.explorer.status();
    this.selection = this.explorer.selection();
    this.emit("render");
  }
}
