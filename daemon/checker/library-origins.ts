// Where an editor is to jump for a name that a library makes up or interprets. No check calls these.

import type { PySymbol } from "../modules/scope";
import type { Context } from "./context";
import type { ClassHandle } from "./declarations/class-handle";
import type { CallInProgress } from "./library-completions";

export interface LibraryOrigins {
  /** The definition that gives rise to an attribute that the class does not define. */
  attribute?(cls: ClassHandle, name: string): PySymbol | undefined;
  /** What the argument's keyword names at the index `at`. */
  keyword?(ctx: Context, call: CallInProgress, text: string, at: number): PySymbol | undefined;
  /** The same for a string that is the argument, or an item of it. */
  string?(ctx: Context, call: CallInProgress, text: string, at: number): PySymbol | undefined;
}
