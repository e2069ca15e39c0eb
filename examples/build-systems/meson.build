project('median', 'c')

generated = {}
foreach target, sources : {'stats': ['stats/stats.c'], 'app': ['src/main.c']}
  wrappers = []
  foreach source : sources + 'gengen.c'
    wrappers += target + '_' + source.underscorify() + '.c'
  endforeach
  generated += {target: custom_target(target + '_gengen', input: sources, output: wrappers, depfile: target + '.d',
    command: ['gengen', 'wrap', '@INPUT@', '--quiet', '--compile-commands', 'compile_commands.json',
      '--out', '@PRIVATE_DIR@', '--depfile', '@DEPFILE@', '--', '@OUTPUT@'])}
endforeach

stats_library = static_library('stats', generated['stats'], include_directories: 'stats/include')
stats = declare_dependency(link_with: stats_library, include_directories: 'stats/include')
executable('app', generated['app'], dependencies: stats)
