// The main thread's work in each frame, from Chromium's own trace: script, style, layout and paint.

/** @typedef {{ wall: number, cpu: number }} Work In milliseconds. */

/**
 * @param {import("@playwright/test").Page} page
 * @param {() => Promise<unknown>} action
 * @returns {Promise<Work[]>} The sum of every task from one animation frame up to the next.
 */
export async function framesDuring(page, action) {
  const browser = /** @type {import("@playwright/test").Browser} */ (page.context().browser());
  const categories = ["devtools.timeline", "disabled-by-default-devtools.timeline"];
  await browser.startTracing(page, { categories });
  await action();
  /** @type {{ name: string, pid: number, tid: number, ts: number, dur?: number, tdur?: number }[]} */
  const events = JSON.parse(String(await browser.stopTracing())).traceEvents;

  const callbacks = events.filter((event) => event.name === "FireAnimationFrame");
  const starts = callbacks.map((event) => event.ts).sort((a, b) => a - b);
  const { pid, tid } = callbacks[0];
  const tasks = events.filter((e) => e.name === "RunTask" && e.pid === pid && e.tid === tid);
  /** @type {Work[]} */
  const frames = [];
  let next = 0;
  for (const { ts, dur = 0, tdur = 0 } of tasks.sort((a, b) => a.ts - b.ts)) {
    if (starts[next] <= ts + dur) frames.push({ wall: 0, cpu: 0 });
    while (starts[next] <= ts + dur) next++;
    const frame = frames.at(-1);
    if (frame)
      Object.assign(frame, { wall: frame.wall + dur / 1000, cpu: frame.cpu + tdur / 1000 });
  }
  return frames;
}

/** @param {Work[]} frames */
export function summary(frames) {
  const spread = (/** @type {keyof Work} */ clock) => {
    const sorted = frames.map((frame) => frame[clock]).sort((a, b) => a - b);
    const at = (/** @type {number} */ share) =>
      sorted[Math.ceil(share * sorted.length) - 1].toFixed(1);
    return `median ${at(0.5)}, 99% ${at(0.99)}, longest ${at(1)} ms`;
  };
  return `${frames.length} frames; ${spread("wall")} (CPU time: ${spread("cpu")})`;
}
