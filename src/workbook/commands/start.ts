/** `npm start`, for the project in the current folder. Arguments go to JupyterLab. */
import { startWorkbook } from "../lab/start.js";
import { runCommand } from "./command.js";

runCommand(() => startWorkbook(process.cwd(), process.argv.slice(2)));
