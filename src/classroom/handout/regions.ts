/** nbgrader's delimited regions, such as the lines from `// BEGIN SOLUTION` to `// END SOLUTION`. */
import { UNWRITTEN } from "../checks/notices.js";

/** It throws, so that a function with a return type still compiles. nbgrader_config.py holds the same text. */
export const CODE_STUB = `// YOUR CODE HERE\nthrow new Error("${UNWRITTEN}");`;
export const TEXT_STUB = "YOUR ANSWER HERE";

export const REGIONS = ["SOLUTION", "HIDDEN TESTS", "MARK SCHEME"] as const;
export type Region = (typeof REGIONS)[number];

/** A line that was surely meant as a delimiter. One that is slightly off would hand out what it should hide. */
const MEANT_AS_DELIMITER = /^\W*(begin|end)[\s_-]*(solutions?|hidden[\s_-]*tests?|mark[\s_-]*scheme)\W*$/i;
const DELIMITER = /(BEGIN|END) (SOLUTION|HIDDEN TESTS|MARK SCHEME)/;

export const hasRegion = (source: string, region: Region): boolean => source.includes(`BEGIN ${region}`);

/** What is wrong with a cell's delimiters, if anything is. */
export function regionFault(source: string): string | undefined {
  let open: string | undefined;
  for (const line of source.split("\n")) {
    const [delimiter, side, region] = DELIMITER.exec(line) ?? [];
    if (!delimiter) {
      if (MEANT_AS_DELIMITER.test(line)) return `has "${line.trim()}", which is not spelled as nbgrader spells it`;
    } else if (side === "BEGIN" && open) return `has ${delimiter} before END ${open}`;
    else if (side === "END" && open !== region) return `has ${delimiter} with no BEGIN ${region} before it`;
    else open = side === "BEGIN" ? region : undefined;
  }
  return open && `has BEGIN ${open} with no END ${open} after it`;
}

/** Each such region gives way to the stub, indented as its first line is, or to nothing. */
export function replaceRegions(source: string, region: Region, stub?: string): string {
  let inside = false;
  const lines = source.split("\n").flatMap((line) => {
    if (hasRegion(line, region)) {
      inside = true;
      return stub?.split("\n").map((stubLine) => /^\s*/.exec(line)?.[0] + stubLine) ?? [];
    }
    const kept = inside ? [] : [line];
    if (line.includes(`END ${region}`)) inside = false;
    return kept;
  });
  return lines.join("\n");
}
