import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The bundler defines these. They are missing when the sources run directly, as in tests. */
declare const BUILT_VERSION: string | undefined;
declare const BUILT_ID: string | undefined;

/** The folder that holds `templates` and `integrations`. */
export function packageRoot(): string {
  return typeof BUILT_VERSION === 'string' ? dirname(__dirname) : join(__dirname, '../..');
}

export const version: string =
  typeof BUILT_VERSION === 'string'
    ? BUILT_VERSION
    : JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8')).version;

/** Differs whenever gengen's code does, so that no build trusts another's cache. */
export const buildId: string = typeof BUILT_ID === 'string' ? BUILT_ID : `unbuilt-${process.pid}-${Date.now()}`;
