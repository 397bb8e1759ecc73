import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../src/index.js";
import { allNotebooks, namedNotebooks, topLevelNotebooks } from "../../src/workbook/notebook/find.js";
import { formatNotebook, parseNotebook, PLOTLY_MIME } from "../../src/workbook/notebook/format.js";
import { code, markdown, notebookOf, scratchProject } from "../support/projects.js";

test("a notebook survives being written and read, with text in lines and a figure on one line", () => {
  const outputs = [
    { output_type: "stream", name: "stdout", text: "a\n\nb\n" },
    {
      output_type: "display_data",
      metadata: {},
      data: { [PLOTLY_MIME]: { data: [{ x: [1, 2] }] }, "text/plain": "t" },
    },
    { output_type: "error", ename: "E", evalue: "v", traceback: ["one", "two"] },
  ];
  const notebook = notebookOf(markdown("λ\r\n"), "", { ...code("1;\n2;"), outputs });
  const text = formatNotebook(notebook);
  expect(parseNotebook(`\uFEFF${text}`, "n")).toEqual(notebook);
  expect(formatNotebook(parseNotebook(text, "n"))).toBe(text);
  expect(JSON.parse(text).cells[2].source).toEqual(["1;\n", "2;"]);
  expect(text).toContain(`{"data":[{"x":[1,2]}]}`);
});

test.each(["", "null", `{"cells":[]}`, `{"nbformat":4,"cells":[null]}`, `{"nbformat":4,"cells":[{"source":1}]}`])(
  "%j is refused by name",
  (text) => {
    expect(() => parseNotebook(text, "bad.ipynb")).toThrow(InputError);
    expect(() => parseNotebook(text, "bad.ipynb")).toThrow("bad.ipynb is not a readable notebook");
  },
);

test("notebooks are found by the start of their path, any part of it, or the path itself", () => {
  const paths = ["01-tour.ipynb", "02-sweep.ipynb", "work/01-first.ipynb"];
  const files = [...paths, ".ipynb_checkpoints/01-tour-checkpoint.ipynb", "notes.md"];
  const folder = scratchProject(Object.fromEntries(files.map((path) => [path, ""])));
  expect(allNotebooks(folder)).toEqual(paths);
  expect(topLevelNotebooks(folder)).toEqual(paths.slice(0, 2));
  expect(namedNotebooks(folder, ["01", "tour"])).toEqual([paths[0]]);
  expect(namedNotebooks(folder, ["work", join(folder, paths[1])])).toEqual([paths[2], paths[1]]);
  expect(() => namedNotebooks(folder, ["03"])).toThrow(`No notebook matches "03". The notebooks are: 01-tour.ipynb,`);
});
