version: "2"

run:
  tests: true
  build-tags: [browser]
  allow-parallel-runners: true

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - copyloopvar
    - durationcheck
    - errorlint # wrapped errors decide exit codes
    - gocheckcompilerdirectives
    - nolintlint
    - unconvert
    - usetesting
    - wastedassign
  settings:
    errorlint:
      errorf: false # %v is right where the cause must not show through
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets: [std-error-handling] # Close, Remove and printing

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
