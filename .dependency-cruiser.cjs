// Imports run one way, imports of types included: a folder imports only from those before it. See docs/architecture.md.
const FOLDERS =
  'support diagnostics syntax sources templates units types instances uses survey summary link emit output cache pipeline commands'.split(
    ' ',
  );
/** The model of names, and the reading of types, are recursive as C is. */
const RECURSIVE = '^src/(units/(model|scope|sight|unit)|types/(constants|expression-type|resolve|tags))\\.ts$';

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const anyOf = (folders) => `^src/(${folders.join('|')})/`;

module.exports = {
  forbidden: [
    ...FOLDERS.map((folder, index) =>
      forbid('one-way', { path: anyOf([folder]) }, { path: '^src/', pathNot: anyOf(FOLDERS.slice(0, index + 1)) }),
    ),
    forbid('unlisted-folder', { path: '^src/.+/', pathNot: anyOf(FOLDERS) }, {}),
    forbid('circle', { path: '^src/', pathNot: RECURSIVE }, { circular: true }),
    forbid(
      'live-objects-after-summary',
      { path: anyOf(['link', 'emit']) },
      { path: anyOf(['sources', 'units', 'types', 'instances', 'uses']) },
    ),
    forbid('tree-sitter-outside-syntax', { pathNot: anyOf(['syntax']) }, { path: 'tree-sitter' }),
    forbid('magic-string-outside-emit', { pathNot: anyOf(['emit']) }, { path: 'magic-string' }),
    forbid(
      'manifests-outside-templates',
      { path: '^src/.+/', pathNot: anyOf(['templates', 'commands']) },
      { path: '^src/templates/manifests/' },
    ),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
