export const EXIT = { yes: 0, no: 1, badInput: 2, fault: 70 } as const;

export interface Flag {
  help: string;
  /** What the help calls its value. A flag without one is a switch. */
  value?: string;
  repeats?: boolean;
}

/** What each subcommand's module exports as `command`. */
export interface Command {
  /** The arguments that are not flags, as the help names them. All are required. */
  operands: string[];
  flags: Record<string, Flag>;
  /** The end of the help: notes and examples. */
  epilogue?: string;
  /**
   * @returns The exit status.
   * @throws InputError for bad input, which ends the run with its message and status 2.
   */
  run(args: Arguments): Promise<number>;
}

export interface Arguments {
  operands: string[];
  has(flag: string): boolean;
  text(flag: string): string | undefined;
  number(flag: string): number | undefined;
  /** Every value of a flag that repeats. */
  all(flag: string): string[];
}
