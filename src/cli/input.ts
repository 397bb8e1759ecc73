import { readDeployment, type LoadedDeployment } from "../io/deployment.js";
import { plainNumber } from "../io/numbers.js";
import type { Line } from "../io/options.js";
import { badValue, InputError, oneOf } from "../problem/input-error.js";
import type { Barrier, SpareRule } from "../problem/instance.js";
import type { Method, PlanRule } from "../problem/results.js";
import type { Arguments, Flag } from "./command.js";
import { progress, tell } from "./terminal.js";

export const INPUT_FLAGS: Record<string, Flag> = {
  range: { value: "R", help: "How far a sensor covers to each side" },
  barrier: { value: "A:B", repeats: true, help: "A stretch to cover, such as -5:20; repeat it for more" },
  barriers: { value: "FILE", help: "A table with columns start and end, or a fence drawn in GeoJSON, KML or GPX" },
  line: { value: "X,Y:X,Y", help: "Two points on the line (or LAT,LON:LAT,LON); default: the x-axis" },
  spare: { value: "move|stay", help: "Sensors that are not needed go to the line (default), or stay" },
  method: { value: "M", help: "auto (default), paper, residues or exhaustive; only solve depends on it" },
  plan: { value: "short|quick", help: "The cover with the least total of moves (default), or the one found soonest" },
  columns: { value: "LIST", help: "What the columns hold: id,x,y in order, or x=East,y=North" },
  transpose: { help: "The file has a column for each sensor" },
  "skip-incomplete": { help: "Drop and report rows with a bad or blank coordinate" },
  decimal: { value: "point|comma", help: "The decimal mark, where 1,234 could be either" },
  encoding: { value: "NAME", help: "For text that is not UTF-8, UTF-16 or Windows-1252" },
  sheet: { value: "NAME", help: "The sheet of a workbook, by name or number" },
};

export const ABOUT_FILE = `FILE is an instance in JSON, or the sensors as a table (CSV, TSV, text, JSON, .xlsx), a map (GeoJSON, KML, GPX)
or a scenario (ns-2, TSPLIB, Cooja, BonnMotion); - is standard input.
With --line, barriers are distances from its first point, and default to the whole segment.
With latitude and longitude, the range, barriers and moves are in metres.`;

const numbersIn = (text: string, separator: RegExp): number[] =>
  text.split(separator).map((part) => plainNumber(part.trim()));

function parseBarrier(text: string): Barrier {
  const ends = numbersIn(text, /:/);
  if (ends.length !== 2 || !ends.every(Number.isFinite))
    throw badValue("--barrier", text, "give START:END, such as 0:100 or -5:2.5");
  const [start, end] = ends;
  if (end < start) throw badValue("--barrier", text, `its end lies before its start, so write ${end}:${start}`);
  return { start, end };
}

function parseLine(text: string): Line {
  const values = numbersIn(text.trim(), /\s*[,:;]\s*|\s+/);
  const paired = !text.includes(":") || text.split(":").every((point) => point.split(",").length === 2);
  if (values.length !== 4 || !paired || !values.every(Number.isFinite)) {
    throw badValue("--line", text, "give two points as X,Y:X,Y, such as 0,0:30,40, or as LAT,LON:LAT,LON");
  }
  return [
    [values[0], values[1]],
    [values[2], values[3]],
  ];
}

/** Checked before the file is read, which may take a while. */
export function readRules(args: Arguments): { spare: SpareRule; method: Method; plan: PlanRule } {
  return {
    spare: oneOf("--spare", args.text("spare"), ["move", "stay"]),
    method: oneOf("--method", args.text("method"), ["auto", "paper", "residues", "exhaustive"]),
    plan: oneOf("--plan", args.text("plan"), ["short", "quick"]),
  };
}

/** Reads the first operand under the input flags, and says on standard error what was read. */
export async function readInput(args: Arguments): Promise<LoadedDeployment> {
  const [barriersFile, line] = [args.text("barriers"), args.text("line")];
  const fromInput = [...args.operands, barriersFile].filter((path) => path === "-").length;
  if (fromInput > 1) throw new InputError("-", "Standard input can stand for only one file.");
  if (fromInput > 0 && process.stdin.isTTY)
    tell("Reading standard input; end it with Ctrl-D (Ctrl-Z and Enter on Windows).");
  const deployment = await readDeployment(args.operands[0], {
    range: args.number("range"),
    barriers: args.has("barrier") ? args.all("barrier").map(parseBarrier) : undefined,
    barriersFile,
    line: line === undefined ? undefined : parseLine(line),
    columns: args.text("columns"),
    transpose: args.has("transpose"),
    skipIncomplete: args.has("skip-incomplete"),
    decimal: args.has("decimal")
      ? oneOf<"point" | "comma">("--decimal", args.text("decimal"), ["point", "comma"])
      : undefined,
    encoding: args.text("encoding"),
    sheet: args.text("sheet"),
    onProgress: (share) => progress("Reading", share),
  });
  deployment.notes.forEach((note) => tell(note));
  deployment.warnings.forEach((warning) => tell(`WARNING: ${warning}`));
  return deployment;
}
