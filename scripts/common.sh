# shellcheck shell=bash
# Sourced by the other scripts: installing packages and configuring builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Debian's Python sees Debian's modules, whichever python3 comes first on the PATH.
python=python3
[ ! -x /usr/bin/python3 ] || [ ! -e /etc/debian_version ] || python=/usr/bin/python3

is_present() {
    case $1 in
    command:*) command -v "${1#*:}" ;;
    library:*) pkg-config --exists "${1#*:}" ;;
    module:*) "$python" -c "import ${1#*:}" ;;
    header:*) echo "#include <${1#*:}>" | "${CC:-cc}" -E - ;;
    tex:*) kpsewhich "${1#*:}" ;;
    font:*) find /usr/share/fonts /usr/local/share/fonts -name "${1#*:}" | grep . ;;
    sanitizers) echo 'int main(void) { return 0; }' | clang -fsanitize=address -x c - -o /dev/null ;;
    esac >/dev/null 2>&1
}

# need CHECK=PACKAGE…  installs the Debian packages whose checks fail, or else names them.
need() {
    local wanted missing=() as_root=()
    for wanted in "$@"; do
        is_present "${wanted%=*}" || missing+=("${wanted##*=}")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-apt-get}" >/dev/null; then
        echo "Install these, or your system's packages for them, and try again: ${missing[*]}" >&2
        exit 2
    fi
    echo "Installing: ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq </dev/null >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

need_to_build() {
    need command:cc=gcc header:stdio.h=libc6-dev command:meson=meson command:ninja=ninja-build \
        command:pkg-config=pkg-config library:ncursesw=libncurses-dev library:libedit=libedit-dev \
        library:libutf8proc=libutf8proc-dev library:jansson=libjansson-dev \
        library:expat=libexpat1-dev
}

# configure NAME [OPTION…]  sets up build/NAME unless that has been done.
configure() {
    local folder=$root/build/$1 log
    shift
    [ ! -f "$folder/build.ninja" ] || return 0
    log=$(meson setup "$@" "$folder" "$root" 2>&1) || {
        echo "$log" >&2
        return 1
    }
}

# build NAME [OPTION…]  configures and compiles build/NAME, and speaks only if that fails.
build() {
    local log
    configure "$@"
    log=$(ninja -C "$root/build/$1" 2>&1) || {
        grep -v '^\[[0-9]*/[0-9]*\] ' <<<"$log" >&2
        return 1
    }
}

need_to_test() {
    need_to_build
    need library:cmocka=libcmocka-dev module:pytest=python3-pytest \
        module:xdist=python3-pytest-xdist module:pyte=python3-pyte \
        module:markdown_it=python3-markdown-it command:tmux=tmux command:bison=bison \
        command:scdoc=scdoc
}

# The other tools that judge pebblr's tables and exports. Together they are hundreds of megabytes.
need_heavy_tools() {
    need command:cup=cup command:dot=graphviz command:pdftotext=poppler-utils \
        command:pdflatex=texlive-latex-base tex:beamer.cls=texlive-latex-recommended \
        tex:pgfmath.sty=texlive-pictures
}

need_to_lint() {
    need_to_build
    need library:cmocka=libcmocka-dev command:clang=clang command:clang-format=clang-format \
        command:clang-tidy=clang-tidy command:shellcheck=shellcheck module:flake8=flake8 \
        module:mypy=mypy
}

cores=$(getconf _NPROCESSORS_ONLN)

# run_unit_tests NAME [MESON ARGUMENT…]  runs the cmocka tests of build/NAME.
run_unit_tests() {
    meson test -C "$root/build/$1" --no-rebuild --print-errorlogs "${@:2}"
}

# run_pytest NAME TIER [PYTEST ARGUMENT…]  tests the program of build/NAME. tests/conftest.py has
# the tiers. There is a worker more than cores, since the screen tests spend time waiting.
run_pytest() {
    PEBBLR=$root/build/$1/src/pebblr "$python" -m pytest -q --strict-markers -n $((cores + 1)) \
        --tier="$2" "${@:3}"
}

stage_times=()

# stage TITLE COMMAND…  runs the command, and says how long it took.
stage() {
    local start=$SECONDS
    echo "== $1"
    "${@:2}"
    stage_times+=("$1: $((SECONDS - start)) s")
    echo "-- ${stage_times[*]: -1}"
}

build_release() {
    need_to_build
    [ -x "$root/build/release/src/pebblr" ] || echo "Building pebblr. This happens once." >&2
    build release --buildtype=release -Dtests=disabled -Dmanual=disabled
}
