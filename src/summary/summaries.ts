// Gives the summary of each unit: the earlier run's, if nothing that it read has changed, or else a new one.
import type { Memory } from '../sources/memory';
import { SourceFile } from '../sources/source-file';
import { Reads } from '../sources/trace';
import { toBytes } from '../support/bytes';
import { includeLine, SHARED_SOURCE } from '../support/paths';
import { Unit } from '../units/unit';
import { Copier } from './copies';
import { factsOfHeader, obstacleToSharing } from './headers';
import { Lender } from './lender';
import type { Library } from './library';
import type { Head } from './record';
import type { ScanSession } from './session';
import type { HeaderSummary, Summary } from './summary';
import { translate, translatePlain } from './translate';

export class Summaries {
  private readonly copier: Copier;

  constructor(
    private readonly session: ScanSession,
    private readonly memory: Memory,
    readonly library: Library,
  ) {
    this.copier = new Copier(library.store);
  }

  /** Without `mayHoldUse`, only its includes are looked at. */
  ofUnit(root: SourceFile, mayHoldUse: boolean): Summary {
    const { session, copier } = this;
    const summary = mayHoldUse
      ? this.lending(`unit ${root.path}`, (lender) => translate(session, root, lender, copier))
      : this.memory.step(`plain ${root.path}`, () => translatePlain(session, root, copier));
    if (!root.isHeader) root.release(mayHoldUse);
    this.trim();
    return summary;
  }

  /** For a source whose text is compiled as part of an instance. A build may still expect its copy. */
  ofPasted(root: SourceFile, summary: Summary): Summary {
    const { store } = this.library;
    const text = '/* Compiled with the instance that includes it. */\ntypedef int gengen_nothing_left;\n';
    const copy = store.put({ digest: root.digest, edits: [{ start: 0, end: root.text.length, text }], targets: [] });
    return { ...summary, diagnostics: [], root: { ...summary.root, copy } };
  }

  /** For a source that is in no file. */
  ofText(path: string, text: string): Summary {
    const root = new SourceFile(path, path, () => toBytes(text));
    return translate(this.session, root, new Lender(this.library, this.memory), this.copier);
  }

  ofHeader(header: SourceFile): HeaderSummary {
    const { session, copier, library } = this;
    const root = new SourceFile(SHARED_SOURCE, SHARED_SOURCE, () => toBytes(includeLine(header.path)));
    const summary = this.lending(`header ${header.path}`, (lender): HeaderSummary => {
      const alone = session.alone(header);
      const obstacle = obstacleToSharing(alone);
      if (obstacle) return { obstacle };
      return { ...translate(session, root, lender, copier), facts: library.store.put(factsOfHeader(alone)) };
    });
    this.trim();
    return summary;
  }

  /** The paths of the files that it includes, directly or not. */
  includedBy(root: SourceFile): string[] {
    return this.memory.step(`included by ${root.path}`, () =>
      new Unit(this.session, root, false).inclusions.slice(1).map(({ file }) => file.path),
    );
  }

  private lending<Result extends Summary | HeaderSummary>(key: string, summarise: (lender: Lender) => Result): Result {
    const { memory, library } = this;
    const known = memory.recall<Result>(key);
    const offer = memory.recall<Head[]>(`lent by ${key}`);
    const lender = new Lender(library, memory, offer?.result);
    const basis = known && 'demands' in known.result ? library.store.get(known.result.demands).basis : {};
    if (known && lender.restores(Object.entries(basis))) {
      known.keep();
      offer?.keep();
      return known.result;
    }
    const reads = new Reads();
    const result = this.session.project.disk.trace.into(reads, () => summarise(lender));
    for (const question of (lender.tookOffer && offer?.questions()) || []) reads.add(question);
    memory.remember(key, result, () => reads.questions());
    if (lender.lent.length > 0)
      memory.remember(`lent by ${key}`, lender.lent, () => reads.questions().filter((one) => !lender.covered.has(one)));
    return result;
  }

  private trim(): void {
    if (this.session.project.trim()) this.session.forgetUnits();
    this.library.trim();
  }
}
