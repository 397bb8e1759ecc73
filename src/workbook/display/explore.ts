import { pictureOf } from "../../explorer/picture.js";
import { EXPLORER_MIME, toScene, type ExploreOptions } from "../../explorer/scene.js";
import { escapeXml } from "../../explorer/svg/text.js";
import type { Instance } from "../../problem/instance.js";
import { display, type MimeBundle } from "./channel.js";

export type { ExploreOptions };

const toBase64 = (text: string): string =>
  btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));

/** The scene for the explorer's renderer, and a picture of it for viewers that have none. It holds no script. */
export function explorerBundle(instance: Instance, options?: ExploreOptions): MimeBundle {
  const scene = toScene(instance, options);
  const { svg, description } = pictureOf(scene);
  const alt = escapeXml(description.replaceAll("\n", ". "));
  return {
    [EXPLORER_MIME]: scene,
    "text/html": `<img alt="${alt}" style="max-width:100%" src="data:image/svg+xml;base64,${toBase64(svg)}">`,
    "text/plain": description,
  };
}

/**
 * Shows the instance under the cell, to be dragged. The page solves it again at each move, with no kernel.
 * @throws InputError if the instance or an option is invalid, or there are more than 60 sensors or 30 barriers.
 */
export function explore(instance: Instance, options?: ExploreOptions): void {
  display(explorerBundle(instance, options));
}
