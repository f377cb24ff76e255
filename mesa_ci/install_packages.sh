#!/usr/bin/env bash
# Installs what is missing from the named groups of packages.txt: install_packages.sh build test
set -euo pipefail

declare -a missing=() needs=() as_root=()
declare group package purpose states

while read -r group package purpose; do
  [[ " $* " == *" $group "* ]] || continue
  needs+=("$purpose (Debian: $package)")
  states=$(dpkg-query -W -f ' ${db:Status-Status}' "$package" 2>/dev/null || true)
  [[ $states == *" installed"* ]] || missing+=("$package")
done < "$(dirname "$0")/packages.txt"

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
  echo "This system has no apt, so nothing is installed. The build needs:"
  printf '  %s\n' "${needs[@]}"
  exit 0
fi
((${#missing[@]} > 0)) || exit 0

((EUID == 0)) || as_root=(sudo)
echo "Installing the missing Debian packages${as_root:+ with sudo}: ${missing[*]}"
if ((EUID != 0)) && ! command -v sudo >/dev/null; then
  echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
  exit 1
fi
"${as_root[@]}" apt-get update -qq || echo "apt-get update failed; trying the lists that are here" >&2
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -y -qq --no-install-recommends "${missing[@]}"
