// The solvers in wasm against the command line, on the same instance, seed and evaluations.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** The browser optimises wasm while it runs, so a short run is repeated until that is over. */
const LEAST = { rounds: 3, ms: 5000 };
const RUNS = [
  { algorithm: "eevbih", jobs: 25, evaluations: 200e6 },
  { algorithm: "eevbih", jobs: 150, evaluations: 300e6 },
  { algorithm: "exact", jobs: 25, evaluations: 300e6 },
  { algorithm: "exact", jobs: 50, evaluations: 300e6 },
  { algorithm: "exact", jobs: 150, evaluations: 300e6 },
];
const NAMES = { eevbih: "EEVBIH", exact: "Exact engine" };

export async function* speed(bench) {
  const program = process.env.WATTSPAN_PROGRAM ?? build();
  for (const run of RUNS) {
    const path = bench.file(run.jobs);
    const best = await bench.inTab(async (page) => {
      // A page of the same origin that does not start the example.
      await page.goto(new URL("www/style.css", bench.address).href);
      const order = { ...run, text: readFileSync(path, "utf8"), address: bench.address };
      const rates = { native: 0, wasm: 0 };
      const began = Date.now();
      for (let round = 0; round < LEAST.rounds || Date.now() - began < LEAST.ms; round++) {
        rates.native = Math.max(rates.native, nativeRate(program, path, run));
        rates.wasm = Math.max(rates.wasm, await page.evaluate(wasmRate, order));
        rates.first ??= rates.wasm;
      }
      return rates;
    });
    const [wasm, native] = [best.wasm, best.native].map((rate) => (rate / 1e6).toFixed(0));
    const ratio = best.native / best.wasm;
    const times = `${ratio.toFixed(2)} times (first run ${(best.native / best.first).toFixed(2)})`;
    yield {
      what: `${NAMES[run.algorithm]}, ${run.jobs} jobs, wasm against native`,
      measured: `${wasm} against ${native} million evaluations a second: ${times}`,
      target: "within 1.5 times",
      met: ratio <= 1.5,
    };
  }
}

function build() {
  execFileSync("cargo", ["build", "--release"], { stdio: "inherit" });
  return "target/release/wattspan";
}

function nativeRate(program, path, { algorithm, evaluations }) {
  const options = `--algorithm ${algorithm} --evaluations ${evaluations} --seed 1 --threads 1`;
  const words = ["solve", path, ...options.split(" "), "--format", "json"];
  const { run } = JSON.parse(execFileSync(program, words, { stdio: "pipe", maxBuffer: 2 ** 30 }));
  return run.evaluations / run.seconds;
}

/** Runs in the browser, through the calls that the page and its worker make. */
async function wasmRate({ algorithm, evaluations, text, address }) {
  const SLICE_MS = 8;
  const wasm = await import(new URL("pkg/wattspan.js", address).href);
  const files = await import(new URL("pkg/files/wattspan.js", address).href);
  await Promise.all([wasm.default(), files.default()]);
  const read = files.readFiles(["jobs.dat"], [new TextEncoder().encode(text)], () => {});
  const explorer = new wasm.Arrival(read).explore();
  const settings = { ...wasm.defaultSettings(), unit: "evaluations", budget: evaluations };
  const began = performance.now();
  let done;
  if (algorithm === "eevbih") {
    explorer.restart(settings);
    while (!explorer.eevbihFinished()) explorer.advance(SLICE_MS, 0, Infinity);
    done = explorer.status().evaluations;
  } else {
    const prover = new wasm.Prover(explorer.packed(), settings);
    while (!prover.advance(SLICE_MS));
    prover.outcome();
    done = prover.evaluations();
    prover.free();
  }
  const seconds = (performance.now() - began) / 1000;
  explorer.free();
  return done / seconds;
}
