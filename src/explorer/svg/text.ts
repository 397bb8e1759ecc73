/** The figures' labels, which are written in Plotly's few tags, as SVG and as HTML. All else in them stays text. */
import { plainText } from "../../figures/labels.js";

export const INK = "#222222";

/** Characters that XML forbids become a visible mark, since one would spoil a whole picture. */
export const escapeXml = (text: string): string =>
  text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");

function translate(label: string, open: (tag: string) => string, close: (tag: string) => string): string {
  const parts = label.split(/<(sub|sup|b)>(.*?)<\/\1>/);
  const words = (text = ""): string => escapeXml(plainText(text));
  let result = "";
  for (let at = 0; at < parts.length; at += 3) {
    const tag = parts[at + 1];
    result += words(parts[at]) + (tag ? open(tag) + words(parts[at + 2]) + close(tag) : "");
  }
  return result;
}

export const labelHtml = (label: string): string =>
  translate(
    label,
    (tag) => `<${tag}>`,
    (tag) => `</${tag}>`,
  );

/** Firefox has no baseline-shift, so an index steps off the baseline, and a character of no width steps back. */
const SHIFTS: Record<string, number> = { sub: 3, sup: -4 };
const labelSvg = (label: string): string =>
  translate(
    label,
    (tag) => (tag === "b" ? `<tspan font-weight="bold">` : `<tspan dy="${SHIFTS[tag]}" font-size="75%">`),
    (tag) => (tag === "b" ? "</tspan>" : `</tspan><tspan dy="${-SHIFTS[tag]}">\u200b</tspan>`),
  );

/** An estimate in pixels, so that pictures come out the same with no page to measure in. */
export const labelWidth = (label: string, size = 12): number =>
  [...plainText(label)].reduce((sum, character) => sum + (character >= "\u2e80" ? 1 : 0.55) * size, 0);

/** A tenth of a pixel is finer than can be seen, and far-off points are kept where browsers still draw lines. */
export const pixels = (value: number): number => Math.round(10 * Math.min(1e5, Math.max(-1e5, value))) / 10;

export interface TextStyle {
  anchor?: "start" | "middle" | "end";
  size?: number;
  color?: string;
  upright?: boolean;
}

/** @param y The middle of the line of text. */
export function text(x: number, y: number, label: string, style: TextStyle = {}): string {
  const { anchor = "start", size = 12, color = INK, upright } = style;
  const [across, down] = [pixels(x), pixels(y + 0.35 * size)];
  return (
    `<text x="${across}" y="${down}" fill="${color}"` +
    (anchor === "start" ? "" : ` text-anchor="${anchor}"`) +
    (size === 12 ? "" : ` font-size="${size}"`) +
    (upright ? ` transform="rotate(-90 ${across} ${pixels(y)})"` : "") +
    `>${labelSvg(label)}</text>`
  );
}

export interface Label extends TextStyle {
  label: string;
  /** Where it may stand, best first. */
  places: (readonly [x: number, y: number])[];
  /** More pixels to keep free on each side. */
  clearance?: number;
}

/** Each label in turn takes the first of its places that is free, or is left out. */
export function placeLabels(labels: readonly Label[]): string {
  const taken: { left: number; right: number; y: number }[] = [];
  const drawn = labels.map(({ label, places, clearance = 0, ...style }) => {
    const [width, size] = [labelWidth(label.trim(), style.size), style.size ?? 12];
    for (const [x, y] of width > 0 ? places : []) {
      const left = x - width * { start: 0, middle: 0.5, end: 1 }[style.anchor ?? "start"];
      const [from, to] = [left - clearance, left + width + clearance];
      if (taken.some((box) => Math.abs(box.y - y) < size && box.left < to + 2 && from < box.right + 2)) continue;
      taken.push({ left: from, right: to, y });
      return text(x, y, label, style);
    }
    return "";
  });
  return drawn.join("");
}
