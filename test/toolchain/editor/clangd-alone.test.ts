// What docs/editors.md says of a tool that knows only C.
import { expect, test } from 'vitest';
import { Project } from '../../support/project';

const INCLUDE = '#include "vector_vec2.h"';

test.each([
  ['plain C', INCLUDE, 'vector_vec2 v = {0}; vector_vec2_push(&v, p);', /^$/],
  ['a short call', INCLUDE, 'vector_vec2 v = {0}; vector_push(&v, p);', /^\w*implicit_function_decl\w*$/],
  ['foreach', INCLUDE, 'vector_vec2 v = {0}; foreach (q, &v) *q = p;', /undeclared_var_use/],
  ['no include', '', 'vector_vec2 v = {0}; v.data[0] = p;', /undeclared_var_use/],
  ['a use', '', 'Vector(vec2) v = {0}; v.data[0] = p;', /unexpected_typedef/],
])('clangd on %s', async (_, include, code, complaint) => {
  using project = new Project({
    'src/vec2.h': '#pragma once\ntypedef struct { int x, y; } vec2;\n',
    'src/main.c': `#include "vec2.h"\n${include}\nvoid add(vec2 p) { ${code} }\n`,
    'compile_flags.txt': '-Igengen-out/gengen\n-Wall\n-Werror\n',
  });
  const { stderr } = await project.attempt('gengen scan src; clangd --check=src/main.c --check-lines=1');
  expect(stderr).toMatch(/All checks completed/);
  const codes = [...stderr.matchAll(/^E\[.*?\] \[(.*?)\] Line/gm)].map(([, name]) => name.replaceAll('-', '_'));
  expect(codes.join()).toMatch(complaint);
});
