#!/bin/sh
# Compiles the sample traces with pdflatex, which the ordinary tests do without: tex_check.sh TRACE_SAMPLES
set -eu
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
"$1" "$folder" tex beamer.tex
cd "$folder"
# Each overlay sets the whole picture again, so only the small samples are built as frames.
rm chain.beamer.tex nested.beamer.tex large.beamer.tex
for file in *.tex; do
  pdflatex -interaction=nonstopmode -halt-on-error "$file" > output || { tail -n 20 output; exit 1; }
  grep 'Output written' output
done
