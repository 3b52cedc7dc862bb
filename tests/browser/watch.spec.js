import { violations } from "./axe.js";
import { expect, nearly, pointsOf, test } from "./page.js";
import { evaluate, hypervolumeRatio, randomInstance, THREE_JOBS } from "./truth.js";

const litLines = (page) => page.locator(".outline [aria-current=step]");

async function shownMove(page, phase) {
  const card = page.getByTestId("move");
  await expect(card).toHaveAttribute("data-phase", phase);
  await expect(card).toHaveAttribute("aria-busy", "false");
  const data = await card.evaluate((card) => ({
    ...card.dataset,
    label: card.querySelector("canvas").ariaLabel,
    told: card.querySelector("li").textContent,
  }));
  const point = (which) => ({
    cmax: Number(data[`${which}Cmax`]),
    tec: Number(data[`${which}Tec`]),
  });
  const lists = data.label.match(/^Before: (.*)\. After: (.*)\.$/).slice(1);
  const [parent, child] = lists.map((list) => list.split(", ").map((job) => job.split(" ")));
  const [before, after] = [point("before"), point("after")];
  return { before, after, parent, child, told: data.told, kept: data.kept === "true" };
}

/** The objectives of a list of pairs of job and speed. */
const pointOf = (instance, jobs) =>
  evaluate(instance, ...[0, 1].map((part) => jobs.map((job) => job[part])));

/** The block's place is the best of all the others, by trying each. */
function expectTheBestPlace(instance, { parent, told }) {
  const sentence = /^Jobs? (.*) (?:is|are) taken from position (\d+)\. .* (\d+) others is (\d+): /;
  const [, names, from, others, to] = told.match(sentence);
  const block = parent.slice(from - 1).slice(0, names.split(", ").length);
  expect(block.map(([id]) => id).join(", ")).toBe(names);
  const rest = parent.toSpliced(from - 1, block.length);
  const makespans = Array.from({ length: rest.length + 1 }, (_, at) => {
    return at === from - 1 ? Infinity : pointOf(instance, rest.toSpliced(at, 0, ...block)).cmax;
  });
  expect([Number(others), makespans[to - 1]]).toEqual([rest.length, Math.min(...makespans)]);
  const stated = parseFloat(told.replace(sentence, "").replace(",", ""));
  expect(stated).toBeCloseTo(makespans[to - 1], 1);
}

const eevbihFront = (result) =>
  result.other_fronts.find(({ run }) => run.algorithm === "eevbih").front;

test("the keyboard steps through the worked example", async ({ wattspan, page }) => {
  await wattspan.solve(THREE_JOBS);
  await wattspan.tab("Algorithm");
  await expect(litLines(page)).toHaveText(["Report the archive"]);
  const move = page.getByTestId("move");
  // At normal speed: A alone ends at 14, A B at 41, and A B C at 100.
  for (const told of [/A .* 1: 14 min/, /B is tried in 2 .* 2: 41 min/, /C .* 3: 100 min/]) {
    await wattspan.button("Next move").press("Enter");
    await expect(move.getByRole("listitem").first()).toHaveText(told);
    await expect(litLines(page)).toHaveText([/^NEH/]);
  }
  await wattspan.button("Step").press("Enter");
  expect(await shownMove(page, "vbih")).toMatchObject({ before: { cmax: 100 }, kept: false });
  await expect(litLines(page)).toHaveText([/random block/, /single jobs/, /Keep the order/]);

  await wattspan.button("Next phase").press("Enter");
  const allFast = evaluate(THREE_JOBS, [..."ABC"], ["fast", "fast", "fast"]);
  expect((await shownMove(page, "population")).after).toEqual(allFast);
  expect(await violations(page)).toEqual([]);

  await wattspan.tab("Schedule");
  await expect(move).toBeHidden();
  await expect(wattspan.gantt).toBeVisible();
});

test("verdicts follow from the numbers, and watching changes no result", async ({
  wattspan,
  page,
}) => {
  const instance = randomInstance(12, 3);
  await wattspan.solve(instance, 500_000);
  const unwatched = await wattspan.result();
  await wattspan.tab("Algorithm");
  await wattspan.button("From the start").click();
  for (const phase of ["vbih", "population"]) {
    await wattspan.button("Next phase").click();
    await shownMove(page, phase);
  }
  const checkedMove = async (phase) => {
    const move = await shownMove(page, phase);
    const { before, after, parent, child, kept } = move;
    expect([before, after]).toEqual(nearly([parent, child].map((jobs) => pointOf(instance, jobs))));
    if (phase === "makespan") expectTheBestPlace(instance, move);
    else expect(child.map(([id]) => id)).toEqual(parent.map(([id]) => id));
    const [later, more] = [after.cmax - before.cmax, after.tec - before.tec];
    expect(kept).toBe(later <= 0 && more <= 0 && later + more < 0);
    return kept;
  };
  const heading = page.getByTestId("move").getByRole("heading");
  for (const phase of ["makespan", "energy"]) {
    await wattspan.button("Next phase").click();
    const verdicts = [];
    for (let individual = 1; individual <= 6; individual++) {
      if (individual > 1) await wattspan.button("Next move").click();
      await expect(heading).toHaveText(new RegExp(`^${phase} phase: .* ${individual}$`, "i"));
      verdicts.push(await checkedMove(phase));
    }
    expect(verdicts).toContain(false);
    await wattspan.button("Next kept").click();
    await expect(heading).not.toHaveText(/ 6$/);
    expect(await checkedMove(phase)).toBe(true);
  }
  await expect(litLines(page)).toHaveText([/^Energy phase/, /dominates its parent/]);

  await wattspan.button("Full speed").click();
  await wattspan.finished();
  expect(eevbihFront(await wattspan.result())).toEqual(eevbihFront(unwatched));
  const ratio = hypervolumeRatio(pointsOf(eevbihFront(unwatched)), pointsOf(unwatched.front));
  expect(await wattspan.value("history")).toBeCloseTo(ratio, 9);
  expect(await wattspan.value("history", "data-samples")).toBeGreaterThan(1);
});

test("in presentation mode the move, the outline and the plot all fit", async ({
  wattspan,
  page,
}) => {
  await wattspan.button("Presentation mode").click();
  await wattspan.tab("Algorithm");
  await wattspan.button("From the start").click();
  await wattspan.button("Next phase").click();
  await shownMove(page, "vbih");
  const diagram = page.getByTestId("move").locator("canvas");
  for (const part of [diagram, page.locator(".outline"), page.getByTestId("history")]) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
  }
  expect((await diagram.boundingBox()).height).toBeGreaterThan(140);
  expect(await violations(page)).toEqual([]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: "dark" });

  test("slow play goes on by itself and leaves the budget alone", async ({ wattspan, page }) => {
    await wattspan.configure({ seconds: 60 });
    await wattspan.load(randomInstance(40));
    await wattspan.tab("Algorithm");
    await wattspan.button("From the start").tap();
    await page.getByLabel("Pace").selectOption("10 a second");
    await wattspan.button("Play slowly").tap();
    await expect(page.getByTestId("move").getByRole("heading")).toHaveText(/first [23]\d jobs/);
    await wattspan.button("Play slowly").tap();
    await wattspan.state("paused");
    // Twenty moves took two seconds to show, which would be a thirtieth of the budget.
    expect(await wattspan.progress()).toBeLessThan(0.02);
    await expect(page.getByTestId("move")).toBeInViewport();
    expect(await violations(page)).toEqual([]);
  });
});
