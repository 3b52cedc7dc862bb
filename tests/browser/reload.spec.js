import { readFileSync } from "node:fs";
import { Wattspan, expect, test } from "./page.js";
import { THREE_JOBS, randomInstance, toCsv } from "./truth.js";

const THRIFTIEST = { cmax: 109, tec: 54.95 };

test("a link carries the instance, the machine, the seed and the selection", async ({
  wattspan,
  page,
  browser,
}) => {
  const machine = { power_kw: 120 };
  await wattspan.solve({ ...THREE_JOBS, machine });
  await wattspan.configure({ seed: 42 });
  await wattspan.proven();
  await wattspan.scatter.press("End");
  await wattspan.button("Save").click();
  await wattspan.button("Copy a link").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();

  const other = await new Wattspan(await browser.newPage()).visit(link);
  await other.expectSelected({ cmax: 109, tec: 109.9 });
  await other.button("Settings").click();
  await expect(other.page.getByLabel("Seed")).toHaveValue("42");
  await other.visit(link.slice(0, -10));
  await expect(other.error).toContainText("cut short");
  await other.page.close();

  await wattspan.load(randomInstance(150));
  await wattspan.button("Save").click();
  await wattspan.button("Copy a link").click();
  await expect(wattspan.notice).toContainText("too large for a link");
  await expect(wattspan.button("Save the file")).toBeVisible();
});

test("a reload brings back the instance, the settings and the selection", async ({
  wattspan,
  page,
}) => {
  await wattspan.solve(THREE_JOBS, 2_000_000);
  await wattspan.scatter.press("End");
  await page.reload();
  await wattspan.opened("Three jobs");
  await wattspan.expectSelected(THRIFTIEST);
  await wattspan.button("Settings").click();
  await expect(page.getByLabel("Budget", { exact: true })).toHaveValue("2000000");
});

test("a 2,000-job CSV loads with a progress bar, and comes back after a reload", async ({
  wattspan,
  page,
}) => {
  await wattspan.button("Pause").click();
  const progress = page.getByTestId("loading").waitFor();
  await Promise.all([progress, wattspan.pick("huge.csv", toCsv(randomInstance(2000)))]);
  await wattspan.opened("huge");
  await expect(wattspan.notice).toContainText("2,000 jobs");
  await page.getByRole("region", { name: "Jobs in order" }).press("End");
  await expect(wattspan.rows.last()).toHaveAttribute("aria-rowindex", "2001");

  await page.waitForFunction(() => localStorage.getItem("wattspan.state") === "database");
  await page.reload();
  await wattspan.opened("huge");
});

test("the page works where storage is refused", async ({ wattspan, page }) => {
  await page.addInitScript(() => {
    for (const name of ["localStorage", "indexedDB"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("refused", "SecurityError");
        },
      });
    }
  });
  await wattspan.visit();
  await wattspan.button("Dark theme").click();
  await wattspan.load(THREE_JOBS);
  await wattspan.proven();
  expect(await wattspan.value("exact-points")).toBe(3);
  await expect(wattspan.notice).toContainText("storage is refused or full");
});

test("storage of a newer version is named and left alone", async ({ wattspan, page }) => {
  await page.evaluate(() => localStorage.setItem("wattspan.state", "v9.abc"));
  await wattspan.visit();
  await expect(wattspan.error).toContainText("newer Wattspan");
  await wattspan.state("running");
  expect(await page.evaluate(() => localStorage.getItem("wattspan.state"))).toBe("v9.abc");
});

test("a link and storage of version 1 open", async ({ wattspan, page }) => {
  const saved = (name) => readFileSync(`tests/formats/saved/${name}-v1.txt`, "utf8").trim();
  await page.evaluate((text) => localStorage.setItem("wattspan.state", text), saved("storage"));
  await wattspan.visit();
  await expect(wattspan.rows).toHaveCount(2);
  await wattspan.visit(`./${saved("link")}`);
  await wattspan.expectSelected({ cmax: 100, tec: 63.95 });
});
