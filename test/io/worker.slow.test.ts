import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { openPage } from "../support/chromium.js";
import { ROOT } from "../support/projects.js";

const HOST = `export const files = new Map();
  export const host = {
    read: async (path) => files.get(path),
    absolute: (path) => path,
    requireWritable() {},
    write: async (path, content) => void files.set(path, new Uint8Array(await new Blob([...content]).arrayBuffer())),
  };`;

// Enough sensors that the workbook is packed in a worker of its own.
const WORKER = `import { solve } from "./index.js";
  import { readDeployment, readSensors, writePlan } from "./io/index.js";
  import { files } from "./io/node-host.js";
  async function work(samples) {
    const counts = {};
    const count = async (name) => (counts[name] = (await readSensors(name)).sensors.x.length);
    for (const [name, bytes] of samples) await (files.set(name, Uint8Array.from(bytes)), count(name));
    const table = "x,y\\n" + Array.from({ length: 3000 }, (_, k) => k + ",1").join("\\n");
    const site = await readDeployment(new TextEncoder().encode(table), { range: 1, barriers: [{ start: 0, end: 9 }] });
    for (const name of ["plan.xlsx", "plan.csv", "plan.geojson"]) await writePlan(name, site, solve(site.instance)).then(() => count(name));
    const fenced = await readDeployment("points.kml", { range: 200, barriersFile: new TextEncoder().encode(FENCE) });
    return { ...counts, fence: Math.round(fenced.instance.barriers.end[0]) };
  }
  const FENCE = '{"type":"LineString","coordinates":[[10,50],[10.008,50]]}';
  onmessage = ({ data }) => work(data).then(postMessage, (error) => postMessage(error.stack));`;

test("with another host, files are read and written in a browser's worker", async (context) => {
  const { page, problems } = await openPage(context);
  const otherHost = ({ onLoad }) => onLoad({ filter: /node-host\.ts$/ }, () => ({ contents: HOST }));
  const { outputFiles } = await build({
    stdin: { contents: WORKER, resolveDir: join(ROOT, "src") },
    plugins: [{ name: "host", setup: otherHost }],
    platform: "browser",
    format: "esm",
    bundle: true,
    write: false,
  });
  const counts = { "side-note.xlsx": 4, "dms.csv": 2, "points.kml": 2, "tsplib.tsp": 4, "multipoint.geojson": 3 };
  const samples = Object.keys(counts).map((name) => [name, [...readFileSync(join(ROOT, "test/fixtures/files", name))]]);
  await page.route("http://localhost/**", (route) =>
    route.fulfill(
      route.request().url().endsWith(".js")
        ? { contentType: "text/javascript", body: outputFiles[0].text }
        : { contentType: "text/html", body: "" },
    ),
  );
  await page.goto("http://localhost/");
  const answer = await page.evaluate(
    (data) =>
      new Promise((resolve) => {
        const worker = new Worker("worker.js", { type: "module" });
        worker.onmessage = worker.onerror = (event) => resolve(event.data ?? event.message);
        worker.postMessage(data);
      }),
    samples,
  );
  expect(answer).toEqual({ ...counts, "plan.xlsx": 3000, "plan.csv": 3000, "plan.geojson": 3000, fence: 574 });
  expect(problems).toEqual([]);
});
