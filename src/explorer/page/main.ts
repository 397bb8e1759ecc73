/** The one script of the HTML edition and the playground. */
import { mountStored } from "./mount.js";
import { openPlayground } from "./playground.js";

for (const host of document.querySelectorAll<HTMLElement>("[data-explorer]")) {
  mountStored(host, JSON.parse(host.querySelector("script")?.textContent ?? "null"));
}
const playground = document.querySelector<HTMLElement>("[data-playground]");
if (playground) openPlayground(playground);
