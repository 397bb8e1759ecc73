import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSensors } from "../../src/io/index.js";
import { bytes, refusal, sensorsOf } from "./samples.js";

const CLEAN = "id,x,y\n007,1250.5,2\nZoë €,3,-1.5\nc,9.25,0\n";
const POINTS = { x: [1250.5, 3, 9.25], y: [2, -1.5, 0] };
const SENSORS = { id: ["007", "Zoë €", "c"], ...POINTS };
const withHeader = (header) => CLEAN.replace("id,x,y", header);
const notesOf = async (content, options = {}) => (await readSensors(bytes(content), options)).notes.join("\n");

describe("the same sensors as a clean file", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "a byte-order mark": `\ufeff${CLEAN}`,
      "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
      "UTF-16 without a mark": Buffer.from(CLEAN, "utf16le"),
      "big-endian UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
      "Windows-1252": Buffer.from(CLEAN.replace("€", "\x80"), "latin1"),
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      CR: CLEAN.replaceAll("\n", "\r"),
      "mixed line ends, and none at the end": "id,x,y\r\n007,1250.5,2\rZoë €,3,-1.5\nc,9.25,0",
      tabs: CLEAN.replaceAll(",", "\t"),
      "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ","),
      "quoted decimal commas": 'id,x,y\n007,"1250,5",2\nZoë €,3,"-1,5"\nc,"9,25",0',
      "thousands points": "id;x;y\n007;1.250,5;2\nZoë €;3;-1,5\nc;9,25;0",
      "thousands spaces and a true minus": CLEAN.replace("1250", "1\u202f250").replace("-", "−"),
      "quotes after a space": '"id", "x", "y"\n"007", "1250.5", "2"\n"Zoë €", "3", "-1.5"\n"c", "9.25", "0"',
      "aligned columns":
        "sensor id  X (m)   Y (m)\n007        1250.5  2\nZoë €      3       -1.5\nc          9.25    0\n",
      "single spaces and quotes": 'id X (m) Y (m)\n007 1250.5 2\n"Zoë €" 3 -1.5\nc 9.25 0\n',
      "a header with other separators": withHeader("id x y"),
      "a Markdown table": "| id | x | y |\n|---|--:|--:|\n| 007 | 1250.5 | 2 |\n| Zoë € | 3 | -1.5 |\n| c | 9.25 | 0 |",
      "titles and metadata": `Fence survey 2024\nLatitude,34.1\nX unit,m\n\n${CLEAN}`,
      "comments and blank rows": `# x and y, in metres\n${CLEAN.replace("\nc", "\n\n,,\n  \n# d,4,4\n// later\nc")}\n\n`,
      "a commented header": `# made by savetxt\n${withHeader("# id,x,y")}`,
      "many comments": `${"# 1,2,3\n".repeat(5000)}${CLEAN}`,
      "a row of units": withHeader("id,x,y\n,m,m"),
      "the header again": CLEAN.replace("\nc", "\nid,x,y\nc"),
      totals: `${CLEAN}Total,1262.75,0.5\n`,
      "scientific notation": "id,x,y\n007,1.2505E+03,+2.\nZoë €,3e0,-.15e1\nc,925e-2,0.0",
      "other order and extra columns":
        "battery,Y,weight (kg),x_error,ID,X\n9,2,5,1,007,1250.5\n8,-1.5,5,1,Zoë €,3\n7,0,5,1,c,9.25",
      "the index of pandas": ",id,x,y\n0,007,1250.5,2\n1,Zoë €,3,-1.5\n5,c,9.25,0",
      "the index of R, read back": '"","X","id","x","y"\n"1",1,"007",1250.5,2\n"2",2,"Zoë €",3,-1.5\n"3",3,"c",9.25,0',
      "row names without a header cell": '"id" "x" "y"\n"1" "007" 1250.5 2\n"2" "Zoë €" 3 -1.5\n"3" "c" 9.25 0',
      "bare, with text ids": CLEAN.slice("id,x,y\n".length),
    }),
  )("%s", async (_, content) => expect(await sensorsOf(content)).toEqual(SENSORS));

  test.each([
    "moteid,x_location,y_location",
    "Name,X (m),Y (m)",
    "SENSOR ID, Easting [m], Northing [m]",
    "sensorId,posX,posY",
    "label,xpos,ypos",
    "id,map_x,map_y",
    "[id],x_m,y_m",
  ])("the header %s", async (header) => expect(await sensorsOf(withHeader(header))).toEqual(SENSORS));

  test.each([
    "1250.5,2\n3,-1.5\n9.25,0",
    "Positions\n\n 1250.5    2\n    3     -1.5\n    9.25   0\n",
    "1250,5;2\n3;-1,5\n9,25;0",
    "1250,5 2\n3 -1,5\n9,25 0",
    "X Y\r\n1250.5,2\r\n3,-1.5\r\n9.25,0\r\n",
  ])("two columns: %j", async (content) => expect(await sensorsOf(content)).toEqual(POINTS));

  test("one column with decimal commas is not two columns", async () => {
    expect(await sensorsOf("x\n1,5\n2,5\n")).toEqual({ x: [1.5, 2.5] });
  });

  test("another code page, when it is named", async () => {
    const content = Buffer.from("id,x\n\xc4\xe0,1\n", "latin1");
    expect(await notesOf(content)).toMatch(/Windows-1252.*--encoding/);
    expect((await sensorsOf(content, { encoding: "windows-1251" })).id).toEqual(["Да"]);
  });

  test("any rows, wherever the pieces of the file are cut", async () => {
    const id = fc.stringMatching(/^[a-zé][a-zé,;"\n ]{0,8}[a-z]$/);
    const number = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);
    const rows = fc.array(fc.tuple(id, number, number), { minLength: 1, maxLength: 1500, size: "max" });
    const property = fc.asyncProperty(
      rows,
      fc.constantFrom(",", ";", "\t"),
      fc.constantFrom("\n", "\r\n"),
      fc.boolean(),
      async (all, delimiter, end, withIds) => {
        const lines = [["id", "x", "y"], ...all.map(([name, x, y]) => [`"${name.replaceAll('"', '""')}"`, x, y])];
        const read = await sensorsOf(lines.map((cells) => cells.slice(withIds ? 0 : 1).join(delimiter)).join(end));
        const column = (k) => all.map((row) => row[k]);
        expect(read).toEqual({ x: column(1), y: column(2), ...(withIds && { id: column(0) }) });
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 15 });
  });
});

describe("what is ambiguous", () => {
  test.each([
    ["1,5,6\n2,7,8", /3 columns of numbers and no header/, "--columns id,x,y"],
    ["01,5\n02,7", /2 columns of numbers/, "--columns id,x"],
    ["x_old,x_new,y\n1,2,3", /"x_old", "x_new" could each be x/, "--columns x=x_old,y=y"],
    ["x,x,y\n1,2,3", /could each be x/, "--columns x=1,y=y"],
    ["id x y\n4 7 1 2\n9 8 3 4", /header has 3 cells and the rows have 4/, "--columns x=3,y=4,id=2"],
    ["x,y,lat,lon\n1,2,3,4", /both x and latitude/, "--columns x=x,y=y"],
    ["x (km),y (m)\n1,2", /x is in km and y in m/, '--columns "x=x (km),y=y (m)"'],
    ['x,y\n"1,234",2.5', /row 2, column "x".*"1,234"/, "--decimal point"],
    ["x;y\n1.234;2,5", /row 2, column "x".*"1.234"/, "--decimal comma"],
  ])("case %#", async (content, cause, flag) => {
    const message = await refusal(sensorsOf(content));
    expect(message).toMatch(cause);
    expect(message).toContain(`\nTry: ${flag}`);
    const [, option, value] = /--(\w+) "?([^"]*)/.exec(flag);
    expect((await sensorsOf(content, { [option]: value, skipIncomplete: true })).x.length).toBeGreaterThan(0);
  });

  test.each([
    ["1,5,6,9", "id,x,y", { id: ["1"], x: [5], y: [6] }],
    ["1,5,6,9", "-,y,x,weight", { x: [6], y: [5], weight: [9] }],
    ["a,b,c\n1,2,3", "c,a", { x: [3], y: [1] }],
    ["y,id,x,x2\n1,2,3,4", "id,x,y", { id: ["2"], x: [3], y: [1] }],
    ["Title\nid,Ost,Nord\n1,2,3", "x=ost,y=3", { id: ["1"], x: [2], y: [3] }],
    ["x,battery,weight\n1,2,3", "y=none,weight=none", { x: [1] }],
    ["x,y\n-118,34", "lon,lat", { x: [-118], y: [34] }],
  ])("%j with --columns %s", async (content, columns, sensors) => {
    expect(await sensorsOf(content, { columns })).toEqual(sensors);
  });

  test.each([
    ["x=nope", /no column "nope"; its columns are "a", "b"/],
    ["x,x", /gives x twice/],
    ["x=a,y=a", /one column two roles/],
    ["id,x,y", /names 3 columns/],
    ["z=a", /the roles are/],
    ["id,y", /needs an x/],
    ["x,lat", /not both/],
  ])("--columns %s is refused", async (columns, cause) => {
    expect(await refusal(sensorsOf("a,b\n1,2", { columns }))).toMatch(cause);
  });

  test("the decimal mark is judged by the whole file, in any order", async () => {
    expect((await sensorsOf("x\ty\n1,234\t0\n1234,567\t0")).x).toEqual([1.234, 1234.567]);
    expect((await sensorsOf("x;y\n1,234;0")).x).toEqual([1.234]);
    expect((await sensorsOf("x;y\n1.234;2,5", { decimal: "comma" })).x).toEqual([1234]);
    expect((await sensorsOf('x,y\n"1,234",2.5', { decimal: "point" })).x).toEqual([1234]);
  });
});

describe("nothing is dropped silently", () => {
  test.each(["", " ", "NaN", "Infinity", "1e999", "0x10", "n/a", "12 m", "10²", "#N/A", "1.2.3"])(
    "x = %j",
    async (cell) => {
      const content = `x,y\n1,2\n\n${cell},4\n5,6\n`;
      const message = await refusal(sensorsOf(content));
      expect(message).toMatch(/row 4: column "x" is .*--skip-incomplete/);
      // A cell with a digit may be a position, so to drop it is not proposed.
      expect(message.endsWith("Try: --skip-incomplete")).toBe(!/\d/.test(cell));
      const { sensors, skipped, notes } = await readSensors(bytes(content), { skipIncomplete: true });
      expect([Array.from(sensors.x), skipped.count, skipped.rows[0].where]).toEqual([[1, 5], 1, "row 4"]);
      expect(notes.join("\n")).toContain("Dropped 1 incomplete row: row 4");
    },
  );

  test.each([
    ["1,oops\n3,4\n5,6", /row 1: column 2 is "oops"/],
    ["x,y\n1,2\n3", /row 3: column "y" is blank/],
    ["x,y\n1,2\n3,5,4\n5,6", /row 3: it has 3 cells/],
    ["x,y\n1,5,2,5\n3,5,4,5", /row 2: it has 4 cells/],
    ["id x y z\n1 2 3 4\n2 3 4\n3 1 1 1", /row 3: it has 3 cells/],
    ['id,x\na,1\n"b,2\nc,3', /row 3: a quote is left open/],
    ['id,x\na,1\n"b" c,2\n"d",3', /row 3: a quote is left open/],
    ["x,weight\n1,1\n2,0", /row 3: column "weight" is "0"; give a number greater than 0/],
    ["lat,lon\n34,-118\n-118,34", /row 3: column "lat" is "-118"; a latitude/],
    [`x,y\n${"1,2\n".repeat(20_000)}1,1e200\n${"1,2\n".repeat(20_000)}`, /row 20002: column "y"/],
    [`x,y\n${"1,2\n".repeat(20_000)}1,2,3\n4\n${"1,2\n".repeat(20_000)}`, /row 20002: it has 3 cells/],
    ["x,y\n", /no rows of sensors/],
    ["", /is empty/],
    ["Dear all,\nhere it is", /no column of numbers/],
  ])("fault %#", async (content, cause) => expect(await refusal(sensorsOf(content))).toMatch(cause));

  test("the notes name the columns, and each row passed over", async () => {
    expect(await notesOf("Survey\nName,X (m),Y (m),z,weight\na,1,2,3,\n# b,1,2\n#7,4,5,6,2\nTotal,5,7,9,2")).toBe(
      [
        'Read 2 sensors from the data: id = "Name", x = "X (m)", y = "Y (m)", weight = "weight"; columns ignored: "z".',
        "Passed over, above the data: row 1.",
        "Passed over as comments: row 4.",
        'Read as data, since no space follows the "#": row 5.',
        "Passed over as totals: row 6.",
        "Took 1 blank weight as 1.",
      ].join("\n"),
    );
    expect(await notesOf("id,x\n1,2")).toContain("no y, so all lie on the x-axis");
  });
});
