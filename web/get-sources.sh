#!/usr/bin/env bash
# get-sources.sh FOLDER: unpacks Debian's sources of the three libraries that the engine links with, since
# they must be compiled for WebAssembly too. apt gets a list and a state of its own, so the system's stay
# untouched.
set -euo pipefail

folder=$1
[[ -d $folder/cadical && -d $folder/isl && -d $folder/utf8proc ]] && exit
work=$folder/apt
mkdir -p "$work/lists/partial" "$work/cache" "$work/sources.list.d"
for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
  [[ -f $list ]] || continue
  grep -qE 'debian|ubuntu' "$list" || continue
  sed -E '/^deb-src /d; s/^deb /deb-src /; s/^Types:.*/Types: deb-src/' "$list" >"$work/sources.list.d/${list##*/}"
done
apt=(apt-get -qq -o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts="$work/sources.list.d"
  -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work/cache" -o APT::Sandbox::User="$(id -un)")
"${apt[@]}" update >&2 || echo "Going on with the lists that could be read." >&2
for name in cadical isl utf8proc; do
  (cd "$work" && "${apt[@]}" source --only-source "$name" >/dev/null)
  rm -rf "${folder:?}/$name"
  mv "$work/$name"-*/ "$folder/$name"
done
rm -rf "$work"
