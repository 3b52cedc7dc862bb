import { native } from "./native.js";
import { expect, test } from "./page.js";
import { THREE_JOBS, bruteForceFront, randomInstance } from "./truth.js";

const MILP_RESULT = JSON.stringify({
  format: "wattspan-result",
  version: 1,
  instance: THREE_JOBS,
  run: { algorithm: "milp", seed: 1 },
  proven: false,
  front: [
    { cmax: 94, tec: 72.95, order: ["A", "B", "C"], speeds: ["slow", "slow", "fast"] },
    { cmax: 109, tec: 54.95, order: ["A", "B", "C"], speeds: ["slow", "slow", "slow"] },
  ],
});

test("the LP download is the command line's model", async ({ wattspan }) => {
  const expected = native("convert", THREE_JOBS, "--to", "lp");
  await wattspan.load(THREE_JOBS);
  expect(expected).toMatch(/^Minimize/im);
  expect(String(await wattspan.save("MILP model: LP"))).toBe(expected);
});

test("a MILP result is laid over the run of its instance, and is saved with it", async ({
  wattspan,
}) => {
  await wattspan.solve(THREE_JOBS);
  await wattspan.scatter.press("Home");
  await wattspan.drop({ "milp.json": MILP_RESULT });
  await expect.poll(() => wattspan.value("milp-points")).toBe(2);
  await wattspan.expectSelected({ cmax: 94, tec: 72.95 });
  await wattspan.tab("Measures");
  expect(await wattspan.value("milp-measure-covers")).toBeCloseTo(2 / 3, 6);
  const others = (await wattspan.result()).other_fronts;
  expect(others.map(({ run }) => run.algorithm)).toEqual(["eevbih", "milp"]);
});

test("a MILP result of another instance opens it, and the true front is found beside it", async ({
  wattspan,
}) => {
  await wattspan.drop({ "milp.json": MILP_RESULT });
  await wattspan.opened("Three jobs");
  await wattspan.proven();
  expect([await wattspan.value("milp-points"), await wattspan.value("exact-points")]).toEqual([
    2, 3,
  ]);
});

test("the ε grid picks the fastest point under each of its energy caps", async ({
  wattspan,
  page,
}) => {
  const instance = randomInstance(5);
  const front = bruteForceFront(instance);
  await wattspan.solve(instance);
  await wattspan.tab("Measures");
  await page.getByLabel("ε grid would pick").check();
  const [high, low] = [front[0].tec, front.at(-1).tec];
  for (const intervals of [20, 2]) {
    await page.getByLabel("Energy intervals").fill(String(intervals));
    const caps = Array.from(
      { length: intervals + 1 },
      (_, step) => low + ((high - low) * step) / intervals,
    );
    const picks = new Set(caps.map((cap) => front.find((point) => point.tec <= cap + 1e-9)));
    await expect.poll(() => wattspan.value("grid-points")).toBe(picks.size);
  }
  for (const layer of ["exact", "eevbih"]) await page.locator(`[data-layer=${layer}]`).click();
  await page.mouse.click(...(await wattspan.place(wattspan.scatter, 0.5, 0.5)));
  await wattspan.expectSelected(front.find((point) => point.tec <= (high + low) / 2));
});
