// A run of both solvers: EEVBIH in slices of each animation frame, the exact engine in a worker.

import { messageOf } from "./dom.js";
import { Engine } from "./engine.js";

/** @import { App } from "./app.js" */

/** What a frame may spend on drawing and solving together, which leaves time for the browser. */
const FRAME_WORK_MS = 8;
/** The same while the exact engine takes a core too. On two cores, more makes frames queue. */
const SHARED_FRAME_WORK_MS = 4;
const LEAST_SLICE_MS = 1;
/** A frame that starts later than this was held up by a busy machine, not by input events. */
const LONGEST_INPUT_MS = 3;
/** Live changes are drawn this often. Faster would be unreadable, and slow the solver down. */
const LIVE_RENDER_MS = 80;
/** A longer gap between frames means that the tab was not running, so it is not charged. */
const LONGEST_CHARGED_MS = 250;
const STEP_SHARE = 0.01;
const LONGEST_STEP_MS = 250;

export class Run {
  #app;
  /** @type {Engine | undefined} */
  #engine;
  #frameRequested = false;
  /** @type {number | undefined} */
  #lastFrame;
  #lastRender = 0;
  #crowded = false;
  /** @type {{ progress: number, msLeft: number } | undefined} */
  #step;
  paused = false;
  /** Whether the page shows a result that it has not run. */
  idle = true;
  /**
   * Set to take EEVBIH over: `frame` replaces its slice of each running frame, and `step` the Step
   * button. The exact engine goes on.
   * @type {{ frame: (ms: number) => void, step: () => void } | undefined}
   */
  driver;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    document.addEventListener("visibilitychange", () => (this.#lastFrame = undefined));
  }

  /** Whether neither solver has anything left to do. */
  get finished() {
    return this.idle || (this.#app.explorer.eevbihFinished() && !this.#engine?.working);
  }

  /** Starts both solvers afresh. */
  start() {
    const app = this.#app;
    const settings = app.loaded.settings ?? app.settings;
    app.explorer.restart(settings);
    this.stop();
    this.idle = false;
    this.#engine = new Engine(app.module, app.explorer.packed(), settings, {
      found: (outcome) => {
        app.explorer.receive(outcome);
        this.giveWay();
        // While EEVBIH runs, the next live update shows it.
        if (app.explorer.eevbihFinished()) app.changed();
      },
      failed: (error) => {
        app.explorer.abandonProof();
        app.messages.error(`The exact engine stopped: ${messageOf(error)}`);
        app.changed();
      },
    });
    app.emit("restart");
  }

  stop() {
    this.#engine?.stop();
    this.#engine = this.#lastFrame = this.#step = undefined;
    this.paused = false;
    this.idle = true;
    this.#app.changed();
  }

  /**
   * @param {boolean} paused
   * @param {boolean} [enginePaused] For the exact engine, where it is not to do as EEVBIH does.
   */
  setPaused(paused, enginePaused = paused) {
    this.paused = paused;
    this.#lastFrame = this.#step = undefined;
    this.#engine?.setPaused(enginePaused);
    this.#app.changed();
  }

  /** Runs for a hundredth of the budget, then pauses. */
  step() {
    this.setPaused(true);
    if (this.driver) return this.driver.step();
    this.#step = { progress: this.#app.explorer.progress() + STEP_SHARE, msLeft: LONGEST_STEP_MS };
    this.#engine?.setPaused(false);
  }

  /** Whether a step is under way. */
  get stepping() {
    return this.#step !== undefined;
  }

  /** Makes sure that a frame is coming. None is asked for while nothing happens. */
  wake() {
    if (this.#frameRequested) return;
    this.#frameRequested = true;
    requestAnimationFrame((now) => this.#frame(now));
  }

  /** Notes that other work has had the coming frame's time, so the run takes the least it can. */
  giveWay() {
    this.#crowded = true;
  }

  /** @param {number} now */
  #frame(now) {
    const app = this.#app;
    const began = performance.now();
    this.#frameRequested = false;
    const solving = !this.idle && !app.explorer.eevbihFinished();
    const active = this.#step !== undefined || (solving && !this.paused);
    const crowded = this.#crowded;
    this.#crowded = false;
    const live = active && !crowded && now - this.#lastRender >= LIVE_RENDER_MS;
    if (live) this.#lastRender = now;
    app.renderFrame(live);
    if (!active || document.hidden) {
      this.#lastFrame = undefined;
      if (active) this.wake();
      return;
    }

    const charged = Math.min(now - (this.#lastFrame ?? now), LONGEST_CHARGED_MS);
    this.#lastFrame = now;
    // What was drawn has yet to be laid out and painted, which takes about as long again.
    const taken = 2 * (performance.now() - began) + Math.min(began - now, LONGEST_INPUT_MS);
    const allowed = this.#engine?.working ? SHARED_FRAME_WORK_MS : FRAME_WORK_MS;
    const slice = Math.max(crowded ? 0 : allowed - taken, LEAST_SLICE_MS);
    if (this.driver) this.driver.frame(charged);
    else app.explorer.advance(slice, charged, this.#step?.progress ?? Infinity);
    if (this.#step) {
      this.#step.msLeft -= charged;
      const done = this.#step.msLeft <= 0 || app.explorer.progress() >= this.#step.progress;
      if (done) this.setPaused(true);
    }
    if (app.explorer.eevbihFinished()) app.changed();
    this.wake();
  }
}
