// The one tooltip, which both charts use.

import { byId, setText } from "../dom.js";

const MARGIN_PX = 14;

/**
 * @param {HTMLElement} anchor
 * @param {{ text: string, x: number, y: number, ring?: string } | undefined} tip At a place within the anchor.
 */
export function showTip(anchor, tip) {
  const [box, ring] = [byId("tip"), byId("ring")];
  box.hidden = !tip;
  ring.hidden = !tip?.ring;
  if (!tip) return;
  setText(box, tip.text);
  const { left, top } = anchor.getBoundingClientRect();
  const { width, height } = box.getBoundingClientRect();
  const x = Math.min(left + tip.x + MARGIN_PX, document.documentElement.clientWidth - width - 4);
  const above = top + tip.y - height - MARGIN_PX;
  const y = above > 0 ? above : top + tip.y + MARGIN_PX;
  box.style.translate = `${Math.round(Math.max(x, 0))}px ${Math.round(y)}px`;
  ring.style.translate = `${left + tip.x}px ${top + tip.y}px`;
  ring.style.color = tip.ring ?? "";
}
