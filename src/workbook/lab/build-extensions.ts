/** The last step of the build: the extensions that are installed into JupyterLab each time it starts. */
import { compiled } from "../browser/bundle.js";
import { buildLabExtension } from "../browser/lab-extension.js";
import { EXPLORER_EXTENSION } from "./explorer-extension.js";

buildLabExtension(EXPLORER_EXTENSION, compiled("labextensions"));
