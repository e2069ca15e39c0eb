import { describe } from 'vitest';
import { allFixtures, testFixtures } from '../support/fixtures';
import { SANITIZE, STRICT } from '../support/shell';

describe('clang', () => testFixtures(allFixtures, { cc: 'clang' }));
describe('sanitizers', () => testFixtures(allFixtures, { cc: 'gcc', cflags: `${STRICT} ${SANITIZE}` }));
