class CheckFailed extends Error {
  override readonly name = "CheckFailed";
}

/** Prints the claim with a tick if it holds, and fails the cell if it does not. */
export function check(claim: string, holds: boolean): void {
  // The value may be typed `any`, and a function or a promise passed by mistake would count as true.
  if (typeof holds !== "boolean") throw new TypeError(`The check "${claim}" needs true or false; got ${typeof holds}.`);
  if (!holds) throw new CheckFailed(`This does not hold: ${claim}`);
  console.log(`✓ ${claim}`);
}

/**
 * The result of `solve` or `decide`, typed as a cover in this and every later cell; fails the cell if there is none.
 * An `if` would narrow the type only within its own cell.
 */
export function mustBeFeasible<Result extends { feasible: boolean }>(
  result: Result,
): Exclude<Result, { feasible: false }> {
  if (result.feasible) return result as Exclude<Result, { feasible: false }>;
  const { sensorsNeeded, lambda } = result as { sensorsNeeded?: number; lambda?: number };
  throw new CheckFailed(
    sensorsNeeded === undefined
      ? `There is no cover within λ = ${lambda}. Raise the budget.`
      : `There is no cover: the barriers need ${sensorsNeeded} sensors. Add sensors or raise the range.`,
  );
}

/** The counterpart of `mustBeFeasible`, for reading a witness. */
export function mustBeInfeasible<Result extends { feasible: boolean }>(
  result: Result,
): Exclude<Result, { feasible: true }> {
  if (!result.feasible) return result as Exclude<Result, { feasible: true }>;
  throw new CheckFailed(`There is a cover within λ = ${(result as { lambda?: number }).lambda}. Lower the budget.`);
}
