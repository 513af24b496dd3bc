# The source files of each part, by folder, in the order of the layers.
modules = {
  'engine': {
    'base': '''
      arena bitset diagnostics file glyph heap intern relation styled styled_fit text unicode vec
    ''',
    'grammar': 'assemble grammar lookalike method notation sets useful',
    'lexer': 'input lexicon pattern pattern_syntax',
    'read': 'decode dialect encode jflap read reader write',
    'read/generator': 'cup maphoon tokens yacc yacc_declarations yacc_symbols',
    'read/text': '''
      angles build_rules directives ebnf_detect enclosed end_rules find_rules labels markup
      non_rule_lines normalise spaced_names split_symbols text tokens trailing_comments typo_marks
      typo_warnings
    ''',
    'transform': 'cleanup left_recursion revise rewrite transform',
    'lr': '''
      automaton automaton_cache bison_counts build classify closure first_k goto ielr
      ielr_annotation item_order lalr limits lookahead_k lr0 lr1 lr1_states propagation
      resolved_cells set_pool shared_closure slr table textbook
    ''',
    'parse': 'cycles parser trace tree',
    'parse/attributes': 'compile evaluate value',
    'parse/earley': 'parser sppf trace',
    'parse/ll1': 'parser table',
    'parse/lr': '''
      blame candidates decide driver error_rules expected gss loop overruling parser pebble
      pebble_memo recovery repair stacks
    ''',
    'parse/precedence': 'parser relations review',
    'language': 'sentences shortest',
    'counterexample': '''
      ambiguity conflict conflict_facts costs example find_examples other_methods repeats search
      search_path stack_suffixes verdict
    ''',
    'counterexample/cure': '''
      cause cure lost_seeds lost_sentence multi_parser operators plan_precedence write_precedence
    ''',
    'explain': 'printer printer_lookaheads reasons table',
    'explain/conflicts': 'cause conflict generator_notes',
    'explain/earley': 'chart parse',
    'explain/grammar': 'chain chain_words classes set_reasons set_steps transform_steps',
    'explain/ll1': 'parse table',
    'explain/lr': '''
      cell cell_meaning construction construction_lookaheads construction_words merging prefix_walk
      resolution state_conflicts state_facts state_search table
    ''',
    'explain/parse': 'candidates comparison configuration endings moves recovery source steps',
    'explain/precedence': 'parse table',
    'teach/course': 'examples find_grammar lesson',
    'teach/grading': '''
      answer_items answer_row answer_tokens grade grade_sets grade_table grade_words homework
      homework_grid homework_list homework_sets mistake_items mistake_row mistake_sets
    ''',
    'teach/practice': '''
      exercise progress question question_build question_handle question_items question_move
      question_prefix question_rules question_sets question_table topic worksheet
    ''',
    'draw': '''
      abridge arrange canvas grid grid_columns layout line_ends outline outline_rows pane pane_list
      theme tree tree_layout
    ''',
    'draw/graph': 'graph layout place route search window wrap',
    'draw/panes': '''
      conflict example_tree item_nfa item_rows items items_together neighbourhood reasons
      set_members set_step sets state_graph table
    ''',
    'draw/panes/parse': '''
      arrows_in_use beats configuration configuration_centred configuration_ll1 configuration_path
      configuration_picture configuration_precedence derivation forest source source_rows stack
      stack_rows stack_top_down table_in_use trace trace_sizes
    ''',
    'export/formats': '''
      columns csv dot format json json_parts latex latex_picture latex_text markdown report svg text
      vector vector_canvas vector_graph vector_tree
    ''',
    'export/reports': '''
      classes grammar graphs json_lookahead sentences sets states table table_json teaching
      transform
    ''',
    'export/reports/conflicts': 'causes check conflicts trees',
    'export/reports/parse': 'earley json lr outline report slides tree',
  },
  'visualizer': {
    'tui': 'registry',
    'tui/document': 'derived drafts editor external_editor files model paths save',
    'tui/shell': '''
      app bindings chrome commands_model commands_motion commands_program completion events export
      help history interpreter layers legend picture playback prompt run tabs
    ''',
    'tui/terminal': 'clock keyboard line sequences signals terminal terminal_type',
    'tui/views/automaton': 'details move screen states view walk',
    'tui/views/build': '''
      item_panes merge merge_core progress_panes screen sets sets_screen source_pane view
    ''',
    'tui/views/compare': 'screen view',
    'tui/views/conflicts': '''
      causes commands conflict_list cure foot heading no_conflicts screen view
    ''',
    'tui/views/earley': 'chart screen tree view',
    'tui/views/grammar': 'classes foot layout panes sets text view',
    'tui/views/lesson': 'player',
    'tui/views/method_menu': 'menu',
    'tui/views/parse': '''
      beat_words columns draw history ll1 precedence screen symbol_table tree_browser upright usual
      view words
    ''',
    'tui/views/parse/lr': 'commands decision move_entries move_pane panes recovery_view view words',
    'tui/views/practice': 'arrange draw homework panes round scroll show_me states view',
    'tui/views/start': 'entries start',
    'tui/views/table': 'find fit move panes row screen states view why',
    'tui/views/transform': 'view',
    'tui/widgets': '''
      field frame graph_legend menu non_operator page rules_page rules_pane stepper tree_legend
    ''',
  },
  'program': {
    'cli': 'call heap_pages main options progress_line subcommands',
    'cli/commands': '''
      check classify conflicts examples exercise generate grade grammar help keys lessons parse
      states table transform visualize
    ''',
  },
}

sources = {}
foreach part, folders : modules
  found = []
  foreach folder, names : folders
    foreach name : names.split()
      found += files(folder / name + '.c')
    endforeach
  endforeach
  sources += {part: found}
endforeach

engine = declare_dependency(
  link_with: static_library(
    'pebblr',
    sources['engine'],
    bundled,
    include_directories: headers,
    dependencies: library_dependencies,
  ),
  include_directories: headers,
  dependencies: library_dependencies,
)

visualizer_dependencies = [engine, terminal_dependencies]
visualizer = declare_dependency(
  link_with: static_library('pebblr-tui', sources['visualizer'], dependencies: visualizer_dependencies),
  dependencies: visualizer_dependencies,
)

pebblr = executable('pebblr', sources['program'], dependencies: visualizer, install: true)
