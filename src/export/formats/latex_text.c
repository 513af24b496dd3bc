/* Spells any text in ASCII commands that pdflatex knows, given fontenc's T1, amssymb and xcolor. */
#include "export/formats/writer.h"
#include "pebblr/base/glyph.h"

#include <string.h>
#include <utf8proc.h>

typedef struct {
    int32_t code;
    const char *command;
} LatexSpelling;

static const LatexSpelling in_text[] = {
    {'\\', "textbackslash"},
    {'~', "textasciitilde"},
    {'^', "textasciicircum"},
    {'<', "textless"},
    {'>', "textgreater"},
    {'|', "textbar"},
    {'"', "textquotedbl"},
    {'\'', "textquotesingle"},
    {'`', "textasciigrave"},
    {U'…', "ldots"},
    {U'–', "textendash"},
    {U'—', "textemdash"},
    {U'ß', "ss"},
    {U'æ', "ae"},
    {U'Æ', "AE"},
    {U'ø', "o"},
    {U'Ø', "O"},
    {U'œ', "oe"},
    {U'ł', "l"},
    {U'Ł', "L"},
};

static const LatexSpelling in_maths[] = {
    {U'•', "bullet"},
    {U'→', "rightarrow"},
    {U'←', "leftarrow"},
    {U'↑', "uparrow"},
    {U'↓', "downarrow"},
    {U'⇒', "Rightarrow"},
    {U'⇐', "Leftarrow"},
    {U'↺', "circlearrowleft"},
    {U'↻', "circlearrowright"},
    {U'⊢', "vdash"},
    {U'⋖', "lessdot"},
    {U'≐', "doteq"},
    {U'⋗', "gtrdot"},
    {U'∅', "emptyset"},
    {U'·', "cdot"},
    {U'×', "times"},
    {U'÷', "div"},
    {U'≠', "neq"},
    {U'≤', "leq"},
    {U'≥', "geq"},
    {U'∈', "in"},
    {U'∉', "notin"},
    {U'∪', "cup"},
    {U'∩', "cap"},
    {U'⊆', "subseteq"},
    {U'∞', "infty"},
    {U'¬', "neg"},
    {U'∧', "wedge"},
    {U'∨', "vee"},
    {U'∀', "forall"},
    {U'∃', "exists"},
    {U'⊥', "bot"},
    {U'⊣', "dashv"},
    {U'⟨', "langle"},
    {U'⟩', "rangle"},
    {U'✓', "checkmark"},
    {U'✗', "times"},
    {U'⋮', "vdots"},
    {U'▶', "blacktriangleright"},
    {U'◀', "blacktriangleleft"},
    {U'▲', "blacktriangle"},
    {U'▼', "blacktriangledown"},
    {U'△', "triangle"},
    {U'α', "alpha"},
    {U'β', "beta"},
    {U'γ', "gamma"},
    {U'δ', "delta"},
    {U'ε', "varepsilon"},
    {U'ϵ', "epsilon"},
    {U'ζ', "zeta"},
    {U'η', "eta"},
    {U'θ', "theta"},
    {U'ι', "iota"},
    {U'κ', "kappa"},
    {U'λ', "lambda"},
    {U'μ', "mu"},
    {U'ν', "nu"},
    {U'ξ', "xi"},
    {U'π', "pi"},
    {U'ρ', "rho"},
    {U'σ', "sigma"},
    {U'τ', "tau"},
    {U'υ', "upsilon"},
    {U'φ', "varphi"},
    {U'χ', "chi"},
    {U'ψ', "psi"},
    {U'ω', "omega"},
    {U'Γ', "Gamma"},
    {U'Δ', "Delta"},
    {U'Θ', "Theta"},
    {U'Λ', "Lambda"},
    {U'Π', "Pi"},
    {U'Σ', "Sigma"},
    {U'Φ', "Phi"},
    {U'Ψ', "Psi"},
    {U'Ω', "Omega"},
    {U'Ξ', "Xi"},
    {U'Υ', "Upsilon"},
    {U'ς', "varsigma"},
    {U'◆', "blacklozenge"},
    {U'Α', "mathrm{A}"},
    {U'Β', "mathrm{B}"},
    {U'Ε', "mathrm{E}"},
    {U'Ζ', "mathrm{Z}"},
    {U'Η', "mathrm{H}"},
    {U'Ι', "mathrm{I}"},
    {U'Κ', "mathrm{K}"},
    {U'Μ', "mathrm{M}"},
    {U'Ν', "mathrm{N}"},
    {U'Ο', "mathrm{O}"},
    {U'Ρ', "mathrm{P}"},
    {U'Τ', "mathrm{T}"},
    {U'Χ', "mathrm{X}"},
    {U'ο', "mathit{o}"},
};

enum { ACUTE = 0x301 };

/* LaTeX's accents, by their combining marks. */
static const LatexSpelling accents[] = {
    {0x300, "`"}, {ACUTE, "'"}, {0x302, "^"},  {0x303, "~"}, {0x304, "="},
    {0x306, "u"}, {0x307, "."}, {0x308, "\""}, {0x30a, "r"}, {0x30b, "H"},
    {0x30c, "v"}, {0x327, "c"}, {0x328, "k"},
};

static const char *look_up(const LatexSpelling *spellings, size_t count, int32_t code)
{
    for (size_t i = 0; i < count; i++)
        if (spellings[i].code == code)
            return spellings[i].command;
    return NULL;
}

/* A Latin letter with one accent, or a Greek one with an acute. False if it is neither. */
static bool add_accented(Text *latex, int32_t code)
{
    utf8proc_int32_t parts[2];
    if (utf8proc_decompose_char(code, parts, 2, UTF8PROC_DECOMPOSE, NULL) != 2)
        return false;
    const char *accent = look_up(accents, COUNT_OF(accents), parts[1]);
    const char *maths = look_up(in_maths, COUNT_OF(in_maths), parts[0]);
    bool latin = (parts[0] | 0x20) >= 'a' && (parts[0] | 0x20) <= 'z';
    if (accent && latin)
        text_add_format(latex, "\\%s{%c}", accent, parts[0]);
    else if (maths && parts[1] == ACUTE)
        text_add_format(latex, "$\\acute{\\%s}$", maths);
    else
        return false;
    return true;
}

static void add_ascii(Text *latex, char letter, char next)
{
    const char *command = look_up(in_text, COUNT_OF(in_text), letter);
    if (command)
        text_add_format(latex, "\\%s{}", command);
    else if (strchr("#$%&_{}", letter))
        text_add_format(latex, "\\%c", letter);
    else if (strchr("[]*", letter) || (letter == next && strchr("-,", letter)))
        text_add_format(latex, "{%c}%s", letter, letter == next ? "\\kern0pt " : "");
    else if (letter == ' ' && next == ' ')
        text_add(latex, "~");
    else if (letter == '\n')
        text_add(latex, "; ");
    else
        text_add_bytes(latex, &letter, 1);
}

/* False if pdflatex has no font for it, so that its code point is set in a box instead. */
static bool add_beyond_ascii(Text *latex, int32_t code)
{
    const char *command = look_up(in_text, COUNT_OF(in_text), code);
    const char *maths = look_up(in_maths, COUNT_OF(in_maths), code);
    const char *ascii = glyph_in_ascii(code);
    if (command)
        text_add_format(latex, "\\%s{}", command);
    else if (maths)
        text_add_format(latex, "$\\%s$", maths);
    else if (code >= (int32_t)U'₀' && code <= (int32_t)U'₉')
        text_add_format(latex, "$_%d$", (int)(code - U'₀'));
    else if (ascii)
        for (; *ascii; ascii++)
            add_ascii(latex, ascii[0], ascii[1]);
    else if (!add_accented(latex, code)) {
        text_add_format(latex, "\\pebblrchar{%02X}{%02X}", (unsigned)code >> 8, code & 0xffU);
        return false;
    }
    return true;
}

static int open_style(Text *latex, Style style)
{
    Look look = theme_look(THEME_LIGHT, (Style){.role = style.role}, 256, false);
    int groups = 0;
    if (look.foreground != DEFAULT_COLOUR) {
        text_add_format(latex, "\\textcolor[HTML]{%06X}{", theme_rgb(look.foreground));
        groups++;
    }
    if (style.role == ROLE_HANDLE) {
        text_add(latex, "\\underline{");
        groups++;
    }
    if (style.emphasis || look.bold) {
        text_add(latex, "\\textbf{");
        groups++;
    }
    return groups;
}

const char *latex_text(Arena *arena, const char *string, bool ascii)
{
    /* TeX reads lines of limited length; a comment sign hides the break. */
    enum { LONGEST_LINE = 400 };
    StyledReader reader = {.at = string, .ascii = ascii, .exact = true};
    Text latex = {.arena = arena};
    Text run = {.arena = arena};
    size_t line_start = 0;
    for (Style style; styled_next_run(&reader, &run, &style);) {
        int groups = open_style(&latex, style);
        for (const char *at = run.bytes; *at;) {
            bool alone = (at == run.bytes || at[-1] == ' ') && (!at[1] || at[1] == ' ');
            int32_t code = text_next_code(&at);
            if (latex.length - line_start > LONGEST_LINE && code != ' ') {
                text_add(&latex, "%\n");
                line_start = latex.length;
            }
            if (alone && (code == '*' || code == '-'))
                text_add_format(&latex, "$%c$", code);
            else if (code < 0x80)
                add_ascii(&latex, (char)code, *at);
            else
                add_beyond_ascii(&latex, code);
        }
        while (groups-- > 0)
            text_add(&latex, "}");
    }
    return text_string(&latex);
}

static double width_of_ascii(char letter)
{
    if (strchr("MW", letter))
        return 1.0;
    if (strchr(" ()[],.;:'|!ijltf", letter))
        return 0.36;
    return (letter >= 'a' && letter <= 'z' && !strchr("mw", letter)) ||
                   strchr("0123456789_*$", letter)
               ? 0.53
               : 0.76;
}

double latex_width(Arena *arena, const char *string, bool ascii)
{
    static const double SIGN = 0.85, LETTER = 0.6, CODE_POINT = 0.75;
    StyledReader reader = {.at = string, .ascii = ascii, .exact = true};
    double width = 0;
    for (int32_t code; (code = styled_next(&reader));) {
        if (code < 0x80) {
            width += width_of_ascii((char)code);
            continue;
        }
        Text latex = {.arena = arena};
        width += !add_beyond_ascii(&latex, code) ? CODE_POINT : code < 0x2000 ? LETTER : SIGN;
    }
    return width;
}
