name: Prune the fuzzing corpus
on:
  schedule:
    - cron: "17 14 * * *"
permissions: read-all
jobs:
  prune:
    runs-on: ubuntu-latest
    steps:
      # Without it the actions find no project.yaml, and fall back to an older image.
      - uses: actions/checkout@v7
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c++
          github-token: ${{ secrets.GITHUB_TOKEN }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          mode: prune
          fuzz-seconds: 600
