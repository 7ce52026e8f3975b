name: Test and build

on: [push, pull_request]

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-22.04]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - name: Test, check, build and try (Linux)
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq libegl1 libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0
          bash .ci/run
      - name: Test, build and try (Windows and macOS)
        if: runner.os != 'Linux'
        shell: bash
        run: |
          python run.py test
          python run.py build
          python scripts/smoke_test.py folder
      - name: Pack, keeping links and permissions
        shell: bash
        run: tar -C dist -czf theatre-planner.tar.gz "Theatre Planner"
      - uses: actions/upload-artifact@v4
        with:
          name: theatre-planner-${{ runner.os }}-${{ matrix.python }}
          path: theatre-planner.tar.gz
