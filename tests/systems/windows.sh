#!/usr/bin/env bash
# What only Windows has: its console, its paths, and files that are held open. Argument: iruka.exe.
set -Eeuo pipefail
program=$1
iruka() { wine "$program" "$@"; }
state_of() { (cd "$1" && find . -type f ! -name .iruka-files -exec sha256sum {} + | sort); }
trap 'echo "windows.sh failed at line $LINENO" >&2' ERR

iruka example first-survey --out '調査 ①' >/dev/null

# A console shows Japanese, whatever its code page.
script -qec "wine '$program' abundance 鯨髙.csv" console.txt >/dev/null </dev/null || true
grep -q '鯨 *髙' console.txt

# Backslashes, a drive, and a folder on the network.
mkdir -p "$WINEPREFIX/dosdevices/unc/server/share/team"
cp -r '調査 ①' "$WINEPREFIX/dosdevices/unc/server/share/team/"
cp -r '調査 ①' "$WINEPREFIX/drive_c/"
for _ in first again; do
  iruka run '\\server\share\team\調査 ①\assessment.toml' --out '\\server\share\team\結果' >/dev/null
  iruka run 'C:\調査 ①\assessment.toml' --out "C:\\結果\\" >/dev/null
done
cmp "$WINEPREFIX/dosdevices/unc/server/share/team/結果/estimates.csv" "$WINEPREFIX/drive_c/結果/estimates.csv"

# refuses_folder FOLDER MESSAGE
refuses_folder() {
  local status=0
  timeout 60 wine "$program" pbr --abundance 100 --cv 0.2 --out "$1" >/dev/null 2>errors.txt || status=$?
  ((status == 2))
  grep -q "$2" errors.txt
  [[ ! -e $1 ]]
}
refuses_folder "$(printf 'd%.0s' {1..230})" 'too long for Windows'
refuses_folder results/aux 'for a device'

x86_64-w64-mingw32-gcc-posix -x c -o hold.exe - <<'C'
#include <stdio.h>
#include <windows.h>
int main(int count, char** words) {
  CreateFileA(words[1], GENERIC_READ, atoi(words[2]), NULL, OPEN_EXISTING, 0, NULL);
  fclose(fopen("ready.txt", "w"));
  return getchar() < 0;
}
C
mkfifo hold

# write_while_held FILE SHARING MESSAGE: a run fails with that message, and leaves the earlier results whole.
write_while_held() {
  local before status=0
  before=$(state_of held)
  rm -f ready.txt
  wine hold.exe "held/$1" "$2" <hold &
  exec 3>hold
  for _ in {1..300}; do [[ -e ready.txt ]] || sleep 0.1; done
  iruka pbr --abundance 200 --cv 0.2 --out held >/dev/null 2>errors.txt || status=$?
  echo >&3 && exec 3>&- && wait
  ((status != 0))
  grep -q "$3" errors.txt
  [[ $(state_of held) == "$before" ]]
}

iruka pbr --abundance 100 --cv 0.2 --out held >/dev/null
# Excel lets others read alone.
write_while_held estimates.csv 1 'estimates.csv, which is open in another program'
# This file seems free, and fails only after others have been replaced.
echo mine >held/notes.txt
write_while_held result.json 7 'Earlier results there are unchanged'
echo "The console, the paths and the held files of Windows work."
