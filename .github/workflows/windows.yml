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
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: choco install nsis --no-progress --yes
      - run: python installer/build.py
      - name: Run the tests
        id: tests
        run: python installer/start.py test
      - name: Install, use and uninstall
        if: ${{ !cancelled() && steps.tests.outcome != 'skipped' }}
        run: .venv\Scripts\python -m tests.installer.check_windows
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: installer
          path: installer/out/*-setup.exe
