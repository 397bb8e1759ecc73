/** The values that cells have defined, as later cells import them. */
export class Variables {
  readonly scope: Record<string, unknown> = Object.create(null);

  /**
   * Each name stands for the running cell's variable from the moment that has a value, and for the old one till then.
   * @returns What to call when the cell is over. It gives the names that got a value.
   */
  declare(accessors: object): () => string[] {
    const entries = Object.entries(Object.getOwnPropertyDescriptors(accessors)).map(([name, fresh]) => {
      const old = Object.getOwnPropertyDescriptor(this.scope, name);
      const isDefined = () => {
        try {
          fresh.get?.();
          return true;
        } catch {
          return false;
        }
      };
      const current = () => (old && !isDefined() ? old : fresh);
      const get = () => current().get?.();
      Object.defineProperty(this.scope, name, { get, set: (value) => current().set?.(value), configurable: true });
      return { name, isDefined, current };
    });
    return () => {
      for (const { name, current } of entries) Object.defineProperty(this.scope, name, current());
      return entries.filter(({ isDefined }) => isDefined()).map(({ name }) => name);
    };
  }
}
