// The inherited methods that a `def` in a class may override, each with its header.

import type { Member } from "../../checker/classes/member";
import { inheritedMember, ownMemberNames } from "../../checker/classes/member-lookup";
import { classOfScope } from "../../checker/declarations/class-handle";
import { functionShape } from "../../checker/declarations/function-groups";
import type { Scope } from "../../modules/scope";
import { isPrivateName } from "../../syntax/identifiers";
import type * as ast from "../../syntax/tree";
import { withMarkers } from "../signatures/labels";
import type { Site } from "../sites";
import type { Candidate } from "./candidate";
import { memberCandidate } from "./members";
import type { Spot } from "./spot";

/** The site is the name of a function. Where that has its parameters already, only the name is inserted. */
export function overrideCandidates(spot: Spot, { scope, parent }: Site, hasParameters: boolean): Candidate[] {
  const own = parent.node;
  if (scope.kind !== "class" || own.kind !== "FunctionDef") return [];
  const cls = classOfScope(scope);
  const names = [...new Set(cls.mro.slice(1).flatMap(ownMemberNames))];
  return names.filter(spot.matches).flatMap((name): Candidate[] => {
    const member = scope.lookup(name) || isPrivateName(name) ? undefined : inheritedMember(cls, name);
    if (member?.symbol?.declarations[0].kind !== "Function" || member.isFinal) return [];
    const { scopes, implementation } = functionShape(member.symbol);
    const original = implementation ?? scopes[0];
    const { start } = spot.tokens[spot.first];
    const indent = spot.text.slice(spot.text.lastIndexOf("\n", start) + 1, start);
    const decorator = own.decorators.length > 0 ? undefined : decoratorOf(member);
    const lead =
      (decorator ? `@${decorator}\n${indent}` : "") + (original.functionHeader.isAsync && !own.isAsync ? "async " : "");
    return [
      {
        ...memberCandidate(member),
        origin: "override",
        text: hasParameters ? name : headerOf(original),
        lead: hasParameters ? undefined : lead,
        isDemanded: member.isAbstract,
        remoteness: cls.mro.indexOf(member.owner),
      },
    ];
  });
}

function decoratorOf({ form, binding, name }: Member): string | undefined {
  if (form === "property") return "property";
  const isImplied = /^__(?:new|init_subclass|class_getitem)__$/.test(name);
  return binding === "instance" || isImplied ? undefined : `${binding}method`;
}

/** On one line, without comments. */
function headerOf(original: Scope): string {
  const { parameters, returns, typeParameters, annotationsAreComments } = original.functionHeader;
  const { text } = original.module.outline.source.tree;
  const source = ({ start, end }: ast.Span): string => text.slice(start, end).replace(/(?:\s+#.*)?\s*\n\s*/g, " ");
  const typed = (mark: string, annotation: ast.Expression | undefined): string =>
    annotation && !annotationsAreComments ? mark + source(annotation) : "";
  const written = parameters.map(({ parameterKind: kind, name, annotation, default: value }) => {
    const type = typed(": ", annotation);
    return { kind, text: name.id + type + (value ? (type ? " = " : "=") + source(value) : "") };
  });
  const generic = typeParameters.length > 0 ? `[${typeParameters.map(source).join(", ")}]` : "";
  const list = withMarkers(written).map((part) => part.text);
  return `${original.name}${generic}(${list.join(", ")})${typed(" -> ", returns)}:`;
}
