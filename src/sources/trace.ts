// Writes down all that a piece of work asks of the world: which files it reads, which paths it tries, which words it
// looks up. While every question has the answer that it had, the work need not be done again.

/** A kind and its subject, with a space between them, as `file /src/main.c`. */
export type Question = string;

/** The questions of one piece of work, and the `Reads` of other work whose results it took. */
export class Reads extends Set<Question | Reads> {
  /** In the order in which they were first asked. */
  questions(): Question[] {
    const seen = new Set<Question | Reads>();
    const visit = (one: Question | Reads): void => {
      if (seen.has(one)) return;
      seen.add(one);
      if (typeof one !== 'string') one.forEach(visit);
    };
    visit(this);
    return [...seen].filter((one) => typeof one === 'string');
  }
}

export class Trace {
  current: Reads | undefined;

  note(read: Question | Reads): void {
    this.current?.add(read);
  }

  /** What `work` asks goes to `reads`, on which the work around it then depends. Without `reads`, it goes nowhere. */
  into<Result>(reads: Reads | undefined, work: () => Result): Result {
    const outer = this.current;
    if (reads) outer?.add(reads);
    this.current = reads;
    try {
      return work();
    } finally {
      this.current = outer;
    }
  }
}

/** For a result that several units share. Each that takes it depends on all that went into it. */
export class TracedMap<Key, Value> {
  private readonly known = new Map<Key, { value: Value; reads: Reads }>();

  constructor(private readonly trace: Trace) {}

  get(key: Key, make: (reads: Reads) => Value): Value {
    const known = this.known.get(key);
    if (known) {
      this.trace.note(known.reads);
      return known.value;
    }
    const reads = new Reads();
    const value = this.trace.into(reads, () => make(reads));
    this.known.set(key, { value, reads });
    return value;
  }

  clear(): void {
    this.known.clear();
  }
}
