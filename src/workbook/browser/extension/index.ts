/** The plugins that make JupyterLite our workbook. */
import { downloadPlugin } from "./download.js";
import { drivePlugin } from "./drive.js";
import { kernelPlugin } from "./kernel.js";
import { layoutPlugin } from "./layout.js";
import { originalsPlugin } from "./originals.js";
import { privacyPlugin } from "./privacy.js";
import { savingPlugin } from "./saving.js";

export default [drivePlugin, kernelPlugin, layoutPlugin, savingPlugin, originalsPlugin, downloadPlugin, privacyPlugin];
