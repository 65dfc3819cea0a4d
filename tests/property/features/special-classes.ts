// Classes whose members the checker makes up: dataclasses, enums, TypedDicts and named tuples.
import type { Feature } from "./feature";

export const specialClasses: Feature = {
  kinds: {
    dataclass: {
      role: "type",
      heads: ["@dataclass<~~(frozen=True)~(order=True)~(kw_only=True)~(slots=True)>\nclass $$<~~(<@dataclass>)~[P]>:"],
      parts: [
        "<attribute>: <type>",
        "<attribute>: <type> = <<expression>~field(default_factory=list)~field(init=False)>",
        "<y: InitVar[<simple>]~_: KW_ONLY~def __post_init__(self) -> None: self.y = self.x>",
        "<member>",
      ],
    },
    enum: {
      role: "type",
      heads: ["class $$(<Enum~Enum~IntEnum~Flag~str, Enum>):"],
      parts: ["<attribute> = <1~'a'~auto()~<expression>>", "<x~y~n> = <2~auto()>", "<member>"],
    },
    typeddict: {
      role: "type",
      heads: ["class $$(<TypedDict~TypedDict~<@typeddict>><~, total=False>):"],
      parts: ["<attribute>: <type>", "<attribute>: <NotRequired~ReadOnly>[<<type>~list[$$]>]"],
    },
    namedtuple: {
      role: "type",
      heads: ["class $$(NamedTuple):"],
      parts: ["x: <<type>~$$ | None>", "y: <type>< = <expression>~>", "def <method>(self) -> <type>: return self.x"],
    },
    "made by a call": {
      role: "type",
      heads: [
        '$$ = Enum("$$", "<x y~x~y n x>")',
        '$$ = TypedDict("$$", {"x": "<type>"<, "y": <simple>~>})',
        '$$ = NamedTuple("$$", [("x", "<type>")<, ("y", <simple>)~>])',
        '$$ = namedtuple("$$", "<x y~x>")',
        'class $$(<object, ~>NamedTuple("$$", [("<attribute>", <simple>)])): ...',
      ],
    },
  },
  phrases: {
    expression: ["<<@enum>.<attribute><~.value>~<value>['<attribute>']~replace(<value>, x=<value>)~{'x': <value>}>"],
    condition: ["<value> is <@enum>.<attribute>"],
  },
  imports: {
    collections: ["namedtuple"],
    dataclasses: ["InitVar", "KW_ONLY", "dataclass", "field", "replace"],
    enum: ["Enum", "Flag", "IntEnum", "auto"],
    typing: ["NamedTuple", "NotRequired", "ReadOnly", "TypedDict"],
  },
};
