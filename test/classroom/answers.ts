/** Students' versions of the four assignments. Answers are keyed by the grade_id of the test that marks them. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readAssignment } from "../../src/classroom/handout/assignment.js";
import { replaceRegions } from "../../src/classroom/handout/regions.js";
import { gradingOf } from "../../src/classroom/handout/roles.js";
import { studentCopy } from "../../src/classroom/handout/student-copy.js";

export const ASSIGNMENTS = fileURLToPath(new URL("../../notebooks/assignments", import.meta.url));
export const sourceOf = (name) => readAssignment(join(ASSIGNMENTS, `${name}.ipynb`)).notebooks[0].notebook;

export const testIds = (notebook) =>
  notebook.cells
    .map(gradingOf)
    .filter(({ role }) => role === "test")
    .map(({ id }) => id);

/** The model answer with one slip in it. */
const slip = (from, to) => (model) => {
  if (!model.includes(from)) throw new Error(`The model answer no longer holds: ${from}`);
  return model.replace(from, to);
};

/** The stub with another body. */
const body =
  (code, imports = "") =>
  (model) =>
    `${imports}\n${replaceRegions(model, "SOLUTION", code)}`;

export const RIGHT = (model) => model;

/** A plausible wrong answer to every exercise. */
export const WRONG = {
  advance: slip("Math.max(frontier, position + range)", "position + range"),
  relay: slip("while (barrier < barriers.length", "if (barrier < barriers.length"),
  "tug-of-war": slip("2 * i + 0.5", "2 * i + 1"),
  uphill: slip("/ (1 / climb + 1)", "* (1 + climb) / 4"),
  "least-feasible": slip("Math.floor(Math.random() * candidates.length)", "0"),
  "merged-at": slip("Math.floor((t - 1) / m)", "((t - 1) / m) | 0"),
  "turn-order": slip("(((anchor - floor) % step) + step) % step", "(anchor - floor) % step"),
  groups: slip("Math.max(furthest, lists[k].end)", "lists[k].end"),
  swelling: slip("starts[k - 1] + 2 * n -", "starts[k - 1] + 2 * n + 2 -"),
  locate: slip("upTo(middle) < t", "upTo(middle) <= t"),
  pivot: slip("middles.find(({ length }) => (toPass -= length) <= 0)", "middles[middles.length >> 1]"),
  watchable: slip("Math.abs(y) > lambda", "Math.abs(y) >= lambda"),
  "choose-next": slip("unused[k].right < unused[best].right", "unused[k].left < unused[best].left"),
  reversal: slip("3 * i + 0.5", "3 * i + 2.5"),
  helpers: slip("point > right + range", "point >= right + range"),
  witness: slip("couldWatch(step, steps[steps.length - 1])", "couldWatch(step, s)"),
  "event-value": slip("Math.max(0, point", "Math.abs(point"),
  settle: slip("at >= ends[passes]", "at > ends[passes]"),
  merge: slip("if (merged.at(-1)?.curve === curve) merged.pop();", ""),
  vertices: slip("{ x: 0, y: 1 }", "{ x: 0, y: 0 }"),
  sort: body("return [...Array(n).keys()].sort((a, b) => (lowerOf([[a, b]])[0] === a ? -1 : 1));"),
};

const paper = (names) => `import { ${names} } from "barrier-coverage/paper";`;

/** The nearest thing in the library, or a method that ignores the limits. None may score. */
export const SHORTCUTS = {
  relay: body(
    `const instance = { range: sensors[0].range, barriers, sensors };
     const { result, of } = record((observer) => greedyTest(instance, lambda, { observer }));
     return result.feasible ? Infinity : (of("greedy-step").at(-1)?.next ?? barriers[0].start);`,
    paper("greedyTest, record"),
  ),
  uphill: body(
    `const scale = [0, 1, climb, (2 * climb) / (1 + climb)];
     return listCandidates({ range, barriers, sensors }).map(({ lambda, set }) => lambda * scale[set]);`,
    paper("listCandidates"),
  ),
  "least-feasible": body(
    `candidates.sort(compare);
     let [low, high] = [0, candidates.length];
     while (low < high) {
       const middle = (low + high) >> 1;
       if (isFeasible(candidates[middle])) high = middle;
       else low = middle + 1;
     }
     return candidates[low];`,
  ),
  "turn-order": body(
    `const barriers = anchors.map((anchor) => ({ start: -anchor, end: -anchor }));
     const arrays = chainArrays({ range: step / 2, barriers, sensors: [{ x: floor }] }, { grouped: false });
     return arrays.barrierOrder(1).map((k) => k - 1);`,
    paper("chainArrays"),
  ),
  locate: body(
    `const upTo = (g) => { const { elements, lists } = totals(g); return elements - lists * (n - j); };
     for (let group = 1, before = 0; ; group++) {
       const end = upTo(group);
       if (t <= end) return { group, rank: t - before };
       before = end;
     }`,
  ),
  helpers: body(
    `const points = Array.from({ length: count }, (_, i) => pointAt(i));
     return sensors.filter(({ left, right }) => points.some((p) => left - range <= p && p <= right + range)).length;`,
  ),
  pivot: body(
    `const arrays = { count: lengths.length, length: (array) => lengths[array], at: valueAt };
     let pivot;
     try {
       search(arrays, (value) => { pivot = value; throw new Error("Enough"); });
     } catch {}
     return pivot;`,
    paper("searchSortedArrays as search"),
  ),
  "event-value": body(
    `const gets = (lambda) => lambda - startUp >= Math.abs(y) &&
       x + ((lambda - startUp) ** 2 - y ** 2) ** 0.5 + range + 2 * range * followers >= point;
     let [low, high] = [0, 1e8];
     for (let round = 0; round < 200; round++) gets((low + high) / 2) ? (high = (low + high) / 2) : (low = (low + high) / 2);
     return high;`,
  ),
  settle: body(
    `const inside = [...new Set(duels.map(({ at }) => at))].filter((at) => low < at && at < high).sort((a, b) => a - b);
     const { value } = searchSortedArrays({ count: 1, length: () => inside.length, at: (_, i) => inside[i] }, isFeasible);
     high = Math.min(high, value);
     const lower = duels.map(({ at, before, after }) => (at >= high ? before : after));
     return { low: Math.max(low, ...inside.filter((at) => at < high)), high, lower };`,
    paper("searchSortedArrays"),
  ),
  witness: body("return [...Array(s + 1).keys()];"),
  sort: body(
    `const curves = [...Array(n).keys()];
     const wins = curves.map(() => 0);
     for (const lower of lowerOf(curves.flatMap((a) => curves.slice(0, a).map((b) => [a, b])))) wins[lower]++;
     return curves.sort((a, b) => wins[b] - wins[a]);`,
  ),
};

/** Right answers that go another way than the model's. The limits must leave room for them. */
export const ALTERNATIVES = {
  "least-feasible": body(
    `let low, high;
     const shuffled = candidates.map((c) => ({ c, key: Math.random() })).sort((a, b) => a.key - b.key);
     for (const { c } of shuffled) {
       if ((low && compare(c, low) <= 0) || (high && compare(c, high) >= 0)) continue;
       if (isFeasible(c)) high = c;
       else low = c;
     }
     return high;`,
  ),
  "event-value": body(
    `if (typeof y !== "number") throw new Error("y is no number");
     let need = point - x - range;
     for (let k = 0; k < followers; k++) need -= 2 * range;
     return need <= 0 ? startUp + Math.abs(y) : startUp + Math.sqrt(Math.pow(need, 2) + y * y);`,
  ),
  pivot: slip("Math.floor(length / 2)", "Math.floor((length - 1) / 2)"),
  "choose-next": slip(
    "const sensor = useful.reduce(",
    "const sensor = useful.filter((k) => unused[k].right - range <= frontier).at(-1) ?? useful.reduce(",
  ),
  helpers: body(
    `return sensors.filter(({ left, right }) => {
       let [low, high] = [0, count];
       while (low < high) {
         const middle = (low + high) >> 1;
         if (pointAt(middle) < left - range) low = middle + 1;
         else high = middle;
       }
       return low < count && pointAt(low) <= right + range;
     }).length;`,
  ),
  sort: body(
    `let parts = [[...Array(n).keys()]];
     while (parts.length < n) {
       const pivots = parts.map((part) => part[Math.floor(Math.random() * part.length)]);
       const rests = parts.map((part, at) => part.filter((curve) => curve !== pivots[at]));
       const lower = new Set(lowerOf(rests.flatMap((rest, at) => rest.map((curve) => [curve, pivots[at]]))));
       const side = (rest, isLower) => rest.filter((curve) => lower.has(curve) === isLower);
       parts = rests.flatMap((rest, at) => [side(rest, true), [pivots[at]], side(rest, false)]).filter((p) => p.length);
     }
     return parts.flat();`,
  ),
};

/**
 * The hand-out, signed and filled in.
 * @param choose Gives, for a test's id and place, what to make of the model answer; nothing leaves the stub.
 */
export function submissionOf(source, student, choose, handout = studentCopy(source)) {
  const ids = testIds(source);
  const cells = handout.cells.map((cell, index) => {
    const place = ids.findIndex((id) => `${id}-answer` === gradingOf(cell).id);
    const answer = place >= 0 && choose(ids[place], place)?.(source.cells[index].source);
    return { ...cell, source: answer || cell.source.replace('signIn("")', `signIn("${student}")`) };
  });
  return { ...handout, cells };
}
