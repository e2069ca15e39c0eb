import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The top folder of the repository. */
export const root = resolve(fileURLToPath(import.meta.url), '../../..');
