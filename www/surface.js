// Keeps a canvas sharp and in step with its size, the screen's density, the theme and the type size.

import { Surface } from "../pkg/wattspan.js";
import { isDark } from "./views/appearance.js";

/** The type size, in CSS pixels, at which charts are drawn one to one. */
const BASE_FONT_PX = 16;

/**
 * @param {HTMLCanvasElement} canvas Sized by CSS.
 * @param {() => void} redraw Called when the canvas has to be drawn again.
 * @returns {Surface} What Rust draws on.
 */
export function surfaceOf(canvas, redraw) {
  const surface = new Surface(canvas);
  const fit = () => {
    const { width, height } = canvas.getBoundingClientRect();
    const scale = parseFloat(getComputedStyle(document.documentElement).fontSize) / BASE_FONT_PX;
    surface.fit(width, height, devicePixelRatio, scale, isDark());
  };
  const refit = () => {
    fit();
    redraw();
  };
  const watchDensity = () => {
    const density = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    density.addEventListener("change", () => (refit(), watchDensity()), { once: true });
  };
  new ResizeObserver(refit).observe(canvas);
  document.addEventListener("appearance", refit);
  watchDensity();
  fit();
  return surface;
}
