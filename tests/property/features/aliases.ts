// Annotations, aliases and type variables.
import type { Feature } from "./feature";

export const aliases: Feature = {
  kinds: {
    alias: {
      role: "type",
      heads: [
        "$$ = <type>",
        "$$ = <@type>",
        '$$: TypeAlias = "<type>"',
        "type $$ = <type>",
        "type $$[P] = <list[P]~tuple[P, <type>]~P | <type>~<@generic>[P]>",
        "$$ = dict[<@variable>, <type>]",
        '$$ = NewType("$$", <int~<@type>>)',
      ],
    },
    recursive: {
      role: "type",
      heads: [
        '$$ = Union[<simple>, list["$$"]]',
        '$$: TypeAlias = "tuple[<type>, $$] | None"',
        "type $$ = <simple> | Sequence[$$] | dict[str, <@recursive>]",
        "type $$[P] = P | list[$$[P]]",
        '$$ = Callable[["<@type>"], "$$"]',
      ],
    },
    typevar: {
      role: "variable",
      heads: [
        '$$ = TypeVar("$$")',
        '$$ = TypeVar("$$"<, covariant=True~, contravariant=True~, int, str>)',
        '$$ = TypeVar("$$", <bound~default>="<simple>")',
      ],
    },
  },
  phrases: {
    simple: ["int", "str", "<@type>", "<@type>", "<@type>"],
    type: [
      "<simple>",
      "<simple>",
      "<simple>",
      "<simple> | <None~<simple>>",
      "<list~Sequence~Iterable~type>[<simple>]",
      "<@generic>[<simple>]",
      "<tuple[<simple>, <type>]~dict[str, <type>]~Callable[[<simple>], <type>]~Literal[1, 2]~float~Any>",
    ],
  },
  imports: {
    typing: ["TYPE_CHECKING", "Any", "Literal", "NewType", "TypeAlias", "TypeVar", "Union"],
    "collections.abc": ["Callable", "Iterable", "Iterator", "Sequence"],
  },
};
