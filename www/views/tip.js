// The one tooltip, which both charts use.

import { byId, setText } from "../dom.js";

const MARGIN_PX = 14;

/**
 * @param {HTMLElement} anchor
 * @param {{ text: string, x: number, y: number } | undefined} tip At a place within the anchor.
 */
export function showTip(anchor, tip) {
  const box = byId("tip");
  box.hidden = !tip;
  if (!tip) return;
  setText(box, tip.text);
  const { left, top } = anchor.getBoundingClientRect();
  const { width, height } = box.getBoundingClientRect();
  const x = Math.min(left + tip.x + MARGIN_PX, document.documentElement.clientWidth - width - 4);
  const above = top + tip.y - height - MARGIN_PX;
  const y = above > 0 ? above : top + tip.y + MARGIN_PX;
  box.style.translate = `${Math.round(Math.max(x, 0))}px ${Math.round(y)}px`;
}
