# Makes the files of dist/. `./dev` reads this file.
# shellcheck shell=bash disable=SC2154 # dev has the lists of packages

version=$(sed -n 's/^project(iruka VERSION \([0-9.]*\).*/\1/p' CMakeLists.txt)

# make_static PRESET
make_static() {
  fetch_libraries
  fetch_land || stop "The coasts could not be fetched from npm. Check the network."
  make_target "$1" iruka_program
  mkdir -p dist
}

make_windows() {
  need "${static_packages[@]}" "${windows_packages[@]}"
  make_static windows
  cp build-windows/iruka.exe dist/
  if x86_64-w64-mingw32-objdump -p dist/iruka.exe | grep 'DLL Name' | grep -viE '(advapi32|kernel32|msvcrt)\.dll'; then
    stop "iruka.exe needs a library that is not part of Windows."
  fi
}

make_wasm() {
  need "${static_packages[@]}"
  fetch_emscripten
  make_static wasm
  cp build-wasm/iruka.js build-wasm/iruka.wasm dist/
  local size
  size=$(gzip -c dist/iruka.wasm | wc -c)
  ((size < 2500000)) || stop "The module is $size bytes gzipped, and the limit is 2,500,000."
}

make_web() {
  make_wasm
  need_web_packages
  (cd web && npm run --silent build >&2)
  cp build-web/index.html dist/iruka.html
  local size
  size=$(wc -c <dist/iruka.html)
  ((size < 5000000)) || stop "The page is $size bytes, and the limit is 5,000,000."
}

# copy_manual FOLDER
copy_manual() {
  mkdir -p "$1"
  cp -r README.md CONTRIBUTING.md CITATION.cff LICENSE docs "$1"
}

make_linux() {
  need "${static_packages[@]}"
  fetch_linux_compiler
  make_static linux
  if objdump -p build-linux/iruka | grep -E 'NEEDED|PATH' | grep -vE ' (libc|libm|libpthread|libdl|librt|ld-linux-x86-64)\.so'; then
    stop "The program needs a library that is not part of the C library."
  fi
  local folder=build-linux/iruka-$version
  rm -rf "$folder" && copy_manual "$folder"
  cp build-linux/iruka "$folder"
  packaging/licences.sh linux >"$folder/LICENCES.txt"
  tar -czf dist/iruka-linux-x86_64.tar.gz --owner=0 --group=0 --numeric-owner --sort=name -C build-linux "iruka-$version"
}

make_r_package() {
  need "${r_packages[@]}"
  make_windows
  make_wasm
  make_linux
  local package=build-r/iruka
  rm -rf build-r && mkdir build-r && cp -r r "$package"
  mkdir -p "$package"/inst/{bin,wasm}
  cp dist/iruka.exe build-linux/iruka "$package/inst/bin"
  cp dist/iruka.js dist/iruka.wasm "$package/inst/wasm"
  copy_manual "$package/inst/manual"
  # R takes a file of that name for its own kind of citation.
  mv "$package"/inst/manual/{CITATION,sources}.cff
  sed -i 's/CITATION\.cff/sources.cff/g' "$package/inst/manual/README.md"
  packaging/licences.sh windows wasm linux >"$package/inst/COPYRIGHTS"
  (cd dist && IRUKA_PROGRAM=$PWD/../build-linux/iruka LC_ALL=C.UTF-8 R CMD build "../$package" >&2)
}

finish_release() {
  cp "build/iruka_${version}_"*.deb dist/
  packaging/licences.sh windows wasm linux web >dist/LICENCES.txt
  (cd dist && sha256sum iruka.{exe,html,js,wasm} iruka-linux-x86_64.tar.gz "iruka_$version"[._]* LICENCES.txt | tee SHA256SUMS)
}
