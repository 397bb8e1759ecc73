import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSensors } from "../../src/io/index.js";
import { LIMITS } from "../../src/io/limits.js";
import { scratchProject } from "../support/projects.js";
import { refusal, sensorsOf, workbook } from "./samples.js";

test("more than five million rows are read", async () => {
  const { sensors } = await readSensors(Buffer.from(`x,y\n${"1,2\n".repeat(5_000_000)}3,4\n`));
  expect([sensors.x.length, sensors.x.at(-1), sensors.y.at(-1)]).toEqual([5_000_001, 3, 4]);
});

test("a file that is too large is refused by its size", async () => {
  const path = join(scratchProject({ "huge.csv": "x\n1\n" }), "huge.csv");
  truncateSync(path, LIMITS.textBytes + 1);
  expect(await refusal(readSensors(path))).toMatch(/limit of 1,024 MiB/);
});

test("too many rows are refused before any is parsed", async () => {
  const onProgress = () => expect.unreachable();
  expect(await refusal(sensorsOf(`x\n${"1\n".repeat(LIMITS.textRows)}`, { onProgress }))).toMatch(/10,000,000 rows/);
});

/** A workbook whose last part claims that size. */
function claiming(size, rows = "") {
  const content = workbook({ S: rows });
  content.writeUInt32LE(size, content.lastIndexOf("PK\x01\x02") + 24);
  return content;
}

test.each([
  ["one endless row", () => "1,".repeat(2 ** 21), /row 1, is over the limit of 1,048,576 characters/],
  ["an endless quote", () => `x,y\n1,2\n"${"3,4\n".repeat(2 ** 19)}`, /row 3, is over the limit/],
  ["too many columns", () => `${"1,".repeat(20_000)}1\n`, /16,384 columns/],
  ["deep JSON", () => "[".repeat(100_000), /32 levels of nesting/],
  ["countless objects", () => `[${"{},".repeat(LIMITS.jsonContainers)}{}]`, /6,000,000 lists and objects/],
  ["countless keys", () => JSON.stringify(Array.from({ length: 20_000 }, (_, k) => ({ [k]: 1 }))), /different keys/],
  ["a workbook that unpacks to gigabytes", () => claiming(2 ** 31), /256 MiB once unpacked/],
  ["a workbook that understates its size", () => claiming(100, " ".repeat(2 ** 22)), /not of its declared size/],
  ["a far row", () => workbook({ S: '<row r="2000000000"/>' }), /1,048,576 rows/],
  ["a far column", () => workbook({ S: '<row><c r="ZZZZZZ1"><v>1</v></c></row>' }), /16,384 columns/],
  [
    "a far cell in every row",
    () => workbook({ S: '<row><c r="XFD"><v>1</v></c></row>'.repeat(2000) }),
    /20,000,000 cells/,
  ],
  ["deep XML", () => workbook({ S: "<a>".repeat(1000) }), /32 levels of nesting/],
  [
    "a track without end",
    () => `<kml><Placemark><LineString><coordinates>${"1,2 ".repeat(LIMITS.mapPoints)}</coordinates>`,
    /2,000,000 points/,
  ],
  ["a picture", () => Buffer.from(Array.from({ length: 999 }, (_, k) => (k * 7) % 256)), /is not text/],
])("%s", async (_, make, cause) => expect(await refusal(sensorsOf(make()))).toMatch(cause));
