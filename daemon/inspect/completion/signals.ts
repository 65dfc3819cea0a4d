// What speaks for or against a candidate, and how strongly.

import type { Candidate, Origin } from "./candidate";
import type { Fit } from "./fit";
import type { Usage } from "./usage";

export interface Signal<Given> {
  /** For a name, and for a member. */
  readonly weights: readonly [name: number, member: number];
  readonly measure: (given: Given) => number | boolean;
}

export interface Evidence {
  readonly candidate: Candidate;
  readonly usage: Usage;
  readonly words: readonly string[];
  /** The same for all candidates. */
  readonly place: {
    readonly typed: string;
    /** As their words, joined. */
    readonly expectedNames: readonly string[];
    readonly expectedWords: ReadonlySet<string>;
    readonly functionName: string;
    readonly functionWords: ReadonlySet<string>;
    readonly statementWords: ReadonlySet<string>;
    /** The one that last followed this receiver. */
    readonly previousMember: Candidate | undefined;
    readonly isStatement: boolean;
    readonly isAnnotation: boolean;
    readonly isOnSelf: boolean;
    readonly isOnSuper: boolean;
  };
}

/** In lower case and in the singular: `maxItems` and `_MAX_ITEM` have the same. */
export function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? []).map((word) =>
    word.toLowerCase().replace(/(?<=..)s$/, ""),
  );
}

const signal = <Given = Evidence>(name: number, member: number, measure: Signal<Given>["measure"]): Signal<Given> => ({
  weights: [name, member],
  measure,
});
const from =
  (origin: Origin) =>
  ({ candidate }: Evidence) =>
    candidate.origin === origin;
const often = Math.log1p;
/** From 1 for the next token down to 0 at about three thousand. */
const near = (distance: number): number => Math.max(0, 1 - Math.log(distance) / 8);
const share = (words: readonly string[], among: ReadonlySet<string>): number =>
  words.filter((word) => among.has(word)).length / Math.max(words.length, 1);
const isDunder = ({ label }: Candidate): boolean => label.startsWith("__") && label.endsWith("__");
const isPrivate = (candidate: Candidate): boolean => candidate.label[0] === "_" && !isDunder(candidate);
const isCallable = ({ kind }: Candidate): boolean => kind === "method" || kind === "function";
const isType = ({ kind, label }: Candidate): boolean =>
  kind === "class" || kind === "type variable" || label === "None";
const isLocal = ({ origin }: Candidate): boolean => origin === "local" || origin === "parameter";

export const SIGNALS = {
  // What has been typed
  startsWithTyped: signal(8, 8, ({ candidate, place }) =>
    candidate.label.toLowerCase().startsWith(place.typed.toLowerCase()),
  ),
  hasTypedCase: signal(3.6, 3, ({ candidate, place }) => candidate.label.startsWith(place.typed)),
  isTyped: signal(4, 4, ({ candidate, place }) => candidate.label === place.typed),

  // Where it comes from
  local: signal(1.5, 0, from("local")),
  parameter: signal(1.2, 0, from("parameter")),
  global: signal(-0.1, 0, from("global")),
  imported: signal(0, 0, from("imported")),
  keyword: signal(0.6, 0, from("keyword")),
  argument: signal(2.3, 0, from("argument")),
  literal: signal(11, 0, from("literal")),
  override: signal(2, 0, from("override")),
  importable: signal(-4, 0, from("importable")),
  guess: signal(0, -1.1, from("guess")),
  remoteness: signal(-1.6, -0.3, ({ candidate }) => often(candidate.remoteness ?? 0)),
  position: signal(-1.2, -0.1, ({ candidate }) => often(candidate.position ?? 0)),
  demanded: signal(2.6, 0, ({ candidate }) => candidate.isDemanded === true),
  outOfPlace: signal(-4.2, -2.2, ({ candidate }) => candidate.isOutOfPlace === true),
  ofStandardLibrary: signal(0, 0.3, ({ candidate }) => candidate.member?.owner.module.isTypeshed === true),

  // What it is, and what the place calls for
  dunder: signal(-3, -3.8, ({ candidate }) => isDunder(candidate)),
  privateToOthers: signal(0.3, -2, ({ candidate, place }) => isPrivate(candidate) && !place.isOnSelf),
  callable: signal(0.1, -0.1, ({ candidate }) => isCallable(candidate)),
  class: signal(0, -0.7, ({ candidate }) => candidate.kind === "class"),
  callableAsStatement: signal(0.4, 1.4, ({ candidate, place }) => place.isStatement && isCallable(candidate)),
  classAsStatement: signal(-1.2, -0.1, ({ candidate, place }) => place.isStatement && candidate.kind === "class"),
  keywordAsStatement: signal(0.6, 0, ({ candidate, place }) => place.isStatement && candidate.kind === "keyword"),
  typeInAnnotation: signal(4.4, 4.3, ({ candidate, place }) => place.isAnnotation && isType(candidate)),
  moduleInAnnotation: signal(3.1, 3, ({ candidate, place }) => place.isAnnotation && candidate.kind === "module"),

  // Its name, against those around
  expectedName: signal(0.8, 0.4, ({ words, place }) => place.expectedNames.includes(words.join("_"))),
  expectedWords: signal(1.1, 2, ({ words, place }) => share(words, place.expectedWords)),
  functionWords: signal(0.4, 1.2, ({ words, place }) => share(words, place.functionWords)),
  statementWords: signal(0.9, 1.8, ({ words, place }) => share(words, place.statementWords)),
  ownFunctionOnSelf: signal(
    0,
    -2.8,
    ({ candidate, place }) => place.isOnSelf && candidate.label === place.functionName,
  ),
  ownFunctionOnOther: signal(
    -1.2,
    1.9,
    ({ candidate, place }) => !place.isOnSelf && candidate.label === place.functionName,
  ),
  ownFunctionOnSuper: signal(0, 8, ({ candidate, place }) => place.isOnSuper && candidate.label === place.functionName),
  nextMember: signal(0, 1.1, ({ candidate: { member, position }, place: { previousMember } }) => {
    return (
      member !== undefined &&
      member.owner === previousMember?.member?.owner &&
      position === previousMember.position! + 1
    );
  }),

  // Its use in the file
  used: signal(2.4, 1.4, ({ usage }) => usage.count > 0),
  uses: signal(-0.3, 0, ({ usage }) => often(usage.count)),
  otherUses: signal(-0.5, 0, ({ usage }) => often(usage.otherCount)),
  afterSameToken: signal(0.8, 0.2, ({ usage }) => often(usage.afterSame[0])),
  afterSameTwo: signal(0, 0.8, ({ usage }) => often(usage.afterSame[1])),
  afterSameThree: signal(0.8, 0.5, ({ usage }) => often(usage.afterSame[2])),
  afterSameFour: signal(1.1, 1.1, ({ usage }) => often(usage.afterSame[3])),
  inSameCall: signal(0.8, 0.7, ({ usage }) => often(usage.inSameCall)),
  afterSameWord: signal(0.3, 0.4, ({ usage }) => often(usage.afterSameWord)),
  nearAbove: signal(2.3, 1, ({ usage }) => near(usage.distanceUp)),
  nearBelow: signal(0.8, 0.4, ({ usage }) => near(usage.distanceDown)),
  nearAfterSameToken: signal(1.1, 1, ({ usage }) => near(usage.distanceToLike)),
  aboveInFunction: signal(0.3, 0.3, ({ usage }) => usage.countAbove > 0),
  belowInFunction: signal(0.3, -0.1, ({ usage }) => usage.countBelow > 0),
  inStatement: signal(-1.5, -1.5, ({ usage }) => usage.isInStatement),
  inSameBrackets: signal(-0.4, -0.7, ({ usage }) => usage.isInSameBrackets),
  justAssigned: signal(0.2, -0.7, ({ usage }) => usage.isJustAssigned),
  localNotYetUsed: signal(0.2, 0, ({ candidate, usage }) => isLocal(candidate) && usage.countAbove <= 1),
  localNeverUsed: signal(
    1.4,
    0,
    ({ candidate, usage }) => isLocal(candidate) && usage.countAbove + usage.countBelow <= 1,
  ),
  importNeverUsed: signal(2.5, 0, ({ candidate, usage }) => candidate.origin === "imported" && usage.count === 1),
  privateNeverUsed: signal(
    1.3,
    1.9,
    ({ candidate, usage }) => isPrivate(candidate) && usage.count + usage.otherCount === 1,
  ),
} satisfies Record<string, Signal<Evidence>>;

export const FIT_SIGNALS = {
  fitsAsValue: signal<Fit>(1.4, 2.1, (fit) => fit === "value"),
  fitsWhenCalled: signal<Fit>(1.6, 1.9, (fit) => fit === "result"),
  doesNotFit: signal<Fit>(-1.3, -0.3, (fit) => fit === "no"),
  classIsNoException: signal<Fit>(-6, -6, (fit) => fit === "no exception"),
} satisfies Record<string, Signal<Fit>>;
