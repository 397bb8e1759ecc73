/** The explorer on a page of its own, whose address holds the scene. */
import { InputError } from "../../problem/input-error.js";
import { fromAddress, LONGEST_ADDRESS, toAddress } from "../address.js";
import { toScene, type Scene } from "../scene.js";
import { element } from "./dom.js";
import { Explorer } from "./mount.js";

const EXAMPLE = toScene({
  range: 1,
  barriers: [
    { start: 0, end: 5 },
    { start: 8, end: 14 },
  ],
  sensors: [-1.5, 2.5, 3.5, 6, 8.5, 14, 15.5].map((x) => ({ x })),
});

/** Safari refuses more than a few changes of address a second, and a key that is held down makes thirty. */
const ADDRESS_DELAY_MS = 150;

export function openPlayground(host: HTMLElement): void {
  const [complaint, place] = [element("p", { class: "complaint", role: "alert" }), element("div")];
  host.replaceChildren(complaint, place);
  let explorer: Explorer | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function show(opening: Scene): void {
    let last: string | undefined;
    // The address that was opened stays until something changes, so that a damaged one can still be mended.
    const keepAddress = (scene: Scene): void => {
      const address = toAddress(scene);
      if (address === (last ??= address) || address.length > LONGEST_ADDRESS) return;
      last = address;
      complaint.textContent = "";
      clearTimeout(timer);
      timer = setTimeout(() => history.replaceState(null, "", `#${address}`), ADDRESS_DELAY_MS);
    };
    explorer = new Explorer(place, opening, { keepAddress });
  }

  function open(): void {
    explorer?.dispose();
    clearTimeout(timer);
    complaint.textContent = "";
    try {
      show(location.hash.length > 1 ? fromAddress(location.hash.slice(1)) : EXAMPLE);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      show(EXAMPLE);
      complaint.textContent = `This link cannot be opened. ${error.message} Ask for the link again. What is shown below is only an example.`;
    }
  }

  const dark = matchMedia("(prefers-color-scheme: dark)");
  const followTheme = () => host.classList.toggle("bcx-dark", dark.matches);
  dark.addEventListener("change", followTheme);
  followTheme();
  addEventListener("hashchange", open);
  open();
}
