// For calls that mypy checks in a way that rejects valid code.

import { tolerated } from "../../diagnostics/message";
import { type Context, report } from "../context";
import { isFailure, type Report } from "../reporter";

/** Runs mypy's check, and records what fails as tolerated, so that the ignore comments written for mypy count as used. */
export function tolerateFailures(ctx: Context, check: () => unknown): void {
  tolerate(ctx, ctx.reporter.attempt(check).reports);
}

export function tolerate(ctx: Context, reports: readonly Report[]): void {
  for (const { message, at } of reports) if (isFailure(message)) report(ctx, at, tolerated(message.code!));
}
