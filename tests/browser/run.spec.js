import { native } from "./native.js";
import { expect, nearly, pointsOf, test } from "./page.js";
import { THREE_JOBS, evaluate, hypervolumeRatio, randomInstance } from "./truth.js";

const eevbihFront = (result) =>
  result.other_fronts.find((other) => other.run.algorithm === "eevbih").front;

test("one seed and evaluation budget give the native front, even with a pause", async ({
  wattspan,
}) => {
  const [instance, evaluations] = [randomInstance(25), 60_000_000];
  const options = [
    "--algorithm",
    "eevbih",
    "--seed",
    7,
    "--evaluations",
    evaluations,
    "--format",
    "json",
  ];
  const expected = JSON.parse(native("solve", instance, ...options)).front;
  await wattspan.load(instance);
  await wattspan.configure({ evaluations, seed: 7 });
  await wattspan.button("Step").click();
  await wattspan.state("paused");
  await wattspan.button("Run").click();
  await wattspan.finished();
  expect(expected.length).toBeGreaterThan(10);
  expect(eevbihFront(await wattspan.result())).toEqual(expected);
});

test("the worker proves the command line's front, schedule by schedule", async ({ wattspan }) => {
  const instance = randomInstance(14);
  const expected = JSON.parse(native("solve", instance, "--seconds", 300, "--format", "json"));
  await wattspan.configure({ seconds: 300 });
  await wattspan.load(instance);
  await wattspan.proven();
  const { front } = await wattspan.result();
  expect(expected.proven).toBe(true);
  expect(pointsOf(front)).toEqual(pointsOf(expected.front));
  const recomputed = front.map(({ order, speeds }) => evaluate(instance, order, speeds));
  expect(pointsOf(front)).toEqual(nearly(recomputed));
});

test("pause holds both solvers, a step spends a little, and restart begins again", async ({
  wattspan,
  page,
}) => {
  await wattspan.configure({ seconds: 60 });
  await wattspan.load(randomInstance(150));
  await expect(page.locator("#phase")).toContainText("job order");
  await expect(page.locator("#origin")).toHaveText("EEVBIH's best order so far");
  await expect.poll(() => wattspan.value("exact-points")).toBeGreaterThan(0);

  await wattspan.button("Pause").click();
  const snapshot = async () => [await wattspan.progress(), await wattspan.value("exact-points")];
  const paused = await snapshot();
  await wattspan.frames(40);
  expect(await snapshot()).toEqual(paused);

  await wattspan.button("Step").click();
  await wattspan.state("paused");
  const stepped = await wattspan.progress();
  expect(stepped).toBeGreaterThan(paused[0]);
  expect(stepped).toBeLessThan(paused[0] + 0.015);

  const afterRestart = await wattspan.button("Restart").evaluate((button) => {
    button.click();
    const points = document.querySelector("[data-testid=exact-points]").dataset.value;
    return [document.querySelector("#progress").value, Number(points)];
  });
  expect(afterRestart).toEqual([0, 0]);
  await wattspan.state("running");
});

test("a hidden tab is not charged to the budget", async ({ wattspan, page }) => {
  await wattspan.configure({ seconds: 20 });
  const spentWhileHidden = await page.evaluate(async () => {
    const setHidden = (value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    };
    const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const progress = () => document.querySelector("#progress").value;
    setHidden(true);
    const before = progress();
    await wait(3000);
    setHidden(false);
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    document.querySelector("#toggle").click();
    return 20 * (progress() - before);
  });
  expect(spentWhileHidden).toBeLessThan(1);
});

test("nothing of an earlier run shows after a new file", async ({ wattspan, page }) => {
  await wattspan.load(randomInstance(150));
  await expect.poll(() => wattspan.value("exact-points")).toBeGreaterThan(100);
  await page.evaluate(() => {
    window.counts = new Set();
    new MutationObserver(() => {
      const { value } = document.querySelector("[data-testid=exact-points]").dataset;
      if (document.title.startsWith("Three jobs")) window.counts.add(Number(value));
    }).observe(document.body, { subtree: true, attributes: true });
  });
  await wattspan.load(THREE_JOBS);
  await wattspan.proven();
  await wattspan.frames(30);
  expect(await page.evaluate(() => Math.max(...window.counts))).toBe(3);
});

test("EEVBIH is measured against the true front, and a beaten point says by how much", async ({
  wattspan,
  page,
}) => {
  await wattspan.solve(randomInstance(8));
  const result = await wattspan.result();
  const [front, found] = [pointsOf(result.front), pointsOf(eevbihFront(result))];
  const covered = front.filter((a) => found.some((b) => b.cmax <= a.cmax && b.tec <= a.tec));
  expect(await wattspan.value("quality", "data-coverage")).toBeCloseTo(
    covered.length / front.length,
    6,
  );
  expect(await wattspan.value("quality", "data-hypervolume")).toBeCloseTo(
    hypervolumeRatio(found, front),
    5,
  );

  const better = (point) => front.findLast((other) => other.cmax <= point.cmax);
  const beaten = found.findIndex((point) => better(point).tec < point.tec);
  expect(beaten).toBeGreaterThanOrEqual(0);
  await page.locator("[data-layer=exact]").click();
  await wattspan.scatter.press("Home");
  for (let index = 0; index < beaten; index++) await wattspan.scatter.press("ArrowRight");
  await expect(page.getByTestId("saving")).toContainText("Dominated: the true front saves");
  expect(await wattspan.value("saving")).toBeCloseTo(
    found[beaten].tec - better(found[beaten]).tec,
    5,
  );
  await wattspan.button("Show it").click();
  await wattspan.expectSelected(better(found[beaten]));
});

test("without a proof the page says why, and shows a lower bound and the gap", async ({
  wattspan,
  page,
}) => {
  await wattspan.configure({ seconds: 1 });
  await wattspan.load(randomInstance(150));
  await wattspan.finished();
  const proof = page.getByTestId("proof");
  await expect(proof).toHaveAttribute("data-value", "unproven");
  await expect(proof).toHaveText(/^Not proven: .+\. Gap to the bound: [\d.]+%\.$/);
  await expect(page.locator("[data-layer=bound]")).toBeVisible();
  await expect(page.locator("[data-layer=exact]")).not.toContainText("True front");
  expect((await wattspan.result()).proven).toBe(false);
});

test("a bad setting is named, and the run goes on", async ({ wattspan, page }) => {
  await wattspan.configure({ population: 1 });
  await expect(page.locator("#settings-fault")).toHaveText(
    "population size (NP): expected 2 to 10,000, found 1",
  );
  await wattspan.state("running");
  await wattspan.configure({ population: 30, vbihShare: 0 });
  await expect.poll(() => wattspan.value("population-points")).toBe(30);
});
