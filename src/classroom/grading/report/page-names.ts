import { createHash } from "node:crypto";

const LONGEST_NAME_BYTES = 180;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Letters of every script stay. What a file system, a shell or a link would trip on does not. */
function fileStem(text: string): string {
  const letters = [
    ...text
      .normalize("NFC")
      .replace(/[^\p{L}\p{M}\p{N}_.@-]+/gu, "_")
      .replace(/^\./, "_"),
  ];
  while (Buffer.byteLength(letters.join("")) > LONGEST_NAME_BYTES) letters.pop();
  return letters.join("").replace(RESERVED_ON_WINDOWS, "_$&");
}

/** The path of each one's page. A digest parts names that would be one file where case does not count. */
export function pageNames(titles: string[]): string[] {
  const stems = titles.map(fileStem);
  const folded = stems.map((stem) => stem.toLowerCase());
  return stems.map((stem, at) => {
    const isShared = folded.indexOf(folded[at]) !== folded.lastIndexOf(folded[at]);
    const digest = createHash("sha256").update(titles[at]).digest("hex").slice(0, 8);
    return `feedback/${isShared ? `${stem}~${digest}` : stem}.html`;
  });
}
