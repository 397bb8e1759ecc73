import { readFileSync } from "node:fs";
import { describeValue, InputError } from "../problem/input-error.js";
import { didYouMean, parseArguments } from "./arguments.js";
import { EXIT } from "./command.js";
import { COMMANDS } from "./commands.js";
import { commandHelp, overview } from "./help.js";
import { say, tell } from "./terminal.js";

const version = (): string => JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version;

async function dispatch(args: string[]): Promise<number> {
  if (args.length === 0) {
    tell(overview());
    return EXIT.badInput;
  }
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const wantsHelp = args[0] === "help" || flags.includes("--help") || flags.includes("-h");
  const [name = "", ...rest] = args[0] === "help" ? args.slice(1) : args;
  const entry = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (wantsHelp) await say(entry ? commandHelp(name, (await entry.load()).command) : overview());
  else if (flags.includes("--version") || name === "-v") await say(version());
  else if (entry) {
    const { command } = await entry.load();
    return command.run(parseArguments(name, command, rest));
  } else {
    const names = Object.keys(COMMANDS);
    const hint = didYouMean(name, names) || ` Begin with one of ${names.join(", ")}.`;
    throw new InputError("command", `${describeValue(name)} is not a command.${hint}`);
  }
  return EXIT.yes;
}

/** Runs the command line and returns its exit status. */
export async function run(args: string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    if (error instanceof InputError) {
      tell(`barrier-coverage: ${error.message}`);
      return EXIT.badInput;
    }
    // Not status 1, which a script would take for "no".
    tell(
      `barrier-coverage: an internal fault, not caused by your input.\n${error instanceof Error ? error.stack : error}`,
    );
    return EXIT.fault;
  }
}
