// The record is how gengen knows its own files from the user's. It is one header line, then JSON.
// A scan with nothing to do reads it, so this file loads nothing heavy.
import { readFileSync, type Stats } from 'node:fs';
import { RECORD_NAME } from '../support/paths';

const HEADER = 'gengen record 1';

/** Size, modification time, change time and inode. Nobody can set a change time back. */
export type Signature = [number, number, number, number];

export interface RecordedFile {
  path: string;
  /** Of the content. While a write is under way, of each content that the file may have. */
  digests: string[];
  /** Missing where only the content can tell whether the file is intact. */
  signature?: Signature;
}

export interface OutputRecord {
  /** The inode of the folder, which tells a record that was copied from elsewhere. */
  home: number;
  /** A digest of all paths and contents. Missing while a write is under way. */
  stamp?: string;
  files: RecordedFile[];
}

export function signatureOf(stats: Stats): Signature {
  return [stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino];
}

export function isUntouched({ signature }: RecordedFile, stats: Stats | undefined): boolean {
  return (
    signature !== undefined &&
    stats !== undefined &&
    signature[0] === stats.size &&
    signature[1] === stats.mtimeMs &&
    signature[2] === stats.ctimeMs &&
    signature[3] === stats.ino
  );
}

/** Detects edits and damage. */
function checksumOf(body: Uint8Array): number {
  const words = new Int32Array((body.length + 3) >> 2);
  new Uint8Array(words.buffer).set(body);
  let sum = body.length;
  for (let i = 0; i < words.length; i++) sum = Math.imul((sum << 13) ^ (sum >>> 19) ^ words[i], 0x2c1b3c6d);
  return sum >>> 0;
}

export function formatRecord(record: OutputRecord): Buffer {
  const body = Buffer.from(JSON.stringify(record));
  return Buffer.concat([Buffer.from(`${HEADER} ${body.length} ${checksumOf(body)}\n`), body]);
}

/**
 * Gives nothing for a record that is missing, altered or of another version. The checksum takes milliseconds, so a
 * caller that changes no file on the record's word may be content with its length.
 */
export function readRecord(folder: string, check: 'checksum' | 'length' = 'checksum'): OutputRecord | undefined {
  try {
    const bytes = readFileSync(`${folder}/${RECORD_NAME}`);
    const bodyStart = bytes.indexOf('\n') + 1;
    const body = bytes.subarray(bodyStart);
    const expected = `${HEADER} ${body.length} ${check === 'checksum' ? `${checksumOf(body)}\n` : ''}`;
    return bytes.toString('latin1', 0, bodyStart).startsWith(expected) ? JSON.parse(body.toString()) : undefined;
  } catch {
    return undefined;
  }
}
