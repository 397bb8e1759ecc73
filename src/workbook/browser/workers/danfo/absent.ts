/** Stands in for danfo's network, stream and spreadsheet packages. */
function absent(): never {
  throw new Error(
    "In the browser, danfo reads and writes whole CSV and JSON files only. " +
      'For a spreadsheet, upload it and use readSensors or writePlan from "barrier-coverage/io".',
  );
}

export { absent as parser, absent as read, absent as readFile, absent as streamArray, absent as writeFile };
export const utils = { aoa_to_sheet: absent };
export default Object.assign(absent, { get: absent, Readable: absent, Writable: absent });
