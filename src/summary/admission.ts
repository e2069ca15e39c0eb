// Analyses an instance and all that it needs and the library lacks, and adds their records.
import { containsItself } from '../diagnostics/messages/templates';
import { originOf } from '../instances/derived';
import { addTo, components, reachable, uniqueBy } from '../support/collections';
import { digest } from '../support/digest';
import { Refusal } from '../syntax/refusal';
import type { Instance } from '../units/model';
import { analyse } from '../uses/analysis';
import { Draft, needKey, stepInto } from './draft';
import { Fingerprints } from './fingerprint';
import { type Library, targetsAmong } from './library';
import type { Failure, Head, Piece, Reference } from './record';
import { writeOutTrivialCalls } from './trivial-calls';

/** A limit was passed somewhere among the dependencies. */
export class RunawayInstances extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message.text);
  }
}

export interface Host {
  library: Library;
  /** Whether the library has the instance, or could be given it without analysis. */
  finds(id: string): boolean;
  /** The `context` for instances that need each other, and can see the user's names. */
  contextOf(cycle: readonly Draft[]): string;
}

class Admission {
  readonly heads: Head[] = [];
  private readonly drafts = new Map<string, Draft>();
  private readonly fingerprints = new Fingerprints();
  private readonly owners = new Map<Piece, Draft>();

  constructor(private readonly host: Host) {}

  run(first: Instance): void {
    const { drafts, owners } = this;
    this.analyseFrom(first);
    for (const draft of drafts.values()) for (const piece of draft.pieces) owners.set(piece, draft);
    this.refuseEndlessTypes();
    this.leaveOutMissing();
    const freshDependencies = ({ dependencies }: Draft): Draft[] => dependencies.flatMap((id) => drafts.get(id) ?? []);
    for (const cycle of components(drafts.values(), freshDependencies)) this.finish(cycle);
    for (const head of this.heads) {
      const { analysed } = drafts.get(head.id) as Draft;
      for (const { instance } of analysed.pieces.flatMap(({ requirements }) => requirements.references))
        if (instance.id !== head.id) head.basis[instance.id] ??= this.host.library.node(instance.id).head.digest;
    }
  }

  /** Depth first, so that an expansion without end meets the limit on depth before it has branched out. */
  private analyseFrom(first: Instance): void {
    const isNew = ({ id }: Instance): boolean => !this.drafts.has(id) && !this.host.finds(id);
    const pending: { instance: Instance; way: [Instance, number][] }[] = [{ instance: first, way: [] }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { instance, way } = next;
      if (!isNew(instance)) continue;
      const onTo = (at = instance.template.source.start): [Instance, number][] => [...way, [instance, at]];
      try {
        const draft = new Draft(instance, analyse(instance));
        this.drafts.set(instance.id, draft);
        const references = draft.analysed.pieces.flatMap(({ requirements }) => requirements.references);
        for (const { instance: other, token } of uniqueBy(references, (reference) => reference.instance).reverse())
          pending.push({ instance: other, way: onTo(token?.at) });
      } catch (error) {
        if (!(error instanceof Refusal) || !error.fatal) throw error;
        const steps = onTo(error.token?.at).map(([one, offset]) => stepInto(one, offset));
        throw new RunawayInstances({ message: error.reason, steps });
      }
    }
  }

  private targets(reference: Reference): Piece[] {
    const { instance, name, complete } = reference;
    const draft = this.drafts.get(instance);
    return draft ? targetsAmong(draft.byName.get(name), name, complete) : this.host.library.targets(reference);
  }

  private refuseEndlessTypes(): void {
    const types = new Map(
      [...this.owners].filter(([{ kind }, { instance }]) => kind === 'type' && !instance.template.pasting),
    );
    const before = ({ references }: Piece): Piece[] =>
      references.flatMap((reference) => this.targets(reference)).filter((other) => types.has(other));
    for (const piece of components(types.keys(), before).flatMap((cycle) => (cycle.length > 1 ? cycle : [])))
      piece.failure ??= { message: containsItself((types.get(piece) as Draft).instance.describe()), steps: [] };
  }

  private leaveOutMissing(): void {
    const users = new Map<Piece, { piece: Piece; at: number }[]>();
    for (const piece of this.owners.keys())
      for (const reference of piece.references)
        for (const target of this.targets(reference)) addTo(users, target, { piece, at: reference.at ?? piece.offset });
    reachable(
      [...users.keys()].filter(({ failure }) => failure),
      (target) =>
        (users.get(target) ?? []).flatMap(({ piece, at }) => {
          if (piece.failure) return [];
          const { message, steps } = target.failure as Failure;
          piece.failure = { message, steps: [stepInto((this.owners.get(piece) as Draft).instance, at), ...steps] };
          return [piece];
        }),
    );
  }

  /** The cycle's dependencies are finished before it. */
  private finish(cycle: Draft[]): void {
    const { library } = this.host;
    const { store } = library;
    const isInternal = (id: string): boolean => {
      const draft = this.drafts.get(id);
      return draft ? originOf(draft.instance) === 'internal' : library.node(id).isInternal;
    };
    for (const { instance, kept } of cycle.filter((draft) => draft.instance.template.isBuiltIn))
      writeOutTrivialCalls(kept, (reference) =>
        this.targets(reference).filter(
          ({ isPublic }) => isInternal(reference.instance) || (reference.instance === instance.id && !isPublic),
        ),
      );
    const ids = cycle.map(({ instance }) => instance.id).sort();
    const outer = [...new Set(cycle.flatMap(({ dependencies }) => dependencies))]
      .filter((id) => !ids.includes(id))
      .map(library.node);
    const allNeeds = uniqueBy(
      [...cycle.flatMap(({ plainNeeds }) => plainNeeds), ...outer.flatMap(({ body }) => body.allNeeds)],
      needKey,
    );
    const ownHeaders = cycle.flatMap(({ kept }) => kept.flatMap(({ headers }) => headers));
    const allHeaders = [...new Set([...ownHeaders, ...outer.flatMap(({ body }) => body.allHeaders)])];
    const allWords = new Set<string>();
    for (const words of [...cycle.map(({ analysed }) => analysed.plainWords), ...outer.map((node) => node.words)])
      for (const word of words) allWords.add(word);
    const words = store.put([...allWords].sort());
    const seesUsersNames =
      allNeeds.length > 0 ||
      cycle.some(({ instance }) => !instance.isSelfContained) ||
      outer.some(({ head }) => head.context);
    const context = seesUsersNames ? this.host.contextOf(cycle) : '';
    const heads = cycle.map((draft) => ({
      ...draft.head(store, this.fingerprints),
      cycle: ids.length > 1 ? ids : undefined,
      words,
      body: store.put({ ...draft.body(), allNeeds, allHeaders }),
    }));
    const whole = digest(
      [...heads.map((head) => JSON.stringify(head)), ...outer.map(({ head }) => head.digest)].sort().join(),
      12,
    );
    for (const head of heads) {
      const finished = { ...head, digest: whole, context, basis: {} };
      this.heads.push(finished);
      library.add(finished);
    }
  }
}

/** Gives the heads that it added. */
export function admit(instance: Instance, host: Host): Head[] {
  const admission = new Admission(host);
  admission.run(instance);
  return admission.heads;
}
