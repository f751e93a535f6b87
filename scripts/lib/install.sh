# shellcheck shell=bash
# The ways to get a tool. Each `from_…` puts the tool on PATH, or says why not and returns 1, so that the
# next way can be tried. It needs pins.sh, and keeps to what macOS's bash 3.2 has.

# Outside the checkout, so that every clone shares the tools.
TOOLS=${ORBITONE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/orbitone}
[[ $TOOLS == /* ]] || TOOLS=$PWD/$TOOLS
# Tests put an imaginary machine's /etc and /Applications here.
SYSTEM_ROOT=${SYSTEM_ROOT:-}

has() {
    command -v "$1" >/dev/null
}

say() {
    echo "== $*" >&2
}

fail() {
    echo "error: $*" >&2
    exit 1
}

# A version's own folder, so that a new pin never meets an old tool.
folder_of() {
    echo "$TOOLS/$1-$(pinned_version "$1")"
}

# Prints the tool's folder, after clearing away what an interrupted installation left.
fresh_folder() {
    local folder
    folder=$(folder_of "$1")
    mkdir -p "$TOOLS" && rm -rf "$folder" && echo "$folder"
}

# from_earlier_run TOOL. The file `ready` names the folder of its commands, and is written last.
from_earlier_run() {
    local ready commands
    ready=$(folder_of "$1")/ready
    [ -f "$ready" ] && commands=$(cat "$ready") && [ -d "$commands" ] && PATH=$commands:$PATH
}

# adopt TOOL COMMAND: finds the command in the tool's folder, and keeps it if it runs on this machine.
adopt() {
    local folder found
    folder=$(folder_of "$1")
    for found in "$folder/bin/$2" "$folder/$2" "$folder"/*/bin/"$2" "$folder"/*/"$2" "$folder/node_modules/.bin/$2"; do
        [ -f "$found" ] || continue
        PATH=${found%/*}:$PATH "$found" --version >/dev/null 2>&1 || break
        echo "${found%/*}" >"$folder/ready"
        from_earlier_run "$1"
        return
    done
    say "That $1 does not run on this machine"
    return 1
}

# from_path TOOL: the machine's own, if it is the pinned version.
from_path() {
    local words
    has "$1" && words=$("$1" --version 2>/dev/null) || return 1
    [[ " $words " == *[[:space:]]"$(pinned_version "$1")"[[:space:]]* ]]
}

# from_conda TOOL COMMAND PACKAGE...
from_conda() {
    local tool=$1 command=$2 folder
    shift 2
    has micromamba || return 1
    say "Installing $* with micromamba"
    if folder=$(fresh_folder "$tool") &&
        micromamba create --quiet --yes --root-prefix "${MAMBA_ROOT_PREFIX:-$TOOLS/micromamba}" \
            --prefix "$folder" --override-channels --channel conda-forge "$@" >&2; then
        adopt "$tool" "$command"
    else
        say "micromamba could not install $tool"
        return 1
    fi
}

# download ADDRESS FILE
download() {
    if has curl; then
        curl --proto '=https' --fail --location --silent --show-error --connect-timeout 10 --output "$2" "$1"
    elif has wget; then
        wget --https-only --no-verbose --timeout=10 --tries=1 --output-document "$2" "$1"
    else
        say "There is neither curl nor wget"
        return 1
    fi
}

sha256_of() {
    if has sha256sum; then sha256sum <"$1"; else shasum -a 256 <"$1"; fi | cut -d ' ' -f 1
}

# from_release TOOL: the makers' file for this platform. A wrong digest ends the script.
from_release() {
    local line digest address folder
    line=$(release_files | grep "^$1 $(uname -s)-$(uname -m) ") || return 1
    read -r _ _ digest address <<<"$line"
    say "Downloading $address"
    folder=$(fresh_folder "$1") && mkdir "$folder" || return 1
    if ! download "$address" "$folder/archive"; then
        say "$1 could not be downloaded"
        return 1
    fi
    if [ "$(sha256_of "$folder/archive")" != "$digest" ]; then
        rm -rf "$folder"
        fail "$address does not have the SHA-256 that scripts/lib/pins.sh gives, so it was not used"
    fi
    tar -xf "$folder/archive" -C "$folder" && rm "$folder/archive" && adopt "$1" "$1"
}

# from_npm TOOL PACKAGE
from_npm() {
    local folder
    say "Installing $2 with npm"
    folder=$(fresh_folder "$1") && npm install --silent --no-audit --no-fund --prefix "$folder" "$2" >&2 && adopt "$1" "$1"
}

# from_source TOOL CARGO_INSTALL_ARGUMENTS...
from_source() {
    local tool=$1 folder
    shift
    say "No ready-made $tool could be had. Compiling it as a last resort, once"
    # These tools do little work of their own: a quick build matters more than a fast binary.
    folder=$(fresh_folder "$tool") &&
        CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
            cargo install --quiet --locked --root "$folder" --target-dir "$folder/build" "$@" 2>&1 |
        sed '/be sure to add/d' >&2 &&
        rm -rf "$folder/build" && adopt "$tool" "$tool"
}

# as_root COMMAND...
as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif has sudo; then
        sudo "$@"
    else
        say "That needs root, and there is no sudo"
        return 1
    fi
}

# from_system APT_PACKAGES DNF_PACKAGES HOMEBREW_PACKAGES. An empty list says that there is no such package.
from_system() {
    local manager packages
    if has apt-get; then
        manager=apt-get packages=$1
    elif has dnf; then
        manager=dnf packages=$2
    elif has brew; then
        manager=brew packages=$3
    fi
    [ -n "${packages:-}" ] || return 1
    say "Installing system packages with $manager: $packages"
    read -ra packages <<<"$packages"
    case $manager in
    apt-get)
        as_root apt-get update -qq &&
            as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
        ;;
    dnf) as_root dnf install -y -q "${packages[@]}" ;;
    brew) brew install "${packages[@]}" ;;
    esac >/dev/null
}

# The system's ID and version, such as "debian 12".
system_name() (
    # shellcheck source=/dev/null
    source "$SYSTEM_ROOT/etc/os-release" 2>/dev/null && echo "${ID:-} ${VERSION_ID:-}"
)
