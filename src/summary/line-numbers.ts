// After added lines, `#line` gives the next one the number that it had. The user's own `#line` still counts, and where
// one stands under an `#if`, a macro tells whether the compiler has read it.
import type { SourceFile } from '../sources/source-file';
import { digest } from '../support/digest';
import { excludes, implies } from '../syntax/conditions';
import type { Directive } from '../syntax/directives';

interface Numbering {
  directive: Directive;
  /** What it adds to the true number of each later line. */
  shift: number;
  mark: string;
}

export class LineNumbers {
  private readonly own: Numbering[] = [];

  constructor(private readonly file: SourceFile) {
    const { directives } = file.outline.branches;
    for (const directive of directives.filter(({ name }) => name === 'line')) {
      const word = directive.tokens[0]?.text ?? '';
      const macro = directives.findLast((other) => other.macro?.name === word && other.start < directive.start)?.macro;
      const { line } = file.lineAt(directive.end);
      const number = word === '__LINE__' ? line + (this.own.at(-1)?.shift ?? 0) : Number(macro?.body[0]?.text ?? word);
      const mark = `GENGEN_LINE_${digest(file.path)}_${line}`;
      if (Number.isInteger(number)) this.own.push({ directive, shift: number - line - 1, mark });
    }
  }

  /** The macros to define, each in front of its `#line`. */
  get marks(): { offset: number; mark: string }[] {
    return this.own
      .filter(({ directive }) => this.file.outline.conditionsAt(directive.start).length > 0)
      .map(({ directive, mark }) => ({ offset: directive.start, mark }));
  }

  restore(offset: number): string[] {
    const { outline } = this.file;
    const { line } = this.file.lineAt(offset);
    const here = outline.conditionsAt(offset);
    const earlier = this.own.filter(
      ({ directive: { start } }) => start < offset && !excludes(outline.conditionsAt(start), here),
    );
    const certain = earlier.findLastIndex(({ directive }) => implies(here, outline.conditionsAt(directive.start)));
    const number = line + (earlier[certain]?.shift ?? 0);
    const possible = earlier.slice(certain + 1).reverse();
    if (possible.length === 0) return [`#line ${number}`];
    return [
      '#undef GENGEN_LINE',
      ...possible.flatMap(({ mark, shift }, index) => [
        `#${index > 0 ? 'elif' : 'if'} defined(${mark})`,
        `#define GENGEN_LINE ${line + shift}`,
      ]),
      '#else',
      `#define GENGEN_LINE ${number}`,
      '#endif',
      '#line GENGEN_LINE',
    ];
  }
}
