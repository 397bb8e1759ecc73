/** What a regrade remembers. Nothing is run. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { grade } from "../../src/classroom/grading/grade.js";
import { digestOf } from "../../src/classroom/grading/regrade.js";
import { writeReport } from "../../src/classroom/grading/report/write.js";
import { readSubmissions } from "../../src/classroom/grading/submissions/submissions.js";
import { readAssignment } from "../../src/classroom/handout/assignment.js";
import { studentCopy } from "../../src/classroom/handout/student-copy.js";
import { scratchProject } from "../support/projects.js";
import { CLASS, PLATFORMS, zipOf } from "./platforms.js";
import { command, tinySource } from "./support.js";

const { files, roster } = PLATFORMS.Blackboard;

test("a regrade keeps the roster, its column and scale, and the due time", { timeout: 120_000 }, async () => {
  const cwd = scratchProject({
    "t.ipynb": JSON.stringify(tinySource()),
    "in.zip": zipOf(files(CLASS[0], "t.pdf", "")),
    "export.csv": roster(),
  });
  async function grade(...flags) {
    const { status, stderr } = await command(["grade", "t.ipynb", "in.zip", ...flags], { cwd });
    expect(status, stderr).toBe(0);
  }
  const written = (name) => readFileSync(join(cwd, "grades", name));
  await grade("--roster", "export.csv", "--scale", "--due", "2026-10-01");
  writeFileSync(join(cwd, "grades/marks.csv"), "student,exercise,mark\ns_03,total,1.5\n");
  await grade("--regrade");
  // No notebook came from the first two, so they keep "Needs Grading".
  expect(written("upload.csv")).toEqual(roster([undefined, undefined, 10]));
  expect(JSON.parse(written("results.json")).due).toBe("2026-10-01 23:59:59");
});

describe("a regrade of a folder with a's notebook graded and b's unreadable", () => {
  function work(answer) {
    const copy = studentCopy(tinySource());
    copy.cells[1].source = answer ?? copy.cells[1].source;
    return JSON.stringify(copy);
  }
  const FIRST = { "a.ipynb": work("first"), "b.ipynb": "{" };

  /** Resolves to "started" where notebooks would begin to run, or else to the refusal. */
  async function regrade(batch, { isReleased = false } = {}) {
    const assignment = readAssignment(join(scratchProject({ "t.ipynb": JSON.stringify(tinySource()) }), "t.ipynb"));
    const { submissions } = await readSubmissions(assignment, scratchProject(FIRST));
    const results = submissions.map((submission, at) => ({
      ...{ student: submission.student, ids: submission.ids, digest: digestOf(submission), notes: [] },
      ...{ status: ["graded", "unreadable"][at], seeds: [["a"], []][at], feedback: `feedback/${at}.html` },
      marks: [{ key: "t/twice", title: "Twice", points: 1, score: 1 - at, work: [], shown: [] }],
    }));
    const gradebook = "student,score,max_score,status,notes,feedback,t/twice\na,1,1,graded,,,1\nb,0,1,unreadable,,,0\n";
    const out = scratchProject(isReleased ? { "gradebook.csv": gradebook } : {});
    if (!isReleased) await writeReport(out, { format: 1, title: "t", strays: [], results });
    const held = () => readdirSync(out).map((name) => name === "feedback" || readFileSync(join(out, name), "utf8"));
    const before = held();
    const onStart = () => {
      throw new Error("started");
    };
    const { message } = await grade(assignment, scratchProject(batch), out, { regrade: true, onStart }).catch(
      (error) => error,
    );
    expect(held()).toEqual(before);
    return message;
  }

  describe.each([false, true])("(only a gradebook: %s)", (isReleased) => {
    test.each([
      [{ "c.ipynb": work("late") }, "2 students: a, b"],
      [{ ...FIRST, "a.ipynb": work() }, "1 student: a"],
      [{ ...FIRST, "a.ipynb": "{" }, "1 student: a"],
    ])("is refused if work would be lost: %#", async (batch, names) => {
      expect(await regrade(batch, { isReleased })).toContain(`${names}. Nothing was changed.\n  To add a late batch`);
    });

    test("takes the whole class with late and changed work", async () => {
      const batch = { ...FIRST, "a.ipynb": work("second"), "c.ipynb": work("late") };
      expect(await regrade(batch, { isReleased })).toBe("started");
    });
  });

  test("takes a notebook that was renamed", async () => {
    expect(await regrade({ "z.ipynb": FIRST["a.ipynb"], "b.ipynb": "{" })).toBe("started");
  });
});
