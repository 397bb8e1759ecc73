import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { surfaceOf } from "./surface.js";

// Made by `surfaceOf` from the release. Stored files are held to their promise beside their readers.
const released = JSON.parse(readFileSync(new URL("../fixtures/released-surface.json", import.meta.url), "utf8"));

test("every released export, field, parameter and flag is still there", () => {
  const commands = Object.keys(released).filter((name) => !name.startsWith("."));
  const today = surfaceOf(fileURLToPath(new URL("../..", import.meta.url)), commands);
  for (const [place, names] of Object.entries(released)) {
    expect(names.length).toBeGreaterThan(0);
    expect(
      names.filter((name) => !today[place]?.includes(name)),
      `gone from ${place}`,
    ).toEqual([]);
  }
});
