# shellcheck shell=bash
# Finds or installs a Rust that builds for the browser. It needs install.sh.

# Whether the Rust on PATH is as new as Cargo.toml asks.
rust_is_recent() {
    local oldest own
    oldest=$(sed -n 's/^rust-version = "1\.\([0-9]*\)"/\1/p' Cargo.toml)
    own=$(rustc --version 2>/dev/null | sed -n 's/^rustc 1\.\([0-9]*\).*/\1/p') || return 1
    [ "${own:-0}" -ge "$oldest" ] && has cargo
}

rust_builds_wasm() {
    rust_is_recent &&
        compgen -G "$(rustc --print target-libdir --target wasm32-unknown-unknown)/libstd-*.rlib" >/dev/null
}

# The machine's own Rust, if it has all that is needed. This is the way of a distribution's Rust.
rust_from_path() {
    rust_builds_wasm && say "Using this machine's $(rustc --version)"
}

rust_from_rustup() {
    has rustup || return 1
    if ! RUSTUP_AUTO_INSTALL=0 RUSTUP_TOOLCHAIN=$RUST_VERSION rust_builds_wasm; then
        say "Installing Rust $RUST_VERSION for wasm32 with rustup"
        rustup toolchain install "$RUST_VERSION" --no-self-update --profile minimal \
            --target wasm32-unknown-unknown --component clippy,rustfmt >&2 || return 1
    fi
    export RUSTUP_TOOLCHAIN=$RUST_VERSION
    # A distribution's cargo may come before rustup's on PATH.
    rust_builds_wasm || PATH=$(dirname "$(rustup which cargo)"):$PATH
}

# A rustup in the tools folder, which leaves the machine's own Rust and the user's profile alone.
rust_from_private_rustup() {
    local folder=$TOOLS/rustup
    if [ ! -x "$folder/bin/rustup" ]; then
        has rustup && return 1
        say "Installing rustup into $folder"
        mkdir -p "$folder" && download https://sh.rustup.rs "$folder/init.sh" &&
            CARGO_HOME=$folder RUSTUP_HOME=$folder RUSTUP_INIT_SKIP_PATH_CHECK=yes \
                sh "$folder/init.sh" -y --quiet --no-modify-path --default-toolchain none >&2 || return 1
    fi
    export RUSTUP_HOME=$folder
    PATH=$folder/bin:$PATH
    rust_from_rustup
}

# Fedora packages the wasm32 library for its Rust. Debian 12 has a recent compiler, rustc-web, but only the source
# of that library.
rust_from_system() {
    if [ "$(system_name)" != "debian 12" ]; then
        from_system "" "cargo clippy rustfmt rust-std-static-wasm32-unknown-unknown" "" && rust_from_path
        return
    fi
    local folder
    from_system "rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22" "" "" || return 1
    folder=$(fresh_folder rust) && mkdir -p "$folder/bin" && compile_wasm_library "$folder/empty" || return 1
    ln -s /usr/bin/{cargo,cargo-clippy,cargo-fmt,clippy-driver,rustc,rustdoc,rustfmt} "$folder/bin"
    adopt rust rustc
}

# compile_wasm_library SCRATCH_FOLDER
compile_wasm_library() (
    say "No ready-made Rust for wasm32 could be had. Compiling its library as a last resort, once"
    local library=/usr/lib/rustlib/wasm32-unknown-unknown/lib built=target/wasm32-unknown-unknown/release/deps linkers
    linkers=/usr/lib/rustlib/$(/usr/bin/rustc --print host-tuple)/bin
    mkdir -p "$1/src" && cd "$1" && touch src/lib.rs &&
        printf '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n' >Cargo.toml &&
        RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target \
            RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
            /usr/bin/cargo build --quiet --release --target wasm32-unknown-unknown -Zbuild-std=std,panic_abort,test &&
        rm "$built"/libempty-* &&
        as_root mkdir -p "$library" "$linkers" &&
        as_root ln -sf /usr/bin/lld-22 "$linkers/rust-lld" &&
        as_root cp "$built"/*.rlib "$library" &&
        rm -rf "$1"
)

# Cargo links its build scripts with a C compiler. conda-forge's Rust for Linux brings one, and needs no root.
need_linker() {
    local bundled
    if has cc; then
        return
    elif bundled=$(compgen -G "$(folder_of rust)/bin/*-conda-linux-gnu-cc"); then
        ln -sf "$bundled" "$(folder_of rust)/bin/cc"
    else
        from_system build-essential gcc "" || fail "please install a C compiler (on macOS: xcode-select --install)"
    fi
}

# The pinned version comes first, since each new clippy has new complaints. ORBITONE_RUST=own puts it last.
need_rust() {
    { [ "${ORBITONE_RUST:-}" = own ] && rust_from_path; } ||
        from_earlier_run rust ||
        from_conda rust rustc "rust=$RUST_VERSION" "rust-std-wasm32-unknown-unknown=$RUST_VERSION" ||
        rust_from_rustup ||
        rust_from_path ||
        rust_from_private_rustup ||
        rust_from_system ||
        fail "no Rust for wasm32 could be installed; please install rustup or micromamba, and run this again"
    need_linker
}

need_rust_linters() {
    cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
    { has rustup && rustup component add clippy rustfmt; } ||
        from_system "rust-clippy rustfmt" "clippy rustfmt" "" ||
        fail "please install clippy and rustfmt for $(rustc --version)"
}
