#!/bin/sh
# Rewrite requirements.txt from pyproject.toml. Pins that still fit stay, unless --upgrade is given.
set -eu
cd "$(dirname "$0")/.."
pins=$(mktemp)
trap 'rm -f "$pins"' EXIT
grep '==' requirements.txt > "$pins"

# One version of each package for every Python, so that the set which is tested is the set in use.
uv pip compile --quiet pyproject.toml --extra book --extra pdf --extra teach --extra test \
  --universal --python-version 3.11.0 --fork-strategy fewest \
  --no-annotate --no-header --output-file "$pins" "$@"

# Nothing may need a compiler. odfpy has no wheel, but is pure Python.
for python in 3.11.0 3.12 3.13 3.14; do
  for system in x86_64-manylinux_2_28 aarch64-apple-darwin x86_64-apple-darwin \
    x86_64-pc-windows-msvc aarch64-pc-windows-msvc; do
    # PyYAML has no wheel for this pair.
    [ "$python $system" != "3.11.0 aarch64-pc-windows-msvc" ] || continue
    echo "Python $python on $system"
    uv pip compile --quiet - --only-binary :all: --no-binary odfpy \
      --python-version "$python" --python-platform "$system" < "$pins" > /dev/null
  done
done

{
  echo "# A tested set of versions, for Python 3.11.0 to 3.14. scripts/pin.sh writes this file"
  echo "# from the dependencies in pyproject.toml."
  echo "-e .[book,pdf,teach,test]"
  cat "$pins"
} > requirements.txt
