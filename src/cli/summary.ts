import type { LoadedDeployment } from "../io/deployment.js";
import { moveLookup, type Move } from "../io/plan/plan.js";
import { counted, formatNumber } from "../problem/format.js";
import { explain } from "../solver/proof/explain.js";
import type { Decision, CostedPlacement, Explanation, Solution } from "../problem/results.js";

const MOVES_SHOWN = 10;
const LONGEST_ID = 32;

/** Seven decimals of a degree are about a centimetre. */
export function pointText({ geographic }: LoadedDeployment, x: number, y: number): string {
  const parts = geographic ? [y, x].map((degrees) => String(Number(degrees.toFixed(7)))) : [x, y].map(formatNumber);
  return `(${parts.join(", ")})`;
}

/** A weighted cost has no unit. */
const costText = ({ geographic, sensors }: LoadedDeployment, cost: number): string =>
  formatNumber(cost) + (geographic && !sensors.weight ? " m" : "");

export function headline(deployment: LoadedDeployment, result: Solution | Decision): string {
  if (!("lambda" in result))
    return `Too few sensors: add ${result.sensorsNeeded - result.sensorsAvailable} more, or give them more range.`;
  const lambda = costText(deployment, result.lambda);
  if ("certificate" in result) return `λ* = ${lambda}`;
  return result.feasible ? `Yes: a budget of ${lambda} is enough.` : `No: a budget of ${lambda} is not enough.`;
}

/** The explanation, with its stretch of barrier also in the user's coordinates. */
export function reasonText(deployment: LoadedDeployment, { text, stretch }: Explanation): string {
  if (!stretch || !deployment.line) return text;
  const [from, to] = [stretch.start, stretch.end].map((at) => pointText(deployment, ...deployment.pointAt(at)));
  return `${text} ${from === to ? `That point is ${from}.` : `That stretch runs from ${from} to ${to}.`}`;
}

/** Under the default rule one far sensor often sets λ*, which few planners want. */
export function spareHint(result: Solution | Decision): string | undefined {
  const proof = "certificate" in result ? result.certificate : "witness" in result ? result.witness : undefined;
  return proof?.kind === "height" ? "With --spare stay, sensors that are not needed stay where they are." : undefined;
}

function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join("  ")}`.trimEnd());
}

function firstMoves(deployment: LoadedDeployment, placement: CostedPlacement): string[] {
  const moveOf = moveLookup(deployment, placement);
  const { x, y } = deployment.instance.sensors;
  const moves = (i: number): boolean =>
    !Number.isNaN(placement.positions[i]) && (placement.positions[i] !== x[i] || !!y?.[i]);
  const first: Move[] = [];
  let moving = 0;
  for (let i = 0; i < x.length; i++) if (moves(i) && moving++ < MOVES_SHOWN) first.push(moveOf(i));
  const tally = `Sensors: ${x.length} in all, ${placement.used.length} needed, ${moving} to move.`;
  if (moving === 0) return [tally];

  const weighted = deployment.sensors.weight !== undefined;
  const onAxis = !deployment.sensors.y && !deployment.line;
  const place = (east: number, north: number): string =>
    onAxis ? formatNumber(east) : pointText(deployment, east, north);
  const rows = first.map((move) => [
    (move.id.length > LONGEST_ID ? `${move.id.slice(0, LONGEST_ID)}…` : move.id).replace(/\s/g, " ").normalize(),
    place(move.x, move.y),
    place(move.toX, move.toY),
    formatNumber(move.distance),
    ...(weighted ? [formatNumber(move.cost)] : []),
    move.needed ? "yes" : "no",
  ]);
  const more =
    moving > first.length ? [`  and ${counted(moving - first.length, "more move")}; --out plan.csv lists all.`] : [];
  return [
    tally,
    `Total cost of the moves: ${costText(deployment, placement.totalCost)}.`,
    ...aligned([["id", "from", "to", "distance", ...(weighted ? ["cost"] : []), "needed"], ...rows]),
    ...more,
  ];
}

/** The short answer for a person: the result, the reason, and the first moves. */
export function summary(deployment: LoadedDeployment, result: Solution | Decision): string {
  const reason = reasonText(deployment, explain(deployment.instance, result));
  const lead = result.feasible && "certificate" in result && result.lambda > 0 ? "Why it cannot be less: " : "";
  const hint = spareHint(result);
  const moves = result.feasible ? ["", ...firstMoves(deployment, result)] : [];
  return [headline(deployment, result), lead + reason, ...(hint ? [hint] : []), ...moves].join("\n");
}
