import { MOST_INSTANCES, MOST_LEVELS } from '../../support/limits';
import type { Message } from '../diagnostic';
import { adviceForFunction } from '../suggest';

export type { Message };

const quoted = (text: string): string => `'${text.length > 80 ? `${text.slice(0, 77)}...` : text}'`;

/** For what only follows from another error. It is never shown. */
export const ALREADY_REPORTED: Message = { code: 'already-reported', text: '' };

export const nestedTooDeep = (): Message => ({
  code: 'nested-too-deep',
  text: `instances nest more than ${MOST_LEVELS} levels deep`,
  advice:
    'put a struct of your own between the levels, or look for a template that asks for itself with a growing argument',
});

export const tooManyInstances = (): Message => ({
  code: 'too-many-instances',
  text: `the program needs more than ${MOST_INSTANCES.toLocaleString('en')} instances`,
  advice: 'look for a template that asks for itself with ever new arguments',
});

export const expressionTooDeep = (): Message => ({
  code: 'expression-too-deep',
  text: 'the code around this use nests too deep to follow',
  advice: 'move the use to a smaller function',
});

export const endlessMacro = (): Message => ({
  code: 'endless-macro',
  text: 'the macros around this use expand to too much to follow',
  advice: 'move the use to a function without them',
});

export const unclosedUse = (template: string): Message => ({
  code: 'unclosed-use',
  text: `the arguments of ${template} have no closing parenthesis`,
  advice: `write ${template}(int) name`,
});

export const missingList = (template: string): Message => ({
  code: 'missing-arguments',
  text: `${template} needs its arguments`,
  advice: `write them in parentheses; gengen templates ${template} lists them`,
});

export const missingArgument = (template: string, parameter: string, signature: string): Message => ({
  code: 'missing-argument',
  text: `${template} needs an argument for ${parameter}`,
  advice: `it takes ${signature}`,
});

export const emptyArgument = (template: string, signature: string): Message => ({
  code: 'empty-argument',
  text: `an argument of ${template} is empty`,
  advice: `it takes ${signature}`,
});

export const tooManyArguments = (template: string, signature: string): Message => ({
  code: 'too-many-arguments',
  text: `too many arguments for ${template}`,
  advice: `it takes ${signature}, and options as name = value`,
});

export const positionalAfterNamed = (): Message => ({
  code: 'positional-after-named',
  text: 'an argument without a name follows one with a name',
  advice: 'put the named ones last',
});

export const givenTwice = (name: string): Message => ({
  code: 'given-twice',
  text: `${quoted(name)} is given twice`,
  advice: 'remove one',
});

export const unknownOption = (template: string, option: string, known: readonly string[]): Message => ({
  code: 'unknown-option',
  text: `${template} has no option ${quoted(option)}`,
  advice: `it has ${known.join(', ')}`,
});

export const notAType = (text: string): Message => ({
  code: 'not-a-type',
  text: `${quoted(text)} is not a type that gengen can read`,
  advice: 'write a type name, such as int, struct point or char *',
});

export const unknownType = (name: string, meant: string | undefined): Message => ({
  code: 'unknown-type',
  text: `no file that gengen has read declares the type ${quoted(name)}`,
  advice: `${meant ? `did you mean ${meant}?` : 'declare it before this line, or include its header.'} If a compiler flag defines it, give gengen that flag with --cc`,
});

export const notAValue = (text: string, parameter: string): Message => ({
  code: 'not-a-value',
  text: `${quoted(text)} is not an integer constant, as ${parameter} must be`,
  advice: 'use a literal, a macro or an enum constant',
});

export const notForPreprocessor = (template: string, parameter: string, value: string): Message => ({
  code: 'not-for-preprocessor',
  text: `${template} tests ${parameter} with #if, where ${quoted(value)} has no value`,
  advice: 'give a literal or a macro, or let the template test it with a plain if',
});

export const negativeValue = (parameter: string, value: string): Message => ({
  code: 'negative-value',
  text: `${parameter} is unsigned, and cannot be ${value}`,
  advice: 'give a value of 0 or more',
});

export const notAName = (text: string): Message => ({
  code: 'not-a-name',
  text: `${quoted(text)} is not the name of a function`,
  advice: 'write a function at file scope, and give its name',
});

export const notATemplate = (text: string): Message => ({
  code: 'not-a-template',
  text: `${quoted(text)} is not a template`,
  advice: 'give a bare name, such as Vector; gengen templates lists them',
});

export const localType = (type: string): Message => ({
  code: 'local-type',
  text: `${quoted(type)} is declared inside a function, where an instance cannot see it`,
  advice: 'move its declaration to file scope',
});

export const localName = (name: string): Message => ({
  code: 'local-name',
  text: `${quoted(name)} is declared inside a function, where an instance cannot see it`,
  advice: 'give a function or a constant that is declared at file scope',
});

export const unnamedType = (): Message => ({
  code: 'unnamed-type',
  text: 'an argument must be a type with a name',
  advice: 'declare the type at file scope with a tag or a typedef, and use that',
});

export const decoratedType = (type: string): Message => ({
  code: 'decorated-type',
  text: `${quoted(type)} has an attribute or _Atomic, which an argument cannot hold`,
  advice: 'give the type a name with typedef, and use that',
});

export const arrayElement = (type: string): Message => ({
  code: 'array-element',
  text: `${quoted(type)} is an array, which C cannot assign or return`,
  advice: 'wrap it in a struct, or use Array(T, N)',
});

export const functionElement = (type: string): Message => ({
  code: 'function-element',
  text: `${quoted(type)} is a function type, which has no values`,
  advice: 'use a pointer to the function',
});

export const voidElement = (): Message => ({
  code: 'void-element',
  text: 'void has no values',
  advice: 'use void * for a pointer to anything, or a set for keys without values',
});

export const noSuchType = (name: string, instance: string): Message => ({
  code: 'no-such-type',
  text: `${instance} declares no type ${name}`,
  advice: `its template needs a line such as: typedef struct ${name} { ... } ${name};`,
});

export const ambiguousType = (name: string, headers: readonly string[]): Message => ({
  code: 'ambiguous-type',
  text: `${quoted(name)} is declared in both ${headers[0]} and ${headers[1]}`,
  advice: 'include the one that you mean',
});

export const ambiguousName = (name: string, meanings: readonly string[]): Message => ({
  code: 'ambiguous-name',
  text: `${quoted(name)} can mean both ${meanings[0]} and ${meanings[1]}`,
  advice: 'write the one that you mean in that form',
});

export const noSuchFunction = (
  name: string,
  instance: string,
  template: string,
  known: readonly string[],
): Message => ({
  code: 'no-such-function',
  text: `${instance} has no function ${quoted(name)}`,
  advice:
    known.length > 0
      ? `${adviceForFunction(name, known) ?? ''} gengen templates ${template} lists its functions`.trim()
      : 'declare the function before this call, if it is your own',
});

export const wrongReceiver = (
  name: string,
  template: string,
  type: string | undefined,
  parameters: readonly string[],
): Message => ({
  code: 'wrong-receiver',
  text: `the first argument of ${name} ${type ? `is ${quoted(type)}, which does not point to a ${template}` : 'is missing'}`,
  advice: `pass a pointer to one, or spell the call out: ${name}(${parameters.join(', ')})(...)`,
});

export const bareFunction = (name: string, parameters: readonly string[]): Message => ({
  code: 'bare-function',
  text: `${name} is not called here, so nothing tells which instance is meant`,
  advice: `spell it out: ${name}(${parameters.join(', ')})`,
});

export const cannotDeduce = (name: string, parameter: string, parameters: readonly string[]): Message => ({
  code: 'cannot-deduce',
  text: `the arguments of ${name} do not tell what ${parameter} is`,
  advice: `spell the call out: ${name}(${parameters.join(', ')})(...)`,
});

export const deducedTwice = (name: string, parameter: string, first: string, second: string): Message => ({
  code: 'deduced-twice',
  text: `the arguments of ${name} make ${parameter} both ${quoted(first)} and ${quoted(second)}`,
  advice: `spell the call out, as in ${name}(${second})(...)`,
});

export const malformedForeach = (): Message => ({
  code: 'malformed-foreach',
  text: 'foreach takes a name and a container',
  advice: 'write foreach (x, &container), without a type for x',
});

export const foreachOverUnknown = (): Message => ({
  code: 'foreach-over-unknown',
  text: "the type of this foreach's container cannot be read from the source",
  advice: 'add a cast, as in foreach (x, (Vector(int) *)expression)',
});

export const foreachOverOther = (type: string): Message => ({
  code: 'foreach-over-other',
  text: `foreach needs a pointer to a container, and this is ${quoted(type)}`,
  advice: 'pass the address of a container, with a cast if need be; a Span can stand for a plain array',
});

export const foreachByValue = (type: string): Message => ({
  code: 'foreach-by-value',
  text: `foreach needs a pointer to a container, and this is ${quoted(type)}`,
  advice: 'put & before it',
});

export const notIterable = (type: string, prefix: string, steps: readonly string[]): Message => ({
  code: 'not-iterable',
  text: `foreach cannot walk ${type}`,
  advice: `its template needs the functions ${steps.map((step) => `${prefix}_${step}`).join(', ')}`,
});

export const splitUse = (name: string): Message => ({
  code: 'split-use',
  text: `this use of ${name} starts in one macro and ends outside it`,
  advice: 'write the name and both parentheses in one place',
});

export const conflictingEdits = (name: string): Message => ({
  code: 'conflicting-meanings',
  text: `${quoted(name)} has more than one meaning here, through a macro or an #if`,
  advice: 'spell its arguments out, or write it once for each meaning',
});

export const declaredTooLate = (instance: string, name: string): Message => ({
  code: 'declared-too-late',
  text: `${instance} needs ${quoted(name)} here, before its declaration is complete`,
  advice: 'declare it in an earlier declaration, or use a pointer to it',
});

export const neverComplete = (instance: string, name: string, home: string | undefined): Message => ({
  code: 'not-declared-here',
  text: `${instance} needs ${quoted(name)}, which this file does not get`,
  advice: home?.endsWith('.c')
    ? `move it from ${home} to a header, and include that`
    : `include ${home ?? 'its header'}`,
});
