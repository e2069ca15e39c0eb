// The look-up in front of a step. It gives what the step gave in an earlier run, if all that the step asked then still
// has the same answer. See trace.ts.
import { getOrAdd } from '../support/collections';
import type { Project } from './project';
import type { ShortPaths } from './short-paths';
import type { SourceFile } from './source-file';
import { type Question, Reads } from './trace';

type Notes = Record<string, unknown>;
type Step = [questions: number[], result: unknown];

/** Plain data, in which no path tells where the project is. */
export interface Remembered {
  /** A digest of what every step depends on. */
  premise: string;
  /** By file and topic. */
  notes: Record<string, Notes>;
  questions: Question[];
  answers: string[];
  steps: Record<string, Step>;
}

export interface Earlier {
  remembered: Remembered;
  /** The signatures of the files that have not been touched since, by real path. */
  untouched: ReadonlyMap<string, string>;
}

export interface Recalled<Result> {
  result: Result;
  questions(): Question[];
  /** Hands it on to the next run. */
  keep(): void;
}

const ABOUT_PATH = /^(?:file|probe) /;

export class Memory {
  private readonly notes = new Map<SourceFile, { earlier: Notes; asked: Notes }>();
  private readonly answerers = new Map<string, (subject: string) => string>();
  private readonly answers = new Map<Question, string>();
  /** Whether each earlier question has the same answer, once it was asked again. */
  private readonly verdicts: boolean[] = [];
  private readonly kept = new Map<string, Step>();
  private readonly made = new Map<string, [Question[], unknown]>();
  private premise = '';

  /** Without `isKept`, nothing is noted for a later run. */
  constructor(
    private readonly project: Project,
    private readonly paths: ShortPaths,
    private readonly earlier: Earlier | undefined,
    private readonly isKept: boolean,
  ) {
    this.answer('probe', (path) => paths.shorten(project.disk.probe(path)));
    this.answer('file', (realPath) => this.describeFile(realPath));
    this.answer('compiler', (path) =>
      String(project.compilation?.viewsOf(project.fileNamed(path)).map(({ digest }) => digest)),
    );
    this.answer('scanned', (ending) => project.describeScanned(ending));
  }

  answer(kind: string, answerer: (subject: string) => string): void {
    this.answerers.set(kind, answerer);
  }

  /** For what follows from the file's text and the topic alone. */
  about<Result>(file: SourceFile, topic: string, look: () => Result): Result {
    if (!this.earlier && !this.isKept) return look();
    const { earlier, asked } = this.notes.get(file) ?? this.openNotes(file);
    asked[topic] ??= earlier[topic] ?? look();
    return asked[topic] as Result;
  }

  /** Comes before the first step. */
  presume(premise: string): void {
    this.premise = premise;
  }

  step<Result>(key: string, work: () => Result): Result {
    const known = this.recall<Result>(key);
    known?.keep();
    if (known) return known.result;
    const reads = new Reads();
    const result = this.project.disk.trace.into(reads, work);
    this.remember(key, result, () => reads.questions());
    return result;
  }

  recall<Result>(key: string): Recalled<Result> | undefined {
    const { remembered } = this.earlier ?? {};
    const step = remembered?.premise === this.premise ? remembered.steps[key] : undefined;
    if (!remembered || !step) return undefined;
    const questionAt = (index: number): Question => this.withPath(remembered.questions[index], 'expand');
    for (const index of step[0]) {
      this.verdicts[index] ??= this.ask(questionAt(index)) === remembered.answers[index];
      if (!this.verdicts[index]) return undefined;
    }
    return {
      result: step[1] as Result,
      questions: () => step[0].map(questionAt),
      keep: () => void this.kept.set(key, step),
    };
  }

  remember(key: string, result: unknown, questions: () => Question[] = () => []): void {
    if (!this.isKept) return;
    const asked = questions();
    // Now, while the files are at hand.
    for (const question of asked) this.ask(question);
    this.kept.delete(key);
    this.made.set(key, [asked, result]);
  }

  /** All that this run asked or took over. */
  remembered(): Remembered {
    const { earlier, paths, premise } = this;
    const next: Remembered = { premise, notes: {}, questions: [], answers: [], steps: {} };
    const isSame = earlier?.remembered.premise === premise;
    for (const [{ realPath }, notes] of this.notes)
      next.notes[paths.shorten(realPath)] = isSame ? Object.assign(notes.earlier, notes.asked) : notes.asked;
    const indexes = new Map<Question, number>();
    const indexOf = (short: Question, answer: string): number =>
      getOrAdd(indexes, short, () => {
        next.answers.push(answer);
        return next.questions.push(short) - 1;
      });
    const { questions = [], answers = [] } = earlier?.remembered ?? {};
    const moved: number[] = [];
    const move = (index: number): number => (moved[index] ??= indexOf(questions[index], answers[index]));
    for (const [key, [asked, result]] of this.kept) next.steps[key] = [asked.map(move), result];
    const entered = new Map<Question, number>();
    const enter = (question: Question): number =>
      getOrAdd(entered, question, () => indexOf(this.withPath(question, 'shorten'), this.ask(question)));
    for (const [key, [asked, result]] of this.made) next.steps[key] = [asked.map(enter), result];
    return next;
  }

  private openNotes(file: SourceFile): { earlier: Notes; asked: Notes } {
    const signature = this.earlier?.untouched.get(file.realPath);
    const earlier = signature && this.earlier?.remembered.notes[this.paths.shorten(file.realPath)];
    if (earlier) this.project.disk.countAsRead(file.realPath, signature);
    const notes = { earlier: earlier || {}, asked: {} };
    this.notes.set(file, notes);
    return notes;
  }

  private describeFile(realPath: string): string {
    const { project } = this;
    const isThere = this.earlier?.untouched.has(realPath) || project.disk.isReadable(realPath);
    if (!isThere) return '';
    const file = project.fileAt(realPath);
    const content = this.about(file, 'digest', () => file.digest);
    return project.isUnderPaths(file) ? `${content} ${file.path}` : content;
  }

  private ask(question: Question): string {
    return getOrAdd(this.answers, question, () => {
      const space = question.indexOf(' ');
      const answerer = this.answerers.get(question.slice(0, space)) as (subject: string) => string;
      return this.project.disk.trace.into(undefined, () => answerer(question.slice(space + 1)));
    });
  }

  private withPath(question: Question, change: 'shorten' | 'expand'): Question {
    const kind = ABOUT_PATH.exec(question)?.[0];
    return kind ? kind + this.paths[change](question.slice(kind.length)) : question;
  }
}
