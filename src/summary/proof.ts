// What can be shown of one instance towards sharing its code in gengen.c, or letting the linker merge copies of it.
import * as reasons from '../diagnostics/messages/linkage';
import type { Body } from '../instances/piece';
import { homesOf, type Need } from '../instances/requirements';
import { digest } from '../support/digest';
import { NAME_MARK } from '../support/marks';
import { isConditional } from '../syntax/branches';
import { spellMacro } from '../syntax/macros';
import { outerNamesIn } from '../types/local';
import { spellType } from '../types/print';
import { footprintOf } from '../units/footprint';
import type { Instance } from '../units/model';
import { isFeatureMacro } from '../units/standard';
import { type Fingerprints, isReserved, withMacroWords } from './fingerprint';
import type { Head, Senses } from './record';

/** Their size or their order can differ between two files of one program. */
const CHANGED_BY_FLAGS = /^(?:const )?char$|long double|wchar_t/;

function obstacleIn(need: Need, { template, unit }: Instance, { includes }: Body): string | undefined {
  const { name, names } = need;
  const homes = homesOf(need, unit);
  if (homes.length === 0) {
    const comesFromOwnInclude = includes !== '' && template.text.words.has(name.slice(name.indexOf(' ') + 1));
    return comesFromOwnInclude ? undefined : reasons.needsForeignName(name);
  }
  const source = homes.find(({ isHeader }) => !isHeader);
  if (source) return reasons.needsSourceName(name, source.path);
  const isChosen =
    need.kind === 'macro'
      ? !unit.macros.meaning(name, Infinity, [])?.fixed
      : names.some((declared) => footprintOf(declared).conditional);
  if (isChosen) return reasons.chosenByIf(name);
  const [borrowed] = names.flatMap((declared) => [...footprintOf(declared).borrowed.keys()]);
  return borrowed && reasons.leansOnIncluder(homes[0].path, borrowed);
}

/** The words of a user's template that the user's macros can change, and those of them that an `#if` tests. */
function wordsOfTemplate(instance: Instance, { plainWords, pieces }: Body): { written: string[]; tested: string[] } {
  const { template, pasted } = instance;
  if (template.isBuiltIn) return { written: [], tested: [] };
  if (pasted) {
    const text = pieces.map((piece) => piece.text).join('\n');
    const tests = text.match(/^[ \t]*#[ \t]*(?:if|elif).*|\bassert\b/gm) ?? [];
    const written = tests.flatMap((line) => line.match(/\b[A-Za-z_]\w*/g) ?? []);
    return { written: written.filter((word) => !pasted.declared.has(word)), tested: [] };
  }
  const { outline, macros } = instance.parsed;
  const { directives, decided } = outline.branches;
  const isOwn = (word: string): boolean =>
    plainWords.has(word) || instance.bindings.has(word) || (instance.declares(word) && !macros.has(word));
  const isTrait = (word: string): boolean => template.parameters.some(({ name }) => word.startsWith(`${name}_`));
  const tested = directives
    .filter((one) => isConditional(one) && !decided.some(({ start, end }) => start <= one.start && one.start < end))
    .flatMap(({ tokens }) => tokens.flatMap(({ kind, text }) => (kind === 'name' ? [text] : [])))
    .filter((word) => !isReserved(word) && !isOwn(word) && !isTrait(word));
  return { written: [...[...template.text.words].filter((word) => !isOwn(word)), ...tested], tested };
}

/** What the compiler's flags and the system's headers make of the words. */
function environmentOf(words: Iterable<string>, { unit: { sight, macros } }: Instance): string[] {
  const features = [...macros.events].filter(([name]) => isFeatureMacro(name));
  return [
    ...[...words, '_FILE_OFFSET_BITS', '_TIME_BITS'].sort().flatMap((word) => sight?.macro(word) ?? []),
    ...features.flatMap(([, events]) => events.flatMap(({ directive }) => directive.macro ?? [])),
  ].map(spellMacro);
}

export function proofOf(
  instance: Instance,
  body: Body,
  needs: readonly Need[],
  fingerprints: Fingerprints,
): Pick<Head, 'layout' | 'environment' | 'obstacle' | 'doubt' | 'isFlagProof'> & { senses: Senses | undefined } {
  const { template, unit, id } = instance;
  const types = instance.typeArguments.map((type) => spellType(type).replace(NAME_MARK, ''));
  const code = template.pasting
    ? body.pieces.map(({ text }) => text)
    : [template.digest, ...instance.describeArguments()];
  if (needs.length === 0 && template.isBuiltIn) {
    const isFlagProof = !types.some((type) => CHANGED_BY_FLAGS.test(type));
    return { layout: digest([...code, ...types].join('\n'), 16), environment: '', isFlagProof, senses: undefined };
  }
  // No fingerprint reaches into a function, so nothing is known that would let its types be shared or merged.
  const isLocal = instance.typeArguments.some((type) => outerNamesIn(type).length > 0);
  const all = fingerprints.of(needs, unit);
  // Another unit may know less than this one of a struct that is only pointed to, and must still find the same variables.
  const required = needs.some(({ optional }) => optional)
    ? fingerprints.of(
        needs.filter(({ optional }) => !optional),
        unit,
      )
    : all;
  const isOfOneSource = [
    template.source.file,
    ...needs.flatMap((need) => (need.optional ? [] : homesOf(need, unit))),
  ].some(({ isHeader }) => !isHeader);
  const { written, tested } = wordsOfTemplate(instance, body);
  const ofTemplate = withMacroWords(written, unit);
  const usesSystemTypes = needs.some(({ names }) => names.some((name) => footprintOf(name).foreign !== undefined));
  const environment = [
    all.digest,
    ...environmentOf([...all.words, ...ofTemplate, ...needs.map(({ name }) => name)], instance),
  ];
  return {
    layout: digest([...code, ...types, required.digest, isOfOneSource ? id : ''].join('\n'), 16),
    environment: all.state || isLocal || !unit.sight ? undefined : digest(environment.join('\n')),
    obstacle: isLocal
      ? reasons.needsLocalType()
      : template.source.conditions.length > 0
        ? reasons.templateUnderIf(template.name)
        : needs.map((need) => obstacleIn(need, instance, body)).find(Boolean),
    doubt:
      (all.state && reasons.stateInEachFile(all.state)) ??
      (all.chosen && reasons.chosenByIf(all.chosen)) ??
      (tested[0] && reasons.templateTests(template.name, tested[0])),
    senses: { declared: [...all.words].sort(), written: [...ofTemplate].sort(), usesSystemTypes },
  };
}
