// The instances in use, closed over their dependencies: which pieces each has, and what those need.

import type { Message } from '../diagnostics/diagnostic';
import { containsItself } from '../diagnostics/messages/templates';
import type { Body, Piece } from '../instances/piece';
import { homesOf, type Need, type Reference } from '../instances/requirements';
import type { SourceFile } from '../sources/source-file';
import { addTo, components, reachable, uniqueBy } from '../support/collections';
import { Refusal } from '../syntax/refusal';
import { footprintOf } from '../units/footprint';
import type { Instance, Member } from '../units/model';
import { analyse } from '../uses/analysis';

/** One step into a template on the way to a problem. */
export interface Step {
  instance: Instance;
  offset: number;
}

export interface Failure {
  message: Message;
  steps: Step[];
}

/** A limit was passed somewhere among the dependencies. */
export class RunawayInstances extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message.text);
  }
}

export class Node {
  readonly byName = new Map<string, Piece[]>();
  /** Without those that lack a hook or have an error. */
  pieces: Piece[] = [];
  needs: Need[] = [];
  dependencies: Node[] = [];
  /** The instances that it needs and that need it, itself included. */
  cycle: Node[] = [this];
  /** What it and all its dependencies need from outside, and the plain words and system headers that they use. */
  allNeeds: Need[] = [];
  allWords = new Set<string>();
  allHeaders = new Set<string>();
  /** The user's headers that declare those needs, and whether one of them there is made of system types. */
  allHomes = new Map<SourceFile, boolean>();
  /** Its code can depend on what the user's files declare. */
  seesUsersNames = false;

  constructor(
    readonly instance: Instance,
    readonly body: Body,
  ) {
    for (const piece of body.pieces) for (const name of piece.names) addTo(this.byName, name, piece);
  }
}

function needKey({ kind, name, optional }: Need): string {
  return `${kind} ${name} ${optional}`;
}

function headersDeclaringNeeds({ instance, needs }: Node): [SourceFile, boolean][] {
  return needs.flatMap((need) => {
    const usesSystemTypes = need.names.some((name) => footprintOf(name).foreign !== undefined);
    return homesOf(need, instance.unit)
      .filter(({ isHeader }) => isHeader)
      .map((header): [SourceFile, boolean] => [header, usesSystemTypes]);
  });
}

export class Graph {
  private readonly nodes = new Map<Instance, Node>();
  /** For each piece that is left out: the reference through which it reaches a problem, unless it has one itself. */
  private readonly missing = new Map<Piece, { reference: Reference; target: Piece } | undefined>();

  /** Analyses the instance and all that it needs, the first time that it is asked for. */
  nodeOf(instance: Instance): Node {
    if (!this.nodes.has(instance)) this.admit(instance);
    return this.nodes.get(instance) as Node;
  }

  /** The pieces that must come before a reference. None, if a forward declaration will do. */
  targets({ instance, name, complete = true }: Member & { complete?: boolean }): Piece[] {
    const pieces = this.nodeOf(instance).byName.get(name) ?? [];
    return !complete && pieces.some(({ forwarded }) => forwarded.includes(name)) ? [] : pieces;
  }

  /** Why a function or a type was left out, if it was. */
  failureOf({ instance, name }: Member): Failure | undefined {
    let piece = this.targets({ instance, name }).find((target) => this.missing.has(target));
    if (!piece) return undefined;
    const steps: Step[] = [];
    for (let next = this.missing.get(piece); next; next = this.missing.get(piece)) {
      steps.push({ instance: piece.instance, offset: next.reference.token?.at ?? piece.offset });
      piece = next.target;
    }
    const [{ message, token }] = piece.requirements.problems;
    return { message, steps: token ? [...steps, { instance: piece.instance, offset: token.at }] : steps };
  }

  private admit(first: Instance): void {
    const fresh = this.analyseFrom(first);
    const pieces = fresh.flatMap(({ body }) => body.pieces);
    this.refuseEndlessTypes(pieces);
    this.leaveOutMissing(pieces);
    for (const node of fresh) {
      node.pieces = node.body.pieces.filter((piece) => !this.missing.has(piece));
      node.needs = uniqueBy(
        node.pieces.flatMap(({ requirements }) => requirements.needs),
        needKey,
      );
      const referred = node.pieces.flatMap(({ requirements }) =>
        requirements.references.map(({ instance }) => instance),
      );
      node.dependencies = [...new Set(referred)]
        .filter((instance) => instance !== node.instance)
        .map((instance) => this.nodeOf(instance));
    }
    const isFresh = new Set(fresh);
    for (const cycle of components(fresh, ({ dependencies }) => dependencies.filter((node) => isFresh.has(node))))
      this.summarise(cycle);
  }

  /** Depth first, so that an expansion without end meets the limit on depth before it has branched out. */
  private analyseFrom(first: Instance): Node[] {
    const fresh: Node[] = [];
    const pending: { instance: Instance; steps: Step[] }[] = [{ instance: first, steps: [] }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { instance, steps } = next;
      if (this.nodes.has(instance)) continue;
      try {
        fresh.push(new Node(instance, analyse(instance)));
      } catch (error) {
        for (const node of fresh) this.nodes.delete(node.instance);
        if (!(error instanceof Refusal) || !error.fatal) throw error;
        throw new RunawayInstances({
          message: error.reason,
          steps: [...steps, { instance, offset: error.token?.at ?? instance.template.source.start }],
        });
      }
      const node = fresh[fresh.length - 1];
      this.nodes.set(instance, node);
      const references = node.body.pieces
        .flatMap(({ requirements }) => requirements.references)
        .filter((reference) => !this.nodes.has(reference.instance));
      for (const { instance: other, token } of uniqueBy(references, (reference) => reference.instance).reverse()) {
        pending.push({
          instance: other,
          steps: [...steps, { instance, offset: token?.at ?? instance.template.source.start }],
        });
      }
    }
    return fresh;
  }

  private refuseEndlessTypes(pieces: readonly Piece[]): void {
    const types = new Set(pieces.filter(({ kind, instance }) => kind === 'type' && !instance.template.pasting));
    const before = (piece: Piece): Piece[] =>
      piece.requirements.references.flatMap((reference) => this.targets(reference)).filter((other) => types.has(other));
    for (const cycle of components(types, before)) {
      if (cycle.length > 1)
        for (const { instance, requirements } of cycle) requirements.refuse(containsItself(instance.describe()));
    }
  }

  private leaveOutMissing(pieces: readonly Piece[]): void {
    const users = new Map<Piece, { piece: Piece; reference: Reference }[]>();
    for (const piece of pieces) {
      if (piece.requirements.problems.length > 0) this.missing.set(piece, undefined);
      for (const reference of piece.requirements.references)
        for (const target of this.targets(reference)) addTo(users, target, { piece, reference });
    }
    reachable(
      [...users.keys()].filter((piece) => this.missing.has(piece)),
      (target) =>
        (users.get(target) ?? []).flatMap(({ piece, reference }) => {
          if (this.missing.has(piece)) return [];
          this.missing.set(piece, { reference, target });
          return [piece];
        }),
    );
  }

  /** The cycle's dependencies are done before it. */
  private summarise(cycle: Node[]): void {
    const outer = [...new Set(cycle.flatMap(({ dependencies }) => dependencies))];
    const ownHeaders = cycle.flatMap(({ pieces }) => pieces.flatMap(({ requirements }) => [...requirements.headers]));
    const allNeeds = uniqueBy(
      [...cycle.flatMap(({ needs }) => needs), ...outer.flatMap((node) => node.allNeeds)],
      needKey,
    );
    const allWords = new Set([
      ...cycle.flatMap(({ body }) => [...body.plainWords]),
      ...outer.flatMap((node) => [...node.allWords]),
    ]);
    const allHeaders = new Set([...ownHeaders, ...outer.flatMap((node) => [...node.allHeaders])]);
    const ordered = cycle.toSorted((a, b) => (a.instance.id < b.instance.id ? -1 : 1));
    const allHomes = new Map<SourceFile, boolean>();
    for (const [header, usesSystemTypes] of [
      ...cycle.flatMap(headersDeclaringNeeds),
      ...outer.flatMap((node) => [...node.allHomes]),
    ])
      allHomes.set(header, usesSystemTypes || allHomes.get(header) === true);
    const seesUsersNames =
      allNeeds.length > 0 ||
      [...cycle, ...outer].some((node) => node.seesUsersNames || !node.instance.template.isBuiltIn);
    for (const node of cycle)
      Object.assign(node, { cycle: ordered, allNeeds, allWords, allHeaders, allHomes, seesUsersNames });
  }
}

export function closureOf(nodes: Iterable<Node>): Set<Node> {
  return reachable(nodes, ({ dependencies }) => dependencies);
}
