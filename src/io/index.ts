export type { BadRow } from "./roles/collect.js";
export { readDeployment, type LoadedDeployment } from "./deployment.js";
export type { DeploymentOptions, Line, ReadOptions, Source } from "./options.js";
export { planMoves, type Move } from "./plan/plan.js";
export { writePlan } from "./plan/write-plan.js";
export { readSensors, type SensorTable } from "./roles/read-sensors.js";
export { readText } from "./text.js";
