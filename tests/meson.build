cmocka = dependency('cmocka', required: get_option('tests'))

if cmocka.found()
  support = static_library(
    'support',
    run_command('find', 'support', '-name', '*.c', check: false).stdout().split(),
    dependencies: [engine, cmocka],
  )
  foreach file : run_command('find', 'unit', '-name', 'test_*.c', check: false).stdout().split()
    name = file.split('/')[1].split('.')[0]
    unit = executable(name, file, link_with: support, dependencies: [engine, cmocka], build_by_default: false)
    test(name, unit, timeout: 300)
  endforeach
endif

# For scripts/bench.
executable('time_keys', 'bench/time_keys.c', dependencies: visualizer, build_by_default: false)

if get_option('fuzzers')
  foreach file : run_command('find', 'fuzz', '-name', 'fuzz_*.c', check: false).stdout().split()
    executable(file.split('/')[1].split('.')[0], file, dependencies: visualizer, link_args: '-fsanitize=fuzzer')
  endforeach
endif
