// The server as a process: its flags, its clangd, and what it leaves behind.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { Editor, MAIN, RICH } from '../../support/editor';
import { blockOf } from '../../support/manual';
import { Project } from '../../support/project';
import { PATHS, POINT, SHAPES } from './programs';

function childrenOf({ client }: Editor): number[] {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' }).trim().split('\n');
  return lines
    .map((line) => line.trim().split(/\s+/).map(Number))
    .flatMap(([pid, parent]) => (parent === client.server.pid ? [pid] : []));
}

const isAlive = (pid: number) =>
  /^[^Z]/.test(execFileSync('sh', ['-c', `ps -o stat= -p ${pid} || true`], { encoding: 'utf8' }));

const FLAGGED = {
  'include/list.h': '#ifdef WIDE\ntypedef Vector(long) numbers;\n#else\ntypedef Deque(char) numbers;\n#endif\n',
  [MAIN]:
    '#include <list.h>\nlong first(numbers *all) {\n    foreach (n, all) return *n;\n    return *vector_at(all, 0);\n}\n',
};

test.each([
  ['compile_flags.txt', () => '-Iinclude\n-DWIDE\n'],
  ['src/compile_flags.txt', () => '-I\n../include\n-DWIDE\n'],
  [
    'build/compile_commands.json',
    (directory) => JSON.stringify([{ directory, file: MAIN, command: `./spy -Iinclude -DWIDE -c ${MAIN}` }]),
  ],
  [
    'src/compile_commands.json',
    (directory) => JSON.stringify([{ directory, file: MAIN, command: `gengen cc gcc -Iinclude -DWIDE -c ${MAIN}` }]),
  ],
])('takes flags from %s, and writes nothing', async (database, content) => {
  await using editor = new Editor({ ...FLAGGED, spy: '#!/bin/sh\ntouch ran\n' });
  editor.project.write({ [database]: content(editor.project.folder) });
  const before = await editor.project.run('chmod +x spy; find . | sort');
  await editor.client.initialize();
  expect([await editor.open(MAIN), await editor.open('include/list.h')]).toEqual([[], []]);
  expect(await editor.hover('vector_a|t')).toContain('Vector(long)');
  await expect.poll(() => editor.home.run('find . -name "main.c.*.idx"'), { timeout: 30_000 }).not.toBe('');
  expect(await editor.client.stop()).toBe(0);
  expect(await editor.project.run('find . | sort')).toBe(before);
  expect(await editor.home.run('ls')).not.toMatch(/gengen-lsp|preamble/);
});

test('finds the templates and types that a scan would', async () => {
  const main = 'int main(void) {\n    Box(point) box = {0};\n    return box_width(&box);\n}\n';
  await using editor = await Editor.start({ 'lib/box.h': SHAPES['src/box.h'], 'lib/point.h': POINT, [MAIN]: main });
  expect(await editor.problems()).toEqual([]);
});

test('a file without uses, and a C++ file, get the answers of clangd alone', async () => {
  const body =
    'struct pair { int first; };\nint list_sum(struct pair p) {\n    int v = p.frist;\n  return   v + list_sum(p);\n}\n';
  const files = { 'plain.c': body, 'other.cpp': `template <class T> T Vector(T);\nint n = Vector(int(1));\n${body}` };
  const answers = [];
  for (const command of [['clangd'], ['gengen', 'lsp']]) {
    await using editor = await Editor.start(files, { command, capabilities: RICH });
    const all = [];
    for (const name of Object.keys(files)) {
      await editor.open(name, name.endsWith('.c') ? 'c' : 'cpp');
      all.push(await editor.client.diagnostics(name), await editor.actions('frist', name));
      for (const method of [
        'hover',
        'definition',
        'references',
        'completion',
        'documentHighlight',
        'prepareRename',
        'rename',
      ])
        all.push(await editor.ask(method, '+ list_|sum', { newName: 'total', context: { triggerKind: 1 } }, name));
      for (const method of ['documentSymbol', 'formatting', 'semanticTokens/full'])
        all.push(await editor.ask(method, undefined, {}, name));
    }
    answers.push(JSON.parse(JSON.stringify(all).replaceAll(editor.project.folder, '')));
  }
  expect(answers[1]).toEqual(answers[0]);
});

test("without clangd, it says how to get it and still gives gengen's problems", async () => {
  await using editor = await Editor.start(PATHS, { command: ['gengen', 'lsp', '--clangd', './no-clangd'] });
  expect(await editor.type('vector_clear', 'vector_claer')).toEqual([expect.stringMatching(/^8:25 .*vector_clear/s)]);
  expect(editor.client.heard).toEqual([
    {
      method: 'window/showMessage',
      params: { type: 1, message: expect.stringMatching(/no-clangd.*apt install clangd/) },
    },
  ]);
  expect(await editor.hover('vector_pu|sh')).toContain('Adds an element');
});

test('starts clangd again when it dies, and leaves none behind', async () => {
  await using editor = await Editor.start(PATHS);
  const [first] = childrenOf(editor);
  process.kill(first, 'SIGKILL');
  expect(await editor.hover('&pa|th')).toContain('Vector(point)');
  expect(await editor.type('p->x', 'p->z')).toHaveLength(1);
  await editor.ask('formatting');
  const children = childrenOf(editor);
  expect(children).toHaveLength(2);
  expect(await editor.client.stop()).toBe(0);
  expect(children.filter(isAlive)).toEqual([]);
});

test.each(['SIGTERM', 'SIGKILL', 'the end of its input'])('leaves no process after %s', async (how) => {
  await using editor = await Editor.start(PATHS);
  const [clangd] = childrenOf(editor);
  if (how.startsWith('SIG')) editor.client.server.kill(how);
  else editor.client.server.stdin.end();
  await editor.client.ended;
  await expect.poll(() => isAlive(clangd), { timeout: 30_000 }).toBe(false);
});

test('Neovim, set up as the manual says', async () => {
  using project = new Project({
    ...PATHS,
    'init.lua': blockOf('editors.md', '-- init.lua'),
    'drive.lua': `
local function ask(method, line, character, more)
  local params = vim.tbl_extend('force', { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }, more or {})
  return select(2, next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000))).result
end
local function problems(count) assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end)) end
vim.api.nvim_buf_set_text(0, 6, 41, 6, 42, { 'z' })
problems(1)
local problem = vim.diagnostic.get(0)[1]
io.write(problem.lnum + 1, ':', problem.col + 1, '\\n')
vim.api.nvim_buf_set_text(0, 6, 41, 6, 42, { 'y' })
problems(0)
io.write(ask('signatureHelp', 5, 23).signatures[1].label, '\\n')
vim.lsp.util.apply_workspace_edit(ask('rename', 3, 19, { newName = 'route' }), 'utf-16')
vim.cmd('write')
`,
  });
  const env = Object.fromEntries(
    ['CACHE', 'CONFIG', 'DATA', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, project.path('.home')]),
  );
  const printed = await project.run(`nvim --headless -n -u init.lua ${MAIN} -c 'luafile drive.lua' -c 'qall!'`, {
    env,
  });
  expect(printed).toBe('7:42\nvector_push(Vector(point) *v, point value) -> bool\n');
  expect(project.read(MAIN)).toBe(PATHS[MAIN].replaceAll('path', 'route').replace('p->x', 'p->y'));
});

test("the manual's lines for clang-format keep uses tidy", async () => {
  const tidy = `struct shape {
  Vector(point) *corners;
};
HashMap(const char *, Vector(int)) *index(Vector(point) *path) {
  HashMapEntry(int, int) *entry = 0;
  foreach (p, path) {
    vector_push(path, *p);
  }
}
`;
  using project = new Project({ '.clang-format': blockOf('editors.md', '# .clang-format'), 'tidy.c': tidy });
  expect(await project.run('clang-format tidy.c')).toBe(tidy);
  const templates = (await project.run('gengen templates')).match(/^[A-Z]\w*(?=\()/gm);
  expect(project.read('.clang-format').match(/\w+/g)).toEqual(expect.arrayContaining(templates));
});
