// The form in which an error code is explained. A test checks both examples of each.
import type { ErrorCode } from "../codes";

export interface Explanation {
  /** One sentence, without its full stop. */
  readonly summary: string;
  readonly advice: string;
  /** A program that gives the error. Absent where no program should. */
  readonly failing?: string;
  /** The replacement in `failing` that mends it. */
  readonly fix?: readonly [wrong: string, right: string];
  /** The flag that turns the check on, where that is not `--enable-error-code` or `--strict-spec`. */
  readonly flag?: string;
}

export type Explanations = { readonly [Code in ErrorCode]?: Explanation };
