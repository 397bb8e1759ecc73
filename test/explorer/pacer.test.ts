import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Pacer } from "../../src/explorer/page/pacer.js";

beforeEach(() => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function paced() {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const [pacer, log] = [new Pacer(), []];
  const run = (name, ms) =>
    pacer.run(
      () => (log.push(name), (now += ms)),
      () => log.push(`ahead of ${name}`),
    );
  return { pacer, log, run };
}

test("slow work waits for the paint, and only the latest is done", () => {
  const { log, run } = paced();
  run("a", 10);
  run("b", 10);
  vi.runAllTimers();
  run("c", 10);
  expect(log).toEqual(["ahead of a", "ahead of b", "b", "ahead of c"]);
});

test("quick work is done at once, until it turns slow", () => {
  const { log, run } = paced();
  run("a", 1);
  vi.runAllTimers();
  run("b", 10);
  run("c", 1);
  expect(log).toEqual(["ahead of a", "a", "b", "ahead of c"]);
});

test("letting go does the waiting work once, and cancelling drops it", () => {
  const { pacer, log, run } = paced();
  run("a", 10);
  pacer.flush();
  run("b", 10);
  pacer.cancel();
  vi.runAllTimers();
  expect(log).toEqual(["ahead of a", "a", "ahead of b"]);
});
