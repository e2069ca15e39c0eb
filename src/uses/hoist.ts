// An instance stands at file scope, so the local types that it needs are moved above their function, with all that
// they mention. A struct, a union or an enum is moved, since C has no second name for one, and every mention of its tag
// or its constants is renamed. A typedef, or an enum that only gives constants, stays, and is copied.
import { cannotBeMoved } from '../diagnostics/messages/values';
import { beyond, spellConditions } from '../syntax/conditions';
import type { Declaration, TagSpecifier } from '../syntax/declarations';
import type { Definition } from '../syntax/definitions';
import { restoreUnfixedMacros, writtenAs } from '../syntax/expand';
import { Refusal } from '../syntax/refusal';
import { ATTRIBUTE_WORDS, skip, type Token, wouldMerge } from '../syntax/tokens';
import { outerNameAt, outerNameOf, outerNamesIn } from '../types/local';
import type { Entry } from '../units/inclusion';
import type { Name } from '../units/scope';
import type { Findings, Hoisted, TokenEdit } from './findings';
import type { LocalNames, LocalSpecifier } from './local-names';

interface Piece {
  tokens: readonly Token[];
  /** What an instance's needs call it. */
  declares: string[];
}

/** The local types that the item's instances are made of. */
export function wantedLocals({ references }: Findings): Set<string> {
  const instances = new Set(references.map(({ instance }) => instance));
  return new Set([...instances].flatMap(({ typeArguments }) => typeArguments.flatMap(outerNamesIn)));
}

export class Hoister {
  private readonly body: readonly Token[];
  private readonly mentions: Map<Token, readonly Name[]>;
  private readonly pieces = new Map<TagSpecifier | Declaration, Piece>();
  /** The names that have left the function, and those of which a copy has. */
  private readonly moved = new Set<string | undefined>();
  private readonly copied = new Set<Name>();
  private readonly edits: TokenEdit[] = [];

  constructor(
    definition: Definition,
    private readonly entry: Entry,
    private readonly locals: LocalNames,
    private readonly findings: Findings,
  ) {
    this.body = definition.body ?? [];
    this.mentions = locals.mentions();
  }

  run(wanted: ReadonlySet<string>): void {
    const { findings } = this;
    for (const local of this.locals.specifiers) if (wanted.has(this.tagOf(local))) this.move(local);
    for (const [token, names] of this.mentions) if (wanted.has(outerNameOf(names[0]) ?? '')) this.need(token);
    for (const local of this.locals.specifiers) {
      const { keyword, name, body } = local.specifier;
      if (local.standsAlone && name && !body && this.moved.has(this.tagOf(local))) this.leave(local, keyword, name);
    }
    const endOf = ({ tokens }: Piece): number => this.body.indexOf(tokens[tokens.length - 1]);
    for (const piece of [...this.pieces.values()].sort(
      (a, b) => endOf(a) - endOf(b) || a.tokens.length - b.tokens.length,
    ))
      findings.hoisted.push(this.write(piece));
    for (const [token, [name]] of this.mentions) {
      // Through the macro's parameter, so that a `#` still gives the name as it is written.
      const written = writtenAs(token);
      const text = outerNameOf(name) ?? token.text;
      if (this.moved.has(text)) this.edits.push({ first: written, last: written, text });
    }
    for (const name of this.copied) findings.excuse(name);
    for (const edit of this.edits) findings.edits.push({ ...edit, isForOneCall: true });
  }

  private tagOf({ specifier: { keyword, name }, scope }: LocalSpecifier): string {
    const [declared] = (name && this.mentions.get(name)) ?? [];
    return (name ? declared && outerNameOf(declared) : outerNameAt(keyword, keyword.text, scope)) ?? '';
  }

  private localOf(specifier: TagSpecifier | undefined): LocalSpecifier | undefined {
    return this.locals.specifiers.find((local) => local.specifier === specifier);
  }

  private need(token: Token): void {
    for (const name of this.mentions.get(token) ?? []) {
      const local = this.localOf(name.specifier);
      const givesOnlyConstants = local?.standsAlone && !local.specifier.name;
      if (name.kind === 'tag') {
        this.moved.add(outerNameOf(name));
        for (const other of this.locals.specifiers) if (this.tagOf(other) === outerNameOf(name)) this.move(other);
      } else if (name.kind === 'typedef' || givesOnlyConstants) this.copy(name);
      else if (local) this.move(local);
      else
        throw new Refusal(cannotBeMoved(`it mentions '${token.text}', which is declared inside the function`), token);
    }
  }

  private move(local: LocalSpecifier): void {
    const { specifier } = local;
    const { keyword, body } = specifier;
    if (!body || this.pieces.has(specifier)) return;
    let end = this.body.indexOf(body.close) + 1;
    while (ATTRIBUTE_WORDS.has(this.body[end]?.text) && this.body[end].text.startsWith('__attribute'))
      end = skip(this.body, end + 1);
    const tokens = this.body.slice(this.body.indexOf(keyword), end);
    this.pieces.set(specifier, { tokens, declares: [`${keyword.text} ${this.tagOf(local)}`] });
    for (const { name } of body.enumerators) this.moved.add(outerNameOf(this.mentions.get(name)?.[0] as Name));
    this.leave(local, keyword, tokens[tokens.length - 1]);
    for (const token of tokens) this.need(token);
  }

  /** By itself, `struct tag;` would declare a new type. */
  private leave(local: LocalSpecifier, first: Token, last: Token): void {
    const tag = this.tagOf(local);
    const text = local.standsAlone ? `enum { ${tag}_was_at_${first.at} }` : `${first.text} ${tag}`;
    this.edits.push({ first, last, text });
  }

  private copy(name: Name): void {
    const [declaration, parts] =
      [...this.locals.statements].find(([, all]) => all.some((part) => part.includes(name.token))) ?? [];
    this.copied.add(name);
    if (!declaration || !parts || this.pieces.has(declaration)) return;
    const tokens = parts.flat();
    const own = declaration.declarators.flatMap(({ name: token }) => (token && this.mentions.get(token)) ?? []);
    this.pieces.set(declaration, { tokens, declares: own.flatMap((one) => outerNameOf(one) ?? []) });
    const local =
      name.kind === 'typedef' && declaration.type.kind === 'tag' ? this.localOf(declaration.type) : undefined;
    if (local) this.move(local);
    for (const token of tokens) this.need(token);
  }

  /** The piece's tokens as they will be: with its uses, its names and the types that have left it rewritten. */
  private edited({ tokens }: Piece): { token: Token; text: string }[] {
    const [first] = tokens;
    const isMoved = this.edits.some((edit) => edit.first === first && edit.last === tokens.at(-1));
    const unnamed = this.locals.specifiers.find(
      ({ specifier }) => isMoved && specifier.keyword === first && !specifier.name,
    );
    // A macro that an `#if` can change is put back, with the tokens of its arguments as they were written.
    const original = (token: Token): Token =>
      tokens.includes(token) ? token : (tokens.find((one) => !one.expansion && one.start === token.start) ?? token);
    const all = restoreUnfixedMacros([...tokens], first).map(original);
    const words: { token: Token; text: string }[] = [];
    for (let i = 0; i < all.length; i++) {
      const token = all[i];
      const [name] = this.mentions.get(token) ?? [];
      const edit = [...this.edits, ...this.findings.edits].find((one) => one.first === token && !(i === 0 && isMoved));
      const text = token === unnamed?.specifier.body?.open ? `${this.tagOf(unnamed)} {` : (edit?.text ?? token.text);
      words.push({ token, text: token.text === 'typedef' ? token.text : ((name && outerNameOf(name)) ?? text) });
      if (edit) i = Math.max(i, all.indexOf(edit.last));
    }
    return words;
  }

  /** Each token keeps its line and its `#if`. */
  private write(piece: Piece): Hoisted {
    const { entry } = this;
    const { file } = entry.inclusion;
    const outside = file.outline.conditionsAt(entry.item.anchor);
    const lines: string[] = [];
    let [test, line] = ['', 0];
    let previous: Token | undefined;
    for (const { token, text } of [...this.edited(piece), { token: piece.tokens[0], text: ';' }]) {
      const own = spellConditions(beyond(entry.localConditions(token), outside));
      const place = previous && token === piece.tokens[0] ? line : file.lineAt(token.at).line;
      if (own !== test) lines.push(...(test ? ['#endif'] : []), ...(own ? [`#if ${own}`] : []));
      if (own !== test || (place !== line && place !== line + 1) || !previous) lines.push(`#line ${place}`, '');
      else if (place !== line) lines.push('');
      const last = lines[lines.length - 1];
      const isApart = last !== '' && (wouldMerge(last, text) || (text !== ';' && token.start !== previous?.end));
      lines[lines.length - 1] += isApart ? ` ${text}` : text;
      [test, line, previous] = [own, place, token];
    }
    if (test) lines.push('#endif');
    this.checkDirectives(piece, lines);
    return { lines, declares: piece.declares, tokens: new Set(piece.tokens) };
  }

  /** The lines will stand above the directives that are inside the function. */
  private checkDirectives({ tokens }: Piece, lines: readonly string[]): void {
    const words = new Set(lines.join(' ').match(/\w+/g));
    const end = tokens[tokens.length - 1].at;
    const changing = this.entry.item.inner.find(({ name, start, tokens: [word] }) => {
      const isMacro = (name === 'define' || name === 'undef') && words.has(word?.text);
      return start < end && (isMacro || (name === 'pragma' && word?.text === 'pack'));
    });
    const packs = this.body.some(
      ({ text, at }, index) => text === '_Pragma' && at <= end && this.body[index + 2]?.text.includes('pack'),
    );
    if (changing || packs)
      throw new Refusal(cannotBeMoved(`it depends on a #${changing?.name ?? 'pragma'} inside the function`), tokens[0]);
  }
}
