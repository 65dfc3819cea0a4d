// The bounds that keep operations on pathological types finite.

/** How many aliases may name each other directly, as in `A = B`, before one reaches a real type. */
export const MAX_ALIAS_CHAIN = 50;

/**
 * How many comparisons of one class with one protocol may be open at once. Only one whose arguments
 * grow at each level, as in `class P(Protocol[T]): def f(self) -> P[list[T]]`, comes near it. Beyond it, they are
 * taken to hold.
 */
export const MAX_PROTOCOL_NESTING = 5;

/** The same for one recursive alias. It is higher, since nested data unfolds an alias once for each level. */
export const MAX_ALIAS_NESTING = 40;

/** How many recursive aliases and protocols one outermost comparison may unfold in all, since each level may branch. */
export const MAX_UNFOLDINGS = 10_000;

/** A union with more distinct members that are not literals only loses its duplicates: simplifying takes quadratic time. */
export const MAX_SIMPLIFIED_MEMBERS = 400;

/** How many constraints the transitive closure of one polymorphic call may derive. */
export const MAX_DERIVED_CONSTRAINTS = 2_000;

/** How many members of a union a message shows. */
export const MAX_DESCRIBED_MEMBERS = 12;
