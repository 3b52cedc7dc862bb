// Finds an installed browser. As a program, `node find-browser.js NAME` fails if there is none.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const browsers = {
  chromium: {
    setting: process.env.CHROMIUM_PATH,
    programs: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
    elsewhere: [
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
      chromium.executablePath(),
    ],
  },
  firefox: {
    setting: process.env.FIREFOX_PATH,
    programs: ["firefox-esr", "firefox"],
    elsewhere: [
      "/Applications/Firefox.app/Contents/MacOS/firefox",
      "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
    ],
  },
};

export function findBrowser(name) {
  const { setting, programs, elsewhere } = browsers[name];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = programs.flatMap((program) => folders.map((folder) => join(folder, program)));
  return setting ?? [...onPath, ...elsewhere].find((path) => existsSync(path));
}

if (process.argv[1] === import.meta.filename) process.exit(findBrowser(process.argv[2]) ? 0 : 1);
