#!/usr/bin/env bash
# Trunk runs this on its output. It moves all but index.html and the service worker into a folder named after their
# content, and tells those two about it. Usage: seal.sh [FOLDER]
set -euo pipefail
cd "${1:-$TRUNK_STAGING_DIR}"

mv page.js page_bg.wasm app/
read -r sum size _ < <(find . -type f | LC_ALL=C sort | xargs cat | cksum)
folder=app-$(printf '%x%x' "$sum" "$size")
mv app "$folder"
files=$(find "$folder" -type f | LC_ALL=C sort | sed 's/.*/"&",/' | tr -d '\n')

rewrite() {
    sed "$2" "$1" >"$1.new"
    mv "$1.new" "$1"
}
rewrite index.html "s|\./app/|./$folder/|g; /data-trunk/d"
rewrite offline.js "s|^const FOLDER = .*|const FOLDER = \"$folder\";|; s|^const FILES = .*|const FILES = [$files];|"
