import { optionsOf, type Scene } from "./scene.js";

const literal = (fields: object): string =>
  `{ ${Object.entries(fields)
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
    .join(", ")} }`;

const list = (items: object[]): string =>
  items.length === 0 ? "[]" : `[\n${items.map((item) => `    ${literal(item)},\n`).join("")}  ]`;

/** The instance, to the last bit, as a cell that needs no import. A comment has the call that shows this scene. */
export function asCode(scene: Scene): string {
  const { range, barriers, sensors } = scene.instance;
  return `const instance = {
  range: ${range},
  barriers: ${list(barriers)},
  sensors: ${list(sensors)},
};
// explore(instance, ${literal(optionsOf(scene))});
`;
}
