/** Lets an exercise's check run an answer that must not lean on the paper's algorithms. */

let attempts: number | undefined;

/** Called on entry to the algorithms: by whatever reads an instance, and by the generic searches. */
export function refuseIfOffLimits(): void {
  if (attempts === undefined) return;
  attempts++;
  throw new Error("barrier-coverage/paper may not be used in this exercise.");
}

/** Runs `body` with the algorithms refusing to run, and calls `onUse` if it tried one, even if it caught the refusal. */
export function whileOffLimits<Result>(body: () => Result, onUse: () => never): Result {
  const outer = attempts;
  attempts = 0;
  try {
    return body();
  } finally {
    const wasTried = attempts > 0;
    attempts = outer;
    if (wasTried) onUse();
  }
}
