// The output is ISO C: every compiler builds it in every dialect, and none warns. A missing compiler is a failure.
import { describe } from 'vitest';
import { testFixtures } from '../support/fixtures';
import { STRICT } from '../support/shell';

/** Between them they have every kind of text that gengen writes itself. */
const FIXTURES = [
  'basics/foreach',
  'basics/nested',
  'library/ordered',
  'library/ownership',
  'real-c/call-resolution',
  'real-c/declarators',
  'real-c/macros',
  'real-c/recursive-types',
  'templates/derived-hooks',
  'templates/hooks',
  'templates/manifests',
  'templates/own-template',
  'trials/chosen-containers',
].map((name) => `fixtures/${name}`);

// Each dialect has its own level of optimization, since some warnings come only from the optimizer.
const DIALECTS = { c99: '-O0', c11: '-Os', c2x: '-O2' };

for (const cc of ['gcc', 'clang']) {
  for (const [dialect, level] of Object.entries(DIALECTS))
    describe(`${cc} ${dialect}`, () => testFixtures(FIXTURES, { cc, cflags: `${STRICT} -std=${dialect} ${level}` }));
}

// Its manifest includes a `#pragma once` header, which tcc then reads twice. docs/uses.md states that limit.
const FOR_TCC = FIXTURES.filter((name) => name !== 'fixtures/templates/manifests').concat(
  'fixtures/manifests/spellings',
);

describe('tcc', () => testFixtures(FOR_TCC, { cc: 'tcc', cflags: '-Wall -Werror' }));
