// Checks the shape of a template's description, which may come from TOML or from untyped JavaScript.
import { GengenError } from '../../diagnostics/diagnostic';
import { badTemplateField, unknownApiOption } from '../../diagnostics/messages/manifests';

export class Fields {
  constructor(private readonly place?: { file: string }) {}

  text(value: unknown, field: string): string {
    return typeof value === 'string' && value !== '' ? value : this.refuse(value, field, 'a string that is not empty');
  }

  /** A number is taken too, since `default = 16` means just what it says. */
  scalar(value: unknown, field: string): string {
    return /string|number|boolean/.test(typeof value) ? String(value) : this.refuse(value, field, 'a string');
  }

  list(value: unknown, field: string): unknown[] {
    return Array.isArray(value) ? value : this.refuse(value, field, 'a list');
  }

  table(value: unknown, field: string): Record<string, unknown> {
    const isTable = typeof value === 'object' && value !== null && !Array.isArray(value);
    return isTable ? (value as Record<string, unknown>) : this.refuse(value, field, 'a table of names and values');
  }

  /** A misspelled option must not be passed over in silence. */
  options(value: unknown, known: readonly string[]): Record<string, unknown> {
    const table = this.table(value, 'options');
    const stranger = Object.keys(table).find((name) => !known.includes(name));
    if (stranger !== undefined) throw new GengenError(unknownApiOption(stranger, known));
    return table;
  }

  listOfText(value: unknown, field: string): string[] {
    return this.list(value, field).map((item, index) => this.text(item, `${field}[${index}]`));
  }

  tableOfText(value: unknown, field: string): Record<string, string> {
    const entries = Object.entries(this.table(value, field));
    return Object.fromEntries(entries.map(([key, item]) => [key, this.text(item, `${field}.${key}`)]));
  }

  refuse(value: unknown, field: string, expected: string): never {
    throw new GengenError(badTemplateField(field, value === undefined, expected), this.place);
  }
}
