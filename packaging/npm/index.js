// The npm package's interface, which index.d.ts documents. The other bindings stay private.
import loadWasm, { PackageRun } from "../../pkg/files/wattspan.js";

const SLICE_MS = 12;
const OPTIONS = ["algorithm", "seconds", "evaluations", "seed", "signal", "onNotice"];

/** @type {Promise<unknown> | undefined} */
let loading;

/** @type {typeof import("./index.d.ts").init} */
export async function init(wasm) {
  loading ??= loadWasm(wasm === undefined ? undefined : { module_or_path: wasm }).catch((error) => {
    loading = undefined;
    throw error;
  });
  await loading;
}

/** @type {typeof import("./index.d.ts").solve} */
export async function solve(instance, options = {}) {
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown) throw new Error(`options: expected one of ${OPTIONS.join(", ")}, found ${unknown}`);
  await init();
  const { signal, onNotice, ...settings } = options;
  const run = new PackageRun([instance].flat().map(bytesOf), settings);
  try {
    const began = performance.now();
    const elapsed = () => performance.now() - began;
    for (const notice of run.takeNotices()) onNotice?.(notice);
    let sliceEnd = SLICE_MS;
    while (run.advance(elapsed())) {
      if (elapsed() < sliceEnd) continue;
      await nextTask();
      if (signal?.aborted) break;
      sliceEnd = elapsed() + SLICE_MS;
    }
    const result = JSON.parse(run.result(elapsed()));
    for (const notice of run.takeNotices()) onNotice?.(notice);
    return result;
  } finally {
    run.free();
  }
}

/** @param {import("./index.d.ts").Instance | import("./index.d.ts").FileContent} part */
function bytesOf(part) {
  if (part instanceof Uint8Array) return part;
  return new TextEncoder().encode(typeof part === "string" ? part : JSON.stringify(part));
}

/** Browsers delay nested timers by 4 ms, which would idle away a quarter of the budget. */
function nextTask() {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}
