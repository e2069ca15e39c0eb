import { expect, test } from 'vitest';
import { Project } from '../support/project';

test.concurrent.each(['gcc', 'clang'])("%s checks a StringBuilder's format, at the user's line", async (cc) => {
  using project = new Project({ 'a.c': '\nvoid f(StringBuilder *s) { string_builder_printf(s, "%s", 1); }\n' });
  for (const flag of ['', '--header-only']) {
    const { stderr } = await project.attempt(`gengen scan ${flag}; build -fsyntax-only`, { cc });
    expect(stderr).toMatch(/^a\.c:2:\d+: error: format/m);
  }
});

test.concurrent('ThreadSanitizer finds no race in an atomic Shared, and finds one without the option', async () => {
  using project = new Project({}, { cc: 'gcc', cflags: '-g -O1 -fsanitize=thread -pthread' });
  project.copy('fixtures/library/shared-between-threads');
  expect(await project.run('gengen scan src; build; ./app')).toBe(project.read('stdout.txt'));
  const racy =
    "sed -i 's/, atomic = [a-z0-9]*//' src/main.c; gengen scan src; build; TSAN_OPTIONS=halt_on_error=1 ./app";
  expect((await project.attempt(racy)).stderr).toContain('ThreadSanitizer:');
});
