#!/usr/bin/env bash
# The build's check of a folder passes a sound one, and stops at each kind of fault. Argument: the root.
set -euo pipefail
script=$1/cmake/check_folder.cmake
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# check FILE LINE: a folder that names base alone, with one more line in a file of that name.
check() {
  rm -rf "$work/models" && mkdir -p "$work/models/new"
  printf '#include "base/text.hpp"\n%s\n' "$2" >"$work/models/new/$1"
  cmake -DROOT="$work" -DFOLDER=models/new "-DUSES=${uses:-base}" -DLIBRARIES= -P "$script" 2>&1 | tr -s ' \n' ' '
}

# stops FILE LINE WORDS
stops() {
  local message
  if message=$(check "$1" "$2") || [[ $message != *"$3"* ]]; then
    echo "'$2' in $1 should be stopped with '$3'. The check said: $message" && exit 1
  fi
}

check fit.cpp '#include <vector>  // no Result here'
check rows.cpp 'void add_rows(Result& result);'
stops fit.cpp '#include "stage/rows/rows.hpp"' 'does not name stage/rows'
stops fit.cpp '#include <unistd.h>' 'through platform/'
stops fit.cpp '#include <filesystem>' 'through platform/'
stops fit.cpp '#include <boost/math/special_functions/gamma.hpp>' 'Name its library'
stops fit.cpp 'void fit(const Data& data, Result& result);' 'uses a Result'
uses='base;platform' stops fit.cpp '' 'names platform'
