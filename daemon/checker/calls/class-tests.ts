// What `isinstance` and `issubclass` cannot test for at run time.

import * as messages from "../../diagnostics/messages/calls";
import { unsubscripted } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { eraseType } from "../../types/erase";
import type { Type } from "../../types/model";
import { classObjectOf, fallbackOf, membersOf, proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { findMember, protocolMembers } from "../classes/member-lookup";
import { isEnabled, report } from "../context";
import { tryEvaluateType } from "../declarations/annotations";
import { asHandle, type ClassHandle } from "../declarations/class-handle";
import { classOf, resolveEntity } from "../declarations/lookup";
import type { CallSite } from "./call-site";
import { quotedList } from "./wording";

type Test = "isinstance" | "issubclass";

export function classTestNamed(fullName: string | undefined): Test | undefined {
  if (fullName === "builtins.isinstance") return "isinstance";
  return fullName === "builtins.issubclass" ? "issubclass" : undefined;
}

export function checkClassTest(site: CallSite, call: ast.Call, test: Test): void {
  for (const written of writtenClasses(call.args[1].value)) checkWrittenClass(site, written, test);
  for (const cls of testedClasses(site.peek(1))) if (cls.isProtocol) checkProtocolTest(site, cls, test);
}

function writtenClasses(node: ast.Expression): ast.Expression[] {
  if (node.kind === "Starred") return writtenClasses(node.value);
  return node.kind === "Tuple" || node.kind === "List" ? node.items.flatMap(writtenClasses) : [node];
}

function testedClasses(type: Type): ClassHandle[] {
  if (type.kind === "Tuple") return type.items.flatMap(testedClasses);
  const info = type.kind === "Callable" || type.kind === "Overloaded" ? classObjectOf(type) : undefined;
  return info === undefined ? [] : [asHandle(info)];
}

function checkWrittenClass({ ctx, at }: CallSite, written: ast.Expression, test: Test): void {
  const entity = resolveEntity(ctx, unsubscripted(written));
  if (entity === undefined) return;
  if (entity.fullName === "typing.Literal") {
    report(ctx, at, messages.notRuntimeClass, test, "a Literal");
  } else if (written.kind === "Subscript") {
    if (entity.kind === "Class" ? !entity.class.isEnum : entity.kind === "Alias")
      report(ctx, at, messages.subscriptedClassTest, test);
  } else if (entity.kind === "Class") {
    if (entity.class.isTypedDict) report(ctx, at, messages.notRuntimeClass, test, "a TypedDict");
    else if (entity.class.isNewType) report(ctx, at, messages.notRuntimeClass, test, "a NewType");
  } else if (entity.kind === "Alias" && written.kind === "Name" && classOf(ctx, written) === undefined) {
    const target = proper(tryEvaluateType(ctx, written) ?? entity.alias.target);
    if (target.kind === "Any") report(ctx, at, messages.notRuntimeClass, test, "Any");
    else if (membersOf(target).some(({ kind }) => kind === "Literal"))
      report(ctx, at, messages.notRuntimeClass, test, "a Literal");
    else if (target.kind !== "Union" && target.kind !== "None") report(ctx, at, messages.subscriptedClassTest, test);
  }
}

function checkProtocolTest(site: CallSite, protocol: ClassHandle, test: Test): void {
  const { ctx, at } = site;
  const names = protocolMembers(protocol);
  if (!protocol.isRuntimeCheckable) report(ctx, at, messages.protocolNotRuntimeCheckable, test, protocol.name);
  if (test === "issubclass") {
    const data = names.filter((name) => findMember(protocol, name)?.form !== "method");
    if (data.length > 0) report(ctx, at, messages.dataProtocolSubclassTest, protocol.name, quotedList(data));
  }
  if (!isEnabled(ctx, "spec-protocol")) return;
  // At run time only the members' names are looked at.
  for (const member of membersOf(site.peek(0))) {
    const tested =
      test === "isinstance" ? member : member.kind === "Type" ? proper(member.item) : classObjectOf(member)?.selfType;
    const info = tested && fallbackOf(ctx.env, tested)?.class;
    if (info === undefined || !names.every((name) => findMember(info, name) !== undefined)) continue;
    if (!isSubtype(ctx.env, eraseType(ctx.env, tested!), eraseType(ctx.env, protocol.selfType)))
      report(ctx, at, messages.unsafeProtocolOverlap, tested!, protocol.name);
  }
}
