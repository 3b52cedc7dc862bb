// Opening files: picked, dropped anywhere, or pasted. A bad one leaves the page as it was.

import { Arrival } from "../../pkg/wattspan.js";
import { byId, el, messageOf } from "../dom.js";
import { download } from "./save.js";
import { expectTask, runTask } from "./task.js";

/** @import { App } from "../app.js" */

/** A quicker load is not worth a progress bar's flash. */
const PROGRESS_AFTER_MS = 150;

/** @type {AbortController | undefined} */
let loading;

/** @param {App} app */
export function mountOpening(app) {
  /** @param {File[]} files */
  const open = (files) => {
    const names = files.map((file) => file.name || "the pasted cells").join(", ");
    if (files.length > 0) return openInWorker(app, { task: "read", files }, `Reading ${names}`);
  };
  /** @param {DataTransfer | null} data */
  const filesOf = (data) => {
    const [files, text] = [[...(data?.files ?? [])], data?.getData("text/plain") ?? ""];
    // A spreadsheet program puts a picture of the cells beside their text.
    const isFiles = files.some((file) => !file.type.startsWith("image/")) || !text.trim();
    return isFiles ? files : [new File([text], "")];
  };

  const input = /** @type {HTMLInputElement} */ (byId("file-input"));
  input.addEventListener("change", () => {
    open([...(input.files ?? [])]);
    input.value = "";
  });
  input.addEventListener("click", expectTask);
  addEventListener("dragenter", expectTask);
  addEventListener("paste", (event) => {
    const inField =
      event.target instanceof Element && event.target.matches("input:not([type=file]), textarea");
    if (!inField && !event.defaultPrevented) open(filesOf(event.clipboardData));
  });

  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    byId("drop").hidden = false;
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) byId("drop").hidden = true;
  });
  addEventListener("drop", (event) => {
    byId("drop").hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  });
  app.on("load", () => loading?.abort());
}

/**
 * Has a worker read something, and shows it. A later load takes the place of this one.
 * @param {App} app
 * @param {{ task: string } & Record<string, unknown>} task
 * @param {string} doing What to say meanwhile.
 */
export async function openInWorker(app, task, doing) {
  loading?.abort();
  const { signal } = (loading = new AbortController());
  /** @type {((share: number) => void) | undefined} */
  let showProgress;
  const timer = setTimeout(() => {
    showProgress = app.messages.progress(`${doing}…`, () => loading?.abort());
  }, PROGRESS_AFTER_MS);
  const endProgress = () => {
    clearTimeout(timer);
    if (showProgress) app.messages.endProgress();
  };
  signal.addEventListener("abort", endProgress);
  try {
    const onProgress = (/** @type {number} */ share) => showProgress?.(share);
    const answer = await runTask(task, { signal, onProgress });
    if (!answer) return;
    const arrival = new Arrival(answer.arrival);
    // Unpacking and setting up 2,000 jobs each take a while, so the page gets a turn between them.
    await new Promise((resolve) => setTimeout(resolve));
    if (signal.aborted) return arrival.free();
    loading.abort();
    show(app, arrival);
  } catch (error) {
    if (loading.signal !== signal) return;
    loading.abort();
    const template = el(
      "button",
      { onclick: () => download(app, "TemplateCsv") },
      "Get a template",
    );
    app.messages.error(messageOf(error), template);
  }
}

/**
 * @param {App} app
 * @param {Arrival} arrival Used up by this.
 */
export function show(app, arrival) {
  const [report, settings, idle] = [arrival.report(), arrival.settings(), arrival.isResult()];
  if (arrival.overlays(app.explorer)) {
    arrival.layOver(app.explorer);
    app.messages.clear();
    app.messages.notice(`${report} The Measures panel compares it with the other fronts.`);
    app.render();
    return;
  }
  const explorer = arrival.explore();
  app.settings = settings ?? app.settings;
  app.load(explorer, { idle });
  app.messages.notice([report, explorer.roundingNotice()].filter(Boolean).join("\n"));
}
