import type { Message } from '../diagnostic';
import { nearest } from '../suggest';

const PRAGMA = '#pragma gengen template Name(T, size_t N = 8, name f = g, template Store = Vector)';

export const badTemplatePragma = (): Message => ({
  code: 'bad-template-pragma',
  text: 'a template needs a name, and may have one list of parameters',
  advice: `write ${PRAGMA}`,
});

export const badTemplateParameter = (text: string, isRepeated = false): Message => ({
  code: 'bad-template-parameter',
  text: isRepeated ? `there are two parameters '${text}'` : `'${text}' is not a parameter`,
  advice: `the kinds of parameter are shown in ${PRAGMA}`,
});

export const strayPragma = (word: string): Message => ({
  code: 'stray-pragma',
  text: word === 'end' ? 'no template is open here' : `there is no '#pragma gengen ${word}'`,
  advice:
    'a template starts with #pragma gengen template Name(T), and ends with #pragma gengen end; the others are derive(...) and use(...)',
});

export const twoTemplates = (name: string, first: string, second: string): Message => ({
  code: 'two-templates',
  text: `there are two templates ${name}, at ${first} and at ${second}`,
  advice: 'rename one, or include only the one that you mean',
});

export const unknownTemplate = (name: string, known: readonly string[]): Message => ({
  code: 'unknown-template',
  text: `there is no template '${name}'`,
  advice: `did you mean ${nearest(name, known)}? gengen templates lists them all`,
});

export const containsItself = (instance: string): Message => ({
  code: 'contains-itself',
  text: `${instance} contains itself`,
  advice: 'make one of the members on the way a pointer',
});

export const stateInPrivateInstance = (
  instance: string,
  name: string,
  first: string,
  second: string,
  reason: string,
): Message => ({
  code: 'state-in-private-instance',
  text: `${instance} holds a variable in ${name}, and ${first} and ${second} would each get their own`,
  advice: `use it from one source only, or let it be shared; it is private because ${reason}`,
});

export const pastedNameIsNotC = (name: string, type: string): Message => ({
  code: 'manifest-name-is-not-c',
  text: `for '${type}' this manifest's instance would be called '${name}', which is no name in C`,
  advice: 'give the manifest a pair of arguments, *-name and *-type, and use the first in its outformat',
});

export const pastedInstancesClash = (name: string, first: string, second: string): Message => ({
  code: 'manifest-instances-clash',
  text: `${first} and ${second} are different, and their manifest calls both '${name}'`,
  advice:
    'give both the same arguments, give one a typedef of its own, or put every symbol that differs in the outformat',
});

export const mayBeForeign = (name: string, header: string): Message => ({
  code: 'may-be-foreign',
  text: `'${name}' is left alone, since it may come from ${header}, which gengen does not read`,
  advice: `if you mean gengen's, add the line #pragma gengen use(${name}); if not, -I or --cc lets gengen see the header`,
});

export const noTemplateToUse = (name: string | undefined, builtIns: readonly string[]): Message => ({
  code: 'no-template-to-use',
  text: name ? `no built-in template is called '${name}'` : 'this pragma names no template',
  advice: `write it as #pragma gengen use(${nearest(name ?? '', builtIns)})`,
});
