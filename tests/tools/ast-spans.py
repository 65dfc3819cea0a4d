"""Prints, one JSON line per file, how Python's `ast` reads it. See compare-ast.ts.

Usage: ast-spans.py EVERY [PATH...], which takes every EVERY-th file. With no
path, it reads the standard library and site-packages.
"""

import ast
import json
import os
import site
import sys
import sysconfig
import warnings

# Before 3.12, positions inside f-strings are unreliable.
READS_FIELDS = sys.version_info >= (3, 12)


def source_files(roots):
    for root in roots:
        if os.path.isfile(root):
            yield root
        for folder, _, names in os.walk(root):
            yield from (os.path.join(folder, name) for name in names if name.endswith((".py", ".pyi")))


def label(node):
    kind = type(node).__name__
    if kind == "Name":
        return f"Name {node.id}"
    if kind == "Constant" and type(node.value) is int and node.value.bit_length() < 4096:
        return f"Constant {node.value}"
    return kind.removeprefix("Async").removesuffix("Star") if kind != "MatchStar" else kind


def spans(tree):
    pending = [tree]
    while pending:
        node = pending.pop()
        if hasattr(node, "col_offset") and getattr(node, "name", None) != "*":
            yield f"{node.lineno}:{node.col_offset}-{node.end_lineno}:{node.end_col_offset} {label(node)}"
        if type(node).__name__ not in ("JoinedStr", "TemplateStr"):
            pending.extend(ast.iter_child_nodes(node))
        elif READS_FIELDS:
            pending.extend(field_values(node))


def field_values(string):
    for part in string.values:
        if not isinstance(part, ast.Constant):
            yield part.value
            if part.format_spec:
                yield from field_values(part.format_spec)


def describe(path):
    with open(path, "rb") as file:
        source = file.read()
    try:
        # This rejects a misplaced type comment, which we take as a plain one.
        return {"spans": list(spans(ast.parse(source, type_comments=True))), "hasTypeComments": True}
    except (SyntaxError, ValueError):
        pass
    try:
        return {"spans": list(spans(ast.parse(source))), "hasTypeComments": False}
    except (SyntaxError, ValueError) as error:
        return {"errorLine": getattr(error, "lineno", None) or 0, "error": str(error)}


def main():
    warnings.simplefilter("ignore")
    roots = sys.argv[2:] or [sysconfig.get_path("stdlib"), *site.getsitepackages()]
    for path in sorted(set(filter(os.path.isfile, source_files(roots))))[:: int(sys.argv[1])]:
        try:
            print(json.dumps({"path": path, "minor": sys.version_info.minor, **describe(path)}))
        except (RecursionError, MemoryError):
            print(f"{path}: too deep for Python", file=sys.stderr)


main()
