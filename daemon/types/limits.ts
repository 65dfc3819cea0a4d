// The bounds that keep operations on pathological types finite.

/** How many aliases may name each other directly, as in `A = B`, before one reaches a real type. */
export const MAX_ALIAS_CHAIN = 50;

/**
 * How many comparisons of the same two classes or aliases, each with other arguments, may be open at once. It ends those
 * whose arguments grow at each level, as in `class P(Protocol[T]): def f(self) -> P[list[T]]`: the next is taken to hold.
 */
export const MAX_EXPANSIONS = 5;

/** How many levels of nested data are held against one recursive alias. */
export const MAX_NESTED_UNFOLDINGS = 60;

/** How many recursive aliases and protocols one outermost comparison may unfold in all, since each level may branch. */
export const MAX_UNFOLDINGS = 4_000;

/** A union with more distinct members that are not literals only loses its duplicates: simplifying takes quadratic time. */
export const MAX_SIMPLIFIED_MEMBERS = 400;

/** How many constraints the transitive closure of one polymorphic call may derive. */
export const MAX_DERIVED_CONSTRAINTS = 2_000;

/** How many times one recursive alias, each time with other arguments, is spelled out within itself. */
export const MAX_PRINTED_EXPANSIONS = 3;

/** A type in a message is shown less deep until it is no longer than this. */
export const MAX_DESCRIBED_LENGTH = 240;

/** How many levels of a type a message shows at most. */
export const MAX_DESCRIBED_DEPTH = 8;

/** How many characters of a literal's value a message shows. */
export const MAX_DESCRIBED_VALUE = 60;

/** How many members of a union a message shows, and likewise items, keys and parameters. */
export const MAX_DESCRIBED_MEMBERS = 10;
