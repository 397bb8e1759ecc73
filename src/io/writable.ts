export { requireWritable } from "./node-host.js";
