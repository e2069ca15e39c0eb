# CC="gengen cc" meson setup build
project('median', 'c')

stats_library = static_library('stats', 'stats/stats.c', include_directories: 'stats/include')
stats = declare_dependency(link_with: stats_library, include_directories: 'stats/include')
executable('app', 'src/main.c', dependencies: stats)
