// The only module that knows where the wasm and the worker are. The single-file build swaps it.

/** @returns {Promise<WebAssembly.Module>} The solver, for the page and its workers to share. */
export async function compileWasm() {
  const response = await fetch(new URL("../pkg/wattspan_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  // Streaming needs the right media type, which not every static host sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** @returns {Worker} A new worker running `worker.js`. */
export function startWorker() {
  return new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
}
