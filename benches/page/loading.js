// What opening the page costs, and opening a large file in it.

import { gzipSync } from "node:zlib";
import { Wattspan } from "../../tests/browser/page.js";
import { open } from "./bench.js";
import { framesDuring } from "./trace.js";

const STARTS = 5;

export async function* firstLoad(bench) {
  const addresses = new Set();
  await bench.inTab(async (page) => {
    page.context().on("request", (request) => addresses.add(request.url()));
    await new Wattspan(page).visit(bench.address);
    await page.locator("[data-testid=proof][data-value=proven]").waitFor();
  });
  const files = [...addresses].filter((address) => address.startsWith("http"));
  let kilobytes = 0;
  for (const address of files) {
    kilobytes += gzipSync(await (await fetch(address)).arrayBuffer()).length / 1000;
  }
  yield {
    what: "First load, gzipped",
    measured: `${kilobytes.toFixed(0)} KB in ${files.length} files`,
    target: "500 KB or less",
    met: kilobytes <= 500,
  };
}

export async function* firstSchedule(bench) {
  const start = async (page) => {
    await page.addInitScript(() => {
      new MutationObserver((_, observer) => {
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => performance.mark("drawn")));
      }).observe(document, { subtree: true, attributeFilter: ["data-value"] });
    });
    // The browser's own start is not the page's.
    await page.waitForTimeout(2000);
    await page.goto(bench.address);
    const mark = () => performance.getEntriesByName("drawn")[0]?.startTime;
    return Math.round(await (await page.waitForFunction(mark)).jsonValue());
  };
  const times = [];
  while (times.length < STARTS) times.push(await bench.inTab(start));
  yield {
    what: `First schedule drawn, empty cache, ${STARTS} starts`,
    measured: `${Math.min(...times)} to ${Math.max(...times)} ms`,
    target: "within 1 s",
    met: Math.max(...times) <= 1000,
  };
}

export async function* largeCsv(bench) {
  const path = bench.file(2000, "csv");
  yield await bench.onPage(async (wattspan) => {
    const { page } = wattspan;
    await page.evaluate(() => {
      window.shares = new Set();
      const note = () => {
        const share = document.querySelector("[data-testid=loading]")?.value;
        if (share) window.shares.add(share);
        requestAnimationFrame(note);
      };
      note();
    });
    let seconds = 0;
    const frames = await framesDuring(page, async () => {
      const began = Date.now();
      await open(wattspan, path);
      seconds = (Date.now() - began) / 1000;
      // Storage is written after the instance is shown.
      await page.waitForFunction(() => localStorage.getItem("wattspan.state") === "database");
    });
    const steps = await page.evaluate(() => window.shares.size);
    return {
      what: "Opening a 2,000-job CSV",
      measured: `${seconds.toFixed(1)} s, ${steps} steps of progress; ${frames}`,
      target: "shows progress, no frame over 200 ms",
      met: steps > 1 && frames.at(1) <= 200,
    };
  });
}
