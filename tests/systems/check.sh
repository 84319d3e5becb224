#!/usr/bin/env bash
# Tries one build against this machine's own, outside the checkout. Argument: windows, wasm, linux or arm64.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export IRUKA_PROGRAM=$root/tests/systems/$1/iruka
left_out=''

case $1 in
  windows)
    # Wine's own failure to start must show, or it passes for the program's.
    export WINEDEBUG=-all,err+virtual
    export WINEPREFIX=$work/wine WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
    mkdir "$WINEPREFIX"
    wineserver --persistent
    trap 'wineserver --kill || true; wineserver --wait; rm -rf "$work"' EXIT
    wine wineboot --init >wineboot.log 2>&1
    "$root/tests/systems/windows.sh" "$root/dist/iruka.exe"
    # Windows has no /dev/stdin.
    left_out=Program.SaysWhatAPipeCannotGive
    ;;
  wasm)
    mkdir package && cp "$root"/dist/iruka.{js,wasm} package && echo '{"type": "module"}' >package/package.json
    [[ $(node package/iruka.js --version) == iruka* ]]
    # The module replaces files one at a time, so a kill that cannot be caught may leave some of each run.
    left_out=Program.AKillInMidWriteLeavesOneWholeSetOfResults
    ;;
  linux)
    tar -xzf "$root/dist/iruka-linux-x86_64.tar.gz"
    IRUKA_PROGRAM=$(echo "$work"/iruka-*/iruka)
    ;;
esac

"$root/build/tests/iruka_tests" --gtest_brief=1 --gtest_filter="*Systems*:Out.*:Program.*-$left_out"
bash "$root/tests/docs/commands.sh" "$root" "$IRUKA_PROGRAM" docs/tutorial.md
[[ $1 == arm64 ]] || "$root/.ci/conformance" "$IRUKA_PROGRAM"
