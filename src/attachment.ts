/**
 * A WeakMap that keeps each value on its key. V8's minor collections treat a WeakMap's values as alive, so a value that
 * leads back to its translation unit would keep all of it until a major one.
 */
export class Attachment<Key extends object, Value> {
  private readonly slot = Symbol();

  has(key: Key): boolean {
    return this.slot in key;
  }

  get(key: Key): Value | undefined {
    return (key as Record<symbol, Value>)[this.slot];
  }

  getOrAdd(key: Key, make: () => Value): Value {
    if (!this.has(key)) this.set(key, make());
    return this.get(key) as Value;
  }

  /** Not enumerable, so that a copy of the key does not get it. */
  set(key: Key, value: Value): void {
    Object.defineProperty(key, this.slot, { value, writable: true });
  }
}
