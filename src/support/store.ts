// Plain data under the digest of its content. Equal data is kept once, and none is parsed until someone asks for it.
import { createHash } from 'node:crypto';
import { reachable } from './collections';

/** The digest, with `@` in front. */
export type Ref<Value> = string & { readonly leadsTo?: Value };

const REF = /"(@[\w-]{16})"/g;
/** Parsed data takes several times the room of its JSON. */
const MOST_PARSED_BYTES = 4 << 20;

export function refOf(json: Uint8Array): string {
  return `@${createHash('sha256').update(json).digest('base64url').slice(0, 16)}`;
}

function refsIn(json: string): string[] {
  return Array.from(json.matchAll(REF), ([, ref]) => ref);
}

/** What earlier runs put away. */
export interface Archive {
  has(ref: string): boolean;
  read(ref: string): Buffer;
}

/** Where a store keeps the JSON that its archive lacks. A `Map` is one. */
export interface Shelf {
  readonly size: number;
  has(ref: string): boolean;
  get(ref: string): Buffer | undefined;
  set(ref: string, json: Buffer): void;
  delete(ref: string): void;
  keys(): Iterable<string>;
}

export class Store {
  private recent = new Map<string, unknown>();
  private older = new Map<string, unknown>();
  private recentBytes = 0;
  private keptCount = 0;

  constructor(
    private readonly archive?: Archive,
    private readonly added: Shelf = new Map(),
  ) {}

  addedRefs(): Iterable<string> {
    return this.added.keys();
  }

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

  /** All that a text refers to, directly or not. */
  reachedFrom(json: string): Set<string> {
    const known = (text: string): string[] =>
      refsIn(text).filter((ref) => this.added.has(ref) || this.archive?.has(ref));
    return reachable(known(json), (ref) => known(this.json(ref).toString('latin1')));
  }

  /** For a store that lives long. Drops all that the JSON does not lead to, whenever there is twice as much as before. */
  keepOnly(json: () => string): void {
    if (this.added.size < 2 * this.keptCount) return;
    const reached = this.reachedFrom(json());
    for (const ref of this.added.keys()) if (!reached.has(ref)) this.added.delete(ref);
    this.keptCount = this.added.size;
  }

  json(ref: string): Buffer {
    return this.added.get(ref) ?? (this.archive as Archive).read(ref);
  }

  private hold<Value>(ref: string, value: Value, bytes: number): Value {
    if (this.recentBytes > MOST_PARSED_BYTES) [this.older, this.recent, this.recentBytes] = [this.recent, new Map(), 0];
    this.recentBytes += bytes;
    this.recent.set(ref, value);
    return value;
  }
}
