// A large scan's records would be most of its memory, so beyond a limit they wait in a temporary file.
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Shelf } from '../support/store';

const MOST_HELD_BYTES = 48 << 20;

export class SpillingShelf implements Shelf {
  private readonly entries = new Map<string, Buffer | [offset: number, length: number]>();
  private heldBytes = 0;
  private spilledBytes = 0;
  /** Null if there is nowhere to write. */
  private descriptor: number | null | undefined;

  get size(): number {
    return this.entries.size;
  }

  has(ref: string): boolean {
    return this.entries.has(ref);
  }

  keys(): Iterable<string> {
    return this.entries.keys();
  }

  delete(ref: string): void {
    this.entries.delete(ref);
  }

  get(ref: string): Buffer | undefined {
    const entry = this.entries.get(ref);
    if (!Array.isArray(entry)) return entry;
    const [offset, length] = entry;
    const json = Buffer.allocUnsafe(length);
    readSync(this.descriptor as number, json, 0, length, offset);
    return json;
  }

  set(ref: string, json: Buffer): void {
    if (this.heldBytes > MOST_HELD_BYTES && this.spill(json)) {
      this.entries.set(ref, [this.spilledBytes, json.length]);
      this.spilledBytes += json.length;
      return;
    }
    this.entries.set(ref, json);
    this.heldBytes += json.length;
  }

  close(): void {
    if (this.descriptor) closeSync(this.descriptor);
  }

  private spill(json: Buffer): boolean {
    try {
      if (this.descriptor === undefined) {
        this.descriptor = null;
        const folder = mkdtempSync(join(tmpdir(), 'gengen-'));
        this.descriptor = openSync(join(folder, 'records'), 'w+');
        // The open file outlives its name, so not even a kill leaves it behind.
        rmSync(folder, { recursive: true });
      }
      return (
        this.descriptor !== null && writeSync(this.descriptor, json, 0, json.length, this.spilledBytes) === json.length
      );
    } catch {
      return false;
    }
  }
}
