// Node cannot fetch a file, so here the wasm is read from disk.
import { readFileSync } from "node:fs";
import { init } from "./index.js";

init(readFileSync(new URL("./wattspan_bg.wasm", import.meta.url)));

export * from "./index.js";
