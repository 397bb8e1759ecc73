import { DataFrame, Series } from "danfojs-node";
import { JSDOM } from "jsdom";
import { describe, expect, test, vi } from "vitest";
import { figureLayout, instanceFigure, slider } from "../../src/figures/index.js";
import { decide, InputError, solve } from "../../src/index.js";
import { staticPicture, withPicture } from "../../src/workbook/kernel/picture.js";
import { figureBundle } from "../../src/workbook/display/show.js";
import { tableBundle } from "../../src/workbook/display/table.js";
import { check, mustBeFeasible, mustBeInfeasible, show } from "../../src/workbook/index.js";
import { PLOTLY_MIME } from "../../src/workbook/notebook/format.js";

const AWKWARD = [`</script><b>"&amp;'`, "$x$ %{y}", "=1+1", `id="a" url(#b) class="c"`];
const parse = (text, contentType = "text/html") => new JSDOM(text, { contentType }).window.document;
const texts = (root, selector) => [...root.querySelectorAll(selector)].map((element) => element.textContent);
const line = (title, y = [1, 2]) => ({ data: [{ y }], layout: figureLayout({ title, x: "x", y: "y" }) });

describe("figures", () => {
  test("the picture is the same whatever was drawn before, and its clip paths exist", () => {
    const first = staticPicture(line("One"));
    staticPicture(line("Other", [5, 1, 4]));
    expect(staticPicture(line("One"))).toBe(first);
    const clips = [...first.matchAll(/url\(#([^)]*)\)/g)].map(([, id]) => id);
    expect(clips).not.toEqual([]);
    for (const id of clips) expect(parse(first, "image/svg+xml").getElementById(id)).not.toBeNull();
  });

  test("a picture stays well formed when a group ends with an empty one", () => {
    const figure = { ...line("Unclipped"), data: [{ y: [0, 1], mode: "markers", cliponaxis: false }] };
    expect(texts(parse(staticPicture(figure), "image/svg+xml"), "text")).toContain("Unclipped");
  });

  test("a slider's picture is its chosen step", () => {
    const steps = ["First", "Second", "Third"].map((title, at) => ({ label: String(at), figure: line(title) }));
    const shown = texts(parse(staticPicture(slider(steps, { start: 1 })), "image/svg+xml"), "text");
    expect(shown.filter((text) => /^[A-Z]/.test(text))).toEqual(["Second"]);
  });

  test("ids stay text in a picture", () => {
    const sensors = AWKWARD.map((id, x) => ({ id, x }));
    const picture = staticPicture(instanceFigure({ range: 1, sensors, barriers: [] }));
    expect(texts(parse(picture, "image/svg+xml"), "text")).toEqual(expect.arrayContaining(AWKWARD));
  });

  test("a bundle holds plain numbers, and a picture with the title as its description", () => {
    const bundle = withPicture(figureBundle(line(`A "b" λ<sub>1</sub>`, Float64Array.of(0.1 + 0.2, NaN, 2 ** 53))));
    expect(bundle[PLOTLY_MIME].data[0].y).toEqual([0.3, null, 2 ** 53]);
    expect(bundle[PLOTLY_MIME].config.showSendToCloud).toBe(false);
    expect(parse(bundle["text/html"]).querySelector("img").alt).toBe(`A "b" λ1`);
  });

  test.each([
    ["a surface", { type: "surface", z: [[1, 2]] }],
    ["a heat map", { type: "heatmap", z: [[1, 2]] }],
    [
      "a contour plot that needs a canvas",
      {
        type: "contour",
        z: [
          [1, 2],
          [3, 5],
        ],
        contours: { coloring: "heatmap" },
      },
    ],
    ["a great many points", { y: Array(50_000).fill(1) }],
  ])("%s is live, with no picture", (_, trace) => {
    expect(Object.keys(withPicture(figureBundle({ data: [trace] })))).toEqual([PLOTLY_MIME, "text/plain"]);
  });

  test("misuse is explained", () => {
    expect(() => show(undefined)).toThrow(InputError);
    expect(() => show(line("Outside"))).toThrow("only from a notebook cell");
  });
});

describe("tables", () => {
  const page = (...args) => parse(tableBundle(...args)["text/html"]);

  test("text stays text", () => {
    const table = page(new DataFrame([AWKWARD], { columns: AWKWARD }));
    expect([texts(table, "th"), texts(table, "td")]).toEqual([AWKWARD, AWKWARD]);
  });

  test("numbers are shortened, blanks are blank, and a cut is announced", () => {
    const table = page(new DataFrame({ v: [1 / 3, 123456789, NaN, 4] }), { rows: 3, digits: 3 });
    expect(texts(table, "td, p")).toEqual(["0.333", "123456789", "", "The first 3 of 4 rows."]);
  });

  test("a series and a summary keep their values and row labels", () => {
    expect(texts(page(new Series([7, 8])), "td")).toEqual(["7", "8"]);
    expect(texts(page(new DataFrame({ v: [1, 3] }).describe()), "td").slice(0, 4)).toEqual(["count", "2", "mean", "2"]);
  });

  test("anything else is refused", () => {
    expect(() => tableBundle([{ a: 1 }])).toThrow("pass a danfo DataFrame");
  });
});

describe("checks", () => {
  const instance = { range: 1, sensors: [{ x: 4 }], barriers: [{ start: 0, end: 2 }] };

  test("only true passes, with one line", () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    check("it holds", true);
    expect(() => check("it fails", false)).toThrow("This does not hold: it fails");
    expect(() => check("it was never called", () => false)).toThrow("needs true or false");
    expect(log.mock.calls).toEqual([["✓ it holds"]]);
    log.mockRestore();
  });

  test("a result of the wrong kind says what to change", () => {
    expect(mustBeFeasible(solve(instance)).lambda).toBe(3);
    expect(mustBeInfeasible(decide(instance, 1)).witness.kind).toBe("points");
    expect(() => mustBeFeasible(solve({ ...instance, range: 0.5 }))).toThrow("need 2 sensors");
    expect(() => mustBeFeasible(decide(instance, 1))).toThrow("no cover within λ = 1");
    expect(() => mustBeInfeasible(decide(instance, 5))).toThrow("a cover within λ = 5");
  });
});
