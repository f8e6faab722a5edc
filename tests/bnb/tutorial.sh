#!/usr/bin/env bash
# Builds the tutorial of docs/cuts.md, as it is printed there, against an installed copy, and runs it.
set -euo pipefail
root=$1 build=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

code_block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/p" "$root/docs/cuts.md" | grep -v '^```'; }
code_block cpp > "$work/triangles.cpp"
code_block cmake > "$work/CMakeLists.txt"

cmake --install "$build" --prefix "$work/installed" > /dev/null
cmake -S "$work" -B "$work/build" -DCMAKE_PREFIX_PATH="$work/installed" > /dev/null
cmake --build "$work/build"
"$work/installed/bin/freqpack" generate --cells 600 -o "$work/network"
"$work/build/triangles" "$work/network/cells.csv" | tee "$work/output"
grep -Eq '^triangles: [1-9][0-9]* cuts' "$work/output"
