import { badValue } from "../problem/input-error.js";
import { decide } from "../solver/decide.js";
import { answer, OUTPUT_FLAGS } from "./answer.js";
import type { Command } from "./command.js";
import { ABOUT_FILE, INPUT_FLAGS, readRules } from "./input.js";
import { progress } from "./terminal.js";

export const command: Command = {
  operands: ["FILE"],
  flags: { lambda: { value: "L", help: "The budget for each move (required)" }, ...INPUT_FLAGS, ...OUTPUT_FLAGS },
  epilogue: `${ABOUT_FILE}

Example:
  barrier-coverage decide sensors.csv --range 5 --barrier 0:100 --lambda 12`,
  run(args) {
    const { spare, plan } = readRules(args);
    const lambda = args.number("lambda");
    if (lambda === undefined || lambda < 0)
      throw badValue("--lambda", lambda, "give the budget for each move, 0 or more");
    return answer(args, ({ instance }) => {
      progress("Deciding");
      return decide(instance, lambda, { spare, plan });
    });
  },
};
