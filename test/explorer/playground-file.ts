import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { toAddress } from "../../src/explorer/address.js";
import { playgroundPage } from "../../src/explorer/page/playground-page.js";
import { toScene } from "../../src/explorer/scene.js";
import { bundleScript, compiled } from "../../src/workbook/browser/bundle.js";

/** Writes the playground into a folder, and gives its address. */
export function writePlayground(folder) {
  writeFileSync(join(folder, "explorer.js"), bundleScript(compiled("explorer/page/main.js")));
  writeFileSync(join(folder, "playground.html"), playgroundPage("explorer.js"));
  return pathToFileURL(join(folder, "playground.html")).href;
}

export const linkTo = (playground, instance, options) => `${playground}#${toAddress(toScene(instance, options))}`;
