// A worker's side of its messages. The first brings the compiled wasm.

import { messageOf } from "./dom.js";

/**
 * @param {(wasm: { module: WebAssembly.Module }) => unknown} start
 * @param {Record<string, (message: any) => unknown>} tasks By the message's `task`.
 */
export function serveTasks(start, tasks) {
  onmessage = async ({ data }) => {
    try {
      if (data.module) start({ module: data.module });
      await tasks[data.task](data);
    } catch (error) {
      postMessage({ error: messageOf(error) });
    }
  };
}
