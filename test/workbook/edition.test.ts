import { readFileSync } from "node:fs";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { writeEdition } from "../../src/workbook/edition/write.js";
import { PLOTLY_MIME } from "../../src/workbook/notebook/format.js";
import { code, markdown, notebookOf, scratchProject } from "../support/projects.js";

function pagesOf(notebooks) {
  const project = scratchProject();
  const chapters = Object.entries(notebooks).map(([path, notebook]) => ({ path, notebook }));
  writeEdition(chapters, join(project, "notebooks"), join(project, "build/html"));
  return (page) => new JSDOM(readFileSync(join(project, "build/html", page), "utf8")).window.document;
}
const links = (page, within) => [...page.querySelectorAll(`${within} a`)].map((a) => a.getAttribute("href"));

test("pages link to each other, and to files beside the notebooks", () => {
  const page = pagesOf({
    "01 a.ipynb": notebookOf(markdown("# A\n[b](work/b.ipynb#Two-words) [doc](../docs/x.md) [here](#A)")),
    "work/b.ipynb": notebookOf(markdown("# B\n## Two words\n[a](../01%20a.ipynb) [web](https://example.org/c.ipynb)")),
  });
  expect(links(page("index.html"), "ul")).toEqual(["01%20a.html", "work/b.html"]);
  expect(links(page("01 a.html"), "main")).toEqual(["work/b.html#Two-words", "../../docs/x.md", "#A"]);
  expect(links(page("work/b.html"), "main")).toEqual(["../01%20a.html", "https://example.org/c.ipynb"]);
  expect(links(page("work/b.html"), "nav:first-child")).toEqual(["../01%20a.html", "../index.html"]);
  expect(page("work/b.html").getElementById("Two-words").tagName).toBe("H2");
  expect(page("work/b.html").querySelector("link").getAttribute("href")).toBe("../assets/katex.css");
});

test("mathematics is typeset, and code, printed text and figure data stay text", () => {
  const text = `</script></pre><img src="x"> <!-- $a$`;
  const outputs = [
    { output_type: "stream", name: "stdout", text },
    { output_type: "display_data", metadata: {}, data: { [PLOTLY_MIME]: { text } } },
  ];
  const page = pagesOf({
    "a.ipynb": notebookOf(markdown("$x_i * y_i$\n\n$$\\lambda^*$$"), { ...code(text), outputs }),
  })("a.html");
  expect([...page.querySelectorAll("annotation")].map((tex) => tex.textContent.trim())).toEqual([
    "x_i * y_i",
    "\\lambda^*",
  ]);
  expect([...page.querySelectorAll("pre")].map((pre) => pre.textContent)).toEqual([text, text]);
  expect(JSON.parse(page.querySelector("figure script").textContent)).toEqual({ text });
  expect(page.querySelector("img")).toBeNull();
});
