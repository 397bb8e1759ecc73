/**
 * How far a budget takes a sensor, and the least budget that takes it a given way. A sensor's `height` is
 * |y|·weight, the cost of its shortest way to the line.
 */

/** Half the width of the window on the line that a sensor reaches: √(λ² − y²) when unweighted. */
export function reachOf(lambda: number, height: number, weight: number): number {
  return (height === 0 ? lambda : Math.sqrt((lambda - height) * (lambda + height))) / weight;
}

/** The least budget whose reach is `distance` or more. */
export function costToReach(distance: number, height: number, weight: number): number {
  if (distance <= 0) return height;
  const along = distance * weight;
  return height === 0 ? along : Math.max(height, Math.sqrt(along * along + height * height));
}

/** The least budget at which both sensors are on the line and their reaches add up to `distance` or more. */
export function costToBridge(
  distance: number,
  heightA: number,
  weightA: number,
  heightB: number,
  weightB: number,
): number {
  if (heightA < heightB) return costToBridge(distance, heightB, weightB, heightA, weightA);
  if (distance <= 0) return heightA;
  if (heightA === 0) return (distance * weightA * weightB) / (weightA + weightB);
  // A is the higher one and goes u: solve (wA·u)² + hA² = (wB·(distance − u))² + hB², without cancellation.
  const headStart = reachOf(heightA, heightB, weightB);
  if (headStart >= distance) return heightA;
  const ratio = weightA / weightB;
  const rest = (distance - headStart) * (distance + headStart);
  const root = ratio === 1 ? distance : Math.sqrt(headStart * headStart + ratio * ratio * rest);
  return costToReach(rest / (distance + root), heightA, weightA);
}
