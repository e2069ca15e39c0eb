// Small facts that are kept in the user's cache between commands.
import { readCached, writeCached } from '../../sources/user-cache';

export function recall<Value>(kind: string, key: string): Value | undefined {
  try {
    return JSON.parse(readCached(kind, key)?.toString() ?? '');
  } catch {
    return undefined;
  }
}

export function remember(kind: string, key: string, value: unknown): void {
  writeCached(kind, key, Buffer.from(JSON.stringify(value)));
}
