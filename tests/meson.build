units = '''
  answers attributes automaton base beats blame canvas configuration conflicts construction cures
  diagnostics earley file fit grammar_model graph grid ielr_parses input items layout lesson ll1
  lookaheads lr_parse out_of_memory outline parse_table parsers pebble precedence progress questions
  recovery revise rows sentences sequences set_steps source_pane state_conflicts textbook transform
  tree_drawing views write
'''
visualizer_units = ['beats', 'out_of_memory', 'sequences', 'views']
readable = '''
  automaton beats build checks conflicts earley grammar history parse practice table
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
  # test_out_of_memory.c has the linker send these functions' calls to its own.
  wraps = []
  foreach function : 'app_create arena_alloc arena_child arena_copy arena_grow fsync'.split()
    wraps += '-Wl,--wrap=' + function
  endforeach
  foreach name : units.split()
    link_args = name == 'out_of_memory' ? wraps : []
    if link_args.length() > 0 and not cc.has_multi_link_arguments(link_args)
      test(name, find_program('sh'), args: ['-c', 'echo The linker has no --wrap.; exit 77'])
      continue
    endif
    unit = executable(
      'test_' + name,
      f'unit/test_@name@.c',
      link_with: support,
      link_args: link_args,
      dependencies: [name in visualizer_units ? visualizer : engine, cmocka],
    )
    test(name, unit, timeout: 600)
  endforeach

  tours = static_library(
    'tours',
    files('support/readable.c', 'support/tours.c'),
    c_args: '-DLONG_NAMES_FOLDER="@0@"'.format(meson.current_source_dir() / 'long_names'),
    dependencies: [visualizer, cmocka],
  )
  foreach name : readable.split()
    tour = executable(
      'test_readable_' + name,
      f'readable/test_@name@.c',
      link_with: [tours, support],
      dependencies: [visualizer, cmocka],
    )
    test('readable_' + name, tour, suite: 'readable', timeout: 3000)
  endforeach
endif

# For scripts/bench. It is built with the tests, so that it cannot fall behind.
executable('time_keys', 'bench/time_keys.c', dependencies: visualizer, build_by_default: cmocka.found())

if get_option('fuzzers')
  foreach name : fuzzers.split()
    executable('fuzz_' + name, f'fuzz/fuzz_@name@.c', dependencies: visualizer, link_args: '-fsanitize=fuzzer')
  endforeach
endif
