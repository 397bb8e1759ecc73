import { describe, expect, test } from "vitest";
import { fromAddress, LONGEST_ADDRESS, toAddress } from "../../src/explorer/address.js";
import { asCode } from "../../src/explorer/code.js";
import { Editor } from "../../src/explorer/editor.js";
import { stepAlong } from "../../src/explorer/grid.js";
import { EXPLORER_MIME, MOST, readScene, toScene, VIEW_NAMES } from "../../src/explorer/scene.js";
import { InputError, randomInstance, solve } from "../../src/index.js";
import { explorerBundle } from "../../src/workbook/display/explore.js";
import { AWKWARDLY_NAMED, draggedInstance, LINE, onLine, PLANE } from "./support.js";

const scenes = [
  ...Array.from({ length: 60 }, (_, seed) => toScene(draggedInstance(seed), { view: VIEW_NAMES[seed % 6] })),
  toScene(AWKWARDLY_NAMED, { view: "test", lambda: 1 / 3, spare: "stay", grid: 0, presort: false, step: 2 }),
  toScene({ range: 1e21, barriers: [], sensors: [{ x: -1e-7 }, { id: "only", x: 0.1 + 0.2 }] }, { plane: true }),
];

describe("explore's output", () => {
  test("is the scene and a picture, with no script", () => {
    const bundle = explorerBundle(PLANE, { view: "search" });
    expect(Object.keys(bundle)).toEqual([EXPLORER_MIME, "text/html", "text/plain"]);
    expect(bundle["text/html"]).toMatch(
      /^<img alt="λ\* = [^"<]+" style="[^"]+" src="data:image\/svg\+xml;base64,[\w+/=]+">$/,
    );
    const svg = Buffer.from(/base64,([^"]+)/.exec(bundle["text/html"])[1], "base64").toString();
    expect(svg).toContain(`λ* = ${Number(solve(PLANE).lambda.toPrecision(7))}`);
    expect(JSON.stringify(bundle).length).toBeLessThan(25_000);
  });

  test("is read back whole", () => {
    for (const scene of scenes) expect(readScene(JSON.parse(JSON.stringify(scene)))).toEqual(scene);
  });

  test("takes columns, and leaves barriers that overlap apart", () => {
    const columns = { range: 1, sensors: { x: Float64Array.of(1, 2) }, barriers: { start: [2, 0], end: [3, 2.5] } };
    expect(toScene(columns).instance).toEqual(onLine([1, 2], [2, 3], [0, 2.5]));
  });

  test.each([
    [LINE, { view: "plans" }, /view is "plans"; use one of "plan"/],
    [LINE, "plan", /options is "plan"/],
    [LINE, { lambda: -1 }, /lambda is -1/],
    [LINE, { grid: "fine" }, /grid is "fine"/],
    [LINE, { step: 0 }, /step is 0/],
    [PLANE, { plane: false }, /a sensor is off the line/],
    [{ ...LINE, sensors: [{ x: 1, id: {} }] }, {}, /sensors\[0\].id is an object/],
    [{ ...LINE, range: 0 }, {}, /range is 0/],
    [randomInstance({ seed: 1, sensors: 61, barriers: 2 }), {}, /61 sensors.*at most 60/],
  ])("refuses bad input, %#", (instance, options, message) => {
    expect(() => explorerBundle(instance, options)).toThrow(message);
  });

  test("from a later version is refused by name", () => {
    expect(() => readScene({ ...scenes[0], format: 2 })).toThrow(/format is 2; update/);
  });
});

describe("an address", () => {
  test("holds the scene to the last bit, also after a browser has had it", () => {
    for (const scene of scenes) {
      expect(fromAddress(new URL(`file:///playground.html#${toAddress(scene)}`).hash.slice(1))).toEqual(scene);
    }
  });

  test("can be read and written by a person", () => {
    const address = "r=1&barriers=0:4&x=1,6&y=1,4&ids=A,B&view=search";
    expect(solve(fromAddress(address).instance).lambda).toBe(5);
    expect(toAddress(fromAddress(address))).toBe(address);
  });

  test("has room for the largest instance", () => {
    const largest = randomInstance({ seed: 1, ...MOST, planar: true, integers: false });
    const sensors = largest.sensors.map((sensor, at) => ({ ...sensor, id: `Gerät Nummer ${at}`, weight: Math.PI }));
    expect(toAddress(toScene({ ...largest, sensors })).length).toBeLessThan(LONGEST_ADDRESS);
  });

  test("is refused wherever it is cut short", () => {
    const address = toAddress(scenes.at(-2));
    for (let end = 0; end < address.length; end++) expect(() => fromAddress(address.slice(0, end))).toThrow(InputError);
  });

  test.each([
    ["r=1&barriers=0:4&x=1,,3&view=plan", /x is ""; it should be a number/],
    ["r=0x10&barriers=0:4&x=1&view=plan", /r is "0x10"/],
    ["r=1&barriers=0-4&x=1&view=plan", /START:END/],
    ["r=1&barriers=4:0&x=1&view=plan", /lies before its start/],
    ["r=1&barriers=0:4&x=1,2&y=1&view=plan", /has 1 value; give 2/],
    ["r=1&barriers=0:4&x=1,2&ids=A&view=plan", /1 id for 2 sensors/],
    ["r=1&barriers=0:4&x=1&ids=%E9&view=plan", /stands for no character/],
    ["r=1&barriers=0:4&x=1e999&view=plan", /finite number/],
    ["r=1&r=2&barriers=0:4&x=1&view=plan", /"r" twice/],
    ["r=1&barriers=0:4&x=1&colour=red&view=plan", /"colour=red" means nothing/],
    [`r=1&barriers=0:4&x=${Array(500).fill(1)}&view=plan`, /500 sensors.*at most 60/],
    [`r=1&barriers=0:4&x=${"1,".repeat(1e6)}1&view=plan`, /2000030 characters/],
  ])("that is damaged gets a clear message, %#", (address, message) => {
    expect(() => fromAddress(address)).toThrow(message);
  });
});

test("the copied code is the instance, and its comment the call that shows the scene", () => {
  for (const scene of scenes) {
    expect(new Function(`${asCode(scene)}return instance`)()).toEqual(scene.instance);
    expect(new Function("explore", asCode(scene).replace("\n// explore", "\nreturn explore"))(toScene)).toEqual(scene);
  }
});

test("an arrow key skips no line of the grid", () => {
  const from = (value) => [-10, -1, 1, 10].map((steps) => stepAlong(value, steps, 0.25));
  expect(from(0.13)).toEqual([-2.25, 0, 0.25, 2.5]);
  expect(from(0.12)).toEqual([-2.25, 0, 0.25, 2.5]);
  expect(from(0.25)).toEqual([-2.25, 0, 0.5, 2.75]);
  expect([-1, 1].map((steps) => stepAlong(0.1 + 0.2, steps, 0.1))).toEqual([0.2, 0.4]);
});

describe("the editor", () => {
  const edit = (instance, options) => new Editor(toScene(instance, options), () => {});
  const [sensor, start, end, barrier] = ["sensor", "start", "end", "barrier"].map((kind) => ({ kind, index: 0 }));

  test("makes a drag one step to undo, and a reset another", () => {
    const editor = edit(LINE);
    const xs = [];
    for (const x of [-1, 0, 1]) editor.move(sensor, [x, 7], "moving");
    editor.settle();
    expect(editor.scene.instance.sensors[0]).toEqual({ x: 1 });
    for (const how of ["undo", "undo", "redo", "reset", "undo"]) {
      if (how === "reset") editor.reset();
      else editor.travel(how);
      xs.push(editor.scene.instance.sensors[0].x);
      expect(editor.solved.solution).toEqual(solve(editor.scene.instance));
    }
    expect(xs).toEqual([-1.5, -1.5, 1, -1.5, 1]);
  });

  test("resets the instance and the budget, and stays in the reader's view", () => {
    const editor = edit(LINE);
    editor.setView("test");
    const opened = editor.scene;
    editor.move(sensor, [-9, 0]);
    editor.set({ lambda: 7 });
    editor.reset();
    expect(editor.scene).toEqual(opened);
  });

  test("keeps a sensor's name when it is given a weight, and refuses a bad one without another name", () => {
    const editor = edit(onLine([3, 1], [0, 4]));
    const weigh = (weight) => editor.edit({ ...editor.scene.instance, sensors: [{ x: 3, weight }, { x: 1 }] });
    weigh(2);
    expect(editor.solved.instance.sensors.map(({ id }) => id)).toEqual(["s₂", "s₁"]);
    weigh(0);
    expect(editor.refusal).toMatch(/^weight is 0; give/);
  });

  test("forgets a drag that is cancelled, or that ends where it began", () => {
    const editor = edit(LINE);
    editor.move(sensor, [4, 0], "moving");
    editor.travel("cancel");
    editor.move(sensor, [-1.5, 0]);
    expect([editor.scene.instance, editor.history.canUndo]).toEqual([LINE, false]);
  });

  test("stops a barrier's end at the other, and keeps a moved barrier's length round", () => {
    const editor = edit(onLine([0], [0.1, 0.3]));
    const after = (handle, x) => (editor.move(handle, [x, 0]), editor.scene.instance.barriers[0]);
    expect(after(barrier, 0.7)).toEqual({ start: 0.7, end: 0.9 });
    expect(after(barrier, -0.2)).toEqual({ start: -0.2, end: 0 });
    expect(after(start, 5)).toEqual({ start: 0, end: 0 });
    expect(after(end, -5)).toEqual({ start: 0, end: 0 });
  });

  test("keeps the scene, and says why, when a change is refused", () => {
    const editor = edit(randomInstance({ seed: 2, ...MOST }));
    const before = editor.scene;
    editor.addSensor();
    expect([editor.refusal, editor.selected]).toEqual([expect.stringMatching(/at most 60/), undefined]);
    editor.edit({ ...before.instance, range: NaN });
    expect(editor.refusal).toMatch(/range is NaN/);
    expect(editor.scene).toBe(before);
  });

  test("builds an instance from nothing, and names a new sensor like the others", () => {
    const editor = edit(onLine([]));
    editor.addSensor();
    editor.addBarrier();
    expect(editor.solved.solution.lambda).toBe(1);
    const named = edit(PLANE);
    named.select({ kind: "sensor", index: 2 });
    named.removeSelected();
    named.addSensor([1, 2]);
    expect(named.scene.instance.sensors.slice(-2)).toEqual([PLANE.sensors[5], { id: "C", x: 1, y: 2 }]);
  });

  test("holds the budget under test while λ* moves", () => {
    const editor = edit(LINE, { view: "test" });
    const [{ lambda }, best] = [editor.scene, editor.solved.solution.lambda];
    editor.move(sensor, [-9, 0]);
    editor.move(start, [-3, 0]);
    expect(lambda).toBeLessThan(best);
    expect(editor.solved.solution.lambda).not.toBe(best);
    expect(editor.scene.lambda).toBe(lambda);
  });
});
