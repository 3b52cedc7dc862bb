// Playwright drives only its own build of Firefox, so Puppeteer drives the installed one.
import { writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findBrowser } from "../find-browser.js";
import { THREE_JOBS } from "../browser/truth.js";
import { host } from "./host.js";

const executablePath = findBrowser("firefox");

test("in Firefox, the site and the single file prove a front and draw it", async () => {
  test.skip(!executablePath, "Firefox is not installed");
  test.slow();
  const file = test.info().outputPath("three.json");
  await writeFile(file, JSON.stringify(THREE_JOBS));
  const site = await host("dist");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout: 90_000 });
  try {
    for (const [url, width, height] of [
      [site.url, 1366, 768],
      [pathToFileURL("dist/wattspan.html").href, 1920, 1080],
      [site.url, 390, 844],
    ]) {
      const context = await browser.createBrowserContext();
      const page = await context.newPage();
      const errors = [];
      page.on("pageerror", (error) => errors.push(error.message));
      const valueOf = (id) => page.$eval(`[data-testid=${id}]`, (node) => node.dataset.value ?? "");
      const shown = (id) => expect.poll(() => valueOf(id).catch(() => ""));

      await page.setViewport({ width, height });
      await page.goto(url);
      await shown("selected-cmax").toMatch(/\d/);
      await (await page.$("[data-testid=file-input]")).uploadFile(file);
      await shown("exact-points").toBe("3");
      await shown("proof").toBe("proven");
      await page.focus("[data-testid=front]");
      await page.keyboard.press("End");
      await shown("selected-tec").toBe("54.95");

      expect(await page.$eval("[data-testid=gantt]", colourCount)).toBeGreaterThan(10);
      expect(await page.$eval("html", (html) => html.scrollWidth - html.clientWidth)).toBe(0);
      expect(errors).toEqual([]);
      await context.close();
    }
  } finally {
    await browser.close();
    site.close();
  }
});

function colourCount(canvas) {
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return new Set(new Uint32Array(data.buffer)).size;
}
