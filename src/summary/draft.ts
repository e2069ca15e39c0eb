// From an instance and its pieces, which point into a unit, to what can be known of its record without its dependencies.
import * as reasons from '../diagnostics/messages/linkage';
import { originOf } from '../instances/derived';
import type * as live from '../instances/piece';
import { homesOf, type Need as LiveNeed, Requirements as LiveRequirements } from '../instances/requirements';
import type { SourceFile } from '../sources/source-file';
import { uniqueBy } from '../support/collections';
import { digest } from '../support/digest';
import { NAME_MARK } from '../support/marks';
import { spellMacro } from '../syntax/macros';
import { spellType } from '../types/print';
import { fileOf } from '../types/tags';
import { footprintOf } from '../units/footprint';
import type { Instance } from '../units/model';
import { originalOf } from './copies';
import { byName } from './library';
import type { Body, Head, Need, PastedBody, Piece, Requirements, Step } from './record';

export function needKey({ kind, name, optional }: Need | LiveNeed): string {
  return `${kind} ${name} ${optional}`;
}

export function stepInto(instance: Instance, offset: number): Step {
  const { template, unit } = instance;
  const description = template.origin === 'internal' ? '' : instance.describe();
  return { template: unit.session.catalog.templates.indexOf(template), description, offset };
}

function plainNeed({ kind, name, optional, names, isScanned, token }: LiveNeed): Need {
  const files = [...new Set(names.flatMap((declared) => fileOf(declared)?.path ?? []))];
  return { kind, name, optional, files, isScanned, at: token?.at };
}

function plainRequirements({ references, needs }: LiveRequirements): Requirements {
  return {
    references: references.map(({ instance, name, complete, token }) => ({
      instance: instance.id,
      name,
      complete,
      at: token?.at,
    })),
    needs: needs.map(plainNeed),
  };
}

function plainPiece({ instance, requirements, ...written }: live.Piece): Piece {
  const { template } = instance;
  const { tags, headers, problems } = requirements;
  const [problem] = problems;
  return {
    ...written,
    ...plainRequirements(requirements),
    symbols: written.names.map((name) => instance.nameOf(name)),
    isPublic: written.names.some((name) => template.publicSuffix(name) !== undefined),
    line: template.source.file.lineAt(written.offset).line,
    tags,
    headers,
    failure: problem && {
      message: problem.message,
      steps: problem.token ? [stepInto(instance, problem.token.at)] : [],
    },
  };
}

function pastedBodyOf({ pasted, unit }: Instance): PastedBody | undefined {
  const { project } = unit.session;
  return (
    pasted && {
      files: pasted.files.map(({ from, ...file }) => ({ ...file, path: project.fileAt(from).path })),
      declared: [...pasted.declared.keys()],
      typeHeader: pasted.typeHeader && originalOf(project, pasted.typeHeader),
    }
  );
}

export class Draft {
  readonly pieces: Piece[];
  readonly byName: Map<string, Piece[]>;
  private knownNeeds: LiveNeed[] | undefined;

  constructor(
    readonly instance: Instance,
    readonly analysed: live.Body,
  ) {
    this.pieces = analysed.pieces.map(plainPiece);
    this.byName = byName(this.pieces);
  }

  /** From here on, it must be known which pieces are left out. */
  get kept(): Piece[] {
    return this.pieces.filter(({ failure }) => !failure);
  }

  get dependencies(): string[] {
    const referred = new Set(this.kept.flatMap(({ references }) => references.map(({ instance }) => instance)));
    return [...referred].filter((id) => id !== this.instance.id);
  }

  get needs(): LiveNeed[] {
    this.knownNeeds ??= uniqueBy(
      this.analysed.pieces.flatMap(({ requirements }, index) => (this.pieces[index].failure ? [] : requirements.needs)),
      needKey,
    );
    return this.knownNeeds;
  }

  get plainNeeds(): Need[] {
    return this.needs.map(plainNeed);
  }

  get homes(): SourceFile[] {
    return [...new Set(this.needs.flatMap((need) => homesOf(need, this.instance.unit)))];
  }

  /** The headers among the homes, each with whether a need there is made of system types. */
  get headers(): Body['allHomes'] {
    return this.needs.flatMap((need) => {
      const usesSystemTypes = need.names.some((name) => footprintOf(name).foreign !== undefined);
      return homesOf(need, this.instance.unit)
        .filter(({ isHeader }) => isHeader)
        .map(({ path }): [string, boolean] => [path, usesSystemTypes]);
    });
  }

  body(): Omit<Body, 'allNeeds' | 'allHeaders' | 'allHomes'> {
    const { instance, pieces, analysed } = this;
    const { template } = instance;
    const ofArguments = new LiveRequirements();
    for (const type of instance.typeArguments) ofArguments.type(type, false);
    for (const parameter of instance.bindings.keys())
      if (this.byName.has(parameter)) ofArguments.refer({ instance, name: parameter }, true, true);
    const declared = template.pasting ? [] : [...this.byName.keys(), ...instance.parsed.macros.keys()];
    return {
      description: instance.describe(),
      templatePath: template.source.file.path,
      pieces,
      macros: analysed.macros,
      includes: analysed.includes,
      ofArguments: plainRequirements(ofArguments),
      claims: declared
        .filter((name) => template.text.declared.has(name.slice(name.indexOf(' ') + 1)))
        .map((name) => [name, instance.suffixOf(name)]),
      pasted: pastedBodyOf(instance),
    };
  }

  head(): Omit<Head, 'digest' | 'basis' | 'context' | 'words' | 'body'> {
    const { instance, needs, analysed } = this;
    const { id, plainName, template, pasted, unit } = instance;
    return {
      id,
      plainName,
      pastedName: pasted?.name,
      template: unit.session.catalog.templates.indexOf(template),
      templateName: template.name,
      origin: originOf(instance),
      args: originOf(instance) === 'internal' ? [] : instance.describeArguments(),
      dependencies: this.dependencies,
      layout: this.layout(),
      state: this.kept.find(({ hasState }) => hasState)?.names[0],
      homes: this.homes.map(({ path }) => path),
      obstacle: this.obstacle(),
      isPortable: needs.length === 0 && (template.isBuiltIn || template.origin === 'folder' || !analysed.includes),
    };
  }

  private layout(): string {
    const { instance, needs, pieces } = this;
    const code = instance.template.pasting
      ? pieces.map(({ text }) => text)
      : [instance.template.digest, ...instance.describeArguments()];
    const types = instance.typeArguments.map((type) => spellType(type).replace(NAME_MARK, ''));
    const declarations = needs.flatMap(({ kind, name, names }) =>
      kind === 'macro'
        ? instance.unit.macros
            .definitionsOf(name)
            .map(({ directive }) => directive.macro && spellMacro(directive.macro))
        : names.flatMap((declared) => footprintOf(declared).texts),
    );
    return digest([...code, ...types, ...declarations].join('\n'), 16);
  }

  private obstacle(): string | undefined {
    const { template } = this.instance;
    if (template.source.conditions.length > 0) return reasons.templateUnderIf(template.name);
    for (const need of this.needs) {
      const reason = this.obstacleIn(need);
      if (reason) return reason;
    }
    return undefined;
  }

  private obstacleIn(need: LiveNeed): string | undefined {
    const { template, unit } = this.instance;
    const { name, names } = need;
    const homes = homesOf(need, unit);
    if (homes.length === 0) {
      const comesFromOwnInclude =
        this.analysed.includes !== '' && template.text.words.has(name.slice(name.indexOf(' ') + 1));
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
}
