import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import geographiclib from "geographiclib-geodesic";
import { describe, expect, test } from "vitest";
import { seededRandom, solve } from "../../src/index.js";
import { planMoves, readDeployment, readSensors, writePlan } from "../../src/io/index.js";
import { requireTool, scratchProject } from "../support/projects.js";
import { bytes, refusal, sensorsOf } from "./samples.js";

const { WGS84 } = geographiclib.Geodesic;
const feature = (type, coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
const collection = (features, crs) =>
  JSON.stringify({ type: "FeatureCollection", crs: crs && { type: "name", properties: { name: crs } }, features });
/** Points written as "x,y x,y". */
const points = (text) => text.split(" ").map((point) => point.split(",").map(Number));
const lines = (...paths) => paths.map((path) => feature("LineString", points(path)));
const kml = (...marks) =>
  `<kml><Folder><name>F</name>${marks.map((mark) => `<Placemark>${mark}</Placemark>`).join("\n")}</Folder></kml>`;
const kmlPoint = (name, at) => `<name>${name}</name><Point><coordinates>${at}</coordinates></Point>`;
const zip = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));

describe("sensors on a map", () => {
  const SENSORS = { id: ["é&a", "b"], x: [10.001, -10.004], y: [50.001, -49.999] };
  const FEATURES = [
    feature("Point", [10.001, 50.001, 30], { name: "é&a", x: 1, latitude: 2 }),
    feature("MultiPoint", [[-10.004, -49.999]], { name: "b" }),
  ];
  const KML = kml(kmlPoint("<![CDATA[é&a]]>", "\n 10.001, 50.001, 7\n"), kmlPoint("b", "-10.004,-49.999"));
  const GPX =
    '<gpx><metadata><name>M</name></metadata><wpt lon="10.001" lat="50.001"><name>é&amp;a</name></wpt><wpt lat="-49.999" lon="-10.004"><name>b</name></wpt><trk><name>T</name><trkseg><trkpt lat="1" lon="1"/></trkseg></trk></gpx>';

  test.each(
    Object.entries({
      "GeoJSON beside its fence": collection([...FEATURES, ...lines("0,0 1,1")]),
      "GeoJSON in CRS84": collection(FEATURES, "urn:ogc:def:crs:OGC:1.3:CRS84"),
      "GeoJSON in NAD83": collection(FEATURES, "urn:ogc:def:crs:EPSG::4269"),
      "GeoJSON under a key": `{"data":${collection(FEATURES)}}`,
      "a feature to a line": FEATURES.map((one) => JSON.stringify(one)).join("\n"),
      KML,
      "KML with prefixes, after a blank line": `\n<?xml version="1.0"?>${KML.replace(/<(\/?)(?=\w)/g, "<$1k:")}`,
      KMZ: zip({ "doc.kml": KML, "files/pin.png": "" }),
      GPX,
      "GPX in UTF-16": Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${GPX}`, "utf16le"),
      "GPX in a declared code page": Buffer.from(
        `<?xml version="1.0" encoding="macintosh"?>${GPX.replace("é", "\x8e")}`,
        "latin1",
      ),
    }),
  )("%s", async (_, content) => {
    expect(await sensorsOf(content)).toEqual(SENSORS);
    expect(await readSensors(bytes(content))).toMatchObject({ geographic: true, warnings: [] });
  });

  test("each point of a MultiPoint is a sensor, and heights are noted", async () => {
    const content = collection([feature("MultiPoint", points("1,2,9 3,4,9"), { name: "gate", weight: 2 })]);
    expect(await sensorsOf(content)).toEqual({ id: ["gate/1", "gate/2"], x: [1, 3], y: [2, 4], weight: [2, 2] });
    expect((await readSensors(bytes(content))).notes).toContain("Heights are ignored.");
  });

  test("KML's extended data are columns", async () => {
    const data =
      '<ExtendedData><Data name="weight"><value>3</value></Data><SchemaData><SimpleData name="id">07</SimpleData></SchemaData></ExtendedData>';
    expect(await sensorsOf(kml(data + kmlPoint("a", "1,2")))).toEqual({ id: ["07"], x: [1], y: [2], weight: [3] });
  });

  test("--columns overrules the geometry, and may call a projected one longitude and latitude", async () => {
    const content = collection([feature("Point", [500000, 5540000], { E: 7, N: 8 })], "EPSG:32632");
    expect(await readSensors(bytes(content))).toMatchObject({ geographic: false, crs: "EPSG:32632", warnings: [] });
    expect(await sensorsOf(content, { columns: "x=longitude,y=latitude" })).toEqual({ x: [500000], y: [5540000] });
    expect(await sensorsOf(content, { columns: "x=E,y=N" })).toEqual({ x: [7], y: [8] });
  });

  test("Mercator's warning gives its scale: 2 at latitude 60°", async () => {
    const { warnings } = await readSensors(bytes(collection([feature("Point", [0, 8399738])], "EPSG:3857")));
    expect(warnings).toEqual([expect.stringContaining("2.00 here")]);
  });

  test.each([
    [collection([feature("Point", [500000, 5540000])]), /projected x and y, say so with --columns/],
    [
      collection([feature("Point", [1, 2]), feature("Polygon", [points("0,0 1,0 1,1 0,0")])]),
      /features\[1\]: it is a Polygon/,
    ],
    [collection([feature("Point", [1, 2]), { type: "Feature", geometry: null }]), /features\[1\]: .* blank/],
    [kml(kmlPoint("a", "1,2"), kmlPoint("b", "10,001,50,001")), /line 2: column "latitude"/],
    ['<gpx><rte><rtept lat="1" lon="1"/></rte></gpx>', /no points, only route/],
    ["<kml><NetworkLink><Link><href>more.kml</href></Link></NetworkLink></kml>", /links to other files/],
    ['<gpx>\n<wpt lat="1" lon="1">\n</gpx>', /not well-formed XML \(line 3\)/],
    ['<!DOCTYPE kml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><kml>&b;</kml>', /entities, which are never expanded/],
    ["<kml>&b;</kml>", /undefined entity/],
    [`<kml>${"<Folder>".repeat(40)}`, /32 levels of nesting/],
    ['<?xml version="1.0"?><osm/>', /is OpenStreetMap XML; .*ogr2ogr/],
    ['<?xml version="1.0"?><things/>', /XML with the root "things"/],
    ["<!DOCTYPE html>\n<html lang=en><p>Sign in", /is a web page/],
    [Buffer.from("0000270a00000000", "hex"), /is a shapefile; .*ogr2ogr/],
    ["SQLite format 3\0", /is a GeoPackage/],
    ["MATLAB 5.0 MAT-file, Platform", /writematrix/],
    [zip({ "a.shp": "", "a.dbf": "" }), /zipped shapefile/],
    [zip({ "content.xml": "" }), /OpenDocument/],
    ['{"type":"Topology","arcs":[[[1,2]]]}', /is TopoJSON/],
    ['{"spatialReference":{},"fields":[{}],"features":[{}]}', /is Esri JSON/],
    ["$GPGGA,120000,5000.060,N,01000.060,E,1\n", /NMEA log/],
    ["now=+0ns node=0 pos=1:2:0 vel=0:0:0\n", /ns-3 mobility trace/],
  ])("refusal %#", async (content, cause) => expect(await refusal(sensorsOf(content))).toMatch(cause));
});

describe("a fence drawn on a map", () => {
  const GPS = "id,lat,lon\na,50.001,10.001\nb,49.999,10.004\nc,50.002,10.007";
  const read = (sensors, fence, options = {}) =>
    readDeployment(bytes(sensors), { range: 100, barriersFile: bytes(fence), ...options });
  const spans = ({ instance: { barriers } }) => Array.from(barriers.start, (start, k) => [start, barriers.end[k]]);

  test.each([
    collection([feature("Point", [1, 2]), ...lines("10,50 10.008,50")]),
    kml("<LineString><coordinates>10,50,0 10.008,50,0</coordinates></LineString>"),
    '<gpx><rte><rtept lat="50" lon="10"/><rtept lat="50" lon="10.008"/></rte></gpx>',
    '<gpx><trk><trkseg><trkpt lat="50" lon="10"/><trkpt lat="50" lon="10.008"/></trkseg></trk></gpx>',
  ])("is the same as its --line: %#", async (fence) => {
    const [drawn, typed] = [
      await read(GPS, fence),
      await readDeployment(bytes(GPS), { range: 100, line: points("50,10 50,10.008") }),
    ];
    expect([drawn.line, drawn.instance, drawn.warnings]).toEqual([typed.line, typed.instance, []]);
  });

  test("unsteady segments, in any order and direction, anywhere on Earth, keep their lengths and gaps", async () => {
    const random = seededRandom(14);
    for (let trial = 0; trial < 40; trial++) {
      const [lat, lon, heading] = [160 * random() - 80, trial % 4 ? 360 * random() - 180 : 179.999, 360 * random()];
      const at = (along, aside = 0) => {
        const on = WGS84.Direct(lat, lon, heading, along);
        const { lat2, lon2 } = WGS84.Direct(on.lat2, on.lon2, on.azi2 + 90, aside);
        return [lon2, lat2];
      };
      const fence = feature("MultiLineString", [
        [at(400, 2), at(500, -6), at(600, 1)],
        [at(1000), at(800, 3)],
        [at(0), at(250, -2)],
      ]);
      const deployment = await read(`lon,lat\n${at(10, 10)}`, JSON.stringify(fence));
      expect(spans(deployment).flat()).toEqual([400, 600, 800, 1000, 0, 250].map((end) => expect.closeTo(end, 3)));
      expect(deployment.notes.join("\n")).toContain("leaves a straight line by 6 m at most");
    }
  });

  test("a planar fence, on its own line or on the one given", async () => {
    const fence = collection(lines("0,0 30,40", "60,80 90,120"));
    expect(spans(await read("x,y\n1,2", fence))).toEqual(points("0,50 100,150"));
    expect(spans(await read("x,y\n1,2", fence, { line: points("30,40 60,80") }))).toEqual(points("-50,0 50,100"));
  });

  test("straying by more than half the range is a warning", async () => {
    const { warnings } = await read("x,y\n1,2", collection(lines("0,0 50,1 100,0")), { range: 1 });
    expect(warnings).toEqual([expect.stringContaining("may leave gaps")]);
  });

  test.each([
    [
      "x,y\n1,2",
      lines("0,0 50,3 100,0"),
      /leaves a straight line by 3 \(features\[0\]\), where 2, or 2% of its length/,
    ],
    [GPS, lines("10,50 10.004,50.001 10.008,50"), /leaves a straight line by 111 m/],
    ["x,y\n1,2", lines("0,0 50,1 100,0 0,0"), /is closed .* by 1\./],
    ["x,y\n1,2", [feature("Polygon", [points("0,0 40,0 40,30 0,30 0,0")])], /is closed .* by 24\./],
    ["x,y\n1,2", lines("0,0 100,0", "50,-1 50,1"), /runs across the line/],
    ["x,y\n1,2", lines("5,5 5,5"), /has no length/],
    ["x,y\n1,2", lines("5,5"), /two or more positions/],
    [GPS, [feature("Point", [1, 2])], /points but no line/],
    ["x,y\n500000,5540000", lines("10,50 10.008,50"), /is in latitude and longitude, and the sensors are in planar/],
    [GPS.replace("lat,lon", "Y,X"), lines("10,50 10.008,50"), /--columns lon=X,lat=Y/],
    [GPS, lines("500000,5540000 500100,5540000"), /is in planar coordinates, and the sensors are in latitude/],
  ])("refusal %#", async (sensors, features, cause) =>
    expect(await refusal(read(sensors, collection(features)))).toMatch(cause),
  );

  test("two projected systems are not mixed", async () => {
    const [sensors, fence] = [
      collection([feature("Point", [1, 2])], "EPSG:32632"),
      collection(lines("0,0 9,0"), "EPSG:32633"),
    ];
    expect(await refusal(read(sensors, fence))).toMatch(/in EPSG:32633, and the sensors are in EPSG:32632/);
  });
});

describe("a plan as GeoJSON", () => {
  const GLOBE = [
    'id,lat,lon\n"=é ""a""",0.01,179.995\nb,-0.01,180.02\nfar,1,179',
    { range: 1200, line: points("0,179.99 0,-179.98") },
  ];
  const PLANE = ["id,x,y\na,1,1\nb,6,4\nfar,50,9", { range: 1, barriers: [{ start: 0, end: 4 }] }];
  const UTM = [
    collection(
      points("1,1 6,4 50,9").map((at) => feature("Point", at)),
      "urn:ogc:def:crs:EPSG::32632",
    ),
    PLANE[1],
  ];

  async function written([content, options]) {
    const path = join(scratchProject(), "plan.geojson");
    const deployment = await readDeployment(bytes(content), options);
    const result = solve(deployment.instance, { spare: "stay" });
    await writePlan(path, deployment, result);
    return { path, moves: planMoves(deployment, result), features: JSON.parse(readFileSync(path, "utf8")).features };
  }

  test("has the barriers, the moves, and the sensors where they end", async () => {
    const { path, features } = await written(PLANE);
    expect(
      features.map(({ properties: { kind, id = "" }, geometry }) => `${kind} ${id} ${geometry.coordinates}`),
    ).toEqual([
      "barrier  0,0,4,0",
      "sensor a 1,0",
      "move a 1,1,1,0",
      "sensor b 3,0",
      "move b 6,4,3,0",
      "sensor far 50,9",
    ]);
    expect(features[4].properties).toMatchObject({ distance: 5, needed: true });
    expect(await sensorsOf(readFileSync(path))).toEqual({ id: ["a", "b", "far"], x: [1, 3, 50], y: [0, 0, 9] });
  });

  test("draws no line the long way round the Earth", async () => {
    const { features, moves } = await written(GLOBE);
    const longitudes = features.flatMap(({ geometry }) => geometry.coordinates.flat().filter((_, k) => k % 2 === 0));
    expect(longitudes.every((longitude) => Math.abs(longitude - 180) <= 1)).toBe(true);
    const [[lon1, lat1], [lon2, lat2]] = features[2].geometry.coordinates;
    expect(WGS84.Inverse(lat1, lon1, lat2, lon2).s12).toBeCloseTo(moves[0].distance, 3);
  });

  test.for([
    [GLOBE, /GEOGCRS\["WGS 84"/, 'id (String) = =é "a"'],
    [PLANE, /ENGCRS\["Local plane"/, "LINESTRING (6 4,3 0)"],
    [UTM, /PROJCRS\["WGS 84 \/ UTM zone 32N"/, "LINESTRING (0 0,4 0)"],
  ])("opens in GDAL %#", async ([input, system, content], context) => {
    requireTool(context, !spawnSync("ogrinfo", ["--version"]).error, "ogrinfo (GDAL)");
    const report = execFileSync("ogrinfo", ["-ro", "-al", (await written(input)).path], { encoding: "utf8" });
    expect(report).toMatch(system);
    expect(report).toContain("Feature Count: 6");
    expect(report).toContain(content);
  });
});
