# flags: --strict-spec
from typing import LiteralString, assert_type


def query(sql: LiteralString) -> None: ...


def calls(table: LiteralString, typed_in: str) -> None:
    reveal_type("a".upper())  # want: reveals str
    assert_type(table.upper(), LiteralString)
    query("select " + table)
    query(f"select {table}")
    query(" ".join(["select", "1"]))
    query("select " + typed_in)  # want: spec-call
    query(f"select {typed_in}")  # want: spec-call
