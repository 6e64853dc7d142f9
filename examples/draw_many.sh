#!/bin/sh
# Draws many graph files at once, one process for each core, with `untwist` from the PATH.
# For many small graphs that beats threads, and a bad file does not stop the others.
#
#     examples/draw_many.sh pictures graphs/*.mtx
set -eu

pictures=$1
shift
mkdir -p "$pictures"

printf '%s\0' "$@" | xargs -0 -n 1 -P "$(getconf _NPROCESSORS_ONLN)" sh -c '
  name=$(basename "$1")
  untwist "$1" --threads 1 --quiet -o "$0/${name%.*}.svg"
' "$pictures"
