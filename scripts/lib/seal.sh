#!/usr/bin/env bash
# Trunk runs this on its output. It moves all but index.html and the service worker into a folder named after their
# content, and tells those two about it. Usage: seal.sh [FOLDER]
set -euo pipefail
cd "${1:-$TRUNK_STAGING_DIR}"

mv page.js page_bg.wasm snippets app/
read -r sum size _ < <(find . -type f | LC_ALL=C sort | xargs cat | cksum)
folder=app-$(printf '%x%x' "$sum" "$size")
mv app "$folder"
files=$(find "$folder" -type f | LC_ALL=C sort | sed 's/.*/"&",/' | tr -d '\n')

rewrite() {
    sed "$2" "$1" >"$1.new"
    mv "$1.new" "$1"
}
# The browser would otherwise learn of each script only from the one that imports it.
preloads=$(find "$folder/page.js" "$folder/snippets" -type f | LC_ALL=C sort | sed 's|.*|<link rel="modulepreload" href="./&" />|' | tr -d '\n')
rewrite index.html "s|\./app/|./$folder/|g; s|<!-- preloads -->|$preloads|; /data-trunk/d"
rewrite offline.js "s|^const FOLDER = .*|const FOLDER = \"$folder\";|; s|^const FILES = .*|const FILES = [$files];|"
