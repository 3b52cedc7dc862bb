// The parts that the panel's tables share: a grid of inputs, a pager, and a row's remove button.

import { el, number, setAttribute, setText } from "../../dom.js";
import { icon } from "../../icons.js";

/**
 * A table that is one tab stop, with the arrow keys and Enter going from cell to cell.
 * @param {string} label
 */
export function grid(label) {
  const [head, body] = [el("tr"), el("tbody")];
  const table = el("table", { "aria-label": label }, el("thead", {}, head), body);
  const element = el("div", { class: "scroll grid" }, table);
  /** @param {Element | undefined} cell */
  const controlOf = (cell) =>
    /** @type {HTMLElement | null | undefined} */ (cell?.firstElementChild);
  /** @type {HTMLElement | null | undefined} */
  let stop;
  /** @param {HTMLElement | null | undefined} control */
  const makeStop = (control) => {
    if (stop) stop.tabIndex = -1;
    stop = control;
    if (stop) stop.tabIndex = 0;
  };
  /** @param {Element | null} control */
  const placeOf = (control) => {
    const cell = /** @type {HTMLTableCellElement | null | undefined} */ (
      control?.closest("td, th")
    );
    const row = cell?.closest("tr")?.sectionRowIndex ?? 0;
    return cell && body.contains(cell) ? { row, column: cell.cellIndex } : undefined;
  };

  body.addEventListener("focusin", ({ target }) => makeStop(/** @type {HTMLElement} */ (target)));
  body.addEventListener("keydown", (event) => {
    const [step, place] = [stepFor(event), placeOf(document.activeElement)];
    if (!step || !place) return;
    for (let far = 1; far <= 2; far++) {
      // The second try passes over the matrix's diagonal.
      const next = controlOf(
        body.rows[place.row + far * step[0]]?.cells[place.column + far * step[1]],
      );
      if (!next) continue;
      event.preventDefault();
      return next.focus();
    }
  });

  /**
   * @param {(string | Node)[]} titles
   * @param {HTMLTableCellElement[][]} rows
   */
  const fill = (titles, rows) => {
    const focused = placeOf(document.activeElement);
    head.replaceChildren(...titles.map((title) => el("th", { scope: "col" }, title)));
    body.replaceChildren(...rows.map((cells) => el("tr", {}, ...cells)));
    const controls = rows.flat().flatMap((cell) => controlOf(cell) ?? []);
    for (const control of controls) control.tabIndex = -1;
    makeStop(controls[0]);
    if (focused) controlOf(rows[Math.min(focused.row, rows.length - 1)][focused.column])?.focus();
  };
  /**
   * @param {number} row
   * @param {number} column
   */
  const focus = (row, column) => controlOf(body.rows[row]?.cells[column])?.focus();
  return { element, fill, focus };
}

/**
 * Left and right leave a field only from that end of its text, or with all of it selected.
 * @param {KeyboardEvent} event
 * @returns {[number, number] | undefined} Rows and columns.
 */
function stepFor({ key, target, shiftKey }) {
  const input = target instanceof HTMLInputElement ? target : undefined;
  if (key === "ArrowDown" || (key === "Enter" && input)) return [1, 0];
  if (key === "ArrowUp") return [-1, 0];
  if (shiftKey) return undefined;
  if (key === "ArrowLeft" && !input?.selectionStart) return [0, -1];
  if (key === "ArrowRight" && input?.selectionEnd === input?.value.length) return [0, 1];
  return undefined;
}

/**
 * Pages through the jobs, or goes to one by name. It hides itself while all of them fit.
 * @param {string} label Such as "Rows".
 * @param {number} size
 * @param {() => void} turned
 */
export function pager(label, size, turned) {
  let first = 0;
  /** @type {string[]} */
  let names = [];
  /** @param {number} job */
  const goTo = (job) => {
    first = Math.max(0, Math.min(job, names.length - size));
    turned();
  };
  const [back, on] = /** @type {const} */ (["previous", "next"]).map((way, forward) => {
    const onclick = () => goTo(first + (forward ? size : -size));
    return el(
      "button",
      { class: "quiet", "aria-label": `${label}: ${way} jobs`, onclick },
      icon(way),
    );
  });
  const range = el("span", { class: "hint" });
  const find = el("input", {
    type: "search",
    placeholder: "Find job",
    "aria-label": `${label}: find job`,
  });
  find.addEventListener("input", () => {
    const text = find.value.trim().toLowerCase();
    const lower = names.map((name) => name.toLowerCase());
    const job = lower.includes(text)
      ? lower.indexOf(text)
      : lower.findIndex((name) => name.includes(text));
    setAttribute(find, "aria-invalid", job < 0);
    if (job >= 0 && text) goTo(job);
  });
  const element = el("div", { class: "pager" }, el("span", {}, label), back, range, on, find);

  /**
   * @param {string[]} all The jobs' names.
   * @returns {number[]} The jobs to show.
   */
  const page = (all) => {
    names = all;
    const count = Math.min(size, all.length);
    first = Math.min(first, all.length - count);
    element.hidden = all.length <= size;
    setText(range, `${number(first + 1)}–${number(first + count)}`);
    setAttribute(back, "aria-disabled", first === 0);
    setAttribute(on, "aria-disabled", first + count === all.length);
    return Array.from({ length: count }, (_, index) => first + index);
  };
  return { element, page, goTo };
}

/**
 * @param {string} what Such as "job 3".
 * @param {() => void} onclick
 */
export function removeCell(what, onclick) {
  const title = `Remove ${what}`;
  const button = el(
    "button",
    { class: "quiet", title, "aria-label": title, onclick },
    icon("close"),
  );
  return el("td", { class: "remove" }, button);
}

export const removeTitle = () => el("span", { class: "unseen" }, "Remove");
