/** The zip holds version 0.1.0's assignments, two students' answers to its handout, and the gradebook that it wrote. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { readAssignment } from "../../src/classroom/handout/assignment.js";
import { grade } from "../../src/classroom/grading/grade.js";
import { scratchProject } from "../support/projects.js";
import { ASSIGNMENTS } from "./answers.js";
import { readCsv } from "./support.js";

const CLASS = unzipSync(readFileSync(new URL("class-of-0.1.0.zip", import.meta.url)));

test.each([
  ["their own sources", (folder) => join(folder, "source")],
  ["today's sources", () => ASSIGNMENTS],
])(
  "released notebooks get the same marks from %s, and the old gradebook is kept",
  { timeout: 900_000 },
  async (_, sourceIn) => {
    const folder = scratchProject(CLASS);
    const out = join(folder, "grades");
    // Everything but the notes, in the same columns.
    const marks = () => readCsv(join(out, "gradebook.csv")).map((row) => Object.entries({ ...row, notes: "" }));
    const released = marks();
    expect(released.map((row) => row[1][1])).toEqual(["44", "36"]);

    await grade(readAssignment(sourceIn(folder)), join(folder, "submitted"), out, {
      regrade: true,
      timeoutSeconds: 200,
    });
    expect(marks()).toEqual(released);
    expect(readFileSync(join(out, "gradebook-earlier-1.csv"))).toEqual(Buffer.from(CLASS["grades/gradebook.csv"]));
  },
);
