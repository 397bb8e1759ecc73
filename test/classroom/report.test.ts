/** The upload, the pages and marks by hand, from results that are made up. Nothing is run. */
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { gradebookCsv } from "../../src/classroom/grading/report/gradebook.js";
import { applyHandMarks } from "../../src/classroom/grading/report/hand-marks.js";
import { pageNames } from "../../src/classroom/grading/report/page-names.js";
import { readRecord } from "../../src/classroom/grading/report/record.js";
import { writeReport } from "../../src/classroom/grading/report/write.js";
import { findMarkColumn } from "../../src/classroom/grading/roster/mark-column.js";
import { readRoster } from "../../src/classroom/grading/roster/roster.js";
import { uploadFile } from "../../src/classroom/grading/roster/upload.js";
import { Sheet } from "../../src/classroom/grading/sheet.js";
import { scratchProject } from "../support/projects.js";
import { PLATFORMS } from "./platforms.js";
import { readCsv } from "./support.js";

const rosterOf = (text) => readRoster(new Sheet("roster.csv", Buffer.from(text)));

/** Two exercises of 10 points. A score that is undefined waits for a person. */
function resultOf(student, scores, more = {}) {
  const marks = scores.map((score, at) => {
    const reason = score === 0 ? `CheckFailed: This does not hold: n = ${student.length}` : undefined;
    return { key: `week/q${at}`, title: `Question ${at}`, points: 10, score, reason, work: [], shown: [] };
  });
  const status = scores.includes(undefined) ? "needs-marking" : "graded";
  return {
    student,
    ids: [student],
    seeds: [student],
    status,
    notes: [],
    marks,
    feedback: pageNames([student])[0],
    ...more,
  };
}

function planned(bytes, results, { column, scale } = {}) {
  const roster = rosterOf(bytes);
  const plan = {
    name: "roster.csv",
    roster: Buffer.from(bytes).toString("base64"),
    headingRow: roster.headingRow,
    scale,
  };
  return {
    upload: { ...plan, column: findMarkColumn(roster, ["Week 1"], column) },
    results: results.map((result, at) => ({ ...result, rosterRow: roster.students[at]?.row })),
  };
}

function uploaded(...args) {
  const { upload, results } = planned(...args);
  const { bytes, warnings } = uploadFile(upload, results);
  return { bytes: Buffer.from(bytes), text: Buffer.from(bytes).toString(), warnings };
}

const ABSENT = { status: "missing", seeds: [] };

describe("upload.csv", () => {
  test.each(Object.entries(PLATFORMS))("is %s's export, byte for byte, with the marks in it", (_, { roster }) => {
    const { bytes, warnings } = uploaded(roster(), [
      resultOf("a", [10, 10]),
      resultOf("b", [2.5, 0]),
      resultOf("c", [0, 0]),
    ]);
    expect([bytes, warnings]).toEqual([roster([20, 2.5, 0]), []]);
  });

  test("keeps a legacy code page, semicolons, decimal commas, a title and short rows", () => {
    const roster = (a, b) =>
      Buffer.from(`Course;\r\nUsername;Name;Quiz;Mark\r\na;\xc9\x80\x81;1,5;${a}\r\nb;B${b}`, "latin1");
    const results = [resultOf("a", [2.5, 0]), resultOf("b", [1, 0])];
    expect(uploaded(roster("", ""), results, { column: "mark" }).bytes).toEqual(roster("2,5", ";;1"));
  });

  test("gives 0 for nothing, but spares an excusal and withholds an unfinished mark", () => {
    const { roster } = PLATFORMS.Canvas;
    const results = [resultOf("a", [0, 0], ABSENT), resultOf("b", [0, 0], ABSENT), resultOf("c", [10, undefined])];
    const { bytes, warnings } = uploaded(roster(["", "EX", ""]), results);
    expect(bytes).toEqual(roster([0, "EX", ""]));
    expect(warnings).toEqual(
      ["held: b (EX).", "no mark yet for 1 student"].map((text) => expect.stringContaining(text)),
    );
  });

  test("gives no 0 for an attempt that Blackboard holds and the download lacks", () => {
    const { roster } = PLATFORMS.Blackboard;
    const absent = uploaded(roster(), [resultOf("a", [0, 0], ABSENT)]);
    expect([absent.bytes, absent.warnings]).toEqual([roster(), [expect.stringContaining("a (Needs Grading)")]]);
  });

  describe.each(Object.entries(PLATFORMS))("for %s", (_, { roster }) => {
    test.each([
      ["a corrupt notebook", [0, 0], { status: "unreadable", seeds: [] }],
      ["one corrupt notebook of two", [10, 0], { status: "unreadable" }],
      ["a PDF", [0, 0], { ...ABSENT, unused: [{ path: "a.pdf", reason: "it is not a notebook" }] }],
    ])("has no mark for %s until a person gives one", (_, scores, more) => {
      const result = resultOf("a", scores, more);
      const { bytes, warnings } = uploaded(roster(), [result]);
      expect([bytes, warnings]).toEqual([roster(), [expect.stringMatching(/could not be graded.*: a\b/)]]);
      const marked = (key, mark) => uploaded(roster(), [applyHandMarks(result, [{ key, mark }])]).bytes;
      expect(marked("adjustment", -1)).toEqual(roster());
      expect(marked("total", 0)).toEqual(roster([0]));
      expect(marked("week/q1", 0)).toEqual(roster([scores[0]]));
    });
  });

  test("asks before it takes a lone column that holds another assignment's marks", () => {
    const roster = (...marks) => rosterOf(PLATFORMS.Canvas.roster(marks));
    expect(() => findMarkColumn(roster("18.00"), ["2-arrays"])).toThrow('--column "Week 1 (501)"');
    expect(findMarkColumn(roster("EX"), ["2-arrays"]).index).toBe(5);
    expect(findMarkColumn(roster("18.00"), ["2-arrays", "Week 1 (501)"]).index).toBe(5);
  });

  test.each(Object.entries(PLATFORMS))(
    "says when %s's column is out of another total, and can scale",
    (_, { roster }) => {
      const results = [resultOf("a", [10, 5])];
      expect(uploaded(roster([], 100), results).warnings.join()).toContain(
        "is out of 100, but the marks are out of 20",
      );
      expect(uploaded(roster([], 100), results, { scale: true }).bytes).toEqual(roster([75], 100));
    },
  );

  test("says what it replaces and whom it leaves out, and adds a column if there is none", () => {
    const results = [resultOf("a", [10, 5]), resultOf("b", [1, 1])];
    expect(uploaded("id,grade\na,3\n", results).warnings.join()).toMatch(/replaces 1 mark.*Not on the roster.*: b/);
    expect(uploaded("id,name\na,A\n", results).text).toBe("id,name,Week 1\na,A,15\n");
  });

  test("reads an export that a spreadsheet has rearranged", () => {
    const roster = rosterOf("ID,Section,Week 1 (5),Student\n,,20.0,Points Possible\n101.0,A,,One\n,,7,Total\n");
    expect([roster.students.map(({ number }) => number), findMarkColumn(roster, []).outOf]).toEqual([["101"], 20]);
  });

  test("asks when the column is ambiguous", () => {
    const roster = rosterOf("Student,ID,Section,Lab 1 (5),Lab 10 (6),Final Score\nA,1,,,,\n");
    expect(() => findMarkColumn(roster, ["1-greedy"])).toThrow(
      /Which column.*\n {2}--column "Lab 1 \(5\)"\n {2}--column "Lab 10 \(6\)"$/,
    );
    expect(() => findMarkColumn(roster, [], "lab")).toThrow("several columns");
    expect(() => findMarkColumn(roster, [], "quiz")).toThrow("no column");
    expect(findMarkColumn(roster, [], "lab 1").heading).toBe("Lab 1 (5)");
    expect(() => findMarkColumn(rosterOf("id,year\na,2\n"), ["week"])).toThrow("Which column");
  });

  test.each([
    ["x,y\n1,2\n", "no heading that names students"],
    ["Username,Grade\n", "lists no student"],
    ["Username\na\nA\n", "rows 2 and 3"],
    ["PK\x03\x04", "export it as CSV"],
  ])("the roster %j is refused", (text, message) => expect(() => rosterOf(text)).toThrow(message));
});

async function graded(results = [resultOf("a", [10, undefined]), resultOf("007", [0, 0]), resultOf("=é", [0, 10])]) {
  const folder = scratchProject();
  const record = { format: 1, title: "Week 1", strays: [], ...planned("id,grade\na,\n007,\n=é,\n", results) };
  await writeReport(folder, record);
  const file = (name) => join(folder, name);
  return {
    folder,
    file,
    text: (name) => readFileSync(file(name), "utf8"),
    again: () => writeReport(folder, readRecord(folder), readRecord(folder)),
    scores: () => readCsv(file("gradebook.csv")).map(({ score, status }) => `${score} ${status}`),
  };
}

describe("marks by hand", () => {
  test("reach the gradebook, the pages and the upload", async () => {
    const { file, text, again, scores } = await graded();
    expect(text("marks.csv")).toBe("\ufeffstudent,exercise,mark,comment\na,week/q1,,\n");
    // As a spreadsheet might save it.
    const marks =
      "student;exercise;mark;comment\r\na;week/q1;7,5;<b>Good\r\n7;q0;4;\r\n7;adjustment;-1;Late\r\n'=é;Total;19;\r\n";
    writeFileSync(file("marks.csv"), marks);
    await again();
    expect(scores()).toEqual(["17.5 graded", "3 graded", "19 graded"]);
    expect(text("upload.csv")).toBe("id,grade\na,17.5\n007,3\n=é,19\n");
    expect(text("feedback/a.html")).toMatch(/17.5 \/ 20<\/h1>[^]*&#60;b&#62;Good/);
    expect(text("feedback/007.html")).toContain("changed by hand from 0 to 4");
    expect(text("index.html")).toContain("Median 17.5");
    expect(text("marks.csv")).toBe(marks);

    writeFileSync(file("marks.csv"), "student,exercise,mark\n");
    await again();
    expect(scores()).toEqual(["10 needs-marking", "0 graded", "10 graded"]);
  });

  test.each([
    ["nobody,q0,1,", '"nobody" is not one student'],
    ["a,q9,1,", '"q9" is not an exercise'],
    ["a,q0,ten,", "is not a number"],
    ["a,q0,11,", "more than the exercise's 10"],
    ["a,q0,-1,", "below 0"],
    ["a,q0,7,5,good", "more cells than headings"],
    ["a,q0,1,\na,q0,2,", "row 3 gives that mark already"],
  ])("%j is refused, and nothing changes", async (row, message) => {
    const { file, text, again } = await graded();
    const before = text("gradebook.csv");
    appendFileSync(file("marks.csv"), `${row}\n`);
    await expect(again()).rejects.toThrow(message);
    expect(text("gradebook.csv")).toBe(before);
  });

  test("that were typed into gradebook.csv are moved to marks.csv, and that file is kept", async () => {
    const { file, text, again, scores } = await graded();
    const edited = text("gradebook.csv").replace("a.html,10,", "a.html,10,6").replace("007,0,", "7,5,");
    writeFileSync(file("gradebook.csv"), edited.replace(",10,6", ",10,60"));
    await expect(again()).rejects.toThrow("gradebook.csv gives a 60 for week/q1, which is out of 10");
    writeFileSync(file("gradebook.csv"), edited);
    await again();
    expect(scores()).toEqual(["16 graded", "5 graded", "10 graded"]);
    expect(text("marks.csv")).toContain("a,week/q1,6,\n007,total,5,\n");
    expect(text("gradebook-earlier-1.csv")).toBe(edited);
    expect((await again()).warnings).toEqual([]);
  });

  test("outlast a regrade of a folder that has only a gradebook", async () => {
    const gradebook =
      "student,score,max_score,status,notes,feedback,week/q0,week/q1\na,15,20,needs-marking,,feedback/a.html,9,6\n";
    const folder = scratchProject({ "gradebook.csv": gradebook });
    const record = { format: 1, title: "Week 1", strays: [], results: [resultOf("a", [10, undefined])] };
    const { warnings } = await writeReport(folder, record);
    expect(readCsv(join(folder, "gradebook.csv"))).toMatchObject([{ score: "16", status: "graded" }]);
    expect(warnings.join()).toContain("gave a 9 for week/q0, and this run gives 10");
    expect(readFileSync(join(folder, "gradebook-earlier-1.csv"), "utf8")).toBe(gradebook);
  });
});

test("the class page shows the spread, the failures and what needs a look, all as text", async () => {
  const markup = "<img src=x>";
  const { folder, text } = await graded([
    resultOf("a", [10, undefined]),
    resultOf("#é 1", [0, 0], { cautions: [markup], late: "Handed in late." }),
    resultOf(markup, [0, 10], { unused: [{ path: markup, reason: "it is not a notebook" }] }),
    resultOf("d", [0, 0], { ...ABSENT, notes: ["Nothing was handed in."] }),
  ]);
  const { document } = new JSDOM(text("index.html")).window;
  const words = document.body.textContent;
  expect(words).toContain("Median 10, mean 6.7, from 0 to 10, among the 3");
  expect(words).toMatch(/Question 0week\/q033% \(1 of 3\)2 × This does not hold: n = …/);
  expect(words).toMatch(
    /Needs a look[^]*To be marked in marks.csv: week\/q1[^]*late.<img src=x>[^]*Nothing was handed in/,
  );
  expect(document.querySelectorAll("img, script")).toHaveLength(0);
  const linked = [...document.querySelectorAll("a[href^=feedback]")].map((a) =>
    decodeURIComponent(a.getAttribute("href").split(/[/#]/)[1]),
  );
  expect([...new Set(linked)].sort()).toEqual(readdirSync(join(folder, "feedback")).sort());
  expect(text("feedback/_é_1.html")).not.toContain("img src");
});

test("a total given for no notebook is in the spread, and not in the pass rates", async () => {
  const { file, text, again } = await graded([resultOf("a", [10, 10]), resultOf("b", [0, 0], ABSENT)]);
  appendFileSync(file("marks.csv"), "b,total,12,\n");
  await again();
  expect(text("index.html")).toMatch(/Median 16[^]*100% <small>\(1 of 1\)/);
});

test("pages keep accents and scripts in their names, and never share one", () => {
  expect(pageNames(["Stu\u0308dent", "学生", "छात्र", "../x", "con"])).toEqual(
    ["Stüdent", "学生", "छात्र", "_._x", "_con"].map((stem) => `feedback/${stem}.html`),
  );
  const names = pageNames(["a b", "A_b", "é".repeat(300), "é".repeat(301)]);
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(4);
  expect(Math.max(...names.map((name) => Buffer.byteLength(name)))).toBeLessThan(255);
});

test("the gradebook keeps its columns, and what a platform tells comes after them", () => {
  const marks = (...scores) => scores.map((score, at) => ({ key: `week/q${at}`, points: 0.1 * (at + 1), score }));
  const rows = [
    { student: "007", status: "graded", notes: [], feedback: "feedback/007.html", marks: marks(0.1, 0.2) },
    { student: "@é", status: "not-graded", notes: ["One,", 'two\n"2"'], feedback: "f", marks: marks(undefined, 0) },
  ];
  expect(gradebookCsv(rows).split("\n")).toEqual([
    "\ufeffstudent,score,max_score,status,notes,feedback,week/q0,week/q1",
    "007,0.3,0.3,graded,,feedback/007.html,0.1,0.2",
    `"'@é",,0.3,not-graded,"One, two ""2""",f,,0`,
    "",
  ]);
  expect(gradebookCsv([{ ...rows[0], name: "N", late: "Handed in late.", seeds: ["7"] }]).split("\n")).toEqual([
    "student,score,max_score,status,notes,feedback,week/q0,week/q1,name,late,graded_as",
    "007,0.3,0.3,graded,Handed in late.,feedback/007.html,0.1,0.2,N,late,7",
    "",
  ]);
});

describe("a score typed into gradebook.csv", () => {
  /** One student, with these rows in marks.csv and then these cells typed. */
  async function typed(result, rows, cells) {
    const folder = await graded([result]);
    appendFileSync(folder.file("marks.csv"), rows);
    await folder.again();
    const [row] = readCsv(folder.file("gradebook.csv"));
    writeFileSync(folder.file("gradebook.csv"), Papa.unparse([{ ...row, ...cells }]));
    return { ...folder, mark: () => readCsv(folder.file("upload.csv"))[0].grade };
  }
  const [marked, absent, open] = [
    resultOf("a", [10, 1]),
    resultOf("a", [0, 0], ABSENT),
    resultOf("a", [10, undefined]),
  ];

  test.each([
    [marked, "a,adjustment,-2,Late\n", { score: 12 }, "12", /replaces their adjustment of -2.*comment/],
    [marked, "a,adjustment,-3,\n", { score: 11 }, "11", "replaces their adjustment of -3"],
    [marked, "a,total,15,\na,adjustment,1,\n", { score: 11 }, "11", "total of 15 and adjustment of 1"],
    [absent, "a,total,15,\n", { score: 6, "week/q0": 2, "week/q1": 4 }, "6", "replaces their total of 15"],
    [absent, "a,total,15,\n", { score: 0 }, "0", "replaces their total of 15"],
    [open, "a,adjustment,-2,\n", { score: 10 }, "10", "replaces their adjustment of -2"],
    [open, "", { score: 9, "week/q0": 9 }, "", "is a sum so far"],
    [marked, "a,total,15,\n", { "week/q1": 4 }, "15", "outweighs the exercise marks typed for a"],
    [marked, "", { score: "" }, "11", "An emptied cell changes no mark"],
  ])("is uploaded, or the instructor is told why not: %#", async (result, rows, cells, expected, warning) => {
    const { again, mark } = await typed(result, rows, cells);
    expect((await again()).warnings.join()).toMatch(warning);
    expect(mark()).toBe(expected);
    await again();
    expect(mark()).toBe(expected);
  });

  test("sets no total if it was only added up again", async () => {
    const { again, mark, text } = await typed(marked, "a,adjustment,-2,\n", { score: 12, "week/q1": 4 });
    await again();
    expect([mark(), text("marks.csv")]).toEqual(["12", expect.stringMatching(/adjustment,-2,\na,week\/q1,4,\n$/)]);
  });

  test.each([
    [{ score: "12/20" }, '"12/20" for score, which is not a number'],
    [{ student: "z", score: 12 }, '"z", who is not one student'],
  ])("is refused if it cannot be taken: %j", async (cells, message) => {
    await expect((await typed(marked, "", cells)).again()).rejects.toThrow(message);
  });

  test("is reported if the folder has only a gradebook", async () => {
    const folder = scratchProject({ "gradebook.csv": "student,score,week/q0,week/q1\na,14,10,1\n" });
    const { warnings } = await writeReport(folder, { format: 1, title: "Week 1", strays: [], results: [marked] });
    expect(warnings.join()).toContain("gave a a score of 14");
  });
});

test.each([
  ["a,total,155,", "155"],
  ["a,adjustment,6,", "21"],
])("%s is uploaded, and flagged for the instructor alone", async (row, mark) => {
  const { file, text, again } = await graded([resultOf("a", [10, 5]), resultOf("007", [10, 10])]);
  appendFileSync(file("marks.csv"), `${row}\n`);
  expect((await again()).warnings).toEqual([expect.stringContaining(`a has ${mark} out of 20`)]);
  expect(text("upload.csv")).toContain(`a,${mark}\n`);
  for (const name of ["index.html", "gradebook.csv"])
    expect(text(name)).toContain(`Above full marks: ${mark} out of 20`);
  expect(text("feedback/a.html")).not.toContain("extra credit");
});
