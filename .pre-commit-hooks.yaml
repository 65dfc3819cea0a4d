- id: simmer
  name: simmer
  description: Check Python types with simmer
  entry: simmer batch
  language: node
  types_or: [python, pyi]
  args: [--ignore-missing-imports, --scripts-are-modules]
  require_serial: true
- id: simmer-python
  name: simmer
  description: Check Python types with simmer, from its wheel, which needs no Node
  entry: simmer batch
  language: python
  types_or: [python, pyi]
  args: [--ignore-missing-imports, --scripts-are-modules]
  require_serial: true
