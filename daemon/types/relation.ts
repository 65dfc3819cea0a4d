// The senses in which one type can fit another. See "Fitting" in docs/type-relations.md.

/** Departures from the usual sense, as a caller asks for them. */
export interface SubtypeOptions {
  readonly ignorePromotions?: boolean;
  /** Only the classes count. */
  readonly ignoreTypeArguments?: boolean;
  /** Positional parameters may be renamed. */
  readonly ignorePositionalNames?: boolean;
  /** Takes invariant parameters to be covariant. */
  readonly alwaysCovariant?: boolean;
  /** The source's type arguments are taken to be Any, as at run time. */
  readonly eraseInstances?: boolean;
  /** The placeholder of a variable that is being solved fits only itself. */
  readonly keepErased?: boolean;
  /** Parameters that `Concatenate` adds are really positional-only. */
  readonly strictConcatenate?: boolean;
  /** Adds the rules of the typing specification that mypy does not apply, such as that a `str` is no `LiteralString`. */
  readonly strictSpec?: boolean;
  /** Only that last rule. */
  readonly strictLiteralString?: boolean;
  /** Leaves out what simmer accepts and mypy does not: see `isTolerated`. */
  readonly asMypy?: boolean;
}

interface Departures extends SubtypeOptions {
  /** Any fits and takes everything. */
  readonly isGradual?: boolean;
  /** A bare `type` is `type[Any]`, and not only assignable to it. */
  readonly bareTypeIsAny?: boolean;
}

/** Made only here, so that all have one shape and reading a field costs no more than testing a bit. */
export interface Relation extends Required<Departures> {
  /** Equal for equal relations, and never negative. It tells open comparisons and memos apart. */
  readonly id: number;
}

export function vary(base: Departures, changes: Departures): Relation {
  const strictSpec = changes.strictSpec ?? base.strictSpec ?? false;
  const relation = {
    id: 0,
    isGradual: changes.isGradual ?? base.isGradual ?? false,
    bareTypeIsAny: changes.bareTypeIsAny ?? base.bareTypeIsAny ?? false,
    ignorePromotions: changes.ignorePromotions ?? base.ignorePromotions ?? false,
    ignoreTypeArguments: changes.ignoreTypeArguments ?? base.ignoreTypeArguments ?? false,
    ignorePositionalNames: changes.ignorePositionalNames ?? base.ignorePositionalNames ?? false,
    alwaysCovariant: changes.alwaysCovariant ?? base.alwaysCovariant ?? false,
    eraseInstances: changes.eraseInstances ?? base.eraseInstances ?? false,
    keepErased: changes.keepErased ?? base.keepErased ?? false,
    strictConcatenate: changes.strictConcatenate ?? base.strictConcatenate ?? false,
    asMypy: changes.asMypy ?? base.asMypy ?? false,
    strictSpec,
    strictLiteralString: strictSpec || (changes.strictLiteralString ?? base.strictLiteralString ?? false),
  };
  relation.id =
    (relation.isGradual ? 1 : 0) |
    (relation.bareTypeIsAny ? 2 : 0) |
    (relation.ignorePromotions ? 4 : 0) |
    (relation.ignoreTypeArguments ? 8 : 0) |
    (relation.ignorePositionalNames ? 16 : 0) |
    (relation.alwaysCovariant ? 32 : 0) |
    (relation.eraseInstances ? 64 : 0) |
    (relation.keepErased ? 128 : 0) |
    (relation.strictConcatenate ? 256 : 0) |
    (relation.strictSpec ? 512 : 0) |
    (relation.strictLiteralString ? 1024 : 0) |
    (relation.asMypy ? 2048 : 0);
  return relation;
}

/** What an assignment or an argument needs. */
export const ASSIGNABLE = vary({}, { isGradual: true });
/** Any is a type like any other. */
export const SUBTYPE = vary({}, {});
/** Each value of the source really is one of the target, so an `int` is no `float`. */
export const CONTAINED = vary(SUBTYPE, { ignorePromotions: true });

const ASSIGNABLE_BY_POSITION = vary(ASSIGNABLE, { ignorePositionalNames: true });

/** What is left of a relation when it comes to the members of a protocol. */
export function forMembers(relation: Relation): Relation {
  const { isGradual, strictSpec, strictLiteralString, strictConcatenate } = relation;
  const plain = isGradual ? ASSIGNABLE : SUBTYPE;
  return strictLiteralString || strictConcatenate
    ? vary(plain, { strictSpec, strictLiteralString, strictConcatenate })
    : plain;
}

export function byPosition(relation: Relation): Relation {
  return relation === ASSIGNABLE ? ASSIGNABLE_BY_POSITION : vary(relation, { ignorePositionalNames: true });
}

export function gradually(relation: Relation): Relation {
  return relation.isGradual ? relation : relation === SUBTYPE ? ASSIGNABLE : vary(relation, { isGradual: true });
}
