import type { Curve } from "./curve.js";
import type { Spans } from "./spans.js";

/**
 * The lower of two curves: one in which a sensor rests, and one in which it moves.
 * @param rests Receives the stretches in which resting is the cheaper.
 */
export function takeCheaper(resting: Curve, moving: Curve, lower: Curve, rests: Spans): void {
  lower.reset(2 * (resting.size + moving.size) + 2);
  let i = 0;
  let j = 0;
  let lastAt = -Infinity;
  let lastCost = resting.cost[0];
  // Resting less moving.
  let lastExcess = resting.cost[0] - moving.cost[0];
  let restsFrom = -Infinity;
  while (i < resting.size && j < moving.size) {
    const atRest = resting.at[i] <= moving.at[j];
    const at = atRest ? resting.at[i] : moving.at[j];
    const between = (atRest ? moving : resting).costBefore(atRest ? j : i, at);
    const cost = atRest ? resting.cost[i] : between;
    const other = atRest ? between : moving.cost[j];
    const excess = cost - other;
    if (excess > 0 !== lastExcess > 0) {
      const share = lastExcess / (lastExcess - excess);
      const crossing = lastAt + share * (at - lastAt);
      lower.push(crossing, 0, lastCost + share * (cost - lastCost), 0);
      if (excess > 0) rests.add(restsFrom, crossing);
      else restsFrom = crossing;
    }
    const own = atRest ? resting : moving;
    const corner = atRest ? i++ : j++;
    if (atRest === excess <= 0) lower.push(at, own.rest[corner], own.cost[corner], own.barrier[corner]);
    lastAt = at;
    lastCost = cost;
    lastExcess = excess;
  }

  // One of the two goes further, and from here on is the only choice.
  const restsLonger = i < resting.size;
  const longer = restsLonger ? resting : moving;
  let corner = restsLonger ? i : j;
  if (restsLonger) rests.add(lastExcess > 0 ? lastAt : restsFrom, Infinity);
  else if (lastExcess <= 0) rests.add(restsFrom, lastAt);
  if (restsLonger === lastExcess > 0) lower.push(lastAt, 0, restsLonger ? lastCost : lastCost - lastExcess, 0);
  for (; corner < longer.size; corner++) {
    lower.push(longer.at[corner], longer.rest[corner], longer.cost[corner], longer.barrier[corner]);
  }
}
