# Publishes to JSR when a tag such as v0.1.0 is pushed.
name: Publish

on:
  push:
    tags: ["v*"]

jobs:
  check:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v4
      - name: Check that the tag is the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./deno.json").version')"
      - run: .ci/run

  publish:
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - name: Test against the real @std packages
        run: deno test
      - run: deno publish
