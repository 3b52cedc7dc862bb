// The only module that knows where the wasm and the workers are. The single-file build swaps it.

/** The charts and the solvers. */
export const pageAssets = {
  compile: () => compile(new URL("../pkg/wattspan_bg.wasm", import.meta.url)),
  startWorker: () => new Worker(new URL("./worker.js", import.meta.url), { type: "module" }),
};

/** The readers and writers of files, which the first load does without. */
export const fileAssets = {
  compile: () => compile(new URL("../pkg/files/wattspan_bg.wasm", import.meta.url)),
  startWorker: () => new Worker(new URL("./files/worker.js", import.meta.url), { type: "module" }),
};

/** @param {URL} address */
async function compile(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  // Streaming needs the right media type, which not every static host sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}
