import type { Fleet } from "../fleet.js";
import { LineSweep } from "./line-sweep.js";
import type { Sweep } from "./pass.js";
import { PlaneSweep } from "./plane-sweep.js";

export const createSweep = (fleet: Fleet): Sweep => (fleet.keepsOrder ? new LineSweep(fleet) : new PlaneSweep(fleet));
