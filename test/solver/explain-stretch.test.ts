import { expect, test } from "vitest";
import { explain, randomInstance, solve } from "../../src/index.js";

test("a stretch that is counted back from a barrier's end begins just before its first point", () => {
  const instance = { range: 1, barriers: [{ start: 5.5, end: 9.5 }], sensors: [{ x: 5 }, { x: 9 }] };
  expect(explain(instance, solve(instance)).text).toMatch(/^The barriers from just before 7.5 to 9.5 need 2 sensors/);
});

test("the stretch that is named lies on the barriers, and needs as many sensors as is said", () => {
  const forms = new Set();
  for (let seed = 1; seed <= 1000; seed++) {
    const instance = randomInstance({
      seed,
      sensors: 4 + (seed % 7),
      barriers: 1 + (seed % 4),
      planar: seed % 3 === 0,
      integers: true,
    });
    const { text } = explain(instance, solve(instance));
    const [, before, from, past, to, count] =
      /from (just before )?(\S+) to (just past )?(\S+) need (\d+)/.exec(text) ?? [];
    if (!count) continue;
    forms.add(`${before}${past}`);
    const [first, last] = [Number(from) - (before ? 1e-6 : 0), Number(to) + (past ? 1e-6 : 0)];
    for (const at of [first, last])
      expect(
        instance.barriers.some(({ start, end }) => start <= at && at <= end),
        text,
      ).toBe(true);
    const barriers = instance.barriers
      .map(({ start, end }) => ({ start: Math.max(start, first), end: Math.min(end, last) }))
      .filter(({ start, end }) => start <= end);
    expect(solve({ ...instance, barriers, sensors: [] }).sensorsNeeded, text).toBeGreaterThanOrEqual(Number(count));
  }
  expect(forms.size).toBeGreaterThanOrEqual(2);
});
