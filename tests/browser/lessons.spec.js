import { expect, test } from "./page.js";
import { THREE_JOBS, bruteForceFront, evaluate, hypervolumeRatio } from "./truth.js";

const figure = (value, decimals = 2) => String(Number(value.toFixed(decimals)));
const percent = (part, whole) => `${figure((100 * part) / whole, 1)}%`;
const every = (order, speed) => order.map(() => speed);

/** Starts a lesson, and returns its instance. */
async function begin(wattspan, title) {
  await wattspan.tab("Lessons");
  await wattspan.page.getByRole("button", { name: title }).click();
  await wattspan.page.getByTestId("options").waitFor();
  return JSON.parse(await wattspan.save("Instance: JSON"));
}

/** Picks the option that should be right, and checks the explanation's numbers. */
async function answer({ page }, option, ...phrases) {
  await page.getByTestId("options").getByRole("button", { name: option }).click();
  await expect(page.getByTestId("verdict")).toContainText("Right.");
  for (const phrase of phrases) await expect(page.getByTestId("explanation")).toContainText(phrase);
}

test("dominance, after which the user's instance comes back", async ({ wattspan, page }) => {
  await wattspan.load({ name: "Mine", jobs: [{ processing: 12 }] });
  await begin(wattspan, "1. Dominance");
  const [p] = bruteForceFront(THREE_JOBS);
  const q = evaluate(THREE_JOBS, ["A", "B", "C"], ["fast", "fast", "normal"]);
  await wattspan.expectSelected(q);
  await expect(page.getByTestId("saving")).toBeHidden();
  await answer(wattspan, "Q:", `${q.cmax - p.cmax} min sooner`, `${figure(q.tec - p.tec)} kWh less`);

  await wattspan.button("Next question").click();
  await wattspan.button("The fastest").click();
  await expect(page.getByTestId("verdict")).toContainText("Not quite. The answer: It depends");
  await expect(page.getByTestId("explanation")).toContainText("15 min longer saves 18 kWh");
  await wattspan.button("Leave the lesson").click();
  await wattspan.opened("Mine");
});

test("speed and energy", async ({ wattspan }) => {
  const front = bruteForceFront(await begin(wattspan, "2. Speed"));
  const [fastest, thriftiest] = [front[0], front.at(-1)];
  const longer = percent(thriftiest.cmax - fastest.cmax, fastest.cmax);
  const saved = percent(fastest.tec - thriftiest.tec, fastest.tec);
  await answer(wattspan, "Power rises", "1.5 times", "2.5 times", `${longer} longer`, saved);
  await wattspan.button("Next question").click();
  // Of p minutes' work, fast to normal saves p/4 kWh in p/6 minutes, and normal to slow in p/4.
  await answer(wattspan, "At P", "1.5 kWh at P and 1 kWh at Q");
});

test("release dates and slack", async ({ wattspan }) => {
  const instance = await begin(wattspan, "3. Release");
  const order = instance.jobs.map((job) => job.id);
  const slowing = (ids, speed) => {
    const speeds = order.map((id) => (ids.includes(id) ? speed : "fast"));
    return evaluate(instance, order, speeds);
  };
  const [hasty, calm] = [slowing([], "slow"), slowing(order.slice(0, 7), "slow")];
  expect(calm.cmax).toBe(hasty.cmax);
  await wattspan.expectSelected(hasty);
  await answer(wattspan, "Yes", "slows 7 jobs", percent(hasty.tec - calm.tec, hasty.tec));
  await wattspan.expectSelected(calm);

  await wattspan.button("Next question").click();
  const delay = figure(slowing(["I"], "normal").cmax - hasty.cmax);
  await answer(wattspan, "Job I", `it costs ${delay} min`, "two cost 0 min");
});

test("setups and order", async ({ wattspan }) => {
  const instance = await begin(wattspan, "4. Setups");
  const atNormal = (order) => evaluate(instance, order, every(order, "normal"));
  const before = atNormal(instance.jobs.map((job) => job.id));
  const after = atNormal(["White", "Gold", "Red", "Green", "Blue", "Black"]);
  const work = instance.jobs.reduce((sum, job) => sum + job.processing, 0);
  const setups = `from ${before.cmax - work} min to ${after.cmax - work} min`;
  await answer(wattspan, "Light to dark", setups, `saves ${figure(before.tec - after.tec)} kWh`);

  await wattspan.button("Next question").click();
  const best = bruteForceFront(instance).findLast((point) => point.cmax <= before.cmax);
  await answer(wattspan, "More than 15%", `saves ${figure(before.tec - best.tec)} kWh`);
  await wattspan.expectSelected(best);
});

test("heuristic against proof", async ({ wattspan }) => {
  await begin(wattspan, "5. Heuristic");
  const result = await wattspan.result();
  const [front, found] = [result.front, result.other_fronts[0].front];
  const hypervolume = percent(hypervolumeRatio(found, front), 1);
  await answer(wattspan, "No,", `${front.length} points`, hypervolume);

  await wattspan.button("Next question").click();
  const savings = found.map(({ cmax, tec }) => tec - front.findLast((p) => p.cmax <= cmax).tec);
  const beaten = `beats ${savings.filter((kwh) => kwh > 0).length} of EEVBIH's ${found.length}`;
  await answer(wattspan, "1% to 5%", `${figure(Math.max(...savings))} kWh`, beaten);
  await wattspan.button("Finish").click();
  await expect(wattspan.page.getByRole("button", { name: "1. Dominance" })).toBeVisible();
});
