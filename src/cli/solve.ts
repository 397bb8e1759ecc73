import { formatNumber } from "../problem/format.js";
import { solve } from "../solve.js";
import { answer, OUTPUT_FLAGS } from "./answer.js";
import type { Command } from "./command.js";
import { ABOUT_FILE, INPUT_FLAGS, readRules } from "./input.js";
import { progress } from "./terminal.js";

export const command: Command = {
  operands: ["FILE"],
  flags: { ...INPUT_FLAGS, ...OUTPUT_FLAGS },
  epilogue: `${ABOUT_FILE}

Examples:
  barrier-coverage solve instance.json --json
  barrier-coverage solve sensors.csv --range 5 --barrier 0:40 --barrier 60:100 --out plan.csv
  barrier-coverage solve sensors.xlsx --range 5 --line 0,0:30,40 --spare stay --report plan.html`,
  run(args) {
    const rules = readRules(args);
    return answer(args, ({ instance }) => {
      progress("Solving");
      let tests = 0;
      return solve(instance, {
        ...rules,
        observer(event) {
          if (event.type !== "test") return;
          progress(
            `Solving: test ${++tests}, ${formatNumber(event.lambda)} is ${event.feasible ? "enough" : "too little"}`,
          );
        },
      });
    });
  },
};
