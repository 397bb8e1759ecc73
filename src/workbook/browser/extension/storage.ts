import type { Store } from "@jupyterlite/services";

/**
 * A store that holds in memory whatever the browser will not take, so that the reader can work on and download it.
 * @param report Hears after each change how many values are held in memory only.
 */
export function withOverflow<Value>(store: Store<Value>, report: (held: number) => void = () => {}): Store<Value> {
  const held = new Map<string, Value>();
  return {
    getItem: async (key) => held.get(key) ?? store.getItem(key),
    keys: async () => [...new Set([...(await store.keys()), ...held.keys()])],
    async iterate(visit) {
      await store.iterate((value, key) => void (held.has(key) || visit(value, key)));
      held.forEach(visit);
    },
    async setItem(key, value) {
      try {
        await store.setItem(key, value);
        held.delete(key);
      } catch {
        held.set(key, value);
      }
      report(held.size);
    },
    async removeItem(key) {
      held.delete(key);
      await store.removeItem(key);
      // That may have made room.
      for (const [other, value] of [...held]) await this.setItem(other, value);
      report(held.size);
    },
    async clear() {
      held.clear();
      await store.clear();
      report(0);
    },
  };
}
