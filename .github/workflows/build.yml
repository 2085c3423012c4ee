name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  DOTNET_NOLOGO: 1
  DOTNET_CLI_TELEMETRY_OPTOUT: 1

defaults:
  run:
    shell: bash

jobs:
  # Formatting, the tests that need sound or a browser, and the packages. Debian has Chromium as a plain package.
  checks:
    runs-on: ubuntu-24.04
    container: debian:13
    timeout-minutes: 30
    steps:
      - run: apt-get update -qq && apt-get install -y -qq ca-certificates curl git libicu-dev
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: bash .ci/run

  native:
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          # A Linux build needs the glibc that it was made on, or a later one.
          - { platform: linux-x64, runner: ubuntu-22.04 }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm }
          - { platform: osx-x64, runner: macos-15-intel }
          - { platform: osx-arm64, runner: macos-15 }
          - { platform: win-x64, runner: windows-2025 }
          - { platform: win-arm64, runner: windows-11-arm }
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - if: runner.os == 'Linux'
        run: sudo apt-get update -qq && sudo apt-get install -y -qq clang zlib1g-dev
      - name: Test
        run: dotnet test tests/Grainer.Tests -c Release
      - name: Pack
        run: packaging/archive ${{ matrix.platform }}
      - name: Try the native build
        run: packaging/smoke artifacts/grainer-*/grainer${{ runner.os == 'Windows' && '.exe' || '' }} src/Grainer.Cli/bin/Release/net10.0/Grainer.Cli
      - uses: actions/upload-artifact@v4
        with:
          name: grainer-${{ matrix.platform }}
          path: |
            artifacts/*.tar.gz
            artifacts/*.zip
          if-no-files-found: error
