// Everything that could stall the page: the exact engine, and reading and writing files.
// A worker does one task, and the page ends it afterwards.

import * as wasm from "../pkg/wattspan.js";
import { messageOf } from "./dom.js";

/** @import { Settings } from "./types.js" */

/** The engine looks at its messages this often. */
const SLICE_MS = 25;
/** A changed front is reported no more often than this, and an unchanged one no less. */
const REPORT_MS = { least: 150, most: 1000 };
/** Reporting may take this share of the engine's time. */
const REPORTING_SHARE = 0.04;

let paused = false;
let resume = () => {};

/** @type {Record<string, (message: any) => unknown>} */
const TASKS = {
  solve,
  pause: () => (paused = true),
  resume: () => ((paused = false), resume()),
  read,
  write,
  /** @param {{ stored: Blob }} message */
  restore: async ({ stored }) => send("arrival", wasm.readStorage(await stored.text())),
};

onmessage = async ({ data }) => {
  try {
    if (data.module) wasm.initSync({ module: data.module });
    await TASKS[data.task](data);
  } catch (error) {
    postMessage({ error: messageOf(error) });
  }
};

/**
 * @param {string} key
 * @param {Uint8Array} bytes Handed over, not copied.
 * @param {object} [rest]
 */
function send(key, bytes, rest) {
  postMessage({ [key]: bytes, ...rest }, { transfer: [bytes.buffer] });
}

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
      send("outcome", prover.outcome(), { finished });
      reported = { at: now, cost: performance.now() - now, revision };
    }
    if (finished) return;
    await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));
    if (paused) await new Promise((resolve) => (resume = () => resolve(0)));
  }
}

/** @param {{ files: File[] }} message */
async function read({ files }) {
  const bytesOf = async (/** @type {Blob} */ blob) => new Uint8Array(await blob.arrayBuffer());
  const contents = [];
  for (const file of files) {
    const head = await bytesOf(file.slice(0, wasm.headBytes())).catch(() => {
      throw new Error(`${file.name}: expected a file, found a folder or something unreadable.`);
    });
    wasm.checkFileSize(file.name, file.size, head);
    contents.push(await bytesOf(file));
  }
  const names = files.map((file) => file.name);
  const report = (/** @type {number} */ progress) => postMessage({ progress });
  send("arrival", wasm.readFiles(names, contents, report));
}

/** @param {{ order: Uint8Array }} message */
function write({ order }) {
  /** @type {Blob[]} */
  const pieces = [];
  const notice = wasm.writeFile(order, (/** @type {BlobPart} */ piece) => {
    pieces.push(new Blob([piece]));
  });
  postMessage({ file: new Blob(pieces), notice });
}
