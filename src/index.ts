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
export { explain } from "./solver/proof/explain.js";
export type * from "./problem/results.js";
export { verify, verifyDecision } from "./verify-aided.js";
export { witnessPoints } from "./solver/proof/witness.js";
