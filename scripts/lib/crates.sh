# shellcheck shell=bash
# Keeps the compiled dependencies in the tools folder, so that a clean checkout compiles only Orbitone. It needs install.sh.
#
# Each checkout gets a copy, which cargo judges as it does its own work. A shared target folder would not do: cargo goes
# by the dates of files, so it would take one checkout's Orbitone for that of an older one.

# Those in target/ that scripts/test fills. With CARGO_TARGET_DIR it builds elsewhere, so nothing is kept or copied.
BUILD_FOLDERS="debug release page wasm32-unknown-unknown/page python/debug"

# crates_for COMPILERS: the folder for these compilers, and for the checkout's dependencies and profiles.
crates_for() {
    echo "$TOOLS/crates/$({ echo "$1" && cat {.,fuzz,python,scripts/wasm-bindgen}/Cargo.{toml,lock}; } | cksum | cut -d ' ' -f 1)"
}

# restore_crates FOLDER. What the checkout has built itself is left alone.
restore_crates() {
    local folder
    [ -z "${CARGO_TARGET_DIR:-}" ] || return 0
    for folder in $BUILD_FOLDERS; do
        [[ -f $1/$folder.tar && ! -e target/$folder ]] || continue
        say "Copying the compiled dependencies of an earlier run into target/$folder"
        rm -rf target/restoring && mkdir -p target/restoring "$(dirname "target/$folder")"
        if tar -xf "$1/$folder.tar" -C target/restoring; then
            mv target/restoring "target/$folder"
        else
            say "That copy is damaged, so they will be compiled"
            rm -rf target/restoring "$1"
        fi
    done
}

# keep_crates FOLDER: fills it if it is new, in place of those for other compilers and dependencies.
keep_crates() {
    local folder unfinished=$1.$$
    [[ ! -d $1 && -z ${CARGO_TARGET_DIR:-} ]] || return 0
    say "Keeping the compiled dependencies in $1"
    rm -rf "$TOOLS/crates"
    for folder in $BUILD_FOLDERS; do
        if ! { mkdir -p "$(dirname "$unfinished/$folder")" &&
            tar -cf "$unfinished/$folder.tar" --exclude '*orbitone*' -C "target/$folder" .fingerprint build deps; }; then
            say "They could not be kept, so the next clean checkout will compile them again"
            rm -rf "$unfinished"
            return 0
        fi
    done
    mv "$unfinished" "$1"
}
