// Stands in for www/assets.js in the single file, which may fetch nothing.
/* global PAGE_WORKER, FILE_WORKER */

import fileWasm from "../pkg/files/wattspan_bg.wasm";
import pageWasm from "../pkg/wattspan_bg.wasm";

export const pageAssets = embedded(pageWasm, PAGE_WORKER);
export const fileAssets = embedded(fileWasm, FILE_WORKER);

/**
 * @param {Uint8Array} wasm
 * @param {string} workerSource
 */
function embedded(wasm, workerSource) {
  const address = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
  return { compile: () => WebAssembly.compile(wasm), startWorker: () => new Worker(address) };
}
