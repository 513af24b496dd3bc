# The source files of each part, by folder, in the order of the layers.
modules = {
  'engine': {
    'base': '''
      arena bitset diagnostics file glyph heap intern relation styled styled_fit text unicode vec
    ''',
    'grammar': '''
      assemble decode encode grammar input lexicon lookalike method notation pattern pattern_syntax
      read revise rewrite rewrite_clean rewrite_left sets transform useful write
    ''',
    'grammar/reading': '''
      angles build code cup dialect directives enclosed end_rules find_rules jflap labels lexemes
      maphoon markup plain reader remarks slips slips_marks spaced_names split strays text yacc
      yacc_declarations yacc_symbols
    ''',
    'automaton': '''
      analysis annotation automaton build canonical classify closure collection first_k flow ielr
      lalr listing lookahead_k lr0 meter precedence predict set_pool slr successors table
    ''',
    'parser': '''
      action attributes blame cycles earley error_rules expected forest loop lr machine options
      overruling pebble precedence_parse predictive reach recovery repair run stacks tree value
    ''',
    'explain': '''
      ambiguity atlas cause cause_words cell cell_meaning chain chain_words chart classes comparison
      configuration conflict conflict_words construction construction_lookaheads construction_words
      cure declaration declaration_write edits generator_notes inquiry_examples inquiry_verdict
      lost_seeds lost_sentence matrix matrix_predict matrix_relations merging moves operators
      options recovery replay replay_precedence replay_predictive sentences set_reasons set_steps
      settled sheet shortest stack_runs stack_tops state_conflicts state_facts state_search stronger
      twins twins_trail voice voice_lookaheads witness workings
    ''',
    'teach': '''
      answer_items answer_row examples exercise fault_items fault_row fault_sets grade grade_sets
      grade_table grade_words homework homework_grid homework_list homework_sets lesson progress
      question question_build question_handle question_items question_move question_prefix
      question_rules question_sets question_table showing source spelling topic worksheet
    ''',
    'draw': '''
      abridge canvas configuration configuration_layout conflict exhibit graph graph_layout
      graph_place graph_route graph_search graph_window grid item_nfa matrix neighbourhood pane
      replay run_forest run_panes state_graph strip table_in_use theme tree tree_layout
    ''',
    'export': '''
      causes check classes columns conflict_trees conflicts earley grammar_report graphs json
      json_lookahead json_parts latex_picture latex_text matrix parse_json parse_report parse_tree
      replay report sentences sketch sketch_canvas sketch_graph sketch_tree slides states table
      teaching transform write_csv write_dot write_latex write_markdown write_svg write_text
    ''',
  },
  'visualizer': {
    'tui': '''
      compare_view lesson_player registry transform_view
    ''',
    'tui/automaton': '''
      screen states view
    ''',
    'tui/build': '''
      item_panes merge progress_panes screen view
    ''',
    'tui/conflicts': '''
      causes commands cure docket screen view
    ''',
    'tui/earley': '''
      screen view
    ''',
    'tui/grammar': '''
      classes layout panes sets text view
    ''',
    'tui/parse': '''
      commands options_pane place player recovery_view screen speech view
    ''',
    'tui/practice': '''
      draw homework round states view
    ''',
    'tui/shell': '''
      app bindings chrome commands_model commands_motion commands_program completion derived drafts
      editor events export external_editor field files frame help interpreter key_names keyboard
      layers line menu method_menu model page paths picture playback prompt run save sequences shelf
      signals start terminal terminal_type
    ''',
    'tui/stateless': '''
      build common table walk walk_screen
    ''',
    'tui/table': '''
      draw find move view words
    ''',
  },
  'program': {
    'cli': '''
      call command_check command_classify command_conflicts command_earley_parse command_examples
      command_exercise command_generate command_grade command_grammar command_help command_keys
      command_lessons command_parse command_stateless command_states command_table command_transform
      command_visualize heap_pages main options progress_line subcommands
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
