units = '''
  answers attributes automaton base blame canvas configuration conflicts construction cures
  diagnostics earley file grammar_model graph grid ielr_parses input layout lesson lookaheads
  lr_parse parse_table pebble progress questions recovery revise rows sentences sequences set_steps
  stateless textbook transform tree_drawing views write
'''
fuzzers = '''
  actions commands cup homework inputs jflap lesson maphoon text yacc
'''

cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
  support = static_library(
    'support',
    files('support/fixtures.c', 'support/graph_reader.c', 'support/parsing.c'),
    dependencies: [engine, cmocka],
  )
  foreach name : units.split()
    tested = name in ['sequences', 'views'] ? visualizer : engine
    unit = executable('test_' + name, f'unit/test_@name@.c', link_with: support, dependencies: [tested, cmocka])
    test(name, unit, timeout: 600)
  endforeach
endif

# For scripts/bench. It is built with the tests, so that it cannot fall behind.
executable('time_keys', 'bench/time_keys.c', dependencies: visualizer, build_by_default: cmocka.found())

if get_option('fuzzers')
  foreach name : fuzzers.split()
    executable('fuzz_' + name, f'fuzz/fuzz_@name@.c', dependencies: visualizer, link_args: '-fsanitize=fuzzer')
  endforeach
endif
