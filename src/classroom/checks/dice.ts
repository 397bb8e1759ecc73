import { seededRandom } from "../../problem/generate.js";

export interface Dice {
  /** A whole number; both ends are possible. */
  whole(least: number, most: number): number;
  /** A number with at most `decimals` decimals (default 2). */
  decimal(least: number, most: number, decimals?: number): number;
  pick<Item>(items: readonly Item[]): Item;
  list<Item>(length: number, make: (index: number) => Item): Item[];
  shuffle<Item>(items: readonly Item[]): Item[];
}

export function seededDice(seed: string): Dice {
  const random = seededRandom(seed);
  const whole = (least: number, most: number) => least + Math.floor(random() * (most - least + 1));
  return {
    whole,
    decimal: (least, most, decimals = 2) => Number((least + random() * (most - least)).toFixed(decimals)) + 0,
    pick: (items) => items[whole(0, items.length - 1)],
    list: (length, make) => Array.from({ length }, (_, index) => make(index)),
    shuffle: (items) =>
      items
        .map((item) => ({ item, key: random() }))
        .sort((a, b) => a.key - b.key)
        .map(({ item }) => item),
  };
}
