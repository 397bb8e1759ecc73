import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { withPath, writeNewFile } from "../classroom/folders.js";
import { InputError } from "../problem/input-error.js";
import { starterFiles } from "../workbook/project/starter.js";
import { EXIT, type Command } from "./command.js";
import { say } from "./terminal.js";

/** What a folder may hold and still count as empty. */
const HARMLESS = [".git", ".DS_Store"];

export const command: Command = {
  operands: ["FOLDER"],
  flags: {},
  epilogue: `FOLDER must be new or empty. It gets a starter notebook and its own copy of this package.

Example:
  barrier-coverage init my-workbook
  cd my-workbook
  npm start`,
  async run({ operands: [folder] }) {
    if (folder === "") throw new InputError("FOLDER", "FOLDER is empty; name the folder to make, or . for this one.");
    const held = existsSync(folder) ? withPath("write", folder, () => readdirSync(folder)) : [];
    if (held.some((name) => !HARMLESS.includes(name))) {
      throw new InputError(folder, `${folder} is in use, and nothing is ever overwritten; name a new or empty folder.`);
    }
    for (const [path, content] of [...starterFiles()]) writeNewFile(join(folder, path), content);
    await say(`Made a workbook in ${folder}. Run npm start there to open it in JupyterLab.`);
    return EXIT.yes;
  },
};
