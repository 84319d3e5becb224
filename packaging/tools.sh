# Fetches what the builds for other systems need, into build-tools/. `./dev` reads this file.
# Each version is pinned here. Debian's own revision may move, since that brings its security fixes.
# shellcheck shell=bash

tools=$PWD/build-tools

# Compiled into the program.
pinned_sources=(fmtlib=9.1.0 geographiclib=2.1.2 libmd=1.0.4 libzip=1.7.3 nlopt=2.7.1 pugixml=1.13 utf8proc=2.8.0
  zlib=1.2.13)
pinned_headers=(libboost1.74-dev=1.74.0 libcli11-dev=2.1.2 libeigen3-dev=3.4.0 libfast-float-dev=3.9.0
  libhwy-dev=1.0.3 librandom123-dev=1.14.0 libspectra-dev=1.0.1 libtomlplusplus-dev=3.3.0 nlohmann-json3-dev=3.11.2)
pinned_test_sources=(googletest=1.12.1)
# Highway has WebAssembly's doubles from this version.
pinned_emscripten=(emscripten=4.0.9 clangxx=21.1.8 lld=21.1.8 libhwy=1.2.0)
# An old C library, so that the program starts on old systems.
pinned_linux_compiler=(gxx_impl_linux-64=12.4.0 sysroot_linux-64=2.28)
pinned_arm64=(libc++-16-dev:arm64=16.0.6 libc++1-16:arm64=16.0.6 libc++abi-16-dev:arm64=16.0.6
  libunwind-16-dev:arm64=16.0.6 libc6:arm64=2.36 libgcc-s1:arm64=12.2.0)
# Unpacked and not installed, because libnode conflicts with other builds of Node.
pinned_v8=(r-cran-v8=4.2.2 libnode108=18)
# The peer of the benchmarks.
pinned_cmdstan=(cmdstan=2.39.0)
# Natural Earth's coasts, with the digest of the package.
pinned_land=(world-atlas@2.0.2 032e7765f2ce00edaeafec23ff22bc3b77e42987c257da944cc585b452c05b97)

stop() {
  echo "$*" >&2
  exit 1
}

# require PROGRAM ADVICE
require() { command -v "$1" >/dev/null || stop "This needs $1, which is not on the path. $2"; }

# once NAME FETCH PIN...: calls FETCH with the pins in a new build-tools/NAME, unless that already holds them.
once() {
  local folder=$tools/$1
  [[ -f $folder/.pins && $(<"$folder/.pins") == "${*:3}" ]] && return
  echo "Fetching ${*:3}" >&2
  rm -rf "$folder" && mkdir -p "$folder"
  pushd "$folder" >/dev/null || exit
  "${@:2}"
  popd >/dev/null || exit
  echo "${*:3}" >"$folder/.pins"
}

# Lists of Debian's sources and ARM64 packages, from the system's own mirrors. The system's lists stay as they are.
private_apt=(-o "Dir::Etc::SourceList=$tools/apt/sources.list" -o Dir::Etc::SourceParts=- -o "Dir::State::Lists=$tools/apt/lists"
  -o "Dir::Cache=$tools/apt" -o APT::Architectures::=arm64 -o APT::Sandbox::User="$(id -un)" -o Acquire::Retries=3)

update_private_apt() {
  [[ -z ${private_apt_is_fresh:-} ]] || return 0
  grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release ||
    stop "This build takes its libraries from Debian 12. Run it there, or in a container of debian:12."
  [[ -n $(debian_mirrors) ]] || (cd "$tools/.." && as_root apt-get update -qq)
  mkdir -p "$tools/apt/lists/partial"
  debian_mirrors | sed 's/.*/deb & main\ndeb-src & main/' >"$tools/apt/sources.list"
  apt-get "${private_apt[@]}" update -qq >&2
  private_apt_is_fresh=yes
}

# Each with its release, the main one first.
debian_mirrors() {
  # shellcheck disable=SC2016 # apt fills these in
  apt-get indextargets --format '$(REPO_URI) $(RELEASE)' 'Origin: Debian' 'Created-By: Packages' |
    { grep -v backports || true; } | sort -u -k 2
}

# download NAME=VERSION show|showsrc APT_COMMAND...: the newest revision of that version that the mirror has.
download() {
  update_private_apt
  local name=${1%=*} revision
  for revision in $(apt-cache "${private_apt[@]}" "$2" "$name" | sed -n 's/^Version: //p' |
    grep -E "^([0-9]+:)?${1#*=}[-+.~]" | sort -urV); do
    apt-get "${private_apt[@]}" -qq "${@:3}" "$name=$revision" >/dev/null && return
    echo "The mirror lacks $name $revision. Trying an earlier revision." >&2
  done
  stop "$1 could not be fetched from Debian. Check the network, or pin another version in packaging/tools.sh."
}

unpack_sources() {
  local pin
  for pin in "$@"; do
    download "$pin" showsrc source --download-only
    # apt has checked the files against Debian's signed lists.
    dpkg-source -q --no-check -x "${pin%=*}"_*.dsc "${pin%=*}"
    rm "${pin%=*}"_*
  done
}

unpack_packages() {
  local pin
  for pin in "$@"; do
    download "$pin" show download
    dpkg-deb --extract ./*.deb .
    rm ./*.deb
  done
}

install_from_conda() {
  require micromamba "Install it from conda-forge, and run this again."
  micromamba create --yes --quiet --no-rc --override-channels --channel conda-forge --prefix "$PWD/env" "$@" >&2
}

fetch_libraries() {
  once sources unpack_sources "${pinned_sources[@]}"
  once headers unpack_packages "${pinned_headers[@]}"
}

install_emscripten() {
  install_from_conda "$@"
  # The compiler must see Highway's headers, but not those beside them.
  mkdir include && ln -s ../env/include/hwy include/hwy
}

fetch_emscripten() { once emscripten install_emscripten "${pinned_emscripten[@]}"; }

install_linux_compiler() {
  install_from_conda "$@"
  # Its programs would otherwise look for libraries in this folder, wherever they run.
  sed -i 's/%{!static:-rpath [^}]*}//' env/lib/gcc/*/*/specs
}

fetch_linux_compiler() { once linux install_linux_compiler "${pinned_linux_compiler[@]}"; }

fetch_arm64() {
  once test-sources unpack_sources "${pinned_test_sources[@]}"
  once arm64 unpack_packages "${pinned_arm64[@]}"
}

fetch_cmdstan() { once cmdstan install_from_conda "${pinned_cmdstan[@]}"; }

fetch_v8() { once v8 unpack_packages "${pinned_v8[@]}"; }

pack_land() {
  local root=$tools/..
  npm pack --silent --fetch-retries=1 "$1" >/dev/null &&
    sha256sum --check --quiet <<<"$2 ${1/@/-}.tgz" &&
    tar -xzf "${1/@/-}.tgz" --strip-components=1 package/LICENSE package/land-10m.json &&
    c++ -std=c++20 -I"$root/src" "$root/packaging/land.cpp" "$root/src/formats/maps/packed_land.cpp" -o pack &&
    ./pack <land-10m.json >land.part && mv land.part land.txt || exit
}

# A failure ends only the subshell. The last pin is for the format that the coasts are packed in.
fetch_land() (
  [[ -f $tools/land/land.txt ]] || { need_node && need g++ nlohmann-json3-dev; } || exit
  once land pack_land "${pinned_land[@]}" "$(cat packaging/land.cpp src/formats/maps/packed_land.cpp | cksum)"
)
