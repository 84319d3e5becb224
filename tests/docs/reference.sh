#!/usr/bin/env bash
# Every stage is in R, every option and public name in the docs, and every link leads to a file. Arguments: the root and the program.
set -euo pipefail
cd "$1"
missing=0
lacks() { echo "$*" && missing=1; }

for stage in $("$2" --help | awk '/^  [a-z0-9]+  / && $1 != "example" { print $1 }'); do
  grep -q "^iruka_$stage <-" r/R/stages.R || lacks "The R package lacks $stage. Run ./dev r-functions"
  for flag in $("$2" "$stage" --help | grep -oE '^  --[a-z0-9-]+'); do
    grep -qE -e "${flag}([^a-z0-9-]|$)" "docs/$stage.md" docs/options.md || lacks "docs/$stage.md lacks $flag"
  done
done

# The names that the public headers declare.
names=$(sed -nE 's/^(struct|class|using) ([A-Za-z0-9]+) [:{=].*/\2/p; s/^[a-zA-Z][^ (]* ([a-z0-9_]+)\(.*/\1/p' include/iruka/*.hpp)
for name in $names; do
  grep -qE "\`${name}[\`(]" docs/api.md || lacks "docs/api.md lacks $name"
done

for page in README.md CONTRIBUTING.md docs/*.md; do
  while read -r link; do
    [[ $link == http* || -e $(dirname "$page")/$link ]] || lacks "$page links to $link"
  done < <(grep -oE '\]\([^)#]+' "$page" | cut -c3-)
done
exit "$missing"
