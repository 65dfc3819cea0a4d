// What can follow a dot.

import { attributeType } from "../../checker/classes/attributes";
import type { Member } from "../../checker/classes/member";
import { memberType, NOWHERE, ownMember, ownMemberNames } from "../../checker/classes/member-lookup";
import { type Context, programOf } from "../../checker/context";
import type { ClassHandle } from "../../checker/declarations/class-handle";
import type { Entity } from "../../checker/declarations/entity";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { enclosingClass } from "../../checker/declarations/lookup";
import { moduleMember, possibleNames } from "../../checker/declarations/module-members";
import { typeOfEntity } from "../../checker/expressions/names";
import { variableType } from "../../checker/variables/variable-types";
import { declaredExports } from "../../modules/exports";
import { importedNames } from "../../modules/import-names";
import type { Module } from "../../modules/module";
import type { ScopeOutline } from "../../modules/outline";
import { isPrivateName } from "../../syntax/identifiers";
import { dottedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { ProperType, Type } from "../../types/model";
import { classObjectOf, membersOf } from "../../types/shape";
import { ownersOf } from "../attributes";
import type { Probe } from "../half-typed/probe";
import { isName } from "../half-typed/tokens";
import { type Candidate, type CompletionKind, distinct, kindOfEntity } from "./candidate";
import type { Spot } from "./spot";

/** How many annotated parameters of the receiver's name are taken as hints to its unknown type. */
const MAX_NAMESAKES = 3;

export function memberCandidates(spot: Spot, probe: Probe, receiver: ast.Expression): Candidate[] {
  const { ctx } = probe;
  const cls = receiver.kind === "Call" && dottedName(receiver.callee) === "super" && enclosingClass(ctx.scope);
  if (cls) return classMembers(spot, ctx, cls.mro.slice(1), cls.selfType);
  const alternatives = membersOf(probe.typeOf(receiver)).filter(({ kind }) => kind !== "None");
  const known = alternatives.flatMap((type) => membersOfType(spot, ctx, type));
  if (alternatives.length > 0 && !alternatives.some((type) => mayHaveMore(ctx, type))) return distinct(known);
  const isUnknown = known.every(({ member }) => member?.owner.fullName === "builtins.object");
  const hinted = (isUnknown ? namesakeTypes(ctx.module, receiver) : []).flatMap(membersOf);
  const guessed = [...hinted.flatMap((type) => membersOfType(spot, ctx, type)), ...usedInFile(spot, isUnknown)];
  return distinct([...known, ...guessed.map((candidate) => ({ ...candidate, origin: "guess" as const }))]);
}

function membersOfType(spot: Spot, ctx: Context, type: ProperType): Candidate[] {
  const isClass = type.kind === "Type" || classObjectOf(type) !== undefined;
  const found = ownersOf(ctx.env, type).flatMap(({ module, classes }) => {
    const members = classMembers(spot, ctx, [...new Set(classes.flatMap(({ mro }) => mro))], type);
    if (module) return [...moduleMembers(spot, ctx, module), ...members.filter(({ label }) => label[0] === "_")];
    return isClass ? members.map((one) => ({ ...one, isOutOfPlace: needsInstance(one.member!, classes[0]) })) : members;
  });
  const added = type.kind === "Instance" ? furtherNames(ctx, type) : [];
  return [
    ...found,
    ...added.filter(spot.matches).map((label): Candidate => {
      return { label, kind: "field", origin: "member", type: () => attributeType(ctx, type, label, NOWHERE) };
    }),
  ];
}

/** Those that `hasattr` has shown it to have, and those that a library gives it. */
function furtherNames(ctx: Context, type: ProperType & { kind: "Instance" }): string[] {
  const fromLibraries = programOf(ctx.module).libraries.completions.flatMap((one) => one.attributes?.(ctx, type) ?? []);
  return [...(type.extra?.attributes?.keys() ?? []), ...fromLibraries];
}

function needsInstance({ owner, form, binding, isInClassBody }: Member, cls: ClassHandle): boolean {
  if (!cls.mro.includes(owner)) return false;
  return !isInClassBody || form === "property" || (form === "method" && binding === "instance");
}

function classMembers({ matches }: Spot, ctx: Context, classes: readonly ClassHandle[], receiver: Type): Candidate[] {
  const inside = enclosingClass(ctx.scope);
  const candidates = classes.flatMap((cls, remoteness) =>
    ownMemberNames(cls).flatMap((name, position) => {
      const member = matches(name) && (cls === inside || !isPrivateName(name)) ? ownMember(cls, name) : undefined;
      const type = (): Type => attributeType(ctx, receiver, name, NOWHERE);
      return member ? [{ ...memberCandidate(member), type, remoteness, position }] : [];
    }),
  );
  return distinct(candidates);
}

export function memberCandidate(member: Member): Candidate {
  const type = (): Type => memberType(undefined, member);
  return { label: member.name, kind: kindOfMember(member), origin: "member", member, type };
}

function kindOfMember({ form, symbol, owner, name }: Member): CompletionKind {
  if (form === "definition") return kindOfEntity(symbol && entityOf(symbol), name);
  if (form !== "variable") return form;
  return owner.isEnum && owner.program.enumMembers(owner).includes(name) ? "enum member" : "field";
}

/** What `module.` can be followed by, and `from module import`. */
export function moduleMembers({ matches }: Spot, ctx: Context, module: Module): Candidate[] {
  const prefix = `${module.name}.`;
  const submodules = [...importedNames(ctx.module)].filter((name) => name.startsWith(prefix));
  const names = new Set([
    ...possibleNames(ctx.module.strict && module.isTypeshed ? module.lenient : module),
    ...submodules.map((name) => name.slice(prefix.length).split(".")[0]),
  ]);
  const exports = declaredExports(module);
  return [...names].filter(matches).flatMap((label): Candidate[] => {
    const entity = moduleMember(module, label, ctx.module);
    if (entity === undefined || (module.isStub && !exports?.has(label) && isOnlyForTypeCheckers(entity))) return [];
    const first = module.scope.lookup(label)?.declarations[0].kind;
    const isBorrowed = first === "Import" || (first === "ImportFrom" && module.location.form === "module");
    const isOutOfPlace = !module.isStub && (exports ? !exports.has(label) : isBorrowed);
    const type = (): Type => typeOfEntity(ctx, entity, NOWHERE);
    return [{ label, kind: kindOfEntity(entity, label), origin: "member", entity, type, isOutOfPlace }];
  });
}

/** For a name in a stub: it does not exist when the program runs. */
export function isOnlyForTypeCheckers(entity: Entity): boolean {
  if (!("symbol" in entity)) return false;
  const { name, declarations } = entity.symbol;
  if (entity.kind === "TypeVariable" || entity.kind === "Alias") return name[0] === "_";
  const decorators = declarations[0]?.kind === "Class" ? declarations[0].statement.decorators : [];
  return decorators.some((decorator) => dottedName(decorator) === "type_check_only");
}

/** Whether its values may have members that the checker does not know of. */
function mayHaveMore(ctx: Context, type: ProperType): boolean {
  const owners = ownersOf(ctx.env, type);
  const isOpen = (cls: ClassHandle): boolean =>
    cls.hasAnyBase || cls.mro.length === 1 || cls.program.hasMember(cls, "__getattr__");
  return owners.length === 0 || owners.some(({ module, classes }) => !module && isOpen(classes[0]));
}

/** One name mostly stands for one kind of thing throughout a file. */
function namesakeTypes(module: Module, receiver: ast.Expression): Type[] {
  const name = receiver.kind === "Attribute" ? receiver.name : receiver;
  if (name.kind !== "Name") return [];
  const scopes: ScopeOutline[] = [module.outline];
  for (const { kind, bindings } of scopes) if (kind !== "function") scopes.push(...bindings.children);
  const declares = ({ node }: ScopeOutline): boolean =>
    node?.kind === "FunctionDef" && node.parameters.some((one) => one.name.id === name.id && one.annotation);
  return scopes
    .filter(declares)
    .slice(0, MAX_NAMESAKES)
    .map((outline) => variableType(module.scope.handleOf(outline).symbol(name.id)));
}

/** What follows a dot elsewhere in the file: on any receiver, or only on one that ends in the same word. */
function usedInFile({ tokens, index, matches }: Spot, onAnyReceiver: boolean): Candidate[] {
  const names = new Set<string>();
  let isImport = false;
  tokens.forEach((token, at) => {
    if (token.startsStatement) isImport = token.text === "import" || token.text === "from";
    if (isImport || tokens[at - 1]?.text !== "." || !isName(token)) return;
    if (onAnyReceiver || tokens[at - 2]?.text === tokens[index - 2]?.text) names.add(token.text);
  });
  return [...names].filter(matches).map((label) => ({ label, kind: "text", origin: "guess" }));
}
