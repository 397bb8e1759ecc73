import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/index.js";
import { readDeployment, readSensors } from "../../src/io/index.js";
import { findRepeats } from "../../src/io/roles/repeats.js";
import { bytes, refusal, sensorsOf, workbook } from "./samples.js";

const warningsOf = async (content, options = {}) => (await readSensors(bytes(content), options)).warnings.join("\n");
const hintOf = async (content) => /^Try: (.*)/m.exec(await refusal(sensorsOf(content)))?.[1];
const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;

describe("a column is proposed only on evidence", () => {
  test.each([
    ["x,offset\n1,2", "x=x,y=___"],
    ["x,\n1,2", "x=x,y=___"],
    ["x,y_error\n1,2", "x=x,y=___"],
    [`x,later\n${"1,\n".repeat(5000)}1,2`, "x=x,y=___"],
    ["x,$(date)\n1,2", "x=x,y=___"],
    ["V1,V2\n1,2", "x=___,y=___"],
    [",0,1\n0,5,6\n1,7,8", "x=___,y=___"],
    ["id,vel_x,vel_y\na,1,2", "x=___,y=___"],
    ["name,north_gate,staff\na,1,2", "x=___,y=___"],
    ["name,zip,side\na,11111,North\nb,11112,South", "x=___,y=___"],
    ["Breite;Länge\n50,0011;10,0012\n50,0025;10,0041", "lat=___,lon=___"],
    ["10,5,3\n20,7,3\n35,1,3", "x=___,y=___"],
    ["1,0.5,5,3\n2,0.5,7,3\n3,0.5,1,4", "id=1,x=___,y=___"],
    ["7,-118.2011,34.1012,9\n8,-118.2033,34.1155,4\n9,-118.2133,34.1151,4", "id,lon,lat"],
    ["X,Y,Latitude,Longitude\n10.0011,50.0012,50.0012,10.0011", "lat=Latitude,lon=Longitude"],
    ["id,wkt\na,POINT (1 2)\nb,POINT (3 4)", "x=wkt,y=wkt"],
    ['id,at\na,"[10.001, 50.001]"\nb,"[10.002, 50.003]"', "___"],
    ["id,wkt\na,POINT (-73.98 40.75)\nb,POINT (-122.41 37.77)", "___"],
  ])("case %#", async (content, flag) => expect(await hintOf(content)).toBe(`--columns ${flag}`));

  test.each([
    ["x,y\n1,2\n3,5,4\n5,6"],
    ["x,y,weight\n1,2,1\n3,4,heavy"],
    ["x,y\n1,2\n,\n,4\n3 m,4"],
    ["lat,lon\n34,-118\n-118,34"],
    ["id,x,y,remark\na,1,2,ok\nb,1,5,2,ok\nc,3,4,ok"],
  ])("no hint drops what may be a sensor: %j", async (content) => {
    expect(await refusal(sensorsOf(content))).toMatch(/would drop what may be a sensor[^\n]*$/);
  });

  test.each([
    "x,y\n1,2\n3,4,check this one\n5,6",
    "x y\n1 2\n3 4 # moved in 2024\n5 6",
    workbook({
      S: [
        ["x", "y"],
        [1, 2],
        [3, 4, "", 99],
        [5, 6],
        ["", "", "", "checked"],
      ],
    }),
  ])("a note beside the table costs no sensor: %#", async (content) => {
    expect(await sensorsOf(content)).toEqual({ x: [1, 3, 5], y: [2, 4, 6] });
  });
});

describe("positions as text", () => {
  test.each([
    [`33°51'36"S`, `70°30'00"W`],
    ["33° 51′ 36″ S", "70° 30′ W"],
    ["S 33 51.6", "W070 30.000"],
    ["-33:51:36", "−70:30"],
    ["33d51m36sS", "-70d30m00s"],
    ["33,86° s", "70.5W"],
    ["-33.86°", "-70.5"],
  ])("%s, %s", async (lat, lon) => {
    expect(await sensorsOf(`lat,lon\n${quoted(lat)},${quoted(lon)}`)).toEqual({
      x: [-70.5],
      y: [expect.closeTo(-33.86, 12)],
    });
  });

  test("a degree sign in another code page points to --encoding", async () => {
    const content = Buffer.from("lat,lon\n1,1\n50\xa1\xe330',2", "latin1");
    expect(await refusal(sensorsOf(content))).toContain("--encoding");
    expect((await sensorsOf(content, { encoding: "gbk" })).y).toEqual([1, 50.5]);
  });

  test("a minus holds for less than a degree, and letters name the columns", async () => {
    expect((await sensorsOf("lat,lon\n51:30:00,-0:07:30")).x).toEqual([-0.125]);
    expect(await sensorsOf("a\t10°30'E\t50°15'N\nb\t10°45'W\t50°30'S")).toEqual({
      id: ["a", "b"],
      x: [10.5, -10.75],
      y: [50.25, -50.5],
    });
  });

  test.each(["50°61'N", "50°30'E", "-50°30'N", "50.5°30'", "12 m", "91°N"])("%s is no latitude", async (cell) => {
    expect(await refusal(sensorsOf(`lat,lon\n1,1\n${cell},2`))).toMatch(/row 3: column "lat"/);
  });

  test.each([
    ["WKT\nPOINT (10.001 50.001)\nPOINT (10.002 50.003)"],
    ["geom\nSRID=4326;POINT Z (10.001 50.001 7)\nMULTIPOINT((10.002 50.003))".replace(/\n(.*)/g, '\n"$1"')],
    ['Location\n"1 Made St\nTown\n(50.001, 10.001)"\n"(50.003,10.002)"'],
    ["geo_point_2d;staff\n50.001, 10.001;4\n50.003, 10.002;4"],
    ['[{"lng_lat":[10.001,50.001]},{"lng_lat":[10.002,50.003]}]'],
    ['at\n"(10.001, 50.001)"\n"(10.002, 50.003)"', "lon=at,lat=at"],
  ])("%j", async (content, columns) => {
    expect(await sensorsOf(content, { columns })).toEqual({ x: [10.001, 10.002], y: [50.001, 50.003] });
    expect((await readSensors(bytes(content), { columns })).geographic).toBe(true);
  });

  test("projected WKT is planar, named columns come first, and other geometry is refused", async () => {
    expect(await readSensors(bytes("id,wkt\na,POINT (500000.5 5540000)"))).toMatchObject({ geographic: false });
    expect(await warningsOf("id,wkt\na,SRID=3857;POINT(1 2)")).toMatch(/not true to scale/);
    expect(await sensorsOf("x,y,wkt\n1,2,POINT (10.001 50.001)", { columns: "id=none" })).toEqual({ x: [1], y: [2] });
    expect(await refusal(sensorsOf('1,a,"LINESTRING (1 2, 3 4)"'))).toMatch(/"LINESTRING .* not a point/);
  });
});

describe("simulators", () => {
  test("ns-2 is read at its start, and no Tcl is run", async () => {
    const script = '# $n9 set X_ 9\nset n0 [$ns node]\n$n0 set X_ 1.5; $n0 set Y_ 2 ;# sink\n$ns at 3 "$n0 set X_ 7"';
    expect(await sensorsOf(script)).toEqual({ id: ["n0"], x: [1.5], y: [2] });
    expect(await refusal(sensorsOf("$node_($i) set X_ [expr 10*$i]"))).toMatch(/line 1: this ns-2 script computes/);
  });

  test("TSPLIB's GEO is degrees and minutes, and its count is checked", async () => {
    const content =
      "DIMENSION : 3\nEDGE_WEIGHT_TYPE : GEO\nNODE_COORD_SECTION\n 1 38.30 -20.45\n 2 38.00 -20.00\nDEMAND_SECTION\n1 0\n";
    expect(await sensorsOf(content)).toEqual({
      id: ["1", "2"],
      x: [expect.closeTo(-20.75, 9), -20],
      y: [expect.closeTo(38.5, 9), 38],
    });
    expect(await warningsOf(content)).toMatch(/DIMENSION 3, but lists 2/);
    expect(await refusal(sensorsOf("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1\n1 0"))).toMatch(
      /TSPLIB file without/,
    );
  });

  test("Cooja's plugins add no motes", async () => {
    const content =
      '<simconf><simulation><motetype><mote><interface_config><pos x="1" y="2"/></interface_config><interface_config><id>4</id></interface_config></mote></motetype></simulation><plugin><plugin_config><mote>0</mote></plugin_config></plugin></simconf>';
    expect(await sensorsOf(content)).toEqual({ id: ["4"], x: [1], y: [2] });
  });

  test("Octave's variables are never stacked", async () => {
    const variable = (name, values, type = "matrix") => `# name: ${name}\n# type: ${type}\n${values}\n\n`;
    const sensors = { x: [1, 3], y: [2, 4] };
    expect(await sensorsOf(variable("y", " 2 4") + variable("n", "2", "scalar") + variable("x", " 1\n 3"))).toEqual(
      sensors,
    );
    expect(await sensorsOf(variable("P", " 1 2\n 3 4"))).toEqual(sensors);
    expect(await refusal(sensorsOf(variable("P", " 1 2\n 3 4") + variable("Q", " 1 2\n 3 4")))).toMatch(
      /variables "P", "Q"/,
    );
    expect(await refusal(sensorsOf("x\n1\n3\ny\n2\n4"))).toMatch(/row 4: "y" starts another variable[^\n]*$/);
  });

  test("rows that start with the names of the axes are transposed", async () => {
    const content = "id,a,b,c\nx,1,3,5\ny,2,4,6";
    expect(await hintOf(content)).toBe("--transpose");
    expect(await sensorsOf(content, { transpose: true })).toEqual({ id: ["a", "b", "c"], x: [1, 3, 5], y: [2, 4, 6] });
  });
});

describe("warnings", () => {
  test.each([
    ["x,y\n34.1549,-118.3182\n34.1162,-118.2379", /--columns lat=x,lon=y/],
    ["a,51.5012,-0.1245\nb,51.5033,-0.1196", /--columns id=1,lat=2,lon=3 \(swap/],
    ["X,Y,FID\n6.1234,47.5432,1\n14.1234,54.5432,2", /--columns lon=X,lat=Y/],
    ["time,x,y\n0,1,2\n1,3,2", /time column "time" and no ids/],
    ["id,x,y,time\na,1,2,0\nb,3,2,0\nc,3,2,0\na,5,5,1", /"a" \(row 2, row 5\), and has the time column/],
    ["name,x,y,time\ncamera,1,2,0\ncamera,3,2,1", /repeats the id "camera"/],
    ["1\n3\n5\n\n7\n8\n9", /2 blocks of 3 numbers, from rows 1, 5/],
    ["id,lat,ns,lon,ew\na,33.9,S,18.4,E", /"ns" .* says S/],
    [`x,y,Radius (m)\n${"1,2,5\n".repeat(9000)}1,2,6`, /differ, from 5 to 6/],
  ])("case %#", async (content, warning) => expect(await warningsOf(content)).toMatch(warning));

  test("a matrix read by --columns may still be transposed", async () => {
    expect(await warningsOf("1.5 3 5 7\n2 4 2 6", { columns: "x,y" })).toMatch(/looks transposed/);
  });

  test("a range that dwarfs the deployment speaks for degrees", async () => {
    const options = { range: 5000, barriers: [{ start: 0, end: 1 }] };
    const { warnings } = await readDeployment(bytes("x,y\n6.1234,47.5432\n14.1234,54.5432"), options);
    expect(warnings).toEqual([expect.stringContaining("look like degrees")]);
  });

  test("a column of equal ranges is proposed as the range", async () => {
    expect(await refusal(readDeployment(bytes("x,y,range\n1,2,3.5\n9,2,3.5")))).toMatch(/--range 3.5$/);
  });

  test.each([
    "x,y\n10,50\n10.5,50.25",
    "x (m),y (m)\n10.001,50.001\n10.004,49.999",
    "id,x,y,time\na,1,2,0\nb,3,2,1",
    "x,y,range\n1,2,5\n3,4,5",
    "x,y,r,g,b\n1,2,255,0,0\n3,4,0,0,255",
    "id,x,y\nx,1,2\ny,3,4",
    '{"sensors":[{"x":10.001,"y":50.001},{"x":10.004,"y":49.999}]}',
  ])("none for %j", async (content) => expect(await warningsOf(content)).toBe(""));

  test("none for random planar deployments of ordinary sizes", async () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 300; trial++) {
      const [width, height] = [0, 1].map(() => [1, 5, 10, 50, 100][Math.floor(5 * random())]);
      const rows = Array.from({ length: 4 + (trial % 20) }, () => [width * random(), height * random()]);
      expect(await warningsOf(`x,y\n${rows.join("\n")}`)).toBe("");
    }
  });

  test("ids that share a hash do not repeat", () => {
    expect(findRepeats(["costarring", "liquid"])).toEqual({ count: 0 });
    expect(findRepeats(["costarring", 7, "liquid", "7", "liquid"])).toEqual({ count: 2, first: "7" });
  });
});
