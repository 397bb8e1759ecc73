import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readDeployment, readSensors } from "../../src/io/index.js";
import { bytes, refusal, sensorsOf } from "./samples.js";

const COMPLETE = { range: 1, barriers: [{ start: 0, end: 1 }] };
const warningsOf = async (content, options = COMPLETE) =>
  (await readDeployment(bytes(content), options)).warnings.join("\n");
const hintOf = async (content) => /^Try: (.*)/m.exec(await refusal(readDeployment(bytes(content), { range: 1 })))?.[1];
const map = (type, coordinates, name) =>
  JSON.stringify({ type, coordinates: JSON.parse(coordinates), crs: name && { properties: { name } } });

describe("bare numbers that are no coordinates", () => {
  test.each([
    ["1,10115\n2,10117\n3,80331", /Column 2 .* postcodes/],
    ["10115,12\n80331,7", /Column 1 .* postcodes/],
    ["Berlin,10115\nMunich,80331", /Column 2 .* postcodes/],
    ["1,1010\n2,8001\n3,4051", /Column 1 .* row numbers/],
    ["0 3.5\n1 17.25\n2 1.5\n3 9\n4 22", /Column 1 .* row numbers/],
  ])("%j is read with a warning, and never proposed", async (content, warning) => {
    expect(await warningsOf(content)).toMatch(warning);
    expect(await hintOf(content)).toBe("--columns x=___,y=___");
    expect(await warningsOf(content, { ...COMPLETE, columns: "x=2,y=none" })).toBe("");
  });

  test("postcodes beside an id are not proposed", async () => {
    expect(await hintOf("1,10115,12\n2,10117,7\n3,80331,9")).toBe("--columns id=1,x=___,y=___");
  });

  test.each([
    "1,1\n2,5\n3,9",
    "a,1,500\nb,2,700",
    "41677,1",
    "0,1\n1,2\n2,1\n3,4\n4,0\n5,3",
    "1,50\n2,50\n3,50\n4,50\n5,50",
    "10000,3\n20000,4",
    "10115,20417\n80331,4021",
    "x,y\n1,10115\n2,10117",
    "x,y\n0.125,50\n0.375,50",
  ])("no alarm for %j", async (content) => expect(await warningsOf(content)).toBe(""));
});

describe("degrees under x and y", () => {
  test("are noticed along a parallel, and with two decimals under a range in metres", async () => {
    expect(await warningsOf("X,Y\n10.001,50\n10.004,50")).toMatch(/look like degrees/);
    expect(await warningsOf("X,Y\n13.40,52.52\n13.43,52.51", { ...COMPLETE, range: 900 })).toMatch(/look like degrees/);
  });

  test("are not seen in the unit square or in a lone sensor, whatever the range", async () => {
    expect(await warningsOf("x,y\n15.0895,2.6656", { ...COMPLETE, range: 100 })).toBe("");
    expect(await warningsOf("x,y\n0.5488,0.7151\n0.6027,0.6448", { ...COMPLETE, range: 100 })).toBe("");
  });
});

describe("coordinate systems", () => {
  const UTM = "X,Y\n571736.6,5539221.9\n572348.4,5539030.1";

  test("a map's grid is not covered on the equator in silence", async () => {
    expect(await hintOf(UTM)).toBe("--line 571736,5539126:572349,5539126");
    expect(await warningsOf(UTM)).toMatch(/far from the x-axis/);
  });

  test.each([
    ["urn:ogc:def:crs:EPSG::4314", /^Degrees in EPSG:4314 are taken as WGS 84[^\n]*$/],
    ["EPSG:4258", /^$/],
    ["urn:ogc:def:crs:OGC:1.3:CRS84", /^$/],
  ])("the datum %s, of the sensors, the fence or both", async (crs, warning) => {
    for (const [ours, theirs] of [[crs], [undefined, crs], [crs, crs]]) {
      const barriersFile = bytes(map("LineString", "[[10,50],[10.01,50]]", theirs));
      expect(await warningsOf(map("Point", "[10.001,50.001]", ours), { range: 500, barriersFile })).toMatch(warning);
    }
  });

  test("a fence in Mercator gives its scale to a table that names no system", async () => {
    const barriersFile = bytes(map("LineString", "[[571000,5539000],[573000,5539000]]", "EPSG:3857"));
    expect(await warningsOf(UTM, { range: 500, barriersFile })).toMatch(/^EPSG:3857 is not true to scale[^\n]*$/);
  });
});

describe("what GDAL and web maps write", () => {
  test("a GeoJSON text sequence", async () => {
    const content = ["[10,50]", "[11,51]"].map((at) => `\x1e${map("Point", at)}\n`).join("");
    expect(await sensorsOf(content)).toEqual({ x: [10, 11], y: [50, 51] });
  });

  test("a KMZ whose main document only links to its layers", async () => {
    const layer = strToU8("<kml><Placemark><Point><coordinates>10,50</coordinates></Point></Placemark></kml>");
    const main = strToU8("<kml><NetworkLink><Link><href>layers/a.kml</href></Link></NetworkLink></kml>");
    const parts = { "doc.kml": main, "layers/a.kml": layer };
    expect(await sensorsOf(zipSync(parts))).toEqual({ x: [10], y: [50] });
    expect(await refusal(sensorsOf(zipSync({ ...parts, "layers/b.kml": layer })))).toMatch(/a.kml", "layers\/b.kml/);
  });

  test("both angles in one cell, in either order", async () => {
    const content = "name;Position\nA;50°30′00,0″N 10°15′W\nB;10.5°E, 49.25°S";
    expect(await sensorsOf(content)).toEqual({ id: ["A", "B"], x: [-10.25, 10.5], y: [50.5, -49.25] });
    expect(await readSensors(bytes(content))).toMatchObject({ geographic: true, warnings: [] });
  });

  test("a fence as WKT is refused with the way to convert it", async () => {
    const barriersFile = bytes('WKT,id\n"LINESTRING (0 0,4 0)",1');
    expect(await refusal(readDeployment(bytes("x,y\n1,2"), { range: 1, barriersFile }))).toMatch(/WKT; convert/);
  });
});
