// From an instance and its pieces, which point into a unit, to what can be known of its record without its dependencies.
import { originOf } from '../instances/derived';
import type * as live from '../instances/piece';
import { homesOf, type Need as LiveNeed, Requirements as LiveRequirements } from '../instances/requirements';
import type { SourceFile } from '../sources/source-file';
import { uniqueBy } from '../support/collections';
import type { Store } from '../support/store';
import { fileOf } from '../types/tags';
import type { Instance } from '../units/model';
import { originalOf } from './copies';
import type { Fingerprints } from './fingerprint';
import { byName } from './library';
import { proofOf } from './proof';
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

/** Spelled out, since V8 is slow to spread an object. */
function plainPiece(written: live.Piece): Piece {
  const { instance, requirements } = written;
  const { references, needs } = plainRequirements(requirements);
  const { template } = instance;
  const { tags, headers, problems } = requirements;
  const [problem] = problems;
  return {
    kind: written.kind,
    names: written.names,
    comment: written.comment,
    preamble: written.preamble,
    text: written.text,
    declaration: written.declaration,
    forwarded: written.forwarded,
    forward: written.forward,
    test: written.test,
    offset: written.offset,
    bodyOffset: written.bodyOffset,
    isStatic: written.isStatic,
    hasState: written.hasState,
    references,
    needs,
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

  body(): Omit<Body, 'allNeeds' | 'allHeaders'> {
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
        .map((name) => [instance.suffixOf(name), template.isLate(name.slice(name.indexOf(' ') + 1))]),
      pasted: pastedBodyOf(instance),
    };
  }

  head(store: Store, fingerprints: Fingerprints): Omit<Head, 'digest' | 'basis' | 'context' | 'words' | 'body'> {
    const { instance, needs, analysed } = this;
    const { id, plainName, template, pasted, unit } = instance;
    const { senses, ...proof } = proofOf(instance, analysed, needs, fingerprints);
    return {
      id,
      plainName,
      pastedName: pasted?.name,
      template: unit.session.catalog.templates.indexOf(template),
      templateName: template.name,
      prefix: template.prefix,
      origin: originOf(instance),
      args: originOf(instance) === 'internal' ? [] : instance.describeArguments(),
      dependencies: this.dependencies,
      state: this.kept.find(({ hasState }) => hasState)?.names[0],
      homes: this.homes.map(({ path }) => path),
      isPortable: needs.length === 0 && (template.isBuiltIn || template.origin === 'folder' || !analysed.includes),
      senses: senses && store.put(senses),
      ...proof,
    };
  }
}
