import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { run } from "../../src/cli/run.js";
import { readSensors } from "../../src/io/index.js";
import { ROOT } from "../support/projects.js";
import { sensorsOf } from "./samples.js";

/** Made-up files in the shapes that GIS tools, data portals and simulators write. */
const at = (name) => join(ROOT, "test/fixtures/files", name);

async function solve(line) {
  const printed = { stdout: "", stderr: "" };
  const spies = Object.keys(printed).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text, done) => {
      printed[stream] += text;
      done?.();
      return true;
    }),
  );
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  const status = await run(["solve", ...line.split(" ").map((word) => (/\.[a-z]+$/.test(word) ? at(word) : word))]);
  spies.forEach((spy) => spy.mockRestore());
  return {
    status,
    ...printed,
    lambda: /^λ\* = (.*)/.exec(printed.stdout)?.[1],
    hint: /^Try: (.*)/m.exec(printed.stderr)?.[1],
  };
}

const FENCE = "--line 50,10:50,10.008 --range 100";

test.each([
  [`arcgis-degrees.csv ${FENCE}`, "39.999", /^WARNING: .* look like degrees.* --columns lon=X,lat=Y/m],
  ["duplicate-ids.csv --range 1 --barrier 0:4", "9", /^WARNING: .* the id "a" \(row 2, row 3\)/m],
  ["projected-small.geojson --line 0,0:4,0 --range 1", "2", /^WARNING: EPSG:3857 is not true to scale/m],
  ["own-range.csv --range 1 --barrier 0:4", "9", /^WARNING: .* differ, from 0.5 to 5; all are taken as 1\./m],
])("%s gives %s, with a warning", async (line, lambda, warning) => {
  expect(await solve(line)).toMatchObject({ status: 0, lambda, stderr: expect.stringMatching(warning) });
});

test.each([
  [`arcgis-degrees.csv ${FENCE} --columns lon=X,lat=Y`, "222.46259852 m", /lat = "Y"/],
  ["wkt.csv --barriers fence.geojson --range 100", "222.46259852 m", /1 barrier .* line 50,10:50,10.008/],
  ["octave-two-vars.txt --range 1 --barrier 0:6", "9", /Read 3 sensors/],
  ["tsplib.tsp --range 50 --barrier 50:450", "9", /Read 4 sensors/],
  ["matlab-2xn.txt --range 1 --barrier 0:8 --transpose", "6", /Read 4 sensors/],
  ["side-note.xlsx --range 2 --barrier 0:8", "2", /Read 4 sensors.*\n.*a note beside the table: row 3/],
  ["ns2.tcl --range 20 --barrier −13:2 --spare stay", "3.60555127546", /Read 2 sensors/],
])("%s gives %s", async (line, lambda, note) => {
  const result = await solve(line);
  expect(result).toMatchObject({ status: 0, lambda, stderr: expect.stringMatching(note) });
  expect(result.stderr).not.toContain("WARNING");
});

const THREE = { x: [10.001, 10.004, 10.007], y: [50.001, 49.999, 50.002] };
const TWO = { id: ["alpha", "bravo"], x: [10.001, 10.004], y: [50.001, 49.999] };
const near = (...values) => values.map((value) => expect.closeTo(value, 12));

test.each([
  ["wkt.csv", true, { id: ["alpha", "bravo", "charlie"], ...THREE }],
  ["portal-location.csv", true, { id: ["alpha", "bravo", "charlie"], ...THREE }],
  ["wkt-no-header.csv", true, { id: ["alpha", "East Park", "charlie"], ...THREE }],
  ["multipoint.geojson", true, { id: ["s0", "s1", "s2"], ...THREE }],
  ["extra-xy.geojson", true, { id: ["s0", "s1", "s2"], ...THREE }],
  ["waypoints.gpx", true, TWO],
  ["points.kml", true, TWO],
  ["dms.csv", true, { ...TWO, x: near(10 + 4 / 3600, 10 + 14 / 3600), y: near(50 + 4 / 3600, 50 - 4 / 3600) }],
  ["ns2.tcl", false, { id: ["0", "1"], x: [10, 30], y: [2, 4] }],
  ["bonnmotion.movements", false, { id: ["0", "1", "2"], x: [10.5, 30.5, 50.5], y: [2.5, 4.5, 6.5] }],
  ["cooja.csc", false, { x: [10.5, 30.5], y: [2.5, 4.5] }],
])("%s is read, whatever it is called", async (name, geographic, sensors) => {
  expect(await sensorsOf(readFileSync(at(name)))).toEqual(sensors);
  expect(await readSensors(at(name))).toMatchObject({ geographic, warnings: [] });
});

test.each([
  ["cooja-trace.dat --range 1 --barrier 0:6", /repeats the id "0" .* the time column "time\(s\)"/, undefined],
  ["wkt-no-header.csv --range 1 --barrier 0:4", /need a line/, "--line 50.0005,10.001:50.0005,10.007"],
  ["fence.geojson", /no points, only LineString/, undefined],
  [`bare-latlon.csv ${FENCE}`, /if they are planar, id,x,y/, "--columns id,lat,lon"],
  ["arcgis-degrees.csv --line 50,10:50,10.008", /look like degrees/, "--columns lon=X,lat=Y --range 200"],
  ["matlab-2xn.txt --range 1 --barrier 0:8", /look transposed/, "--transpose"],
  ["address-north.csv", /no x column.*\n {2}"name".*\n {2}"zip": 11111.*\n {2}"address"/, "--columns x=___,y=___"],
  ["address-north.csv --columns x=___,y=___", /in place of each ___/, undefined],
  ["wide.csv", /^barrier-coverage: The sensors span too far: about 1002 km/, undefined],
])("%s is refused", async (line, cause, hint) => {
  expect(await solve(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause), hint });
});
