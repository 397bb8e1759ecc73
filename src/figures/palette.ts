/** One colour for each meaning, from Okabe and Ito's set, which stays distinct under colour blindness. */
export const PALETTE = {
  barrier: "#222222",
  sensor: "#0072b2",
  cover: "#56b4e9",
  feasible: "#009e73",
  /** Also gaps and witness points. */
  infeasible: "#d55e00",
  /** What the figure is about: the binding chain, the current step. */
  highlight: "#e69f00",
  accent: "#cc79a7",
  /** Context: spare sensors, values ruled out. */
  muted: "#999999",
} as const;

const SERIES = [PALETTE.sensor, PALETTE.highlight, PALETTE.accent, PALETTE.cover, PALETTE.barrier, PALETTE.muted];

/** For things that differ only by number, such as curves. It never gives the colours of feasible and infeasible. */
export function seriesColor(index: number): string {
  return SERIES[index % SERIES.length];
}

/** A palette colour made see-through. */
export function translucent(color: string, opacity: number): string {
  const channels = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return `rgba(${channels.join(",")},${opacity})`;
}
