import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, test } from "@playwright/test";
import { pointsOf } from "../browser/page.js";
import { bruteForceFront, THREE_JOBS } from "../browser/truth.js";
import { host } from "./host.js";

let folder;
// Playwright asks for colours, which Node would put into what it prints.
const env = { ...process.env, FORCE_COLOR: "0" };
const run = (program, ...words) =>
  execFileSync(program, words, { cwd: folder, env, encoding: "utf8" });

/** Runs a function of the package's `solve` in a Node process of its own. */
function inNode(body, argument) {
  const call = `await (${body})(solve, ${JSON.stringify(argument)})`;
  const source = `import { solve } from "wattspan"; console.log(JSON.stringify(${call}))`;
  return JSON.parse(run(process.execPath, "--input-type=module", "--eval", source));
}

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "wattspan-"));
  const tarball = readdirSync("dist").find((name) => name.endsWith(".tgz"));
  run("npm", "install", "--offline", "--no-audit", "--prefix", ".", resolve("dist", tarball));
});
test.afterAll(() => rmSync(folder, { recursive: true }));

test("the README's example prints what it says", () => {
  const readme = readFileSync(join(folder, "node_modules/wattspan/README.md"), "utf8");
  const [, code, promised] = readme.match(/```js\n(.*)\/\/ (.*)```/s);
  expect(run(process.execPath, "--input-type=module", "--eval", code)).toBe(promised);
});

test("it reads a spreadsheet's text and passes its notices on", () => {
  const { result, notices } = inNode(async (solve) => {
    const notices = [];
    const onNotice = (notice) => notices.push(notice);
    return { result: await solve("job,processing,due\nA,12,5\n", { onNotice }), notices };
  });
  expect(pointsOf(result.front)).toEqual([
    { cmax: 10, tec: 15 },
    { cmax: 12, tec: 12 },
    { cmax: 15, tec: 9 },
  ]);
  expect(notices.join()).toContain("due");
});

test("a seed and a budget in evaluations fix the front, and a signal ends a run", () => {
  const jobs = Array.from({ length: 30 }, (_, j) => ({ processing: 7 + j, release: 15 * j }));
  const [first, again, otherSeed, aborted] = inNode(async (solve, jobs) => {
    const eevbih = (options) => solve({ jobs }, { algorithm: "eevbih", ...options });
    const seeded = [5, 5, 6].map((seed) => eevbih({ seed, evaluations: 2e6 }));
    return Promise.all([...seeded, eevbih({ seconds: 3600, signal: AbortSignal.timeout(100) })]);
  }, jobs);
  expect(again.front).toEqual(first.front);
  expect(otherSeed.front).not.toEqual(first.front);
  expect(first).toMatchObject({ proven: false, run: { algorithm: "eevbih", seed: 5 } });
  expect(aborted.front[0].order).toHaveLength(30);
});

test("bad input and bad options are named", () => {
  const messages = inNode((solve, good) => {
    const calls = [
      solve({ jobs: [{ processing: -1 }] }),
      solve(good, { second: 1 }),
      solve(good, { seconds: -1 }),
      solve(good, { seconds: 1, evaluations: 1 }),
      solve(good, { algorithm: "milp" }),
      solve(good, { seed: 0.5 }),
    ];
    return Promise.all(calls.map((call) => call.catch((error) => error.message)));
  }, THREE_JOBS);
  const names = [/processing.*-1/, /found second$/, /^seconds/, /both/, /^algorithm/, /^seed/];
  expect(messages).toEqual(names.map((name) => expect.stringMatching(name)));
});

test("it solves an instance in a page", async ({ page }) => {
  writeFileSync(join(folder, "index.html"), "<!doctype html><title>A user's page</title>");
  const site = await host(folder);
  await page.goto(site.url);
  const result = await page.evaluate(async (instance) => {
    const { solve } = await import("./node_modules/wattspan/index.js");
    return solve(instance);
  }, THREE_JOBS);
  site.close();
  expect(pointsOf(result.front)).toEqual(bruteForceFront(THREE_JOBS));
  expect(result.proven).toBe(true);
});

test("its types accept a right call and refuse a wrong one", () => {
  const source = `
    import { solve } from "wattspan";
    export const tec: number = (await solve({ jobs: [{ processing: 1 }] })).front[0].tec;
    // @ts-expect-error
    await solve({ jobs: [{ release: 1 }] });`;
  writeFileSync(join(folder, "use.mts"), source);
  const tsc = resolve("node_modules/typescript/bin/tsc");
  const flags = "--strict --noEmit --module nodenext --target es2022".split(" ");
  expect(run(process.execPath, tsc, ...flags, "use.mts")).toBe("");
});
