// The theme and presentation mode. A change is announced as an `appearance` event on the document.

import { byId } from "../dom.js";
import { readPreference, writePreference } from "../files/preferences.js";

const root = document.documentElement;
const systemDark = matchMedia("(prefers-color-scheme: dark)");

export function isDark() {
  return root.dataset.theme ? root.dataset.theme === "dark" : systemDark.matches;
}

export function mountAppearance() {
  const announce = () => {
    byId("theme").setAttribute("aria-pressed", String(isDark()));
    byId("present").setAttribute("aria-pressed", String("presenting" in root.dataset));
    document.dispatchEvent(new Event("appearance"));
  };
  const theme = readPreference("theme");
  if (theme === "dark" || theme === "light") root.dataset.theme = theme;
  root.toggleAttribute("data-presenting", readPreference("presenting") === "true");

  byId("theme").addEventListener("click", () => {
    root.dataset.theme = isDark() ? "light" : "dark";
    writePreference("theme", root.dataset.theme);
    announce();
  });
  byId("present").addEventListener("click", () => {
    writePreference("presenting", String(root.toggleAttribute("data-presenting")));
    announce();
  });
  systemDark.addEventListener("change", announce);
  announce();
}
