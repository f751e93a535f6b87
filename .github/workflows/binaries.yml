# Builds the command and the Python wheel for each platform, tries both, and keeps them with the run. It publishes nothing.
name: Binaries

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # With musl the command runs on any Linux.
          - { name: linux-x86_64, os: ubuntu-24.04, target: x86_64-unknown-linux-musl }
          - { name: linux-aarch64, os: ubuntu-24.04-arm, target: aarch64-unknown-linux-musl }
          - { name: macos-x86_64, os: macos-15-intel, target: x86_64-apple-darwin }
          - { name: macos-arm64, os: macos-15, target: aarch64-apple-darwin }
          - { name: windows-x86_64, os: windows-2025, target: x86_64-pc-windows-msvc, ending: .exe }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      NAME: ${{ matrix.name }}
      TARGET: ${{ matrix.target }}
      COMMAND: orbitone${{ matrix.ending }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Build the command
        run: |
          rustup target add "$TARGET"
          cargo build --release --locked --target "$TARGET" --bin orbitone
          test "$("target/$TARGET/release/$COMMAND" sets -n 34 -k 17 --format codes | wc -l)" -eq 34324174
          mkdir built
          cp "target/$TARGET/release/$COMMAND" .
          tar -czf "built/orbitone-$NAME.tar.gz" "$COMMAND" LICENSE-MIT LICENSE-APACHE
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          args: --release --locked --manifest-path python/Cargo.toml --out wheels
          manylinux: auto
      - name: Try the wheel
        run: |
          python -m pip install wheels/*.whl
          python -I -c 'import orbitone; assert len(orbitone.sets(n=24, k=12).to_numpy()) == 56822'
      - uses: actions/upload-artifact@v5
        with:
          name: orbitone-${{ matrix.name }}
          path: |
            built/*
            wheels/*
          if-no-files-found: error
