import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtIns } from './support/built-ins';
import { root } from './support/root';

// A function that nobody calls is not even generated, so no compiler would ever see it.
test('the every-function fixture calls every function of the containers', () => {
  const read = (name: string) => readFileSync(join(root, 'fixtures/library/every-function/src', name), 'utf8');
  const called = new Set(
    ['heap_free.h', 'allocating.h', 'small.h']
      .map(read)
      .join()
      .match(/\w+(?=\()/g),
  );
  // OwnedString's functions are its hooks, which the containers call.
  const containers = builtIns.filter(({ prefix }) => prefix !== 'owned_string');
  const names = containers.flatMap(({ functions }) => functions.map(({ name }) => name));
  expect(names.filter((name) => !called.has(name))).toEqual([]);
});
