// The changes that the list and the Gantt chart make to the selected schedule.

import { Attempt } from "../../../pkg/wattspan.js";

/** @import { App } from "../../app.js" */

export class Hand {
  #app;
  attempt = new Attempt();
  /** @type {number | undefined} The position of the job that is being dragged. */
  dragged;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /**
   * @param {number} from
   * @param {number} to Kept within the order.
   * @returns {number} Where the job is now.
   */
  move(from, to) {
    const drag = this.drag(from);
    drag.move(to, to - from);
    const landed = this.dragged ?? from;
    drag.end(true);
    return landed;
  }

  /**
   * The whole drag is one step to undo, and one that is cancelled is undone.
   * @param {number} from
   */
  drag(from) {
    const { attempt } = this;
    const app = this.#app;
    let [position, begun] = [from, false];
    this.dragged = from;
    return {
      /**
       * @param {number} wanted
       * @param {number} heading The pointer's. Jobs of unequal length would otherwise swap back
       *   and forth under it.
       */
      move: (wanted, heading) => {
        const to = Math.max(0, Math.min(wanted, app.status.jobs - 1));
        if ((to - position) * heading <= 0 || attempt !== this.attempt) return;
        if (!begun) attempt.beginStep(app.explorer);
        attempt.moveJob(app.explorer, position, to);
        [position, begun, this.dragged] = [to, true, to];
        app.explorer.light(app.explorer.rows(to, 1, false)[0].job);
        app.changed();
      },
      /** @param {boolean} dropped */
      end: (dropped) => {
        this.dragged = undefined;
        if (!begun || attempt !== this.attempt) return app.changed();
        if (!dropped) return this.undo();
        const [{ name }] = app.explorer.rows(position, 1, false);
        this.#report(`Job ${name} is at position ${position + 1}`);
      },
    };
  }

  /** @param {number} position */
  nextSpeed(position) {
    const { explorer } = this.#app;
    this.attempt.beginStep(explorer);
    this.attempt.nextSpeed(explorer, position);
    const [{ name, speed }] = explorer.rows(position, 1, false);
    this.#report(`Job ${name} runs at ${speed}`);
  }

  takeBetterSpeeds() {
    this.attempt.takeBetterSpeeds(this.#app.explorer);
    this.#report("Speeds changed");
  }

  undo() {
    this.attempt.undo(this.#app.explorer);
    this.#report("Undo");
  }

  redo() {
    this.attempt.redo(this.#app.explorer);
    this.#report("Redo");
  }

  /** @param {string} change */
  #report(change) {
    const app = this.#app;
    app.selected();
    const { text } = this.attempt.standing(app.explorer);
    app.messages.say(`${change}. ${app.selection.spoken}. ${text}`);
  }
}
