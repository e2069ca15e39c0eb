// Each piece of an instance comes with a `#line` of its own. Most follow on from the piece before, and can go.
const LINE = /^#line (\d+)(?: (".*"))?$/;
/** After these, the numbering depends on which arm the compiler took. */
const ARM_END = /^[ \t]*#[ \t]*(?:else|elif|endif)/;

export function withFewerLineMarks(text: string): string {
  const kept: string[] = [];
  let file: string | undefined;
  let number = Number.NaN;
  for (const line of text.split('\n')) {
    const match = line[0] === '#' ? LINE.exec(line) : null;
    if (!match) {
      kept.push(line);
      number++;
      if (ARM_END.test(line)) [file, number] = [undefined, Number.NaN];
      continue;
    }
    const [, digits, named = file] = match;
    const wanted = Number(digits);
    if (named !== file) kept.push(line);
    else if (wanted === number - 1 && kept.at(-1) === '') kept.pop();
    else if (wanted !== number) kept.push(`#line ${wanted}`);
    [file, number] = [named, wanted];
  }
  return kept.join('\n');
}
