import { violations } from "./axe.js";
import { expect, pointsOf, test } from "./page.js";
import { evaluate, hypervolumeRatio, randomInstance, THREE_JOBS } from "./truth.js";

const litLines = (page) => page.locator(".outline [aria-current=step]");

async function shownMove(page, phase) {
  const card = page.getByTestId("move");
  await expect(card).toHaveAttribute("data-phase", phase);
  await expect(card).toHaveAttribute("aria-busy", "false");
  const data = await card.evaluate(({ dataset }) => ({ ...dataset }));
  const point = (which) => ({
    cmax: Number(data[`${which}Cmax`]),
    tec: Number(data[`${which}Tec`]),
  });
  return { before: point("before"), after: point("after"), kept: data.kept === "true" };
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
  await wattspan.solve(randomInstance(12), 500_000);
  const unwatched = await wattspan.result();
  await wattspan.tab("Algorithm");
  await wattspan.button("From the start").click();
  for (const phase of ["vbih", "population"]) {
    await wattspan.button("Next phase").click();
    await shownMove(page, phase);
  }
  const verdicts = new Set();
  for (const phase of ["makespan", "energy"]) {
    await wattspan.button("Next phase").click();
    for (let individual = 1; individual <= 15; individual++) {
      await expect(page.getByTestId("move").getByRole("heading")).toHaveText(
        new RegExp(`^${phase} phase: individual ${individual}$`, "i"),
      );
      const { before, after, kept } = await shownMove(page, phase);
      const [later, more] = [after.cmax - before.cmax, after.tec - before.tec];
      expect(kept).toBe(later <= 0 && more <= 0 && later + more < 0);
      verdicts.add(kept);
      await wattspan.button("Next move").click();
    }
  }
  expect(verdicts.size).toBe(2);
  await expect(litLines(page)).toHaveText([/^Energy phase/, /dominates its parent/]);

  await wattspan.button("Full speed").click();
  await wattspan.finished();
  expect(eevbihFront(await wattspan.result())).toEqual(eevbihFront(unwatched));
  const ratio = hypervolumeRatio(pointsOf(eevbihFront(unwatched)), pointsOf(unwatched.front));
  expect(await wattspan.value("history")).toBeCloseTo(ratio, 9);
  expect(await wattspan.value("history", "data-samples")).toBeGreaterThan(1);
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
