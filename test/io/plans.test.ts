import { linkSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { solve, verify } from "../../src/index.js";
import { writeAtomically } from "../../src/io/node-host.js";
import { readDeployment, readSensors, writePlan } from "../../src/io/index.js";
import { scratchProject } from "../support/projects.js";
import { refusal } from "./samples.js";

const AWKWARD_IDS = [
  "=1+1",
  "@SUM(A1)",
  "-2+3",
  "-5",
  "007",
  '</script> "a",b',
  "a;=1",
  "Zoë 😀",
  "_x0041_",
  "two\nlines",
];

async function solved(content) {
  const folder = scratchProject({ "in.csv": content, "fence.csv": "0,2" });
  const at = (name) => join(folder, name);
  const deployment = await readDeployment(at("in.csv"), { range: 1, barriersFile: at("fence.csv") });
  const result = solve(deployment.instance, { spare: "stay" });
  return { folder, at, deployment, result, write: (name) => writePlan(at(name), deployment, result) };
}
const awkward = () => solved(Papa.unparse(AWKWARD_IDS.map((id, x) => ({ id, x }))));

test("a plan gives each sensor's origin, destination, distance and need", async () => {
  const { at, write, deployment } = await solved("id,x,y,weight\na,4,4,2\nb,50,9,1");
  await write("plan.csv");
  expect(readFileSync(at("plan.csv"), "utf8")).toBe(
    "id,x,y,to_x,to_y,distance,weight,cost,needed\na,4,4,1,0,5,2,10,true\nb,50,9,50,9,0,1,0,false\n",
  );
  await write("plan.JSON");
  const stored = JSON.parse(readFileSync(at("plan.JSON"), "utf8"));
  expect(stored.plan[0]).toEqual({
    id: "a",
    x: 4,
    y: 4,
    to_x: 1,
    to_y: 0,
    distance: 5,
    weight: 2,
    cost: 10,
    needed: true,
  });
  expect(stored.totalCost).toBe(10);
  expect([stored.positions, verify(deployment.instance, stored).valid]).toEqual([[1, null], true]);
  await write("plan.xlsx");
  const { sensors } = await readSensors(at("plan.xlsx"), { columns: "x=to_x,y=distance" });
  expect([sensors.id, [...sensors.x], [...sensors.y]]).toEqual([
    ["a", "b"],
    [1, 50],
    [5, 0],
  ]);
});

test("ids stay text in CSV", async () => {
  const { at, write } = await awkward();
  await write("plan.csv");
  const text = readFileSync(at("plan.csv"), "utf8");
  expect((await readSensors(at("plan.csv"))).sensors.id).toEqual([
    "'=1+1",
    "'@SUM(A1)",
    "'-2+3",
    ...AWKWARD_IDS.slice(3),
  ]);
  expect([text[0], text.includes('"a;=1"')]).toEqual(["\ufeff", true]);
});

test("ids stay text in a workbook", async () => {
  const { at, write } = await awkward();
  await write("plan.xlsx");
  expect((await readSensors(at("plan.xlsx"))).sensors.id).toEqual(AWKWARD_IDS);
  const sheet = strFromU8(unzipSync(readFileSync(at("plan.xlsx")))["xl/worksheets/sheet1.xml"]);
  expect(sheet.match(/<c r="A\d+"[^>]* t="s"/g)).toHaveLength(AWKWARD_IDS.length + 1);
  expect(sheet).not.toContain("<f>");
});

test("no input is replaced, under any name", async () => {
  const { at, write } = await solved("x\n1");
  linkSync(at("in.csv"), at("hard.csv"));
  const names = ["in.csv", "fence.csv", "hard.csv"];
  if (process.platform !== "win32") {
    symlinkSync(at("in.csv"), at("soft.csv"));
    names.push("soft.csv");
  }
  for (const name of names) expect(await refusal(write(name))).toMatch(/is an input/);
  expect(readFileSync(at("in.csv"), "utf8")).toBe("x\n1");
  expect(await refusal(write("plan.txt"))).toMatch(/end the name in .csv/);
  expect(await refusal(write("nowhere/plan.csv"))).toMatch(/no such file or folder/);
});

test("a write that fails leaves the old file, and nothing else", async () => {
  const folder = scratchProject({ "plan.csv": "old" });
  const path = join(folder, "plan.csv");
  function* failing() {
    yield "new";
    expect(readFileSync(path, "utf8")).toBe("old");
    throw new Error("halfway");
  }
  await expect(writeAtomically(path, failing(), [])).rejects.toThrow("halfway");
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["plan.csv"], "old"]);
  const { mode } = statSync(path);
  await writeAtomically(path, ["ne", "w"], []);
  expect([readdirSync(folder), readFileSync(path, "utf8"), statSync(path).mode]).toEqual([["plan.csv"], "new", mode]);
});
