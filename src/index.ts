export { randomInstance, seededRandom, type RandomInstanceOptions } from "./problem/generate.js";
export { InputError } from "./problem/input-error.js";
export type {
  Barrier,
  BarrierColumns,
  Column,
  Instance,
  ListInstance,
  Sensor,
  SensorColumns,
  SpareRule,
} from "./problem/instance.js";
export { solve, type SolveOptions } from "./solve.js";
export { decide, type DecideOptions } from "./solver/decide.js";
export type * from "./solver/events.js";
export { explain } from "./solver/explain.js";
export type * from "./solver/results.js";
export { verify, verifyDecision } from "./solver/verify.js";
export { witnessPoints } from "./solver/witness.js";
