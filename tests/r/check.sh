#!/usr/bin/env bash
# Checks the R package, and tries it as a new user would. Argument: the file that ./dev r-package made.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
package=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset IRUKA_PROGRAM
export LC_ALL=C.UTF-8

echo "== The help pages are the program's"
cp -r "$root/r" fresh
Rscript fresh/tools/write_stages.R "$root/build-linux/iruka" fresh
diff -r "$root/r" fresh || { echo "Run ./dev r-functions" && exit 1; }

echo "== In an empty library, with no other package, no compiler and no iruka on the path"
mkdir empty nothing
for tool in cc c++ gcc g++ make iruka; do printf '#!/bin/sh\nexit 1\n' >nothing/$tool && chmod +x nothing/$tool; done
echo "R_LIBS_SITE=$work/empty" >alone
PATH=$work/nothing:$PATH R_ENVIRON_USER=$work/alone R_LIBS_USER=$work/empty Rscript "$root/tests/r/new_user.R" "$package"

v8=$root/build-tools/v8/usr/lib
export R_LIBS=$v8/R/site-library LD_LIBRARY_PATH=$v8/x86_64-linux-gnu

echo "== R CMD check"
# An empty local repository keeps the check off the network. The package carries programs by design.
mkdir -p src/contrib && : >src/contrib/PACKAGES
echo "options(repos = c(CRAN = 'file://$work'))" >profile
R_PROFILE_USER=$work/profile _R_CHECK_EXECUTABLES_=false _R_CHECK_PKG_SIZES_=false R CMD check --no-manual "$package"
grep -q '^Status: OK' iruka.Rcheck/00check.log
grep -h 'PASS' iruka.Rcheck/tests/testthat.Rout | tail -n 1

echo "== The same tests through V8, where the package's own program does not start, as on a Mac"
export R_LIBS=$work/empty:$R_LIBS
: >empty/iruka/bin/iruka
Rscript -e 'stopifnot(basename(iruka::iruka_path()) == "iruka.wasm")'
(cd iruka.Rcheck/tests && Rscript testthat.R | tail -n 40)

echo "== lintr, which looks for a package's own functions in its installed copy"
cd "$root"
Rscript -e 'found <- c(lintr::lint_package("r"), lintr::lint_dir("r/tools"), lintr::lint_dir("bench"), lintr::lint_dir("tests"), lintr::lint_dir("examples"))' \
  -e 'invisible(lapply(found, print)); quit(status = length(found) > 0)'
