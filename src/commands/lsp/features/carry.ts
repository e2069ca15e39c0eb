// Carries any request to clangd's text and any answer back, by the names of their fields.
import type { Location, Position, Range } from 'vscode-languageserver-protocol';
import type { Places } from '../session/places';
import type { Query } from '../session/session';

type Fields = Record<string, unknown>;

const RANGES = ['range', 'selectionRange', 'targetRange', 'targetSelectionRange'];
const WORDINGS = ['name', 'detail', 'containerName'];
/** These are clangd's own, and go back to it as they are. */
const OPAQUE = ['data', 'arguments', 'command'];

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

export function rangeThere(query: Query, { start, end }: Range): Range {
  const there = (position: Position): Position => query.at(query.offsetOf(position)).position;
  return { start: there(start), end: there(end) };
}

export function carryThere(query: Query, params: Fields): Fields {
  if (query.rendering.isPlain) return params;
  const there = (position: unknown): Position => query.at(query.offsetOf(position as Position)).position;
  const { position, positions, range } = params;
  return {
    ...params,
    ...(position ? { position: there(position) } : {}),
    ...(Array.isArray(positions) ? { positions: positions.map(there) } : {}),
    ...(range ? { range: rangeThere(query, range as Range) } : {}),
  };
}

function rangeBack(places: Places, location: Location, mustBeWritten: boolean): Location | undefined {
  const place = places.locate(location);
  return place && !(mustBeWritten && place.kind === 'use') ? place : undefined;
}

/** Leaves out whatever has no place in the user's files. `home` is the file of the ranges that name none. */
export function carryBack(places: Places, value: unknown, home: string): unknown {
  if (Array.isArray(value)) return value.map((one) => carryBack(places, one, home)).filter((one) => one !== undefined);
  if (!isFields(value)) return value;
  const uriKey = ['uri', 'targetUri'].find((key) => typeof value[key] === 'string');
  const uri = uriKey ? (value[uriKey] as string) : home;
  const spelling = places.renderingOf(isFields(value.location) ? String(value.location.uri) : uri)?.spelling;
  const result: Fields = {};
  for (const [key, field] of Object.entries(value)) {
    if (RANGES.includes(key) && isFields(field)) {
      const place = rangeBack(places, { uri, range: field as unknown as Range }, key === 'selectionRange');
      if (!place) return undefined;
      result[key] = place.range;
      if (uriKey) result[uriKey] = place.uri;
    } else if (key === 'fromRanges' && Array.isArray(field)) {
      const caller = isFields(value.from) ? String(value.from.uri) : home;
      result[key] = field.flatMap((range) => rangeBack(places, { uri: caller, range }, true)?.range ?? []);
    } else if (key === 'originSelectionRange' && isFields(field))
      result[key] = places.locate({ uri: home, range: field as unknown as Range })?.range;
    else if (key === 'target' && typeof field === 'string') result[key] = places.fileOf(field);
    else if (WORDINGS.includes(key) && typeof field === 'string') result[key] = spelling?.respell(field) ?? field;
    else if (key !== uriKey || !(key in result))
      result[key] = OPAQUE.includes(key) ? field : carryBack(places, field, uri);
    if (result[key] === undefined && ['location', 'from', 'to', 'target'].includes(key)) return undefined;
  }
  return result;
}

export async function relay(query: Query, params: Fields, method: string): Promise<unknown> {
  return carryBack(query.places, await query.ask(method, carryThere(query, params)), query.view.uri) ?? null;
}
