// Plain data under the digest of its content. Equal data is kept once, and none is parsed until someone asks for it.
import { createHash } from 'node:crypto';

/** The digest, with `@` in front. */
export type Ref<Value> = string & { readonly leadsTo?: Value };

const REF = /"(@[\w-]{16})"/g;
/** Parsed data takes several times the room of its JSON. */
const MOST_PARSED_BYTES = 4 << 20;

export function refOf(json: Uint8Array): string {
  return `@${createHash('sha256').update(json).digest('base64url').slice(0, 16)}`;
}

export function refsIn(json: string): string[] {
  return Array.from(json.matchAll(REF), ([, ref]) => ref);
}

/** What earlier runs put away. */
export interface Archive {
  has(ref: string): boolean;
  read(ref: string): Buffer;
}

export class Store {
  /** The JSON of all that the archive lacks. */
  readonly added = new Map<string, Buffer>();
  private recent = new Map<string, unknown>();
  private older = new Map<string, unknown>();
  private recentBytes = 0;
  private keptCount = 0;

  constructor(private readonly archive?: Archive) {}

  put<Value>(value: Value): Ref<Value> {
    const json = Buffer.from(JSON.stringify(value));
    const ref = refOf(json);
    if (!this.added.has(ref) && !this.archive?.has(ref)) this.added.set(ref, json);
    if (!this.recent.has(ref)) this.hold(ref, value, json.length);
    return ref;
  }

  get<Value>(ref: Ref<Value>): Value {
    const held = this.recent.get(ref) ?? this.older.get(ref);
    if (held !== undefined) return held as Value;
    const json = this.json(ref);
    return this.hold(ref, JSON.parse(json.toString()), json.length);
  }

  /** The JSON of all that a text refers to, directly or not. */
  reachedFrom(json: string): Map<string, Buffer> {
    const reached = new Map<string, Buffer>();
    const refs = new Set(refsIn(json));
    for (const ref of refs) {
      if (!this.added.has(ref) && !this.archive?.has(ref)) continue;
      const inner = this.json(ref);
      reached.set(ref, inner);
      for (const other of refsIn(inner.toString('latin1'))) refs.add(other);
    }
    return reached;
  }

  /** For a store that lives long. Drops all that the JSON does not lead to, whenever there is twice as much as before. */
  keepOnly(json: () => string): void {
    if (this.added.size < 2 * this.keptCount) return;
    const reached = this.reachedFrom(json());
    for (const ref of this.added.keys()) if (!reached.has(ref)) this.added.delete(ref);
    this.keptCount = this.added.size;
  }

  private json(ref: string): Buffer {
    return this.added.get(ref) ?? (this.archive as Archive).read(ref);
  }

  private hold<Value>(ref: string, value: Value, bytes: number): Value {
    if (this.recentBytes > MOST_PARSED_BYTES) [this.older, this.recent, this.recentBytes] = [this.recent, new Map(), 0];
    this.recentBytes += bytes;
    this.recent.set(ref, value);
    return value;
  }
}
