// Public types. They import nothing of the compiler, so that a user needs no types for Node to check against them.
import type { Diagnostic, Position } from '../diagnostics/diagnostic';

export interface InstanceReport {
  /** The mangled name, as `vector_int`. */
  name: string;
  template: string;
  /** Spelled as in C, with options last. */
  args: string[];
  linkage: 'shared' | 'private';
  /** Why it is private. */
  reason?: string;
  /** Where the user's code names it. */
  uses: Position[];
  /** The names of the instances that depend on it. */
  requiredBy: string[];
}

export interface ScanResult {
  /** In order of name. */
  instances: InstanceReport[];
  diagnostics: Diagnostic[];
  /** There was no error, and with `check` nothing is out of date. */
  ok: boolean;
  /** Paths under the output folder. */
  written: string[];
  removed: string[];
  outdated: string[];
}
