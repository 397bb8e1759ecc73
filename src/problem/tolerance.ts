/**
 * Every allowance for rounding, and the error analysis that they all come from.
 *
 * Errors along the line are counted in units of ε·S, where ε = 2⁻⁵² and S is the scale of the barrier at hand: the
 * largest of r and the coordinates of the barriers near it. A slack is 8 units. Nothing else in the instance matters.
 *
 *   Reading decimals shifts a gap, between two ends or sensors, by at most   2, or 2 + 2r/S between two sensors
 *   A chain's end, anchor + links·2r, is computed to within                  1.5
 *   The ends of what a sensor can cover, x ± reach ± r, to within            1.5
 *   Adding an allowance to a coordinate rounds by                            0.5
 *
 * A sensor from further off than S adds errors in proportion to its reach, which `generousBudget` absorbs.
 *
 * So a pass forgives every gap that decimals can cause, and where it fails, in exact arithmetic:
 *
 *   the sensors left behind end at most   1.5 + 1.5 = 3              past the chain's end,
 *   the barrier ends at least             8 − 0.5 = 7.5              past it, and
 *   the sensors to come begin at least    12 − 0.5 − 1.5 − 1.5 = 8.5 past it.
 *
 * A witness point put 3.5 ± 0.5 past the chain's end is then clear of the first, and 3 ± 0.5 short of the other two.
 * `verify` demands that clearance, which is more than reading decimals can open. The exception is between two
 * sensors when r is over S/4, where a witness gains no more than those two sensors' own rounding.
 */

/** The largest gap at a barrier's end that counts as covered, among coordinates no larger than `scale`. */
export const slackAt = (scale: number): number => 8 * Number.EPSILON * scale;

/** The gap before a sensor that a pass forgives, in slacks. */
export const ADMITTED_GAP = 12 / 8;

/** How far past a chain's end its witness point is put, in slacks. */
export const WITNESS_SHIFT = 3.5 / 8;

/** A sensor or a barrier's end that comes this close to a witness point, in slacks, counts as touching it. */
export const WITNESS_CLEARANCE = 3 / 8;

/** The gap, in slacks, that a plan may leave: what a pass forgives, and the rounding of a position on each side. */
export const CLOSED_GAP = 2.5;

/** The gap that `verify` accepts, in slacks: at one place, and along a whole chain. */
export const ACCEPTED_GAP = 4;

/** A range of this many slacks or fewer could vanish into a gap that is accepted, so it is refused. */
export const FINEST_RANGE = ACCEPTED_GAP;

/** A budget as passes use it. Near λ = |y| one ulp of λ is a long way along the line, so slack alone is not enough. */
export const generousBudget = (lambda: number): number => lambda * (1 + 8 * Number.EPSILON);

/** The budget against which a witness must hold: over λ by the rounding of a cost, and under a pass's by as much. */
export const witnessBudget = (lambda: number): number => lambda * (1 + 4 * Number.EPSILON);

/** The cost that `verify` accepts for a move, once the rounding of its end, a slack at that point, is taken off. */
export const acceptedCost = (lambda: number): number => lambda * (1 + 32 * Number.EPSILON);

/**
 * How far under the closed form of a tight chain a pass is sure to fail: it opens a gap of four slacks.
 * @param slack That of the chain's barrier.
 * @param weight That of the lighter of the sensors at the chain's ends.
 */
export const proofMargin = (lambda: number, slack: number, weight: number): number =>
  4 * (slackAt(lambda) + weight * slack);

/**
 * For λ to count as optimal, the witness must hold with each sensor given this budget, from its own weight and the
 * slack at the witness point. So a heavy sensor widens the allowance for itself alone. The way down to the line
 * does not depend on x, and takes a slack of 0.
 */
export const budgetToRuleOut = (lambda: number, slack: number, weight: number): number =>
  lambda - 4 * proofMargin(lambda, slack, weight);

/** The share of λ that may stay open in a solution stored by version 0.1.0, whose search could stop a little high. */
export const STORED_EXCESS = 1e-6;
