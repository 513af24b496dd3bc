library_sources = run_command('find', 'base', 'grammar', 'automaton', 'parser', 'explain', 'teach', 'draw', 'export', '-name', '*.c', check: false).stdout().split()
tui_sources = run_command('find', 'tui', '-name', '*.c', check: false).stdout().split()
cli_sources = run_command('find', 'cli', '-name', '*.c', check: false).stdout().split()

engine = declare_dependency(
  link_with: static_library(
    'pebblr',
    library_sources,
    bundled,
    include_directories: headers,
    dependencies: library_dependencies,
  ),
  include_directories: headers,
  dependencies: library_dependencies,
)

visualizer = declare_dependency(
  link_whole: static_library('pebblr-tui', tui_sources, dependencies: [engine, terminal_dependencies]),
  dependencies: [engine, terminal_dependencies],
)

if cli_sources.length() > 0
  pebblr = executable('pebblr', cli_sources, dependencies: visualizer, install: true)
endif
