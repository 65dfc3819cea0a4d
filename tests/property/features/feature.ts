// What a feature of the language, or a library, adds to the generated programs.
//
// Everything is a template: Python with holes, which `writer.ts` fills.
//
//     $$                  the name that is being declared
//     <expression>        one of the phrases of that name, from any feature
//     <@protocol>         a name that is now declared as that kind, or else any name of that kind's role
//     <@type>             any name of that role
//     <1~"a"~None>        one of these texts
//
// The members of every class are among `x`, `y`, `m` and `n`, so that a use written at random often means something.

/** What a name is mostly used as. An edit may still make a function of a class. */
export type Role = "type" | "variable" | "function" | "value" | "use";

export interface Kind {
  readonly role: Role;
  /** How likely it is among the kinds of its role. The default is 1. */
  readonly weight?: number;
  readonly heads: readonly string[];
  /** Members or statements, which edits add, remove and replace one by one. They are indented below a final colon. */
  readonly parts?: readonly string[];
}

export interface Feature {
  readonly kinds: Readonly<Record<string, Kind>>;
  /** The lists of all features are joined. A phrase that is listed twice is twice as likely. */
  readonly phrases?: Readonly<Record<string, readonly string[]>>;
  /** By module, the names that a file imports if it mentions them. */
  readonly imports?: Readonly<Record<string, readonly string[]>>;
}
