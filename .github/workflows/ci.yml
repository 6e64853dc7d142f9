name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

env:
  DENO_VERSION: v2.9.x

jobs:
  # No .links here, so the tests run against the real packages from JSR.
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - run: deno task test
      - run: deno task compile
      - name: Run the compiled binary away from the checkout
        run: |
          cp dist/untwist* examples/mesh.mtx "$RUNNER_TEMP"
          cd "$RUNNER_TEMP"
          ./untwist mesh.mtx --threads 2 -o mesh.csv -o mesh.svg -o mesh.png -o mesh.html
          ./untwist mesh.mtx --threads 1 -T csv | cmp - mesh.csv

  # In Debian, where .ci/run finds its packages.
  check:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [test, check]
    runs-on: ubuntu-latest
    permissions:
      contents: write
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - name: Check that the tag is the package's version
        run: test "$(deno run cli.ts --version)" = "untwist ${GITHUB_REF_NAME#v}"
      - name: Build the binaries, the bundle and the tarball
        run: |
          for target in {x86_64,aarch64}-{unknown-linux-gnu,apple-darwin} x86_64-pc-windows-msvc; do
            deno task compile --target "$target"
          done
          deno task bundle
          deno task pack
      - run: deno task publish
      - run: gh release create "$GITHUB_REF_NAME" dist/untwist* --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
