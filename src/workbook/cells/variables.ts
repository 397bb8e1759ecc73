const read = (variable: PropertyDescriptor) => (variable.get ? variable.get() : variable.value);

function hasValue(variable: PropertyDescriptor): boolean {
  try {
    read(variable);
    return true;
  } catch {
    return false;
  }
}

/** The values that cells have defined, as later cells import them. */
export class Variables {
  readonly scope: Record<string, unknown> = Object.create(null);

  /**
   * Each name stands for the running cell's variable from the moment that has a value, and for the old one till then.
   * @param live Imports, which change when their file assigns them.
   * @returns What to call when the cell is over. It gives the names that got a value.
   */
  declare(accessors: object, live: string[]): () => string[] {
    const entries = Object.entries(Object.getOwnPropertyDescriptors(accessors)).map(([name, fresh]) => {
      const old = Object.getOwnPropertyDescriptor(this.scope, name);
      const current = () => (old && !hasValue(fresh) ? old : fresh);
      this.define(name, { get: () => read(current()), set: (value) => current().set?.(value) });
      return { name, fresh, current };
    });
    return () => {
      for (const { name, current } of entries) {
        const variable = current();
        // What cannot be assigned is copied, since a getter slows a loop that reads it.
        const mayChange = variable.set || live.includes(name) || !hasValue(variable);
        this.define(name, mayChange ? variable : { value: read(variable) });
      }
      return entries.filter(({ fresh }) => hasValue(fresh)).map(({ name }) => name);
    };
  }

  private define(name: string, variable: PropertyDescriptor): void {
    Object.defineProperty(this.scope, name, { ...variable, configurable: true });
  }
}
