from typing import Callable, Literal, TypedDict, TypeGuard, TypeIs, TypeVar, Any, Union

T = TypeVar("T")

def a_member_stays_ruled_out(maker: type | Callable[[str], int]) -> None:
    if not isinstance(maker, type):
        reveal_type(maker("a"))  # want: reveals int

def a_type_variable_in_a_union_is_not_callable(source: Callable[[], T] | T) -> None:
    if callable(source):
        reveal_type(source())  # want: reveals T

def is_scalar(value: object) -> TypeGuard[int | str]: return True

def a_guard_does_not_widen(flag: bool, size: int | None) -> None:
    if is_scalar(flag):
        reveal_type(flag)  # want: reveals bool
    if is_scalar(size):
        reveal_type(size)  # want: reveals int | str

def an_unknown_base_says_nothing(cls: type[int], base: Any) -> None:
    if issubclass(cls, base):
        reveal_type(cls)  # want: reveals type[int]

def a_tuple_takes_no_attribute(pair: tuple[int, int]) -> None:
    if hasattr(pair, "first"):
        pair.first  # want: attr-defined

class Score(TypedDict):
    wins: int
    rate: float
    team: str

class View:
    column: Literal["wins", "rate"]

def a_key_of_several_values(score: Score) -> None:
    match score:
        case {View.column: value}:
            reveal_type(value)  # want: reveals int | float

def a_deleted_name(size: int) -> None:
    del size
    reveal_type(size)  # want: reveals <Deleted 'size'>

class Reader: ...
class Writer: ...

def one_of_several_classes_makes_no_subclass(view: View, one: type[Reader], either: type[Reader | Writer]) -> None:
    if isinstance(view, one):
        view.nothing  # want: attr-defined
    if isinstance(view, either):
        view.nothing

Stream = Reader | Writer
OldStream = Union[Reader, Writer]

def aliases_of_unions(value: Reader | None) -> None:
    if isinstance(value, Stream):
        reveal_type(value)  # want: reveals main.Reader
    if isinstance(value, OldStream):  # want: arg-type
        reveal_type(value)  # want: reveals main.Reader | None

def is_function(value: object) -> TypeIs[Callable[..., Any]]: return True

def any_in_a_guard_rules_nothing_out(convert: Callable[[int], str]) -> None:
    if not is_function(convert):
        reveal_type(convert)  # want: reveals def (int) -> str

def a_truth_test_simplifies(name: Literal["a"] | str) -> None:
    if name:
        reveal_type(name)  # want: reveals str
