#!/usr/bin/env bash
# Runs the docs' commands, a page at a time, and the example of every --help. Arguments: the root, the program,
# and a page if only that is wanted.
set -euo pipefail
root=$1
PATH=$(dirname "$2"):$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# run NAME SCRIPT, in an empty folder.
run() {
  rm -rf "${work:?}/page" && mkdir "$work/page"
  (cd "$work/page" && bash -euc "$2") >"$work/log" 2>&1 || { echo "The commands of $1 fail:" && cat "$work/log" && exit 1; }
}

# Blocks marked sh are run. Those marked bash build or install the project, which CI does for itself.
commands_of() { awk '/^```/ { inside = ($0 == "```sh"); next } inside' "$1"; }

if [[ -n ${3:-} ]]; then
  [[ -n $(commands_of "$root/$3") ]]
  run "$3" "$(commands_of "$root/$3")"
  echo "The commands of $3 run."
  exit
fi

pages=0
for page in "$root"/README.md "$root"/docs/*.md; do
  script=$(commands_of "$page")
  [[ -n $script ]] || continue
  run "$page" "$script"
  pages=$((pages + 1))
done
((pages >= 15))

for stage in $(iruka --help | awk '/^  [a-z0-9]+  / { print $1 }'); do
  script=$(iruka "$stage" --help | sed '1,/^Example/d')
  [[ $script == *"iruka $stage"* ]]
  run "$stage --help" "$script"
done
echo "The commands of $pages pages run."
