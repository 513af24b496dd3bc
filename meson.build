project(
  'pebblr',
  'c',
  version: '1.0.0',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  # All of POSIX. Not _XOPEN_SOURCE, which ncurses's own flags define.
  '-D_GNU_SOURCE',
  '-DNCURSES_WIDECHAR=1',
  '-D_DARWIN_C_SOURCE',
  '-DPEBBLR_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wconversion',
    '-Wno-sign-conversion',
    '-Wshadow',
    '-Wformat=2',
    '-Wvla',
    '-Wundef',
    '-Wwrite-strings',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wno-overlength-strings',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

if get_option('fuzzers')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

# A header that only one folder of src/ needs stands beside its sources.
headers = include_directories('include', 'src')
library_dependencies = [
  dependency('libutf8proc'),
  dependency('jansson'),
  dependency('expat'),
  dependency('iconv'),
  cc.find_library('m', required: false),
]
terminal_dependencies = [dependency('ncursesw'), dependency('libedit')]

# Sets `bundled`: the examples and lessons as C source.
subdir('grammars')
subdir('src')
subdir('docs')
subdir('tests')
