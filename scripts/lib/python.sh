# shellcheck shell=bash
# Finds or installs Python, and builds the package. It needs install.sh. The page needs none of this.

# Sets PYTHON to one that is recent enough for the pinned tools, and can make a virtual environment.
use_python() {
    for PYTHON in python3 python3.1{4,3,2,1}; do
        "$PYTHON" -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && return
    done
    return 1
}

need_python() {
    use_python ||
        { from_earlier_run python && use_python; } ||
        { from_conda python python3 "python=3.12" && use_python; } ||
        { from_system "python3 python3-venv" python3 python && use_python; } ||
        fail "please install Python 3.11 or later, with its module venv"
}

# Puts on PATH a virtual environment with python/requirements.txt. The package itself goes into the checkout.
need_python_packages() {
    local folder=$TOOLS/python-packages
    if ! cmp -s python/requirements.txt "$folder/ready" || ! "$folder/bin/python" -c "" 2>/dev/null; then
        need_python
        say "Installing the packages of python/requirements.txt"
        "$PYTHON" -m venv --clear "$folder"
        "$folder/bin/pip" install --quiet --disable-pip-version-check --no-compile --requirement python/requirements.txt >&2
        cp python/requirements.txt "$folder/ready"
    fi
    PATH=$folder/bin:$PATH
    export PYTHONPATH=$PWD/target/python/installed
}

# install_python_package PROFILE. Call need_python_packages first.
install_python_package() {
    rm -rf target/python/installed
    CARGO_TARGET_DIR=$PWD/target/python MATURIN_PEP517_ARGS="--profile $1" \
        pip install --quiet --disable-pip-version-check --no-build-isolation --no-deps --target target/python/installed ./python
}
