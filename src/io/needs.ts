import { InputError } from "../problem/input-error.js";
import { flagText } from "./options.js";

/** All that stands between a file and an answer, gathered so that one message can give every flag at once. */
export class Needs {
  private readonly problems: string[] = [];
  private readonly flags = new Map<string, string | true>();

  add(problem: string, flag: string, value: string | true = true): void {
    this.problems.push(problem);
    this.flags.set(flag, value);
  }

  /** @throws InputError if anything is needed. */
  settle(): void {
    if (this.problems.length === 0) return;
    const flags = [...this.flags].map(([flag, value]) => (value === true ? `--${flag}` : flagText(flag, value)));
    throw new InputError(flags[0].split(" ")[0], [...this.problems, `Try: ${flags.join(" ")}`].join("\n"));
  }
}
