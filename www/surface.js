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
  /** @type {ResizeObserverSize | undefined} */
  let covered;
  const fit = () => {
    const box = canvas.getBoundingClientRect();
    const width = snapped(box.width, covered?.inlineSize);
    const height = snapped(box.height, covered?.blockSize);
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
  const observer = new ResizeObserver(([entry]) => {
    covered = entry.devicePixelContentBoxSize?.[0];
    refit();
  });
  const knowsPixels = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
  observer.observe(canvas, knowsPixels ? { box: "device-pixel-content-box" } : {});
  document.addEventListener("appearance", refit);
  watchDensity();
  fit();
  return surface;
}

/**
 * A canvas one pixel off from the screen pixels that it covers is resampled, and blurs.
 * @param {number} length In CSS pixels.
 * @param {number | undefined} covered Screen pixels. Under an emulated density they are wrong.
 */
function snapped(length, covered = Infinity) {
  return Math.abs(covered - length * devicePixelRatio) <= 1 ? covered / devicePixelRatio : length;
}
