import { describeValue, InputError } from "../../problem/input-error.js";

/** Formats that are known and not read, each with the way to convert it. */
type Known = [sign: RegExp, kind: string, fix: string];

const GDAL = 'export it from QGIS as GeoJSON, or run "ogr2ogr -t_srs EPSG:4326 out.geojson FILE"';
const UNPACK = "unpack it first";
const SAVE = "save it as .xlsx or CSV";
const AS_TABLE = "give the positions as CSV, JSON or .xlsx";
const FROM_TRACE = "give the scenario that it was run with, or the positions at one time as CSV";

/* eslint-disable no-control-regex -- file signatures */
const BY_START: Known[] = [
  [/^\xd0\xcf\x11\xe0/, "an old .xls or password-protected workbook", `${SAVE}, without a password`],
  [/^\x1f\x8b/, "compressed with gzip", UNPACK],
  [/^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd)|^.{257}ustar[\0 ]/s, "a packed archive", UNPACK],
  [/^%PDF-/, "a PDF", AS_TABLE],
  [/^\{\\rtf/, "rich text (RTF)", "save it as plain text"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*)/, "a picture", AS_TABLE],
  [/^\0\0\x27\x0a/, "a shapefile", GDAL],
  [
    /^[\x03\x30\x83].[\x01-\x0c][\x01-\x1f].{8}\0\0/s,
    "a dBASE table, such as a shapefile's attributes",
    `take the .shp and ${GDAL}`,
  ],
  [/^SQLite format 3\0/, "a GeoPackage or another SQLite database", GDAL],
  [/^fgb\x03/, "FlatGeobuf", GDAL],
  [/^.{4}\x0a\x09OSMHeader/s, "OpenStreetMap data", GDAL],
  [/^PAR1\x15/, "Parquet", "write it as CSV, as with to_csv in pandas"],
  [
    /^(MATLAB \d\.\d MAT-file|Octave-1-[LB])/,
    "a MATLAB or Octave binary file",
    'save the positions with writematrix([x(:) y(:)], "sensors.csv") or csvwrite',
  ],
  [/^(\x89HDF|CDF[\x01\x02])/, "HDF5 or NetCDF", AS_TABLE],
  [/^\x93NUMPY/, "a NumPy array", "write it with numpy.savetxt"],
  [/^LASF.{20}\x01/s, "a LAS point cloud", "convert it with las2txt"],
  [/^.{8}\.FIT/s, "a Garmin FIT file", "convert it to GPX, as with gpsbabel"],
];
/* eslint-enable no-control-regex */

const BY_TEXT: Known[] = [
  [
    /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|table)[\s>]/i,
    "a web page",
    "download the file itself, or paste its table into a spreadsheet",
  ],
  [/^\$G[PNLA](GGA|RMC|GLL),/m, "an NMEA log", "convert it to GPX with gpsbabel, and mark the sensors as waypoints"],
  [/^\s*(999\n.*\n *)?0\nSECTION\n/, "a DXF drawing", "export its points from QGIS as CSV"],
  [/^ncols +\d+ *\nnrows /i, "an Esri raster grid", AS_TABLE],
  [/^version \d+ *\ncharset /i, "MapInfo MIF", GDAL],
  [/^\*.{0,200}\.initial[XY] *=/m, "an OMNeT++ configuration", "copy each host's initialX and initialY into a CSV"],
  [/^now=\S+ node=\d+ pos=/m, "an ns-3 mobility trace", FROM_TRACE],
  [/^(M [\d.]+ \d+ \(|[srd] [\d.]+ _\d+_ |[nsr] -t [\d.*]+ -)/m, "an ns-2 or nam trace", FROM_TRACE],
  [/^\s*\{\s*"type"\s*:\s*"Topology"/, "TopoJSON", GDAL],
  [/^\s*\{\s*"cells"\s*:\s*\[\s*\{[^{]*"cell_type"/, "a Jupyter notebook", AS_TABLE],
];

const BY_PART: Known[] = [
  [/\.shp$/i, "a zipped shapefile", `unpack it, and ${GDAL}`],
  [/\.gdb\//i, "a zipped geodatabase", `unpack it, and ${GDAL}`],
  [/\.qgs$/i, "a QGIS project", "export the layer as GeoJSON"],
  [/^content\.xml$/, "an OpenDocument file", SAVE],
  [/^xl\/workbook\.bin$/, "a binary workbook (.xlsb)", SAVE],
  [/^Index\/.*\.iwa$/, "an Apple Numbers file", "export it as .xlsx or CSV"],
  [/^word\//, "a Word document", AS_TABLE],
  [/\.npy$/, "a NumPy archive", "write the array with numpy.savetxt"],
];

const BY_ROOT: Known[] = [
  [/^osm$/, "OpenStreetMap XML", GDAL],
  [/FeatureCollection$/, "GML", GDAL],
  [/^qgis$/, "a QGIS project", "export the layer as GeoJSON"],
  [/^TrainingCenterDatabase$/, "a Garmin TCX file", "convert it to GPX, as with gpsbabel"],
  [/^Workbook$/, "an Excel 2003 XML workbook", SAVE],
  [/^svg$/, "an SVG picture", AS_TABLE],
  [/^anim$/, "a NetAnim trace", FROM_TRACE],
  [/^(net|nodes|fcd-export)$/, "a SUMO file", "convert it with SUMO's xml2csv.py"],
  [/^(graphml|gexf)$/, "a GraphML or GEXF graph", "export its table of nodes as CSV"],
];

function refuse(name: string, known: Known[], clues: string[]): void {
  const [, kind, fix] = known.find(([sign]) => clues.some((clue) => sign.test(clue))) ?? [];
  if (kind) throw new InputError(name, `${name} is ${kind}; ${fix}.`);
}

/** @param start The first bytes, one character each. */
export const refuseBinary = (name: string, start: string): void => refuse(name, BY_START, [start]);

export const refuseText = (name: string, head: string): void => refuse(name, BY_TEXT, [head]);

export function refuseZip(name: string, parts: string[]): never {
  refuse(name, BY_PART, parts);
  throw new InputError(name, `${name} is a zip archive but not an .xlsx workbook; unpack it, or ${SAVE}.`);
}

export function refuseXml(name: string, root: string): never {
  refuse(name, BY_ROOT, [root]);
  throw new InputError(
    name,
    `${name} is XML with the root ${describeValue(root)}, and not GPX, KML or Cooja's; ${AS_TABLE}.`,
  );
}
