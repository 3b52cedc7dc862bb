/** One job. Times are minutes. */
export interface Job {
  /** Defaults to the job's number, from "1". */
  id?: string;
  processing: number;
  release?: number;
  initial_setup?: number;
}

/** Whatever is left out is as in the paper: 60 kW, an idle factor of 0.05 and three speeds. */
export interface Machine {
  power_kw?: number;
  idle_factor?: number;
  speeds?: { name: string; speed: number; conversion: number }[];
}

export interface Instance {
  name?: string;
  jobs: Job[];
  /** `setups[from][to]`, in minutes. The diagonal is ignored. */
  setups?: number[][];
  machine?: Machine;
}

/** The content of a file in any format that Wattspan reads. */
export type FileContent = string | Uint8Array;

export interface Options {
  /** Defaults to "exact", which stops early once the front is proven. */
  algorithm?: "exact" | "eevbih";
  /** The budget, 25 seconds by default. */
  seconds?: number;
  /** A budget in place of `seconds` that makes the run repeatable. */
  evaluations?: number;
  /** Defaults to 1. */
  seed?: number;
  /** Aborting ends the run, and `solve` resolves with the front found so far. */
  signal?: AbortSignal;
  /** Hears of whatever was converted, rounded, assumed or left out. */
  onNotice?: (notice: string) => void;
}

export interface Schedule {
  /** Makespan, in minutes. */
  cmax: number;
  /** Total energy, in kWh. */
  tec: number;
  /** Job ids, first to last. */
  order: string[];
  /** The speed level's name at each position. */
  speeds: string[];
}

/** Saved as JSON, it opens in Wattspan's page and command line. */
export interface Result {
  format: "wattspan-result";
  version: number;
  instance: Instance;
  run: { algorithm: "exact" | "eevbih"; seed: number; evaluations: number; seconds: number };
  /** Whether `front` is the complete true front. */
  proven: boolean;
  /** By rising makespan. */
  front: Schedule[];
}

/**
 * Finds the makespan-energy Pareto front, in short slices that leave the event loop running.
 * Rejects with an `Error` that names the place if the instance or an option is bad.
 * @param instance An object, a file's content, or several files that are parts of one instance.
 */
export function solve(
  instance: Instance | FileContent | FileContent[],
  options?: Options,
): Promise<Result>;

/** A `wattspan_bg.wasm`, or where to fetch it. */
export type WasmSource = string | URL | Response | Uint8Array | ArrayBuffer | WebAssembly.Module;

/**
 * Loads the solver. `solve` does so itself; call this first only if a bundler has left
 * `wattspan_bg.wasm` somewhere other than beside the package's script.
 */
export function init(wasm?: WasmSource | Promise<WasmSource>): Promise<void>;
