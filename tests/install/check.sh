#!/usr/bin/env bash
# Uses iruka from outside the checkout: from the Debian package, and from a clone of the last commit.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# main_job PROGRAM USER_PROGRAM
main_job() {
  rm -rf first-survey results
  "$1" example first-survey
  "$1" run first-survey/assessment.toml --out results | grep 'potential biological removal'
  grep -q '<svg' results/report.html
  "$2" | grep -F "$("$1" abundance first-survey/simulated-sightings.csv --truncation 2.5 | sed -n 1p)"
}

package=$(ls "$root"/build/iruka_*.deb)
dpkg-deb --field "$package" Depends | grep libzip
dpkg-deb --extract "$package" unpacked
zgrep -q 'abundance' unpacked/usr/share/man/man1/iruka.1.gz
bash -n unpacked/usr/share/bash-completion/completions/iruka
test -f unpacked/usr/share/doc/iruka/examples/demo/assessment.toml
cmake -S "$root/tests/install" -B found -G Ninja -DCMAKE_PREFIX_PATH="$work/unpacked/usr" >/dev/null
cmake --build found
main_job unpacked/usr/bin/iruka found/fit

# This one compiles the whole library, which Clang does in less time.
CXX=clang++-16 cmake -S "$root/tests/install" -B fetched -G Ninja -DIRUKA_URL="file://$root" \
  -DIRUKA_COMMIT="$(git -C "$root" rev-parse HEAD)" >/dev/null
cmake --build fetched --parallel "$(nproc)" | tail -n 20
main_job fetched/_deps/iruka-build/iruka fetched/fit
echo "The package and the clone both work."
