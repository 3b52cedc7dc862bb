// Runs one task of `worker.js` in a worker of its own.

import { startWorker } from "../assets.js";

/**
 * @param {WebAssembly.Module} module
 * @param {{ task: string, order?: Uint8Array } & Record<string, unknown>} message
 * @param {{ signal?: AbortSignal, onProgress?: (share: number) => void }} [options]
 * @returns {Promise<any>} The worker's answer; nothing if the task was aborted.
 */
export function runTask(module, message, { signal, onProgress } = {}) {
  const worker = startWorker();
  return new Promise((resolve, reject) => {
    signal?.addEventListener("abort", () => resolve(undefined));
    worker.onerror = (event) => reject(new Error(event.message ?? "A worker did not start."));
    worker.onmessage = ({ data }) => {
      if ("progress" in data) onProgress?.(data.progress);
      else if ("error" in data) reject(new Error(data.error));
      else resolve(data);
    };
    worker.postMessage({ ...message, module }, message.order ? [message.order.buffer] : []);
  }).finally(() => worker.terminate());
}
