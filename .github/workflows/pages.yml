# Publishes the page. In the repository's settings, set the source of Pages to GitHub Actions.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

defaults:
  run:
    # Naming the shell turns on pipefail.
    shell: bash

jobs:
  publish:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/cache@v5
        with:
          path: ~/.cache/orbitone
          key: tools-${{ runner.os }}-${{ runner.arch }}-${{ hashFiles('scripts/lib/pins.sh') }}
      # Fails now, and says so, if Pages is not turned on.
      - uses: actions/configure-pages@v6
      - name: Build the page
        run: scripts/bundle site.zip
      - name: Unpack it
        run: |
          unzip -q site.zip -d site
          test -s site/index.html
          ls site/app-*/page_bg.wasm
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
      - id: deploy
        uses: actions/deploy-pages@v5
