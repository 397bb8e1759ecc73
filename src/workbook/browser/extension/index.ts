/** The plugins that make JupyterLite our workbook. */
import { addressPlugin } from "./address.js";
import { downloadPlugin } from "./download.js";
import { drivePlugin } from "./drive.js";
import { failuresPlugin } from "./failures.js";
import { kernelPlugin } from "./kernel.js";
import { layoutPlugin } from "./layout.js";
import { originalsPlugin } from "./originals.js";
import { privacyPlugin } from "./privacy.js";
import { savingPlugin } from "./saving.js";

export default [
  drivePlugin,
  kernelPlugin,
  layoutPlugin,
  addressPlugin,
  failuresPlugin,
  savingPlugin,
  originalsPlugin,
  downloadPlugin,
  privacyPlugin,
];
