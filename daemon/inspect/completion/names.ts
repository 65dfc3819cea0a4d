// The names that are in sight at the cursor.

import { findMember, ownMemberNames } from "../../checker/classes/member-lookup";
import { InlineVariable } from "../../checker/context";
import { classOfScope } from "../../checker/declarations/class-handle";
import type { Entity } from "../../checker/declarations/entity";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { implicitEntity, lookupName } from "../../checker/declarations/lookup";
import { MODULE_ATTRIBUTES, possibleNames } from "../../checker/declarations/module-members";
import { IPYTHON_NAMES } from "../../checker/declarations/notebook-names";
import type { PySymbol, Scope } from "../../modules/scope";
import { encloses } from "../../syntax/parts";
import type { Probe } from "../half-typed/probe";
import type { Place } from "../sites";
import { type Candidate, kindOfEntity, type Origin } from "./candidate";
import { isOnlyForTypeCheckers, memberCandidate } from "./members";
import type { Spot } from "./spot";

const IMPLICIT_NAMES = [...MODULE_ATTRIBUTES, "__path__", "__debug__", "__class__", "__module__", "__qualname__"];

export function nameCandidates({ matches }: Spot, probe: Probe): Candidate[] {
  const { ctx } = probe;
  const names = new Set(IMPLICIT_NAMES);
  const add = (more: Iterable<string>): void => {
    for (const name of more) names.add(name);
  };
  for (let inline = ctx.inline; inline !== undefined; inline = inline.parent) add(inline.variables.keys());
  for (let scope: Scope | undefined = ctx.headerOf ?? ctx.scope; scope?.parent !== undefined; scope = scope.parent) {
    add(scope.header.typeParameters.map(({ name }) => name.id));
    if (scope !== ctx.headerOf) add(scope.names);
  }
  add(possibleNames(ctx.module));
  if (ctx.module.isNotebook) add(IPYTHON_NAMES);
  add(ctx.module.modules.builtins.scope.names);
  return [...names].filter(matches).flatMap((name) => candidateNamed(probe, name) ?? []);
}

function candidateNamed(probe: Probe, label: string): Candidate | undefined {
  const { ctx } = probe;
  const found = lookupName(ctx, probe.nameAtSite(label));
  const type = () => probe.typeOfName(label);
  if (found instanceof InlineVariable) return { label, kind: "variable", origin: "local", type, isDemanded: true };
  const entity: Entity | undefined = found ? entityOf(found) : implicitEntity(ctx, label);
  if (entity === undefined) return undefined;
  const origin = found ? originOf(found, probe) : "builtin";
  if (origin === "builtin" && isOnlyForTypeCheckers(entity)) return undefined;
  const isOutOfPlace = found?.scope === ctx.scope && isNotYetBound(found, probe);
  const remoteness = found?.scope.isLocal && found.scope !== ctx.scope ? 1 : 0;
  return { label, kind: kindOfEntity(entity, label), origin, entity, type, isOutOfPlace, remoteness };
}

function originOf({ scope, declarations: [first] }: PySymbol, { ctx }: Probe): Origin {
  if (scope.module !== ctx.module) return scope.module.name === "builtins" ? "builtin" : "imported";
  if (first?.kind === "Parameter") return "parameter";
  if (scope.kind !== "module") return "local";
  return first?.kind === "Import" || first?.kind === "ImportFrom" ? "imported" : "global";
}

/** Whether all that binds it comes later, and no loop brings that round. */
function isNotYetBound({ declarations: [first] }: PySymbol, { site }: Probe): boolean {
  if (site.role === "annotation") return false;
  const { statement, name } = first;
  const isInOwnValue = statement.kind === "Assign" && encloses(statement, site.node);
  if (name.start < site.node.start && !isInOwnValue) return false;
  for (let place: Place | undefined = site.parent; place !== undefined; place = place.parent) {
    if ((place.node.kind === "For" || place.node.kind === "While") && encloses(place.node, name)) return isInOwnValue;
  }
  return true;
}

/** At the start of a statement in a class body: the variables of its ancestors, which it may set anew. */
export function inheritedVariables({ matches }: Spot, { site }: Probe): Candidate[] {
  if (site.scope.kind !== "class" || site.parent.node.kind !== "ExpressionStatement") return [];
  const cls = classOfScope(site.scope);
  return cls.mro
    .slice(1, -1)
    .flatMap(ownMemberNames)
    .filter(matches)
    .flatMap((name) => {
      const member = findMember(cls, name);
      const isInherited = member?.form === "variable" && member.isInClassBody && member.owner !== cls;
      return isInherited ? [{ ...memberCandidate(member), origin: "override" as const }] : [];
    });
}
