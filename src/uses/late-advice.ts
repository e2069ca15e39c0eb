// Says so where a late template gave way to a header that may not have its name at all.
import { mayBeForeign } from '../diagnostics/messages/templates';
import { closing, inOtherNamespace, type Token } from '../syntax/tokens';
import { unreadHeader } from '../templates/late-names';
import type { Template } from '../templates/template';
import { isTypeName, isUsers } from '../types/resolve';
import type { Site } from '../units/scope';
import type { Unit } from '../units/unit';
import type { Findings } from './findings';

function looksLikeUse(template: Template, tokens: readonly Token[], index: number, site: Site): boolean {
  if (inOtherNamespace(tokens, index)) return false;
  if (!template.needsArguments) return true;
  const close = tokens[index + 1]?.text === '(' ? closing(tokens, index + 1) : -1;
  return close > 0 && (isTypeName(tokens, index + 2, site) ?? tokens[close + 1]?.kind === 'name');
}

/** For one item: its own words, and those of the user's templates that it uses. */
export function adviseOnLateNames(unit: Unit, tokens: readonly Token[], findings: Findings): void {
  const { catalog } = unit.session;
  const site: Site = { scope: unit.scope, conditions: [] };
  const used = findings.references.filter(({ instance: { template } }) => !template.isBuiltIn && !template.pasting);
  for (const late of catalog.lateTemplates) {
    const { name } = late;
    const own = tokens.find(({ text }, index) => text === name && looksLikeUse(late, tokens, index, site));
    const through = used.find(
      ({ instance: { template } }) => template.text.words.has(name) && !template.text.declared.has(name),
    );
    const token = own ?? through?.token;
    if (!token || isUsers(name, site)) continue;
    const header = unreadHeader(late, { unit, template: own ? undefined : through?.instance.template });
    if (header) findings.warnings.push({ message: mayBeForeign(name, header), token });
  }
}
