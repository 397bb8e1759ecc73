import { join } from "node:path";
import { writeNewFile } from "../folders.js";
import { projectFiles } from "../../workbook/project/files.js";
import type { Contents } from "./contents.js";

const README = `# Your assignment

You need Node (20.19, or 22.12 or later) and Python (3.10 or later). In this folder, run:

    npm start

The first start installs the rest into this folder, and takes a few minutes. JupyterLab then opens on the
assignment, which is in notebooks/. The lessons that it links to are in notebooks/lessons/.

- Write your answers where it says YOUR CODE HERE. You may add cells, but put helpers above the check that needs them.
- Run the check cell under each answer. It says whether hidden tests are still to come.
- Before you hand in, choose Kernel > Restart Kernel and Run All Cells, and save. Grading runs the notebook from the top.
- Hand in only the assignment's .ipynb files, and not the lessons.
`;

/** Writes a project that a student can start with `npm start`. */
export function writeFolder({ files }: Contents, folder: string): void {
  for (const [path, content] of projectFiles({ name: "assignment", readme: README }))
    writeNewFile(join(folder, path), content);
  for (const [path, content] of files) writeNewFile(join(folder, "notebooks", path), content);
}
