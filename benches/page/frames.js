// The main thread's work a frame while both solvers run.

import { grouped, open } from "./bench.js";
import { framesDuring } from "./trace.js";

const SMOOTH = { target: "99% under 16 ms", holds: (frames) => frames.at(0.99) < 16 };
const NO_STALL = { target: "none over 50 ms", holds: (frames) => frames.at(1) <= 50 };
const MANY_POINTS = 50_000;

const row = (what, frames, { target, holds }) => ({
  what,
  measured: frames.toString(),
  target,
  met: holds(frames),
});

/** Moves the pointer down the scatter's diagonal. With the button held, that picks points. */
async function sweepPointer({ page, scatter }, seconds, { held }) {
  const { x, y, width, height } = await scatter.boundingBox();
  const moveTo = (share) =>
    page.mouse.move(x + (0.15 + 0.7 * share) * width, y + (0.3 + 0.5 * share) * height);
  await moveTo(0);
  if (held) await page.mouse.down();
  const began = Date.now();
  while (Date.now() - began < 1000 * seconds) await moveTo((Date.now() - began) / 1000 / seconds);
  if (held) await page.mouse.up();
}

export const framesAt = (jobs) =>
  async function* (bench) {
    const goal = jobs < 2000 ? SMOOTH : NO_STALL;
    yield* await bench.onPage(async (wattspan) => {
      const { page } = wattspan;
      await wattspan.configure({ seconds: 3 * bench.seconds });
      await open(wattspan, bench.file(jobs));
      await wattspan.frames(10);
      const watched = await framesDuring(page, () => page.waitForTimeout(1000 * bench.seconds));
      const drag = () => sweepPointer(wattspan, bench.seconds / 2, { held: true });
      const dragged = await framesDuring(page, drag);
      return [
        row(`Frames, ${grouped(jobs)} jobs`, watched, goal),
        row("The same while the selection is dragged", dragged, NO_STALL),
      ];
    });
  };

export async function* manyPoints(bench) {
  yield await bench.onPage(async (wattspan) => {
    await wattspan.configure({ seconds: 600, vbihShare: 0.001 });
    await open(wattspan, bench.file(150));
    while ((await wattspan.value("exact-points")) === 0) await wattspan.frames(10);
    // The engine thins a front well before it has this many points, so an overlay adds them.
    const front = String(await wattspan.save("Best front shown: Points")).trim();
    const ends = [0, -1].map((index) => front.split("\n").at(index).split(" ").map(Number));
    const line = Array.from({ length: MANY_POINTS }, (_, index) =>
      ends[0].map((value, axis) => value + ((ends[1][axis] - value) * index) / MANY_POINTS),
    );
    await wattspan.drop({ "line.txt": line.map((point) => point.join(" ")).join("\n") });
    await wattspan.page.getByTestId("file:line-points").waitFor();
    await wattspan.frames(10);

    const hover = () => sweepPointer(wattspan, bench.seconds, { held: false });
    const frames = await framesDuring(wattspan.page, hover);
    const points = `${grouped(await wattspan.value("exact-points"))} + ${grouped(MANY_POINTS)}`;
    return row(`Frames, ${points} points, pointer moving`, frames, SMOOTH);
  });
}
