import { isRecord } from "../../problem/columns.js";
import { InputError } from "../../problem/input-error.js";
import { leadingBytes, loadFile } from "../file.js";
import { parseJson } from "../json.js";
import { asText } from "../text.js";

/** A stored answer of `solve` or `decide`. Nothing in it is trusted yet. */
export async function readResult(path: string): Promise<Record<string, unknown>> {
  const file = await loadFile(path);
  const result = /^\W{0,64}\{/.test(leadingBytes(file.bytes, 65)) ? parseJson(asText(file)) : undefined;
  if (isRecord(result) && typeof result.feasible === "boolean") return result;
  throw new InputError(path, `${file.name} is not a solution; give what --json prints, or --out writes as .json.`);
}
