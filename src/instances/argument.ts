// What a template is given for a parameter.
import { digest } from '../support/digest';
import { mangleConstant } from '../types/constants';
import { describeType, mangleType } from '../types/print';
import { findPart, keyOf } from '../types/type';
import type { Argument, NameArgument, Type } from '../units/model';
import { ISO_HEADER_OF } from '../units/standard';

export function hookOptions(type: Type): [hook: string, given: NameArgument][] {
  return Object.entries(type.hooks ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
}

export function argumentKey(argument: Argument): string {
  switch (argument.kind) {
    case 'type':
      return (
        keyOf(argument.type) +
        hookOptions(argument.type)
          .map(([hook, { key }]) => ` ${hook}=${key}`)
          .join('')
      );
    case 'value':
      return argument.constant.key;
    case 'name':
      return argument.key;
    case 'template':
      return argument.template.id;
  }
}

export function describeArgument(argument: Argument): string {
  switch (argument.kind) {
    case 'type':
      return describeType(argument.type);
    case 'value':
      return argument.constant.description;
    case 'name':
      return argument.description;
    case 'template':
      return argument.template.name;
  }
}

export function mangleArgument(argument: Argument): string {
  switch (argument.kind) {
    case 'type':
      return mangleType(argument.type);
    case 'value':
      return mangleConstant(argument.constant);
    case 'name':
      return /^[\w\x80-\xff]+$/.test(argument.description) ? argument.description : digest(argument.key);
    case 'template':
      return argument.template.prefix;
  }
}

/** Whether the argument's words in a mangled name leave out some of what it is. */
export function needsSuffix(argument: Argument): boolean {
  if (argument.kind !== 'type') return false;
  return (
    argument.type.hooks !== undefined ||
    findPart(argument.type, ({ kind }) => kind === 'function' || kind === 'array') !== undefined
  );
}

/** Whether it means the same in every unit. */
export function isSelfContained(argument: Argument): boolean {
  const leadsIntoUnit = (part: Type): boolean =>
    part.hooks !== undefined ||
    (part.kind === 'member' ? !part.instance.isSelfContained : part.kind !== 'basic' && part.kind !== 'pointer');
  switch (argument.kind) {
    case 'type':
      return findPart(argument.type, leadsIntoUnit) === undefined;
    case 'value':
      return argument.constant.words.length + argument.constant.types.length === 0;
    case 'name':
      return (
        argument.member?.instance.isSelfContained ??
        (ISO_HEADER_OF.has(argument.text) && argument.names.length === 0 && !argument.isMacro)
      );
    case 'template':
      return argument.template.isBuiltIn;
  }
}
