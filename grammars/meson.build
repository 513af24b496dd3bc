# The examples by topic, and the lessons, in the order in which a learner should meet them.
topics = [
  [
    'The pebble',
    'three-as anbn handles left-sum right-sum expr brackets mirror even-as',
  ],
  ['LR(0) and SLR', 'choice lists polish expr-marked nullable'],
  [
    'LR(1), LALR and beyond',
    'two-cs assign two-empties bad-merge lost-sentence needs-two needs-three no-k no-k-mended',
  ],
  [
    'Ambiguity and precedence',
    'sums flat-expr flat-expr-declared comparisons dangling-else dangling-else-mended two-reductions',
  ],
  ['Any grammar: Earley', 'palindromes pairs two-counts hidden-left cycle'],
  ['Operator precedence', 'operators not-operator unary-minus'],
  ['Errors and values', 'statements calculator postfix left-minus right-minus binary'],
  ['Top-down and rewriting', 'top-down same-start untidy'],
  ['Real languages', 'json regex lambda pascal sql c'],
]
lessons = '''
  pebble handles prefixes items deciding recursion slr lalr ambiguity operators errors attributes
  top-down
'''

example_files = []
arguments = []
foreach topic : topics
  arguments += ['--topic', topic[0]]
  foreach name : topic[1].split()
    example_files += files(name + '.grammar')
    arguments += example_files[-1]
  endforeach
endforeach

lesson_files = []
foreach name : lessons.split()
  lesson_files += files('lessons' / name + '.lesson')
endforeach

bundled = custom_target(
  'bundled',
  output: 'bundled.c',
  command: [
    find_program('python3'),
    files('../scripts/embed.py'),
    '@OUTPUT@',
    arguments,
    '--lessons',
    lesson_files,
  ],
)

install_data(example_files, install_dir: get_option('datadir') / 'pebblr' / 'examples')
install_data(lesson_files, install_dir: get_option('datadir') / 'pebblr' / 'lessons')
