import { existsSync, lstatSync } from 'node:fs';
import { LOCK_NAME } from '../support/paths';
import { isUntouched, readRecord } from './record';

/** A digest of the folder's paths and contents, if every file is just as gengen left it. Reads only the record. */
export function outputStamp(folder: string): string | undefined {
  if (existsSync(`${folder}/${LOCK_NAME}`)) return undefined;
  const record = readRecord(folder, 'length');
  try {
    return record?.files.every((file) => isUntouched(file, lstatSync(`${folder}/${file.path}`)))
      ? record.stamp
      : undefined;
  } catch {
    return undefined;
  }
}
