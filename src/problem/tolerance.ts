/**
 * Every allowance for rounding, in one place. docs/numerics.md gives the reasoning.
 */

/**
 * The largest gap that counts as covered among coordinates no larger than `scale`.
 * Reading a, b and r from decimals and forming a + count·2r is off by at most 3.5 ε·scale.
 */
export const slackAt = (scale: number): number => 8 * Number.EPSILON * scale;

/** A budget as tests use it. Near λ = |y| one ulp of λ is a long way along the line, so slack alone is not enough. */
export const generousBudget = (lambda: number): number => lambda * (1 + 8 * Number.EPSILON);

/** The gap, in slacks, that tidying a placement leaves closed: it may round each side of a gap once more. */
export const CLOSED_GAP = 2.5;

/** The gap that `verify` accepts, in slacks. */
export const ACCEPTED_GAP = 4;

/** The share of a slack by which a witness must stay clear of a barrier's end, so it cannot lean on a forgiven gap. */
export const WITNESS_CLEARANCE = 0.25;

/** The cost that `verify` accepts for a move that ends at `position` under the budget `lambda`. */
export const acceptedCost = (lambda: number, weight: number, position: number): number =>
  lambda * (1 + 32 * Number.EPSILON) + weight * slackAt(Math.abs(position));

/** How far under λ* a certificate's budget lies: well past what the two allowances above can shift a test. */
export const proofMargin = (lambda: number, slack: number, weight: number): number =>
  8 * (slackAt(lambda) + weight * slack);

/**
 * A closed form moved clear of its own rounding. It can fail its test only where a gap is as wide as the slack
 * itself, so that the chain has none left to absorb an ulp.
 */
export const roundedUp = (lambda: number, slack: number, weight: number): number =>
  lambda + proofMargin(lambda, slack, weight) / 4;

/** `verify` accepts this many proof margins between a solution's λ and its certificate. */
export const ACCEPTED_MARGINS = 4;
