// Uses gengen as those do who have only a clone, a packed file or a git URL. These tests need the npm registry.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { blockOf } from '../support/manual';
import { Project } from '../support/project';

const USER_FILES = {
  'package.json': '{ "name": "user", "private": true }',
  'src/main.c': '#include <stdio.h>\nint main(void) { Vector(int) v = {0}; printf("%zu\\n", vector_len(&v)); }\n',
  Makefile: 'include $(shell npx gengen path make)\napp: $(GENGEN_OBJECTS)\n\t$(CC) $^ -o $@\n',
  'templates/list.htpl': blockOf('api.md', '/* templates/list.htpl'),
  'templates/queue.htpl': blockOf('api.md', '/* templates/queue.htpl'),
  'scan.mjs': blockOf('api.md', '// scan.mjs'),
  'generate.mts': `${blockOf('api.md', '// generate.mjs')}
// @ts-expect-error: a required symbol is missing
export const tooFew = () => generate(queue, { NAME: 'int' });
// @ts-expect-error: a symbol is unknown
export const tooMany = () => generate(list, { NAME: 'int', TYPE: 'int', COUNT: 'int' });
import { scan } from 'gengen';
export const lines = (): number[] => scan().instances.flatMap(({ uses }) => uses.map(({ line }) => line));
`,
};

let origin: Project;

beforeAll(async () => {
  origin = new Project();
  await origin.run(`
    mkdir gengen
    (cd "$ROOT"; git ls-files -z --cached --others --exclude-standard | tar -c --null --ignore-failed-read -T -) | tar -xC gengen
    cd gengen; git init -q; git add .; git -c user.name=test -c user.email=test@example.com commit -qm test`);
});
afterAll(() => origin[Symbol.dispose]());

/** Without the gengen under development on the PATH. */
function stranger(files = {}) {
  const PATH = process.env.PATH.replace(/[^:]*(gengen-bin-|node_modules)[^:]*:/g, '');
  return new Project(files, { env: { PATH, ORIGIN: origin.path('gengen'), npm_config_prefer_offline: 'true' } });
}

test('the demo is the first command in a fresh clone', async () => {
  using project = stranger({ 'poem.txt': 'Rose is a rose\nis a ROSE\n' });
  const output = await project.run('git clone -q "$ORIGIN"; npm --prefix gengen run demo poem.txt');
  expect(output).toMatch(/hash_map_\w+[\s\S]*src\/index\.h:\d+/);
  expect(output).toMatch(/7 words, 3 of them different, on 2 lines of 1 file\n +3 +rose +poem.txt:1 poem.txt:2\n/);
});

test('the tests are the first command in a fresh clone', async () => {
  using project = stranger();
  const output = await project.run('git clone -q "$ORIGIN"; cd gengen; NO_COLOR=1 npm test -- fixtures -t first-use');
  expect(output).toMatch(/Tests +1 passed/);
});

test('the packed file gives the command, the helpers and the typed API', async () => {
  using project = stranger();
  project.write(Object.fromEntries(Object.entries(USER_FILES).map(([name, text]) => [`my app/${name}`, text])));
  const output = await project.run(`
    git clone -q "$ORIGIN"; (cd gengen; npm pack --pack-destination .. >&2); rm -rf gengen
    cd 'my app'; npm install --strict-peer-deps ../gengen-*.tgz >&2
    make >&2; ./app
    test -f "$(npx gengen path cmake)/gengenConfig.cmake"
    "$ROOT/node_modules/.bin/tsc" --strict --module nodenext --target es2022 generate.mts >&2; node generate.mjs
    node scan.mjs; ls generated; printf '#include "%s"\\n' generated/queue_*.h | $CC -fsyntax-only -xc -
    node -p 'typeof require("gengen").scan'`);
  expect(output).toBe('0\nvector_int shared\nlist_int.h\nlist_long.h\nqueue_int.h\nqueue_long.h\nfunction\n');
});

test.each([
  ['into a project', '--strict-peer-deps', 'node_modules/.bin'],
  ['globally', '--global --install-links --prefix "$PWD/global"', 'global/bin'],
])('a git URL installs %s', async (_, flags, bin) => {
  using project = stranger(USER_FILES);
  const output = await project.run(
    `npm install ${flags} "git+file://$ORIGIN" >&2; ${bin}/gengen scan src; build; ./app`,
  );
  expect(output).toBe('0\n');
});

test('a global install from a git URL that npm would ruin is stopped, with the flag to add', async () => {
  using project = stranger();
  const { stderr } = await project.attempt('npm install --global --prefix "$PWD/global" "git+file://$ORIGIN"');
  expect(stderr).toMatch(/globally only with --install-links/);
});
