// Measures the page in Chromium: node benches/page/run.js URL [CASE…] [--seconds S] [--minutes M]
// The page must be served, as by `cargo xtask serve`.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { Wattspan } from "../../tests/browser/page.js";
import { randomInstance, toCsv, toDat } from "../../tests/browser/truth.js";
import { findBrowser } from "../../tests/find-browser.js";
import { framesDuring, summary } from "./trace.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "15" },
    minutes: { type: "string", default: "10" },
  },
});
const [address, ...chosen] = positionals;
const folder = mkdtempSync(join(tmpdir(), "wattspan-"));
const browser = await chromium.launch({ executablePath: findBrowser("chromium") });

/** @type {Record<string, (wattspan: Wattspan) => Promise<string>>} */
const CASES = {
  start: firstSchedule,
  25: (wattspan) => whileRunning(wattspan, 25),
  150: (wattspan) => whileRunning(wattspan, 150),
  2000: (wattspan) => whileRunning(wattspan, 2000),
  points: manyPoints,
  load: loading,
  memory,
};

/**
 * @param {number} jobs
 * @param {"csv" | "dat"} format
 */
function instanceFile(jobs, format) {
  const path = join(folder, `jobs-${jobs}.${format}`);
  writeFileSync(path, (format === "csv" ? toCsv : toDat)(randomInstance(jobs)));
  return path;
}

/**
 * @param {Wattspan} wattspan
 * @param {number} jobs
 */
async function open({ page }, jobs, path = instanceFile(jobs, "dat")) {
  await page.getByTestId("file-input").setInputFiles(path);
  await page.waitForFunction((name) => document.title.startsWith(name), `jobs-${jobs}`);
}

/** @param {Wattspan} wattspan */
async function firstSchedule({ page }) {
  await page.close();
  const times = [];
  for (let run = 0; run < 5; run++) {
    const fresh = await browser.newPage();
    await fresh.addInitScript(() => {
      new MutationObserver((_, observer) => {
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => performance.mark("drawn")));
      }).observe(document, { subtree: true, attributeFilter: ["data-value"] });
    });
    await fresh.goto(address);
    const mark = await fresh.waitForFunction(
      () => performance.getEntriesByName("drawn")[0]?.startTime,
    );
    times.push(Math.round(Number(await mark.jsonValue())));
    await fresh.close();
  }
  return `first schedule drawn after ${times.sort((a, b) => a - b).join(", ")} ms, with an empty cache`;
}

/**
 * @param {Wattspan} wattspan
 * @param {number} jobs
 */
async function whileRunning(wattspan, jobs) {
  await wattspan.configure({ seconds: Number(values.seconds) + 1 });
  await open(wattspan, jobs);
  await wattspan.frames(10);
  const watch = () => wattspan.page.waitForTimeout(1000 * Number(values.seconds));
  return summary(await framesDuring(wattspan.page, watch));
}

/** @param {Wattspan} wattspan */
async function manyPoints(wattspan) {
  await wattspan.configure({ seconds: 600, vbihShare: 0.001 });
  await open(wattspan, 500);
  while ((await wattspan.value("exact-points")) === 0) await wattspan.frames(10);
  // The engine thins its front below 50,000 points, so an overlay makes the number up.
  const points = String(await wattspan.save("Best front shown: Points"))
    .trim()
    .split("\n");
  const [first, last] = [points[0], points[points.length - 1]].map((line) =>
    line.split(" ").map(Number),
  );
  const line = Array.from({ length: 50_000 }, (_, index) =>
    first.map((value, axis) => value + ((last[axis] - value) * index) / 50_000).join(" "),
  );
  await wattspan.drop({ "line.txt": line.join("\n") });
  await wattspan.page.getByTestId("file:line-points").waitFor();
  await wattspan.frames(10);

  const { x, y, width, height } = await wattspan.scatter.boundingBox();
  const frames = await framesDuring(wattspan.page, async () => {
    const began = Date.now();
    for (let share = 0; share < 1; share = (Date.now() - began) / 1000 / Number(values.seconds)) {
      await wattspan.page.mouse.move(
        x + (0.15 + 0.7 * share) * width,
        y + (0.1 + 0.65 * share) * height,
      );
    }
  });
  return `${await wattspan.value("exact-points")} + 50000 points, pointer moving: ${summary(frames)}`;
}

/** @param {Wattspan} wattspan */
async function loading(wattspan) {
  const path = instanceFile(2000, "csv");
  let seconds = 0;
  const frames = await framesDuring(wattspan.page, async () => {
    const began = Date.now();
    await open(wattspan, 2000, path);
    seconds = (Date.now() - began) / 1000;
    await wattspan.frames(10);
  });
  return `a 2,000-job CSV opened in ${seconds.toFixed(1)} s: ${summary(frames)}`;
}

/** @param {Wattspan} wattspan */
async function memory(wattspan) {
  const { page } = wattspan;
  const seconds = 60 * Number(values.minutes);
  await wattspan.configure({ seconds: seconds + 10 });
  await open(wattspan, 25);
  const [tab, system] = [
    await page.context().newCDPSession(page),
    await browser.newBrowserCDPSession(),
  ];
  const megabytes = (/** @type {number} */ bytes) => (bytes / 2 ** 20).toFixed(1);
  const lines = ["wasm memory, JavaScript heap and the tab's process, in MB"];
  for (let sample = 1; sample <= 10; sample++) {
    await page.waitForTimeout(seconds * 100);
    await tab.send("HeapProfiler.collectGarbage");
    const wasm = await page.evaluate(async () => {
      const bindings = await import(new URL("pkg/wattspan.js", location.href).href);
      return (await bindings.default()).memory.buffer.byteLength;
    });
    const { usedSize } = await tab.send("Runtime.getHeapUsage");
    const { processInfo } = await system.send("SystemInfo.getProcessInfo");
    const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    const sizes = String(execFileSync("ps", ["-o", "rss=", "-p", ids.join()]))
      .trim()
      .split(/\s+/);
    const resident = 1024 * Math.max(...sizes.map(Number));
    lines.push(
      `  ${(seconds * sample) / 10} s: ${[wasm, usedSize, resident].map(megabytes).join(", ")}`,
    );
  }
  return lines.join("\n");
}

try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
  for (const name of chosen.length > 0 ? chosen : Object.keys(CASES)) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    console.log(`${name}: ${await CASES[name](await new Wattspan(page).visit(address))}`);
    await page.close();
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
