# Releases are built here, on real Windows. .ci/run takes the same steps under Wine.
name: Windows installer

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: windows-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: choco install nsis --no-progress --yes
      - name: Build
        id: build
        run: python installer/build.py
        env:
          WLL_PUBLISHER: ${{ vars.WLL_PUBLISHER }}
          WLL_SIGN_COMMAND: ${{ secrets.WLL_SIGN_COMMAND }}
      - name: Run the tests
        run: python installer/start.py test
      - name: Install, use, upgrade and uninstall
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: .venv\Scripts\python -m tests.installer.check_windows
        env:
          WLL_PUBLISHER: ${{ vars.WLL_PUBLISHER }}
      - uses: actions/upload-artifact@v4 # only if every step passed
        with:
          name: installer
          path: installer/out/*-setup.exe
