#!/usr/bin/env bash
# Installs the runtimes that `npm run test:runtimes` needs into tmp/runtimes, or into $HOLDTRUE_RUNTIMES.
# Bun, Deno and workerd come from their makers' npm packages. Node's makers publish none, so Node
# comes from conda-forge, which needs micromamba.
set -euo pipefail
folder=${HOLDTRUE_RUNTIMES:-"$(cd "$(dirname "$0")/.." && pwd)/tmp/runtimes"}

if ! command -v micromamba >/dev/null; then
  echo 'Install micromamba first: it fetches Node 24 from conda-forge.' >&2
  exit 1
fi

mkdir -p "$folder"
cd "$folder"
# The install scripts put each package's binary in its place.
echo '{ "private": true, "allowScripts": { "bun": true, "deno": true, "workerd": true } }' >package.json
npm install --no-audit --no-fund bun@1.5.0 deno@2.9.6 workerd@1.20261211.1
[ -x node/bin/node ] || micromamba create -y -q -p "$PWD/node" --override-channels -c conda-forge nodejs=24
