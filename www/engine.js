// The page's side of the exact engine. Each run has a worker of its own, so ending the worker stops
// the run at once, returns its memory, and leaves no way for a late message to be shown.

import { pageAssets } from "./assets.js";

/** @import { Settings } from "./types.js" */

/** @typedef {{ outcome: Uint8Array, finished: boolean } | { error: string }} Report */

export class Engine {
  #worker = pageAssets.startWorker();
  #listeners;
  #paused = false;
  /** @type {Report | undefined} What arrived after a pause, and waits for the run to go on. */
  #held;
  working = true;

  /**
   * @param {WebAssembly.Module} module
   * @param {Uint8Array} instance Packed by the explorer.
   * @param {Settings} settings
   * @param {{ found: (outcome: Uint8Array) => void, failed: (error: unknown) => void }} listeners
   */
  constructor(module, instance, settings, listeners) {
    this.#listeners = listeners;
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#receive({ error: event.message ?? "its worker did not start" });
    };
    this.#worker.postMessage({ task: "solve", module, instance, settings }, [instance.buffer]);
  }

  /** @param {boolean} paused */
  setPaused(paused) {
    this.#paused = paused;
    this.#worker.postMessage({ task: paused ? "pause" : "resume" });
    if (this.#held) this.#receive(this.#held);
  }

  stop() {
    this.working = false;
    this.#worker.terminate();
  }

  /** @param {Report} report */
  #receive(report) {
    this.#held = this.#paused ? report : undefined;
    if (!this.working || this.#paused) return;
    if ("error" in report || report.finished) this.stop();
    if ("error" in report) this.#listeners.failed(report.error);
    else this.#listeners.found(report.outcome);
  }
}
