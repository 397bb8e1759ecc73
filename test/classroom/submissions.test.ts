/** Whose work is which, and what seeds it. Nothing is run. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { grade } from "../../src/classroom/grading/grade.js";
import { readRoster } from "../../src/classroom/grading/roster/roster.js";
import { Sheet } from "../../src/classroom/grading/sheet.js";
import { typedId } from "../../src/classroom/grading/submissions/hand-ins.js";
import { readSubmissions } from "../../src/classroom/grading/submissions/submissions.js";
import { readAssignment } from "../../src/classroom/handout/assignment.js";
import { studentCopy } from "../../src/classroom/handout/student-copy.js";
import { code, notebookOf, scratchProject } from "../support/projects.js";
import { sourceOf } from "./answers.js";
import { CLASS, PLATFORMS, zipOf } from "./platforms.js";
import { readCsv, tinySource } from "./support.js";

const SOURCE = tinySource();
const [ONE, TWO] = CLASS;

function work(id, answer = "answered") {
  const copy = studentCopy(SOURCE);
  copy.cells[1].source = answer ?? copy.cells[1].source;
  return JSON.stringify({ ...copy, cells: [code(`signIn("${id}");`), ...copy.cells] });
}

async function take(files, { roster, zip, due, notebooks = [{ path: "t.ipynb", notebook: SOURCE }] } = {}) {
  const folder = scratchProject(zip ? { "in.zip": zipOf(files) } : files);
  const intake = { due, roster: roster && readRoster(new Sheet("roster.csv", Buffer.from(roster))) };
  const { submissions, strays } = await readSubmissions({ notebooks }, zip ? join(folder, "in.zip") : folder, intake);
  const rows = submissions.map(({ work: [found], ...rest }) => ({ ...rest, ...found, path: found.version?.path }));
  return Object.assign(rows, { strays, folder });
}

const seeds = (rows) => rows.map(({ student, seed, status }) => `${student}: ${seed ?? status}`);

describe.each(Object.entries(PLATFORMS))("%s", (platform, { files, roster }) => {
  const pair = (first, second) => ({ ...files(ONE, "t.ipynb", work(first)), ...files(TWO, "t.ipynb", work(second)) });

  test.each([false, true])("the typed id is the seed (zipped: %s)", async (zip) => {
    const rows = await take(pair("s_01", "20260002"), { zip });
    expect(rows.map(({ seed }) => seed).sort()).toEqual(["20260002", "s_01"]);
    expect(rows.flatMap(({ notes, cautions }) => [...notes, ...cautions])).toEqual([]);
  });

  test("with a roster, any id of one's own is, and those who sent nothing have a row", async () => {
    const other = platform === "Moodle" ? "s_02@example.org" : "001027";
    const rows = await take(pair(" S_01", other), { roster: roster(), zip: true });
    expect(rows.map(({ seed, status }) => seed?.toLowerCase() ?? status)).toEqual(["s_01", other, "missing"]);
    expect(rows.map(({ enrolled }) => enrolled.id.slice(0, 4))).toEqual(["s_01", "s_02", "s_03"]);
  });

  test("another student's id is not, and both are flagged", async () => {
    const [first, second] = await take(pair("s_01", "s_01"), { roster: roster() });
    expect([first.seed, second.seed]).toEqual(["s_01", second.student]);
    expect(first.cautions).toEqual([`Shares the id "s_01" with ${second.student}.`]);
    expect(second.cautions).toEqual([`Shares the id "s_01" with ${first.student}.`]);
    expect(first.notes).toEqual([]);
  });

  test("with no roster, a shared id is flagged", async () => {
    for (const { cautions } of await take(pair("x", "X"))) expect(cautions.join()).toContain('Shares the id "x"');
  });

  test("the latest attempt counts, in one row", async () => {
    const again = { Canvas: "t-1.ipynb", Moodle: "t (1).ipynb", Blackboard: "t.ipynb" }[platform];
    const later = files(ONE, again, work("s_01"), 2);
    const rows = await take({ ...later, ...files(ONE, "t.ipynb", work("s_01")) }, { zip: true });
    expect(rows.map(({ path }) => path)).toEqual([Object.keys(later)[0]]);
    expect(rows[0].notes).toEqual([expect.stringMatching(/^Graded .*, and not /)]);
  });

  test("a blank handout does not replace answers", async () => {
    const first = files(ONE, "t.ipynb", work("s_01"));
    const [row] = await take({ ...first, ...files(ONE, "t (1).ipynb", work("s_01", null), 2) });
    expect([row.path, row.notes.length]).toEqual([Object.keys(first)[0], 1]);
  });

  test("an address at one's own login is one's own id, and at another's is not", async () => {
    const [first, second] = await take(pair("S_01@mail.example.org", "s_01@example.org"), { roster: roster() });
    expect([first.seed, first.notes, second.seed]).toEqual(["S_01@mail.example.org", [], second.student]);
  });

  test("a student's zip is opened, and every file is accounted for", async () => {
    const inner = zipOf({ "week/notebooks/t.ipynb": work("s_01"), "week/notes.pdf": "", "__MACOSX/._t.ipynb": "" });
    const handedIn = { ...files(ONE, "all.zip", inner), ...files(TWO, "t.pdf", ""), "index.html": "" };
    const rows = await take(handedIn, { zip: true, roster: roster() });
    expect(rows[0].path).toMatch(/all.zip\/week\/notebooks\/t.ipynb$/);
    expect(rows[0].unused.map(({ path }) => path).join()).toMatch(/__MACOSX.*notes.pdf/);
    expect([rows[1].status, rows[1].notes.join()]).toEqual(["missing", expect.stringContaining("t.pdf")]);
    expect(rows.strays.map(({ path }) => path)).toEqual(["index.html"]);
  });

  test("the download may lie in a folder, zipped or not", async () => {
    const all = pair("s_01", "s_02");
    const wrapped = Object.fromEntries(Object.entries(all).map(([path, text]) => [`download/${path}`, text]));
    for (const layout of [{ "download.zip": zipOf(all) }, wrapped]) {
      expect((await take(layout)).map(({ seed }) => seed).sort()).toEqual(["s_01", "s_02"]);
    }
  });
});

test.each([
  ["One Student_7_assignsubmission_file/t.ipynb", "One Student_7"],
  ["One Student_7_assignsubmission_file_t.ipynb", "One Student_7"],
  ["student_one_late_7_8_t.ipynb", "student_one_7"],
  ["studentone_7_8_t_2026_10_01.ipynb.txt", "studentone_7"],
  ["Week_1_login_attempt_2026-10-01-12-00-00_my_t.ipynb", "login"],
])("%s is the work of %s", async (path, student) => {
  expect(seeds(await take({ [path]: work("typed") }))).toEqual([`${student}: typed`]);
});

test("ID.ipynb, ID.zip and ID/ are graded as ID, even if that looks like a platform's name", async () => {
  const rows = await take({
    "a.ipynb": work("other"),
    "b/x/t.ipynb": work(""),
    "c.zip": zipOf({ "t.ipynb": work("c") }),
    "cs_2026_1_d.ipynb": work("cs_2026_1_d"),
    "cs_2026_2_e.ipynb": work("cs_2026_2_e"),
  });
  expect(seeds(rows)).toEqual(["a", "b", "c", "cs_2026_1_d", "cs_2026_2_e"].map((id) => `${id}: ${id}`));
  expect(rows[0].notes).toEqual([`The notebook signs in as "other"; it was graded as "a".`]);
});

test("names with dates in them make no students", async () => {
  const rows = await take({
    "a/t.ipynb": work("a"),
    "a/draft_2026_10_01.ipynb": work("a"),
    "a/old_2025_10_01.ipynb": work("a"),
    "export_2026_10_01.csv": "",
  });
  expect([seeds(rows), rows.strays.map(({ path }) => path)]).toEqual([["a: a"], ["export_2026_10_01.csv"]]);
});

test("a zipped folder of ids is a class, and a zipped folder of one's work is not", async () => {
  expect(seeds(await take({ "in/a.ipynb": work("a"), "in/b/t.ipynb": work("b") }, { zip: true }))).toEqual([
    "a: a",
    "b: b",
  ]);
  expect(seeds(await take({ "a/t.ipynb": work("a"), "a/data.csv": "" }, { zip: true }))).toEqual(["a: a"]);
});

test.each([
  [{ "a/t.ipynb": work("a"), "a/t (1).ipynb": work("a") }, "a/t (1).ipynb"],
  [{ "a/t (10).ipynb": work("a"), "a/t (9).ipynb": work("a") }, "a/t (10).ipynb"],
  [{ "a.ipynb": work("a"), "a (1).ipynb": work("a") }, "a (1).ipynb"],
  [{ "a/t.ipynb": work("a"), "a/t-Copy1.ipynb": work("a"), "a/.ipynb_checkpoints/t.ipynb": work("a") }, "a/t.ipynb"],
  [{ "a/t.ipynb": work("a", null), "a/mine.ipynb": work("a") }, "a/mine.ipynb"],
  [{ "a/t.ipynb": work("a"), "a/t (1).ipynb": "{" }, "a/t.ipynb"],
])("of several versions, one counts and a note says so: %#", async (files, path) => {
  expect((await take(files)).map((row) => [row.path, row.notes.length])).toEqual([[path, 1]]);
});

test("a later attempt with no answers is flagged, and a second file of one attempt is not", async () => {
  const { files } = PLATFORMS.Blackboard;
  const cautions = async (first, second) => (await take({ ...first, ...second }))[0].cautions;
  const flagged = [expect.stringMatching(/^A later attempt .*notes.pdf/)];
  const [blackboard, canvas] = [files(ONE, "t.ipynb", work("s_01")), { "a_1_2_t.ipynb": work("a") }];
  expect(await cautions(blackboard, files(ONE, "notes.pdf", "", 2))).toEqual(flagged);
  expect(await cautions(blackboard, files(ONE, "notes.pdf", ""))).toEqual([]);
  expect(await cautions(canvas, { "a_LATE_1_3_notes.pdf": "" })).toEqual(flagged);
  expect(await cautions(canvas, { "a_1_3_notes.pdf": "" })).toEqual([]);
});

test("a later attempt counts though its answers are all in added cells", async () => {
  const later = JSON.parse(work("a", null));
  later.cells.splice(3, 0, code("const twice = (x: number) => 2 * x;"));
  const [row] = await take({ "a_1_2_t.ipynb": work("a"), "a_1_3_t-1.ipynb": JSON.stringify(later) });
  expect(row.path).toBe("a_1_3_t-1.ipynb");
});

test("another assignment is not taken for this one", async () => {
  const notebooks = [{ path: "1-greedy.ipynb", notebook: sourceOf("1-greedy") }];
  const rows = await take({ "a/2-arrays.ipynb": JSON.stringify(studentCopy(sourceOf("2-arrays"))) }, { notebooks });
  expect([rows[0].status, rows[0].notes.at(-1)]).toEqual(["missing", "Found only a/2-arrays.ipynb."]);
});

test("notebooks with the same cells are told apart by name", async () => {
  const notebooks = ["t.ipynb", "t-2.ipynb"].map((path) => ({ path, notebook: SOURCE }));
  const rows = await take({ "a/t.ipynb": work("a"), "a/t-2.ipynb": work("a") }, { notebooks });
  expect([rows[0].path, rows[0].notes]).toEqual(["a/t.ipynb", []]);
});

test("lateness is read from names and from Moodle's worksheet", async () => {
  const late = async (...args) => (await take(...args)).map((row) => row.late);
  expect(await late({ "a_LATE_1_2_t.ipynb": work("a"), "b_3_4_t.ipynb": work("b") })).toEqual([
    "Handed in late.",
    undefined,
  ]);
  const { Blackboard, Moodle } = PLATFORMS;
  const attempts = {
    ...Blackboard.files(ONE, "t.ipynb", work("s_01"), 1),
    ...Blackboard.files(TWO, "t.ipynb", work("s_02"), 2),
  };
  expect(await late(attempts, { due: "2026-10-01 12:00:00" })).toEqual([
    undefined,
    "Handed in late, at 2026-10-02 12:00:00.",
  ]);
  const roster = String(Moodle.roster()).replace("for grading", "for grading - 2 hours 5 mins late");
  expect((await late(Moodle.files(ONE, "t.ipynb", work("s_01")), { roster }))[0]).toBe(
    "Handed in 2 hours 5 mins late.",
  );
});

test("a roster with no platform numbers is matched by name, and namesakes by the id they typed", async () => {
  const roster = "First name,Last name,ID number\nOne,Student,1\nOne,Student,2\nTwo,Stüdent,3\n";
  const rows = await take(
    {
      "One Student_7_assignsubmission_file/t.ipynb": work("2"),
      "studenttwo_8_9_t.ipynb": work("3"),
      "stranger_5_6_t.ipynb": work("4"),
    },
    { roster },
  );
  expect(seeds(rows)).toEqual(["1: missing", "2: 2", "3: 3", "stranger_5: 4"]);
  expect(rows[3].cautions.join()).toContain("Not found on the roster");
});

test("zips are held to their limits, and nothing is unpacked", async () => {
  const nested = (depth) => (depth === 0 ? zipOf({ "t.ipynb": work("deep") }) : zipOf({ "z.zip": nested(depth - 1) }));
  const rows = await take(
    {
      "../out.ipynb": work("out"),
      "big.ipynb": new Uint8Array(51 * 2 ** 20),
      "broken.zip": "PK",
      "deep.zip": nested(3),
      "fine.zip": nested(2),
    },
    { zip: true },
  );
  expect(seeds(rows)).toEqual(["big: unreadable", "broken: unreadable", "deep: unreadable", "fine: fine"]);
  expect(rows.map(({ notes }) => notes[0]).join()).toMatch(/larger than 50 MB.*cannot be unzipped.*only 4 deep/);
  expect(rows.strays).toEqual([{ path: "../out.ipynb", reason: "its path leads out of the zip" }]);
  expect(readdirSync(rows.folder)).toEqual(["in.zip"]);
});

test.each([
  ["signIn( 'a b' ); // mine", "a b"],
  ['signIn("a");\n// signIn("b");\n/* \nsignIn("c") */', "a"],
  ['const me: string = "007";\nsignIn(me);', "007"],
  ["const x = 1;", undefined],
])("the id in %j is %s", (source, id) => expect(typedId(notebookOf(source))).toBe(id));

test.each([
  ["a scratch cell", (cells) => cells.push(code("1+1"))],
  ["a scratch variable", (cells) => cells.push(code("const x = twice(2); // const twice"))],
  ["a copy of a stub", (cells) => cells.push(code(cells[2].source))],
  ["a comment in an answer cell", (cells) => (cells[2].source += "\n// to do")],
  ["an emptied answer cell", (cells) => (cells[2].source = "")],
])("a later handout with only %s does not replace answers", async (_, edit) => {
  const later = JSON.parse(work("a", null));
  edit(later.cells);
  const [row] = await take({ "a_1_2_t.ipynb": work("a"), "a_LATE_1_3_t-1.ipynb": JSON.stringify(later) });
  expect([row.path, row.late]).toEqual(["a_1_2_t.ipynb", undefined]);
  expect(row.cautions).toEqual([expect.stringMatching(/^A later attempt has no answers/)]);
});

describe("a roster with no platform numbers", () => {
  const roster = "First name,Last name,Email\nLi,Wei,lw@u.edu\nWei,Li,wl@u.edu\nAl,Day,a1@u.edu\nAl,Day,a2@u.edu\n";
  const moodle = (name, file = "t.ipynb", id = "", number = 7) => ({
    [`${name}_${number}_assignsubmission_file/${file}`]: work(id),
  });
  const matched = async (files, options) =>
    (await take(files, { roster, ...options })).flatMap(({ enrolled, handIns }) =>
      enrolled && handIns.length > 0 ? [enrolled.id] : [],
    );

  test("tells a name from its reverse, unless there is doubt", async () => {
    expect(await matched(moodle("Wei Li", "t.ipynb", "Wei Li"))).toEqual(["wl@u.edu"]);
    expect(await matched(moodle("Li Wei"))).toEqual(["lw@u.edu"]);
    expect(await matched(moodle("Wei Li"), { roster: 'Name,Login\n"Wei, Li",lw\n"Li, Wei",wl\n' })).toEqual(["wl"]);
    expect(await matched(moodle("Wei Li", "t.ipynb", "lw"))).toEqual([]);
    expect(await matched({ "li_wei_1_2_t.ipynb": work("") })).toEqual([]);
  });

  test.each([false, true])("matches a notebook renamed in its folder (zipped: %s)", async (zip) => {
    expect(await matched(moodle("Al Day", "a2@u.edu.ipynb"), { zip })).toEqual(["a2@u.edu"]);
    const [, row] = await take(moodle("Other Name", "a2.ipynb"), { roster, zip });
    expect([row.seed, row.cautions]).toEqual(["a2@u.edu", [expect.stringContaining("only by the name of a file")]]);
  });

  test("lets no file's name take another's row", async () => {
    const rows = await take({ ...moodle("Wei Li"), ...moodle("Other Name", "wl.ipynb", "", 8) }, { roster });
    expect(rows.find(({ student }) => student === "wl@u.edu").path).toMatch(/^Wei Li/);
    expect(await matched(moodle("Wei Li", "a1.ipynb"))).toEqual(["wl@u.edu"]);
  });

  test.each([
    [moodle("Al Day"), "-,-,0,0"],
    [moodle("Other Name", "t.ipynb", "wl"), "0,0,0,-"],
    [moodle("Other Name"), "-,-,-,-"],
  ])("gives no 0 to those who may own unmatched work: %#", async (files, expected) => {
    // With no notebook among the files, nothing is run.
    const pdfs = Object.fromEntries(Object.keys(files).map((path) => [`${path}.pdf`, ""]));
    const owners = (rows) => rows.filter(({ enrolled }) => enrolled).map(({ mayBe }) => (mayBe.length > 0 ? "-" : "0"));
    expect(owners(await take(files, { roster })).join()).toBe(expected);
    const cwd = scratchProject({ "t.ipynb": JSON.stringify(SOURCE), "in.zip": zipOf(pdfs), "roster.csv": roster });
    const at = (name) => join(cwd, name);
    await grade(readAssignment(at("t.ipynb")), at("in.zip"), at("out"), { roster: at("roster.csv") });
    const marks = readCsv(at("out/upload.csv")).sort((a, b) => a.Email.localeCompare(b.Email));
    expect(marks.map(({ t }) => (t === "0" ? "0" : "-"))).toEqual(owners(await take(pdfs, { roster })));
  });
});
