export { writeAtomically } from "./node-host.js";
