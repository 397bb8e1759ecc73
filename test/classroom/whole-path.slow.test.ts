/** From the instructor's notebook to the file that they upload, by way of a student's browser. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { filesUnder } from "../../src/classroom/folders.js";
import { gradingOf } from "../../src/classroom/handout/roles.js";
import { findPython } from "../../src/workbook/lab/python.js";
import {
  currentNotebook,
  download,
  notebookReady,
  runAll,
  runCell,
  serveSite,
  setCell,
} from "../browser/site-support.js";
import { openPage } from "../support/chromium.js";
import { printed, requireTool, scratchProject } from "../support/projects.js";
import { ASSIGNMENTS, SHORTCUTS, sourceOf, WRONG } from "./answers.js";
import { CLASS, PLATFORMS, zipOf } from "./platforms.js";
import { command, readCsv } from "./support.js";

const NAME = "1-greedy.ipynb";
const [, STUDENT] = CLASS;

test(
  "release a site, answer in Chromium, download, pack as each platform does, and grade",
  { timeout: 1_200_000 },
  async (context) => {
    requireTool(context, findPython(), "Python 3.10 or later");
    const cwd = scratchProject();
    const run = async (...args) => {
      const { status, stderr } = await command([...args, "--timeout", "200"], { cwd });
      expect(status, stderr).toBe(0);
    };
    await run("release", join(ASSIGNMENTS, NAME), "--site", "--out", "site");
    const published = filesUnder(join(cwd, "site")).map((path) => readFileSync(join(cwd, "site", path), "latin1"));
    for (const secret of ["This is quickselect", "relay is right when a sensor spans"]) {
      expect(readFileSync(join(ASSIGNMENTS, NAME), "utf8")).toContain(secret);
      expect(published.some((text) => text.includes(secret))).toBe(false);
    }

    const { page, problems } = await openPage(context);
    await page.goto(await serveSite(context, join(cwd, "site")));
    await page.locator(`a[href*="path=${NAME}"]`).first().click();
    await notebookReady(page, NAME);
    await page.getByRole("link", { name: "The greedy test" }).click();
    await notebookReady(page, "lessons/02-greedy-test.ipynb");
    await page.getByRole("tab", { name: NAME }).click();
    await notebookReady(page, NAME);

    const source = sourceOf("1-greedy");
    const placeOf = (id) => source.cells.findIndex((cell) => gradingOf(cell).id === id);
    const model = (id) => source.cells[placeOf(`${id}-answer`)].source;
    await runCell(page, placeOf("set-up"));
    await runCell(page, placeOf("set-up") + 1, `signIn("${STUDENT.login}");`);
    // The numbers are read off the screen and typed in, so they are right for this student's id alone.
    const [{ data }] = await runCell(page, placeOf("tug-numbers"));
    const answers = {
      advance: `${model("advance")}\nconst sketch = sketchRows("Mine", "x", []);\nconst taller = { ...sketch, layout: { ...sketch.layout, height: 500 } };`,
      relay: model("relay"),
      "tug-of-war": model("tug-of-war").replace("myTug()", data["text/plain"]),
      uphill: SHORTCUTS.uphill(model("uphill")),
      "least-feasible": WRONG["least-feasible"](model("least-feasible")),
    };
    for (const [id, answer] of Object.entries(answers)) await setCell(page, placeOf(`${id}-answer`), answer);
    expect((await runAll(page)).cells[placeOf("uphill")].outputs.at(-1).evalue).toContain("Expected: your own method");
    await setCell(page, placeOf("uphill-answer"), model("uphill"));
    await runAll(page);
    const { cells } = await currentNotebook(page);
    // The last answer passes all that the student can see, and fails a hidden test.
    for (const id of Object.keys(answers)) expect(printed(cells[placeOf(id)]), id).toContain("✓");
    expect(
      cells.flatMap(({ outputs = [] }) => outputs).filter((output) => output.ename || output.name === "stderr"),
    ).toEqual([]);
    const { name, bytes } = await download(page, () =>
      page.getByRole("button", { name: "Download to hand in" }).click(),
    );
    expect([name, problems]).toEqual([NAME, []]);

    for (const [platform, { files, roster }] of Object.entries(PLATFORMS)) {
      writeFileSync(join(cwd, `${platform}.zip`), zipOf(files(STUDENT, name, bytes)));
      writeFileSync(join(cwd, `${platform}.csv`), roster());
      await run("grade", join(ASSIGNMENTS, NAME), `${platform}.zip`, "--roster", `${platform}.csv`, "--out", platform);
      // Blackboard's "Needs Grading" is left for the two who are not in the zip.
      const marks = platform === "Blackboard" ? [undefined, 15] : [0, 15, 0];
      expect(readFileSync(join(cwd, platform, "upload.csv")), platform).toEqual(roster(marks));
      const row = readCsv(join(cwd, platform, "gradebook.csv"))[1];
      expect(row).toMatchObject({ score: "15", notes: "", graded_as: STUDENT.login });
    }
  },
);
