name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    name: ${{ matrix.part }}
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        part: [lint, product, sanitizers]
    env:
      CCACHE_SLOPPINESS: pch_defines,time_macros
    steps:
      - run: apt-get update && apt-get install -y git zstd
      - uses: actions/checkout@v7
      - uses: actions/cache@v5
        with:
          path: .cache
          key: ${{ matrix.part }}-${{ github.sha }}
          restore-keys: ${{ matrix.part }}-
      - run: |
          git config --global --add safe.directory "$PWD"
          XDG_CACHE_HOME=$PWD/.cache .ci/run ${{ matrix.part }}
