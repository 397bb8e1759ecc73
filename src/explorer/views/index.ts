import type { ViewName } from "../scene.js";
import { candidates } from "./candidates.js";
import { envelope } from "./envelope.js";
import { groups } from "./groups.js";
import { plan } from "./plan.js";
import { search } from "./search.js";
import { test } from "./test.js";
import type { View } from "./view.js";

export const VIEWS: Record<ViewName, View> = { plan, test, candidates, groups, envelope, search };
