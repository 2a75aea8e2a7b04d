version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - funlen
    - gocognit
    - misspell
    - nilerr
    - predeclared
    - revive
    - unconvert
    - unparam
  settings:
    funlen:
      lines: 80
      statements: 60
    gocognit:
      min-complexity: 35
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
