// Lists, braced arguments, callbacks and loops.
import type { Message } from '../diagnostic';

export const noTarget = (name: string, template: string, parameters: readonly string[], target?: string): Message => ({
  code: 'no-target',
  text: target
    ? `${name} makes a ${template}, and its result is wanted as '${target}'`
    : `nothing here tells which ${template} the call of ${name} makes`,
  advice: `initialise, assign, pass or return it as one, or spell the call out: ${name}(${parameters.join(', ')})(...)`,
});

export const malformedList = (name: string): Message => ({
  code: 'malformed-list',
  text: `${name} has GENGEN_LIST, and its last two parameters are not a pointer and a count`,
  advice: 'end its parameters with: GENGEN_LIST T *items, size_t count',
});

export const emptyItem = (name: string): Message => ({
  code: 'empty-item',
  text: `an argument of ${name} is empty`,
  advice: 'remove the comma',
});

export const itemNeedsBraces = (name: string, element: string, given: string): Message => ({
  code: 'item-needs-braces',
  text: `each item of ${name} is a '${element}', and this is '${given}'`,
  advice: `put the members of each item in braces: ${name}({..., ...}, {..., ...})`,
});

export const bracesForScalar = (type: string): Message => ({
  code: 'braces-for-scalar',
  text: `this argument is one '${type}', and the braces hold several values`,
  advice: 'for an array, write its type before the braces, as in (int[]){1, 2}',
});

export const needsOneInstance = (name: string): Message => ({
  code: 'needs-one-instance',
  text: `the arguments of ${name} take their type from the instance, and only the compiler knows which that is`,
  advice: `spell the call out, as in ${name}(int)(...), or write the type before the braces`,
});

export const callbackNotNamed = (given: string, wanted: string): Message => ({
  code: 'callback-not-named',
  text: `this callback is '${given}', and only a named function can be adapted to '${wanted}'`,
  advice: 'pass the function by its name, or let it take what the parameter says',
});

export const callbackResult = (name: string, given: string, wanted: string): Message => ({
  code: 'callback-result',
  text: `${name} returns '${given}', and this callback must return '${wanted}'`,
  advice: 'change its result; an order is negative, zero or positive, and not true or false',
});

export const wrongVariableCount = (count: number, element: string, members: readonly string[]): Message => ({
  code: 'foreach-variables',
  text: `foreach has ${count} variables, and its element '${element}' ${
    members.length > 0 ? `has the members ${members.join(', ')}` : 'is not a struct whose members gengen can read'
  }`,
  advice: 'give one variable for the element, or one for each member',
});

export const bitFieldVariable = (member: string): Message => ({
  code: 'foreach-bit-field',
  text: `the member ${member} is a bit-field, which no variable can point at`,
  advice: 'give one variable, for the whole element',
});

export const arrayEvaluatedTwice = (): Message => ({
  code: 'foreach-over-vla',
  text: 'the size of a variable-length array cannot be taken without evaluating this expression again',
  advice: 'work the index out before the loop',
});

export const bracesForContainer = (type: string, maker: string | undefined): Message => ({
  code: 'braces-for-container',
  text: `these braces would set the members of ${type} itself, and give it no elements`,
  advice: maker
    ? `write ${maker}(...) with the elements, or {0} for an empty one`
    : 'start with {0}, and add the elements',
});

export const callbackGivesNoOrder = (name: string, why: string): Message => ({
  code: 'callback-gives-no-order',
  text: `${name} cannot order the elements: it ${why}`,
  advice: 'let it give an int; for numbers, return (a > b) - (a < b)',
});

export const cannotBeMoved = (why: string): Message => ({
  code: 'local-type',
  text: `an instance needs this type outside its function, and ${why}`,
  advice: 'declare the type at file scope',
});
