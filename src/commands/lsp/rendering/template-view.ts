// A template's body as ordinary C, so that the compiler can answer questions about it. Its parameters become
// declarations, and each type parameter a struct that has no member that anyone could name.
import { join, sep } from 'node:path';
import { toBytes } from '../../../support/bytes';
import { packageRoot } from '../../../support/package-root';
import { lex } from '../../../syntax/lexer';
import type { Parameter } from '../../../templates/pragma';
import type { Template } from '../../../templates/template';
import { listAt } from '../text/code';
import type { Patch, Twin } from '../text/mapping';
import { type Text, wordsIn } from '../text/text';

const HOOKS: Record<string, (name: string, type: string) => string> = {
  cmp: (name, type) => `int ${name}(const ${type} *a, const ${type} *b);`,
  eq: (name, type) => `bool ${name}(const ${type} *a, const ${type} *b);`,
  hash: (name, type) => `uint64_t ${name}(const ${type} *item);`,
  drop: (name, type) => `void ${name}(${type} *item);`,
  clone: (name, type) => `bool ${name}(${type} *to, const ${type} *from);`,
  store: (name, type) => `bool ${name}(${type} *to, ${type} value);`,
};
const BUILT_INS = join(packageRoot(), 'templates');
/** An instance gets the standard headers whose names it uses. */
const HEADERS = [
  ...['assert', 'limits', 'math', 'stdbool', 'stddef', 'stdint', 'stdio', 'stdlib', 'string'].map(
    (name) => `<${name}.h>`,
  ),
  `"${toBytes(join(BUILT_INS, 'prelude.h'))}"`,
]
  .map((header) => `#include ${header}\n`)
  .join('');

/** The first line declares the parameter itself. */
function declarationsOf({ kind, name }: Parameter, { text }: Template): string[] {
  const traits = [...text.words].filter((word) => word.startsWith(`${name}_is_`) || word.startsWith(`${name}_has_`));
  const macros = traits.map((trait) => `#define ${trait} 0`);
  if (kind === 'value') return [`#define ${name} 1`, ...macros];
  if (kind !== 'type') return macros;
  const hooks = Object.entries(HOOKS).map(([hook, declare]) => declare(`${name}_${hook}`, name));
  return [`typedef struct { char gengen_any; } ${name};`, ...hooks, ...macros];
}

/** They leave out all that follows the template. */
export function patchesForTemplate(text: Text, template: Template): Patch[] {
  const { start, from, to } = template.source;
  const twins: Twin[] = [];
  let head = HEADERS;
  for (const parameter of template.parameters) {
    const { name } = parameter;
    const lines = declarationsOf(parameter, template);
    const [written] = wordsIn(text.bytes, name, text.bytes.indexOf('(', start), from);
    const [declared] = wordsIn(lines[0] ?? '', name).map((at) => head.length + at);
    if (written !== undefined && declared !== undefined)
      twins.push({
        source: { start: written, end: written + name.length },
        target: { start: declared, end: declared + name.length },
      });
    head += lines.map((line) => `${line}\n`).join('');
  }
  // Inside a template, its own names may have arguments too.
  const tokens = lex(text.bytes, from, to);
  const lists = tokens.flatMap((token, index): Patch[] => {
    const list = template.publicSuffix(token.text) === undefined ? undefined : listAt(tokens, index + 1);
    const isType = /^(?:typedef|tag)$/.test(template.text.declared.get(token.text) ?? '');
    if (!list || !(isType ? tokens[index + 2].text !== '*' : tokens[list.close + 1]?.text === '(')) return [];
    return [{ start: token.end, end: tokens[list.close].end, text: '' }];
  });
  const endings = '#endif\n'.repeat(openConditionals(text.bytes.slice(0, to)));
  return [
    { start, end: from, text: head, twins, isScaffold: true },
    ...lists,
    { start: to, end: text.bytes.length, text: `\n${endings}`, isScaffold: true },
  ];
}

function openConditionals(bytes: string): number {
  const count = (pattern: RegExp): number => bytes.match(pattern)?.length ?? 0;
  return Math.max(0, count(/^[ \t]*#[ \t]*if/gm) - count(/^[ \t]*#[ \t]*endif/gm));
}

/** The compiler's complaints that hold whatever the arguments are, unless they mention a parameter. */
const CERTAIN =
  /^(?:expected|undeclared_var_use|unknown_typename|no_member|typecheck_call_too_(?:few|many)_args|extraneous_|redefinition|-W(?:implicit-function-declaration|return-type)|(?:ext_)?implicit_function_decl|no-such-function)/;

export function holdsForAnyArguments(template: Template, code: string, message: string): boolean {
  // The built-in ones lean on names that only they can see.
  const isBuiltIn = template.source.file.realPath.startsWith(BUILT_INS + sep);
  // A template may use its own names before it declares them.
  const isEarly = !/no_member|call_too/.test(code) && template.text.declared.has(/'(\w+)'/.exec(message)?.[1] ?? '');
  if (isBuiltIn || isEarly || template.parameters.some(({ kind }) => kind === 'template')) return false;
  const mentions = ({ name }: Parameter): boolean => new RegExp(`'(?:const )?${name}(?:_\\w+)?\\b`).test(message);
  return CERTAIN.test(code) && !template.parameters.some(mentions);
}
