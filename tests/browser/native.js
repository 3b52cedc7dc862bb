// The command line, for tests that compare the page with it.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { test } from "@playwright/test";

/** Runs `wattspan COMMAND FILE OPTIONS…` on an instance, if any, and returns what it prints. */
export function native(command, instance, ...options) {
  // It may have to be compiled first.
  test.setTimeout(600_000);
  const file = test.info().outputPath("instance.json");
  if (instance) writeFileSync(file, JSON.stringify(instance));
  const cargo = ["run", "--quiet", "--bin", "wattspan", "--"];
  const program = process.env.WATTSPAN_PROGRAM;
  const words = [
    ...(program ? [] : cargo),
    command,
    ...(instance ? [file] : []),
    ...options.map(String),
  ];
  return execFileSync(program ?? "cargo", words, { encoding: "utf8", stdio: "pipe" });
}
