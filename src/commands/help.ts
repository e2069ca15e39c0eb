const SOURCE_OPTIONS = `  -I DIR                  where to look for includes, as for the compiler
  -t, --templates DIR     a folder of templates; GEN_TEMPLATE_PATH lists more
  -x, --exclude GLOB      skip these files; what git ignores is skipped anyway`;

const HELP: Record<string, string> = {
  cc: `gengen cc [COMPILER] ARG...
                          compile as the compiler does, uses and all; gengen-cc is the same
  COMPILER                one word or several, as in ccache gcc (default: GENGEN_CC, else cc)
  GEN_TEMPLATE_PATH       lists folders of templates`,
  scan: `gengen scan [PATH...]     scan files and folders (default: .), and write plain C
  -o, --out DIR           where to write (default: gengen-out)
${SOURCE_OPTIONS}
      --cc 'gcc FLAGS'    see what this compiler sees: its macros, folders and system headers
      --compile-commands FILE  the same for each file, from a compilation database
  -n, --dry-run           write nothing; report each instance, its uses and what pulled it in
      --json              the report as JSON
      --check             write nothing; exit 1 if the output is out of date
      --header-only       make every instance private
      --depfile FILE      write the inputs, in Make's syntax
  -v, --verbose           also list the instances and the files that changed
  -q, --quiet             print nothing but errors`,
  templates: `gengen templates [NAME]   list the templates, or one's parameters, defaults and functions
  -t, --templates DIR     a folder of templates; those under the current folder are listed too`,
  gen: `gengen gen 'Vector(int)'...  write stand-alone files for these instances
  -o, --outputdir DIR     where to write (default: .)
  -s, --scan PATH         where to find your own types and templates (default: .)
  -I, -t, -x, --header-only  as for scan
gengen gen NAME --ARG=VALUE...  render a manifest; gengen gen NAME --help lists its arguments`,
  export: `gengen export PATH... -o DIR  write a library's public headers, translated, with all that they need
  -s, --scan PATH         where else your types and templates are
  -I, -t, -x, -q          as for scan`,
  lsp: `gengen lsp [ARGUMENT...]  a language server for editors; it starts clangd, and passes on what it does not know
      --clangd PROGRAM    the clangd to start (default: the one on the PATH)
  -t, --templates DIR     a folder of templates; GEN_TEMPLATE_PATH lists more`,
  size: `gengen size PROGRAM       bytes of code per instance in a built program, largest first
  -o, --out DIR           the output folder that it was built from (default: gengen-out)
      --json              the report as JSON`,
  path: `gengen path make|cmake    where the build system's helper is installed`,
  wrap: `gengen wrap SOURCE... [OPTION...] -- WRAPPER...
                          scan, then write one file for each source and one for gengen.c, for a
                          build tool that must know its outputs in advance
      --compile-commands FILE  take only the include folders from this compilation database
      @FILE               more arguments, one on each line`,
};

export function helpFor(command = ''): string {
  if (Object.hasOwn(HELP, command)) return `${HELP[command]}\n`;
  return `gengen gives C real generics: write Vector(int), then run

  gengen cc main.c -o app

${Object.values(HELP).join('\n\n')}

gengen --version          print the version

Exit status: 0 done, 1 errors in the sources, 2 a wrong command line.
`;
}
