# The manual page and the completions are made from what the program says of itself.
if not meson.can_run_host_binaries()
  subdir_done()
endif

describe = [find_program('python3'), files('../scripts/describe.py'), pebblr]

foreach shell, place : {
  'bash': ['pebblr', 'bash-completion/completions'],
  'zsh': ['_pebblr', 'zsh/site-functions'],
  'fish': ['pebblr.fish', 'fish/vendor_completions.d'],
}
  custom_target(
    shell + ' completion',
    output: place[0],
    command: [describe, shell],
    capture: true,
    install: true,
    install_dir: get_option('datadir') / place[1],
  )
endforeach

scdoc = find_program('scdoc', required: get_option('manual'))
if scdoc.found()
  manual_source = custom_target(
    input: 'pebblr.1.scd',
    output: 'pebblr.1.scd',
    command: [describe, 'manual', '@INPUT@'],
    capture: true,
  )
  custom_target(
    input: manual_source,
    output: 'pebblr.1',
    command: scdoc,
    feed: true,
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif
