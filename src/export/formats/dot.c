/* Automata and trees in Graphviz's language, one digraph each. */
#include "export/formats/writer.h"

#include <string.h>

/* dot's scanner takes no quoted string past 16 KiB, but joins "a" + "b". */
enum { LONGEST_PIECE = 4000 };

static void put_label(Report *report, const char *label)
{
    const char *plain = report_plain(report, label);
    const char *piece = plain;
    fputs("label=\"", report->out);
    for (const char *at = plain; *at; at++) {
        if (at - piece >= LONGEST_PIECE && (*at & 0xc0) != 0x80) {
            fputs("\" + \"", report->out);
            piece = at;
        }
        if (*at == '\n')
            fputs("\\l", report->out);
        else if (*at == '&') /* labels may hold HTML entities */
            fputs("&amp;", report->out);
        else
            fprintf(report->out, "%s%c", *at == '"' || *at == '\\' ? "\\" : "", *at);
    }
    fputs(strchr(plain, '\n') && !text_ends_with(plain, "\n") ? "\\l\"" : "\"", report->out);
}

static void write_end(Report *report)
{
    fputs("}\n", report->out);
}

static void write_diagram(Report *report, DiagramKind kind)
{
    if (report->previous != BLOCK_NONE)
        write_end(report);
    if (kind == DIAGRAM_AUTOMATON)
        fputs("digraph automaton {\n"
              "  rankdir=LR;\n"
              "  node [shape=box, style=rounded, fontname=monospace];\n"
              "  edge [fontname=monospace];\n",
              report->out);
    else
        fputs("digraph tree {\n"
              "  ordering=out;\n"
              "  node [shape=plaintext, fontname=monospace, height=0.3];\n"
              "  edge [arrowhead=none];\n",
              report->out);
}

static void write_node(Report *report, size_t node, const char *label, Role role)
{
    fprintf(report->out, "  n%zu [", node);
    put_label(report, label);
    if (role == ROLE_BAD)
        fputs(", color=red, fontcolor=red, penwidth=2", report->out);
    else if (role == ROLE_REDUCE)
        fputs(", peripheries=2", report->out);
    fputs("];\n", report->out);
}

static void write_edge(Report *report, size_t from, size_t to, const char *label)
{
    fprintf(report->out, "  n%zu -> n%zu", from, to);
    if (label) {
        fputs(" [", report->out);
        put_label(report, label);
        fputc(']', report->out);
    }
    fputs(";\n", report->out);
}

const FormatWriter dot_writer = {
    .diagram = write_diagram,
    .node = write_node,
    .edge = write_edge,
    .end = write_end,
};
