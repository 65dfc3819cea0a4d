// What a library lets an editor offer beyond what types and members say. No check calls these.

import type * as ast from "../syntax/tree";
import type { Instance, Type } from "../types/model";
import type { Context } from "./context";

/** A call that is being typed. */
export interface CallInProgress {
  readonly node: ast.Call;
  /** The one at the cursor, in which a placeholder stands for what is typed. */
  readonly argument: ast.Argument;
  /** Of the function, of the class, or of the method in the class that defines it. */
  readonly fullName: string | undefined;
  /** What stands before the callee's last dot. */
  readonly receiver: Type | undefined;
}

/** `typed` is the word or the string's content, up to the cursor. What does not match it is dropped afterwards. */
export interface LibraryCompletions {
  /** Further keywords of a call, the likeliest first. */
  keywords?(ctx: Context, call: CallInProgress, typed: string): readonly string[];
  /** The contents of a string that is an argument, or an item of a list or tuple that is one. */
  strings?(ctx: Context, call: CallInProgress, typed: string): readonly string[];
  /** The names that only an attribute hook gives to an instance. */
  attributes?(ctx: Context, receiver: Instance): readonly string[];
}
