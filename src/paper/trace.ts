import type { PaperEvent, PaperObserver } from "./events.js";

export interface Trace<Result> {
  result: Result;
  events: PaperEvent[];
  /** Events past the limit, which were counted and not kept. */
  dropped: number;
  /** The events of one type, in order. */
  of<Type extends PaperEvent["type"]>(type: Type): Extract<PaperEvent, { type: Type }>[];
}

/**
 * Runs an algorithm and keeps its first `limit` events.
 * @example record((observer) => greedyTest(instance, 2, { observer })).of("greedy-step")
 */
export function record<Result>(run: (observer: PaperObserver) => Result, limit = 5000): Trace<Result> {
  const events: PaperEvent[] = [];
  let dropped = 0;
  const result = run((event) => {
    if (events.length < limit) events.push(event);
    else dropped++;
  });
  const of = <Type extends PaperEvent["type"]>(type: Type): Extract<PaperEvent, { type: Type }>[] =>
    events.filter((event): event is Extract<PaperEvent, { type: Type }> => event.type === type);
  return { result, events, dropped, of };
}
