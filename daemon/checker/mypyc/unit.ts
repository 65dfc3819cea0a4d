// The entry point of the rules for mypyc. They follow the checker's run over a unit, and read the types that it saw.

import * as messages from "../../diagnostics/messages/mypyc";
import type { Scope } from "../../modules/scope";
import { type Context, report } from "../context";
import { isInCompilablePlace } from "./class-bodies";
import { isCompiled } from "./native-classes";
import { visitInterpretedCode } from "./run-time";
import { SeenTypes, siteIn } from "./site";
import { visitFunctionBody, visitModule } from "./statements";

/** The observer for a unit's run. None where no rule applies, so that they then cost nothing. */
export function mypycObserver({ module }: Scope): SeenTypes | undefined {
  const isWanted = isCompiled(module) || (module.options.enabledCodes.has("mypyc-runtime") && !module.isStub);
  return isWanted ? new SeenTypes() : undefined;
}

/** `ctx` is that of the finished run. */
export function checkForMypyc(ctx: Context, unit: Scope, seen: SeenTypes): void {
  const site = siteIn({ ctx, seen }, unit);
  if (!isCompiled(unit.module)) visitInterpretedCode(site);
  else if (unit.kind === "module") {
    checkSettings(ctx);
    visitModule(site, unit.code.body);
  } else if (isInCompilablePlace(unit)) visitFunctionBody(site, unit);
}

/** mypyc refuses to start with these. It lets a single module turn strict optional off. */
function checkSettings(ctx: Context): void {
  const { strictOptional, strictBytes } = ctx.module.programOptions;
  const top = { start: 0, end: 0 };
  if (!strictOptional) report(ctx, top, messages.settingIsOff, "strict_optional");
  if (!strictBytes) report(ctx, top, messages.settingIsOff, "strict_bytes");
}
