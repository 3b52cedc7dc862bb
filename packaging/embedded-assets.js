// Stands in for www/assets.js in the single file, which may fetch nothing.
/* global WORKER_SOURCE */

import wasm from "../pkg/wattspan_bg.wasm";

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** @returns {Promise<WebAssembly.Module>} */
export function compileWasm() {
  return WebAssembly.compile(wasm);
}

/** @returns {Worker} */
export function startWorker() {
  return new Worker(workerUrl);
}
