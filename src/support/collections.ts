export function getOrAdd<K, V>(
  map: Pick<Map<K, V>, 'get' | 'has'> & { set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) {
    value = make();
    map.set(key, value);
  }
  return value as V;
}

export function addTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

export function uniqueBy<T>(values: Iterable<T>, keyOf: (value: T) => unknown): T[] {
  const byKey = new Map<unknown, T>();
  for (const value of values) {
    const key = keyOf(value);
    if (!byKey.has(key)) byKey.set(key, value);
  }
  return [...byKey.values()];
}

/** The starts and all that can be reached from them, nearest first. */
export function reachable<T>(starts: Iterable<T>, next: (value: T) => Iterable<T>): Set<T> {
  const found = new Set(starts);
  for (const value of found) for (const other of next(value)) found.add(other);
  return found;
}

/** Orders by code unit, so that the output does not depend on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function sortedBy<T>(values: Iterable<T>, keyOf: (value: T) => string): T[] {
  return Array.from(values, (value) => ({ key: keyOf(value), value }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ value }) => value);
}

/** The strongly connected components, each after those that it leads to (Tarjan's algorithm). */
export function components<T>(nodes: Iterable<T>, next: (node: T) => Iterable<T>): T[][] {
  const found: T[][] = [];
  const order = new Map<T, number>();
  const stack: T[] = [];
  const visit = (node: T): number => {
    const known = order.get(node);
    if (known !== undefined) return known;
    const index = stack.length;
    order.set(node, index);
    stack.push(node);
    let lowest = index;
    for (const other of next(node)) lowest = Math.min(lowest, visit(other));
    if (lowest < index) return lowest;
    const component = stack.splice(index);
    for (const member of component) order.set(member, Infinity);
    found.push(component);
    return Infinity;
  };
  for (const node of nodes) visit(node);
  return found;
}
