/** A workbook of one's own, as `init` first writes it. */
import { KERNELSPEC, LANGUAGE_INFO } from "../cells/language.js";
import { formatNotebook, type Cell } from "../notebook/format.js";
import { projectFiles, type ProjectFile } from "./files.js";

const README = `# A barrier-coverage workbook

You need Node (20.19, or 22.12 or later) and Python (3.10 or later). In this folder, run:

    npm start

The first start installs the rest into this folder, and takes a few minutes. JupyterLab then opens.

| Where | What |
| --- | --- |
| notebooks/ | Your notebooks, and the files that they read and write |
| lib/ | TypeScript that notebooks share. After an edit, run the cell that imports it again |
| vendor/ | The barrier-coverage package. To update it, take vendor/ and package.json from a newer \`init\` |

\`npm run notebooks\` runs every notebook, and writes them as web pages to build/html/.
\`npx barrier-coverage --help\` lists the commands, and \`npm install NAME\` adds a package for cells to import.
`;

const LIBRARY = `import { solve, type Instance } from "barrier-coverage";

/** The least largest move at another range, or null if the sensors are then too few. */
export function moveAtRange(instance: Instance, range: number): number | null {
  const result = solve({ ...instance, range });
  return result.feasible ? result.lambda : null;
}
`;

const SENSORS = `id,x,y
a,0,2
b,3,-1
c,4,3
d,9,1
e,12,-2
f,15,2
`;

const text = (source: string): Cell => ({ cell_type: "markdown", metadata: {}, source });
const code = (source: string): Cell => ({
  cell_type: "code",
  metadata: {},
  source,
  outputs: [],
  execution_count: null,
});

const CELLS = [
  text(`# Your workbook

Sensors move onto a line to cover its barriers, and the largest move should be as small as possible.
Shift-Enter runs a cell, Tab completes a name, and Shift-Tab says what it means.`),
  code(`import { explain, solve, verify } from "barrier-coverage";
import { planFigure } from "barrier-coverage/figures";
import { planMoves, readDeployment, writePlan } from "barrier-coverage/io";
import { check, explore, mustBeFeasible, show } from "barrier-coverage/workbook";
import { DataFrame } from "danfojs-node";`),
  text("## A deployment\n\nPut your own file beside this notebook, and name it here."),
  code(`const site = await readDeployment("sensors.csv", { range: 1.5, barriers: [{ start: 0, end: 7 }, { start: 10, end: 14 }] });
const best = mustBeFeasible(solve(site.instance));
check("the plan and its proof are valid", verify(site.instance, best).valid);
explain(site.instance, best).text`),
  code("planFigure(site.instance, best)"),
  code("new DataFrame(planMoves(site, best).map(({ id, x, y, toX, distance }) => ({ id, x, y, toX, distance })))"),
  text("## What if?\n\nDrag a sensor or the end of a barrier."),
  code("explore(site.instance);"),
  text("Code that several notebooks need goes in `lib/`, and `show` draws any Plotly figure."),
  code(`import { moveAtRange } from "../lib/what-if.ts";

const ranges = Array.from({ length: 31 }, (_, step) => 1 + step / 20);
show({
  data: [{ x: ranges, y: ranges.map((range) => moveAtRange(site.instance, range)), mode: "lines+markers" }],
  layout: {
    title: { text: "More range never needs a longer move" },
    xaxis: { title: { text: "range" } },
    yaxis: { title: { text: "largest move" } },
  },
});`),
  text("## The plan, as a file"),
  code(`await writePlan("plan.csv", site, best);`),
];

export function* starterFiles(): Generator<ProjectFile> {
  const cells = CELLS.map((cell, at) => ({ ...cell, id: `start-${at + 1}` }));
  const metadata = { kernelspec: KERNELSPEC, language_info: LANGUAGE_INFO };
  yield* projectFiles({ name: "workbook", readme: README });
  yield ["notebooks/start.ipynb", formatNotebook({ cells, metadata, nbformat: 4, nbformat_minor: 5 })];
  yield ["notebooks/sensors.csv", SENSORS];
  yield ["lib/what-if.ts", LIBRARY];
}
