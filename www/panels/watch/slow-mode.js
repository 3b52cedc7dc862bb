// Takes the run's EEVBIH over, and lets it make one move at a time.

import { Watcher } from "../../../pkg/wattspan.js";

/** @import { App } from "../../app.js" */

/** A long move, as on a large instance, is spread over frames in slices of this length. */
const SLICE_MS = 6;
/** A longer gap between frames means that the tab was not running. */
const LONGEST_CHARGED_MS = 250;

export class SlowMode {
  #app;
  #frame = 0;
  #shownForMs = 0;
  watcher = new Watcher();
  /** How long each move stays while playing. */
  msPerMove = 2000;
  /** Counts the times that the move on show has changed. */
  revision = 0;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    app.on("restart", () => this.#forget());
    app.on("load", () => this.leave());
  }

  get active() {
    return this.#app.run.driver !== undefined;
  }

  get playing() {
    return this.active && !this.#app.run.paused && !this.#app.explorer.eevbihFinished();
  }

  /** Whether a move is being worked on. */
  get busy() {
    return this.#frame !== 0;
  }

  nextMove() {
    this.#pauseAfter(() => this.watcher.skipNothing());
  }

  nextKept() {
    this.#pauseAfter(() => this.watcher.skipDropped());
  }

  /** Runs at full speed to the first move of the next phase. */
  nextPhase() {
    this.#pauseAfter(() => this.watcher.skipPhase(this.#app.explorer));
  }

  togglePlaying() {
    const { playing } = this;
    this.#enter();
    this.#app.run.setPaused(playing, false);
    if (!playing) this.#work();
  }

  fromTheStart() {
    this.#app.run.start();
    this.nextMove();
  }

  /** Hands the run back, paused or not as it is. */
  leave() {
    this.#app.run.driver = undefined;
    this.#forget();
  }

  /**
   * Pauses EEVBIH after a move. The exact engine goes on, to give it a measure.
   * @param {() => void} aim Tells the watcher which move.
   */
  #pauseAfter(aim) {
    this.#enter();
    aim();
    this.#app.run.setPaused(true, false);
    this.#work();
  }

  /** A run that is over starts again, since it has no move left to show. */
  #enter() {
    const { run, explorer } = this.#app;
    if (run.idle || explorer.eevbihFinished()) run.start();
    run.driver = {
      step: () => this.#work(),
      frame: (ms) => {
        this.#shownForMs += ms;
        if (this.#shownForMs >= this.msPerMove) this.#work();
      },
    };
  }

  #work() {
    if (this.busy) return;
    const app = this.#app;
    let last = performance.now();
    const slice = () => {
      const charged = Math.min(performance.now() - last, LONGEST_CHARGED_MS);
      last = performance.now();
      const done = this.watcher.work(app.explorer, SLICE_MS, charged);
      this.#frame = done ? 0 : requestAnimationFrame(slice);
      this.#shownForMs = 0;
      if (done) this.revision++;
      if (done && app.explorer.eevbihFinished()) app.run.setPaused(false);
      app.changed();
    };
    slice();
  }

  #forget() {
    cancelAnimationFrame(this.#frame);
    this.#frame = this.#shownForMs = 0;
    this.watcher.forget(this.#app.explorer);
    this.revision++;
    this.#app.changed();
  }
}
