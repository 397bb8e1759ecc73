const kept: object[] = [];

/**
 * Holds one small instance of a class that hot loops use. When the last instance is collected, V8 discards all code
 * compiled for its shape, and the next solve of a million sensors would take about twice as long.
 */
export function keepShape(instance: object): void {
  kept.push(instance);
}
