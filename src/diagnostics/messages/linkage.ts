// Why an instance is private. Each follows the word "because".

export const headerOnly = (): string => '--header-only was given';
export const onlyUnderIf = (): string => 'it is used only under #if';
export const templateUnderIf = (template: string): string => `the template ${template} stands under #if`;
export const needsPrivate = (instance: string): string => `it needs ${instance}, which is private`;
export const needsForeignName = (name: string): string =>
  `it needs '${name}', which comes from a system header or a flag`;
export const needsSourceName = (name: string, source: string): string => `it needs '${name}' from ${source}`;
export const needsLocalType = (): string => 'it needs a type that is declared inside a function';
export const chosenByIf = (name: string): string => `an #if or a flag can change '${name}'`;
export const includedUnderIf = (header: string): string => `${header} is included only under #if`;
export const notAlone = (header: string): string => `${header} may not be safe to include on its own`;
export const includesForeignHeader = (header: string, other: string | undefined): string =>
  `${header} includes ${other ?? 'a header'}, which is neither scanned nor ISO C`;
export const definesObject = (header: string, name: string): string =>
  `${header} defines '${name}', or leaves that to its includer`;
export const leansOnIncluder = (header: string, name: string): string =>
  `${header} takes '${name}' from its includer or from the system`;
export const packedByIncluder = (header: string, source: string): string =>
  `${source} includes ${header} under #pragma pack`;
export const dependsOnMacro = (header: string, macro: string, source: string): string =>
  `${source} defines ${macro} before it includes ${header}`;
export const macroInTheWay = (header: string, macro: string): string =>
  `${header} defines the macro ${macro}, a word that the template uses`;
export const clashes = (header: string, other: string, name: string): string =>
  `${header} and ${other} clash over '${name}'`;
export const stateInEachFile = (name: string): string => `it reaches '${name}', of which each file has its own`;
export const templateTests = (template: string, macro: string): string =>
  `the template ${template} tests ${macro}, which may differ between files`;
export const macroReaches = (macro: string, source: string): string =>
  `its code depends on ${macro}, which ${source} defines`;
export const standsAlone = (): string => 'its file is compiled by itself';
