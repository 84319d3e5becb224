#!/usr/bin/env bash
# Prints the licences of all that is compiled into the builds that are named: windows, wasm, linux and web.
set -euo pipefail
cd "$(dirname "$0")/.."
sources='build-tools/sources'
notices='build-tools/headers/usr/share/doc'

heading() { printf '\n\n======== %s\n\n' "$1"; }

# part TITLE FILE...
part() {
  heading "$1"
  cat "${@:2}"
}

echo "iruka and the libraries within it. None forbids a static build, or asks that a program which uses it be free."
part iruka LICENSE
heading "Boost, whose licence asks for no notice in a compiled program"
echo "Boost Software License 1.0: https://www.boost.org/LICENSE_1_0.txt"
part CLI11 $notices/libcli11-dev/copyright
part "Eigen, unchanged and without its parts under the LGPL. Its source is at https://eigen.tuxfamily.org" \
  $notices/libeigen3-dev/copyright
part fast_float $notices/libfast-float-dev/copyright
part "{fmt}" $sources/fmtlib/LICENSE.rst
part GeographicLib $sources/geographiclib/LICENSE.txt
part Highway $notices/libhwy-dev/copyright
part libmd $sources/libmd/COPYING
part libzip $sources/libzip/LICENSE
heading "NLopt, without Luksan's algorithms, which are its only part under the LGPL"
sed '1,/^-----/d' $sources/nlopt/COPYING
cat $sources/nlopt/src/algs/{bobyqa/COPYRIGHT,cobyla/COPYRIGHT,direct/COPYING,esch/COPYRIGHT,newuoa/COPYRIGHT,slsqp/COPYRIGHT}
sed '/\*\//q' $sources/nlopt/src/util/mt19937ar.c
part nlohmann/json $notices/nlohmann-json3-dev/copyright
part pugixml $sources/pugixml/LICENSE.md
part Random123 $notices/librandom123-dev/copyright
part "Spectra, unchanged. Its source is at https://spectralib.org" $notices/libspectra-dev/copyright
part toml++ $notices/libtomlplusplus-dev/copyright
part utf8proc $sources/utf8proc/LICENSE.md
part "world-atlas, whose coasts are Natural Earth's and in the public domain" build-tools/land/LICENSE
heading zlib
sed '/\*\//q' $sources/zlib/zlib.h

for build in "$@"; do
  case $build in
    windows) part "MinGW-w64 and winpthreads, in iruka.exe" /usr/share/doc/mingw-w64-common/copyright ;;
    wasm)
      system=$(echo build-tools/emscripten/env/lib/emscripten-*)
      part "Emscripten, musl and libc++, in iruka.wasm" "$system"/{LICENSE,system/lib/libc/musl/COPYRIGHT,system/lib/libcxx/LICENSE.TXT}
      ;;
    linux) part "GCC's runtime libraries, in the programs for Linux and Windows" \
      build-tools/linux/env/share/licenses/libstdc++/RUNTIME.LIBRARY.EXCEPTION ;;
    web)
      for library in preact @preact/signals @preact/signals-core fflate smol-toml; do
        part "$library, in iruka.html" "web/node_modules/$library/LICENSE"
      done
      ;;
  esac
done
part "The licences that are named above" /usr/share/common-licenses/{Apache-2.0,MPL-2.0}
