import { describe, expect, test } from "vitest";
import { readDeployment } from "../../src/io/index.js";
import { bytes, refusal, sensorsOf, workbook } from "./samples.js";

const SENSORS = { id: ["007", "b"], x: [1.5, 3], y: [2, -4] };
const RECORDS = '[{"id":"007","x":1.5,"y":2},{"y":"-4","x":" 3 ","id":"b"}]';

describe("JSON", () => {
  test.each([
    RECORDS,
    `{"count":2,"items":${RECORDS}}`,
    `{"data":{"nodes":${RECORDS}}}`,
    `{"range":1,"barriers":[],"sensors":${RECORDS}}`,
    RECORDS.slice(1, -1).replace("},{", "}\n{"),
    '{"sensors":{"id":["007","b"],"x":[1.5,3],"y":[2,-4]}}',
    '[{"ID":"007","position":{"X":1.5,"Y":2}},{"ID":"b","position":{"X":3,"Y":-4}}]',
    '[["id","x","y"],["007",1.5,2],["b",3,-4]]',
    '{"id":{"0":"007","1":"b"},"x":{"0":1.5,"1":3},"y":{"0":2,"1":-4}}',
    '{"007":{"x":1.5,"y":2},"b":{"x":3,"y":-4}}',
    '{"type":"FeatureCollection","features":[{"id":"007","geometry":{"type":"Point","coordinates":[1.5,2]}},{"properties":{"id":"b"},"geometry":{"type":"Point","coordinates":[3,-4,9]}}]}',
  ])("%s", async (content) => expect(await sensorsOf(content)).toEqual(SENSORS));

  test("an instance may leave out y and weight, and plain records may not leave out y", async () => {
    const sensors = '[{"x":1},{"x":2,"y":3,"weight":4}]';
    expect(await sensorsOf(`{"sensors":${sensors}}`)).toEqual({ x: [1, 2], y: [0, 3], weight: [1, 4] });
    expect(await refusal(sensorsOf(sensors))).toMatch(/record 1: column "y" is blank/);
  });

  test("a key that first appears late is not missed", async () => {
    const content = `{"sensors":[${'{"x":1},'.repeat(1000)}{"x":1,"height":5}]}`;
    expect(await refusal(sensorsOf(content))).toMatch(/no y column[^]*"height": 5/);
  });

  test.each([
    ['{"range":1,"barriers":[],"sensors":[{"x":1},{"x":null}]}', /sensors\[1\]: column "x" is blank/],
    ['{"range":1,"barriers":[],"sensors":[{"x":1},{"x":true}]}', /sensors\[1\]: column "x" is true/],
    ['{"range":1,"barriers":[],"sensors":[{"x":1},7]}', /sensors\[1\]: it is 7, not an object/],
    ['{"range":1,"barriers":[],"sensors":[{"x":1,"weight":-1}]}', /sensors\[0\]: column "weight" is -1/],
    ['{"range":1,"barriers":[],"sensors":5}', /sensors is 5/],
    ['{"range":1,"barriers":[],"sensors":{"x":[1],"y":[1,2]}}', /"y" has 2 values/],
    ['{"range":1,"barriers":[],"sensors":{"x":[1],"y":3}}', /sensors.y is 3/],
    ['{"range":1,"barriers":[{"start":0,"end":1}]}', /found no sensors/],
    ['{"range":0,"barriers":[],"sensors":[]}', /range is 0/],
    ['{"range":1,"barriers":[{"start":2,"end":1}],"sensors":[]}', /barriers\[0\]: the end, 1, lies before/],
    ['{"range":1,"barriers":[{"start":2}],"sensors":[]}', /no column for their end/],
    ['{"range":1,"barriers":[{}],"sensors":[]}', /no column for their start/],
    ['{"range":1,"barriers":[null],"sensors":[]}', /barriers/],
    ['{"range":1,"barriers":[],"sensors":[null]}', /sensors\[0\]: it is null/],
    ['{"range":1,"barriers":"all","sensors":[]}', /barriers is "all"/],
    ['{"a":[{"x":1}],"b":[{"x":2}]}', /"a", "b" could each be the sensors/],
    ['[{"x":1},\n{"x":NaN}]', /line 2\): JSON has no NaN/],
    ['[{"x":1},\n\n{"x":2', /not valid JSON \(line 3\)/],
  ])("%s is refused", async (content, cause) => expect(await refusal(readDeployment(bytes(content)))).toMatch(cause));
});

describe("workbooks", () => {
  const ROWS = [
    ["id", "x", "y"],
    ["007", 1.5, 2],
    ["b", "3", -4],
  ];
  const styles = {
    "xl/styles.xml":
      '<s><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="0.0 &quot;m&quot;"/></numFmts>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="165"/></cellXfs></s>',
  };

  test("the one visible sheet with coordinates is found, under its title", async () => {
    const content = workbook({ Notes: [["Made in", 2024]], "(old)": [["x"], [9]], Field: [["Survey"], [], ...ROWS] });
    expect(await sensorsOf(content)).toEqual(SENSORS);
  });

  test("two such sheets need --sheet", async () => {
    const content = workbook({ "May 1": [["x"], [9]], June: ROWS });
    expect(await refusal(sensorsOf(content))).toMatch(/"May 1", "June" could each[^]*Try: --sheet "May 1"/);
    for (const sheet of ["june", "2"]) expect(await sensorsOf(content, { sheet })).toEqual(SENSORS);
    expect(await refusal(sensorsOf(content, { sheet: "July" }))).toMatch(/the sheets of the data are/);
  });

  test("one workbook can hold the barriers too", async () => {
    const content = workbook({
      Fence: [
        ["from", "to"],
        [-1, 2],
      ],
      Field: ROWS,
    });
    const { instance } = await readDeployment(content, { range: 1, barriersFile: content });
    expect([...instance.barriers.start, ...instance.barriers.end]).toEqual([-1, 2]);
  });

  test("padded ids, formulas, shared rich text and references", async () => {
    const strings = {
      "xl/sharedStrings.xml":
        "<sst><si><r><t>a&#128512;</t></r><r><t>_x005F_x0041_</t></r><rPh><t>no</t></rPh></si></sst>",
    };
    const rows = [
      ["id", "x", "note", "y"],
      ['<c s="1"><v>7</v></c>', '<c s="3"><f>1+0.5</f><v>1.5</v></c>', '<c r="D2"><v>2</v></c>'],
      ['<c t="s"><v>0</v></c>', 3, '<c t="e"><v>#REF!</v></c>', -4],
    ];
    expect(await sensorsOf(workbook({ S: rows }, { ...styles, ...strings }))).toEqual({
      ...SENSORS,
      id: ["007", "a😀_x0041_"],
    });
  });

  test.each([
    ['<c s="2"><v>45000</v></c>', /row 4: column "x" is a date/],
    ['<c t="e"><v>#DIV/0!</v></c>', /row 4: column "x" is "#DIV\/0!"/],
    ['<c t="b"><v>1</v></c>', /row 4: column "x" is true/],
    ["<c><f>A1</f></c>", /row 4: column "x" is blank/],
  ])("the cell %s is no coordinate", async (cell, cause) => {
    expect(await refusal(sensorsOf(workbook({ S: [...ROWS, ["c", cell, 1]] }, styles)))).toMatch(cause);
  });

  test("damage is named", async () => {
    const whole = workbook({ S: ROWS });
    expect(await refusal(sensorsOf(whole.subarray(0, 200)))).toMatch(/damaged workbook/);
    expect(await refusal(sensorsOf(workbook({ S: "<row><c>" })))).toMatch(/damaged workbook/);
    whole[whole.lastIndexOf("PK\x01\x02") + 16] ^= 1;
    expect(await refusal(sensorsOf(whole))).toMatch(/fails its checksum/);
    expect(await refusal(sensorsOf(Buffer.from("d0cf11e0a1b11ae1", "hex")))).toMatch(/old .xls/);
  });
});
