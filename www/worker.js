// The worker of one run of the exact engine. The page ends it afterwards.

import * as wasm from "../pkg/wattspan.js";
import { serveTasks } from "./serve-tasks.js";

/** @import { Settings } from "./types.js" */

/** The engine looks at its messages this often. */
const SLICE_MS = 25;
/** A changed front is reported no more often than this, and an unchanged one no less. */
const REPORT_MS = { least: 150, most: 1000 };
/** Reporting may take this share of the engine's time. */
const REPORTING_SHARE = 0.04;

let paused = false;
let resume = () => {};

serveTasks(wasm.initSync, {
  solve,
  pause: () => (paused = true),
  resume: () => ((paused = false), resume()),
});

/** @param {{ instance: Uint8Array, settings: Settings }} message */
async function solve({ instance, settings }) {
  const prover = new wasm.Prover(instance, settings);
  // A message to oneself lets others in without the delay that timers have in a hidden tab.
  const { port1, port2 } = new MessageChannel();
  let reported = { at: -Infinity, cost: 0, revision: 0 };
  for (;;) {
    const finished = prover.advance(SLICE_MS);
    const [now, revision] = [performance.now(), prover.revision()];
    const usual = revision === reported.revision ? REPORT_MS.most : REPORT_MS.least;
    const due = now - reported.at >= Math.max(usual, reported.cost / REPORTING_SHARE);
    if (finished || (due && revision > 0)) {
      const outcome = prover.outcome();
      postMessage({ outcome, finished }, { transfer: [outcome.buffer] });
      reported = { at: now, cost: performance.now() - now, revision };
    }
    if (finished) return;
    await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));
    if (paused) await new Promise((resolve) => (resume = () => resolve(0)));
  }
}
