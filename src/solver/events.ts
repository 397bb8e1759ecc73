/** A feasibility test was made. */
export interface TestEvent {
  type: "test";
  lambda: number;
  feasible: boolean;
}

/** λ* is now known to lie in (low, high]. `high` is Infinity until a feasible value is found. */
export interface IntervalEvent {
  type: "interval";
  low: number;
  high: number;
}

export type SearchEvent = TestEvent | IntervalEvent;

/** Called with each event as it happens. With no observer, no event is built. */
export type Observer<Event> = (event: Event) => void;
