import { readdirSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { defineTemplate, generate } from '../src/templates/manifests/api';
import { findManifests } from '../src/templates/manifests/find';
import { manifestLookUp } from '../src/templates/manifests/load';
import { writeInstance } from '../src/templates/manifests/write';
import { Project } from './support/project';

const manifest = (name, rest = '') =>
  `name = "${name}"\ngenerators = ["${name}.htpl"]\noutformat = "${name}_T"\n${rest}\n[args.type]\nsymbol = "T"\n`;

function gen(project, name, values, out = 'out') {
  const lookUp = manifestLookUp(findManifests([project.path('first'), project.folder]));
  return writeInstance(lookUp(name), values, lookUp, project.path(out));
}

describe('replacement', () => {
  const more = '[args.long]\nsymbol = "T_MAX"\ndefault = 9\n[args.odd]\nsymbol = "^T"\ndefault = "T $&"';

  test.each([
    ['#T x; box_T y;', 'long int x; box_long_int y;'],
    ['PRINT T1 aT ll_T_new', 'PRINT T1 aT ll_long_int_new'],
    ['T_MAX T_MAXIMUM', '9 long_int_MAXIMUM'],
    ['#^T ^T', 'T $& T_$&'],
    ['sizeof#T', 'sizeoflong int'],
  ])('%s', (text, expected) => {
    using project = new Project({ 'box.tpl': manifest('box', more), 'box.htpl': text });
    gen(project, 'box', { type: 'long int' });
    expect(project.read('out/box_long_int.h')).toBe(expected);
  });

  test('bytes in any encoding survive, and values are UTF-8', async () => {
    using project = new Project({ 'box.tpl': manifest('box'), 'box.htpl': Buffer.from('\xe9 T\r\n', 'latin1') });
    gen(project, 'box', { type: 'é' });
    expect((await project.run('od -An -tx1 out/box_é.h')).trim().split(/\s+/).join(' ')).toBe('e9 20 c3 a9 0d 0a');
  });

  test.each(['utf8', 'utf16le'])('files saved as %s with a byte-order mark and CRLF are read', (encoding) => {
    const saved = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, encoding);
    using project = new Project({ 'box.tpl': saved(manifest('box')), 'box.htpl': saved('#T é;\n') });
    gen(project, 'box', { type: 'int' });
    expect(project.read('out/box_int.h')).toBe('int é;\r\n');
  });
});

test('an earlier folder wins, and a template answers to the name inside it', () => {
  using project = new Project({
    'alien.tpl': '{{ not TOML }}',
    'box.tpl': manifest('box'),
    'first/box.tpl': manifest('carton', '').replace('carton.htpl', 'box.htpl'),
    'first/box.htpl': 'T',
  });
  expect(gen(project, 'carton', { type: 'int' }).written).toEqual([project.path('out/carton_int.h')]);
  expect(gen(project, 'box', { type: 'int' }).written).toEqual([]);
});

test.each([
  ['bad TOML', 'name = "a"\nname', /a\.tpl: .*not valid TOML/],
  ['no outformat', 'name = "a"\ngenerators = []', /a\.tpl: 'outformat' is missing/],
  ['no symbol', manifest('a', '[args.size]'), /'args.size.symbol' is missing/],
  ['generators of the wrong type', manifest('a').replace('["a.htpl"]', '3'), /'generators' must be a list/],
  ['an odd generator', manifest('a').replace('a.htpl', 'a.txt'), /'a.txt' does not tell/],
  ['a missing generator', manifest('a').replace('a.htpl', 'gone.htpl'), /a\.tpl: cannot read .*gone\.htpl/],
  ['a symbol twice', manifest('a', '[args.other]\nsymbol = "T"'), /'other' and 'type' both/],
  ['an unknown dependency', manifest('a', '[deps.nowhere]'), /a\.tpl: .*'nowhere', which was not found/],
  ['forwarding from nothing', manifest('a', '[deps.b]\ntype = "kind"'), /'kind', which 'a' does not have/],
  ['forwarding to nothing', manifest('a', '[deps.b]\nkind = "type"'), /'kind', which 'b' does not have/],
  ['too little forwarding', manifest('a', '[deps.b]'), /no value for type, which 'b' requires/],
  ['a cycle', manifest('a', '[deps.c]\ntype = "type"'), /a\.tpl: .*a -> c -> a/],
  ['a name that escapes', manifest('a').replace('"a_T"', '"../T"'), /'\.\.\/int\.h', which is not a plain path/],
  ['an absolute name', manifest('a').replace('"a_T"', '"/T"'), /not a plain path/],
  ['one name twice', manifest('a', '[deps.b]\ntype = "type"').replace('"a_T"', '"b_T"'), /both be written as b_int/],
])('%s is an error, and nothing is written', (_, text, message) => {
  using project = new Project({
    'a.tpl': text,
    'b.tpl': manifest('b'),
    'c.tpl': manifest('c', '[deps.a]\ntype = "type"'),
    'a.htpl': 'a',
    'b.htpl': 'b',
  });
  expect(() => gen(project, 'a', { type: 'int' })).toThrow(message);
  expect(project.has('out')).toBe(false);
});

test.each([
  ['a missing generator', manifest('a').replace('a.htpl', 'gone.htpl'), /a\.tpl: cannot read gone\.htpl/],
  ['a cycle', manifest('a', '[deps.a]\ntype = "type"'), /a\.tpl: .*a -> a/],
  ['a name that escapes', manifest('a').replace('"a_T"', '"a_T/../../x"'), /a\.tpl: .*not a plain path/],
  ['bad TOML', `${manifest('a')}oops`, /a\.tpl:7:\d+: error: .*not valid TOML/],
])('a scan that meets %s names the manifest', async (_, text, message) => {
  using project = new Project({ 'a.tpl': text, 'a.htpl': '', 'src/main.c': '#include "a_int.h"\nint x;\n' });
  const { status, stderr } = await project.attempt('gengen scan src');
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
});

test('neither a value nor a link leads out of the output folder', () => {
  using project = new Project({ 'a.tpl': manifest('a'), 'a.htpl': 'a', 'out/keep': '', 'elsewhere/keep': '' });
  symlinkSync('../elsewhere', project.path('out/a_link'));
  expect(() => gen(project, 'a', { type: '/../../x' })).toThrow(/not a plain path/);
  expect(() => gen(project, 'a', { type: 'link/x' })).toThrow(/not a plain path/);
  expect(readdirSync(project.path('elsewhere'))).toEqual(['keep']);
});

describe('the API', () => {
  const list = defineTemplate({ name: 'list', files: { 'list.in': 'list_$N.h' }, symbols: { $N: null, T: 'void' } });
  const queue = defineTemplate({
    name: 'queue',
    files: { 'queue.in': 'queue_NAME.h' },
    symbols: { NAME: null, TYPE: null },
    dependencies: [{ template: list, forward: { $N: 'NAME', T: 'TYPE' } }],
  });

  test('inserts values as given, forwards them, and leaves right files alone', () => {
    using project = new Project({ 'a/list.in': 'T; #T', 'b/list.in': 'hidden', 'b/queue.in': 'TYPE' });
    const options = { searchPaths: [project.path('a'), project.path('b')], out: project.path('out') };
    const { files } = generate(queue, { NAME: 'text', TYPE: 'const char *' }, options);
    expect(files).toEqual([project.path('out/list_text.h'), project.path('out/queue_text.h')]);
    expect(project.read('out/list_text.h')).toBe('const char *; const char *');
    const before = statSync(files[0]).ctimeMs;
    expect(generate(queue, { NAME: 'text', TYPE: 'const char *' }, options).written).toEqual([]);
    expect(statSync(files[0]).ctimeMs).toBe(before);
  });

  test('says what is wrong', () => {
    using project = new Project({ 'list.in': 'T', 'list_int.h': 'T' });
    const options = { searchPaths: [project.folder], out: project.folder };
    expect(() => generate(list, {}, options)).toThrow(/needs a value for \$N/);
    expect(() => generate(list, { $N: 'a', U: 'b' }, options)).toThrow(/takes no 'U'/);
    expect(() => generate(queue, { NAME: 'a', TYPE: 'b' }, options)).toThrow(/cannot find queue\.in/);
    expect(() => generate(list, { $N: 'a' }, { outputDir: 'x' })).toThrow(/no option 'outputDir'/);
    expect(() => defineTemplate({ name: 'a' })).toThrow(/'files' is missing/);
    expect(() => defineTemplate({ name: 'a', files: {}, dependencies: [{ template: list }] })).toThrow(/no value for/);
    const selfish = defineTemplate({ name: 'a', files: { 'list_int.h': 'list_int.h' }, symbols: { T: 'int' } });
    expect(() => generate(selfish, {}, options)).toThrow(/replace a file of the template/);
  });
});
