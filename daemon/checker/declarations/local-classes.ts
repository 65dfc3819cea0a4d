// `reveal_type` names a class that is local to a function with its line, as in `shop.Item@8`. A unit's findings hold no
// lines, so their text holds a mark in its place until they are given positions.

import { Module } from "../../modules/module";
import type { ScopeOutline } from "../../modules/outline";
import type { Scope } from "../../modules/scope";
import { LineMap } from "../../syntax/lines";
import { cellAtLine, cellsOf } from "../../syntax/notebook/cells";
import type { ClassInfo } from "../../types/model";
import { asHandle } from "./class-handle";

/** No name or printed literal holds a control character. */
const MARK = "\u0001";

function pathOf({ parent, localKey }: Scope): string[] {
  return parent ? [...pathOf(parent), localKey] : [];
}

/** Its full name or, at any depth within a function, its module, its name and a mark. */
export function markedName(info: ClassInfo): string {
  const { origin, name, fullName, module } = asHandle(info);
  const home =
    origin.kind === "call" ? origin.symbol.scope : origin.kind === "statement" ? origin.scope.parent : undefined;
  if (!home?.isLocal) return fullName;
  return `${module.name}.${name}${MARK}${[module.name, name, ...pathOf(home)].join(" ")}${MARK}`;
}

/** Replaces the marks in the text of one of the module's findings. */
export function withDefinitionLines(module: Module, text: string): string {
  if (!text.includes(MARK)) return text;
  return text
    .split(MARK)
    .map((part, index) => (index % 2 === 0 ? part : lineSuffix(module, part.split(" "))))
    .join("");
}

function lineSuffix(reader: Module, [moduleName, name, ...path]: readonly string[]): string {
  const module = moduleName === reader.name ? reader : reader.import(moduleName);
  if (!(module instanceof Module)) return "";
  let outline: ScopeOutline | undefined = module.outline;
  for (const key of path) outline = outline?.bindings.childNamed(key);
  const declared = outline?.bindings.names.get(name)?.[0].name;
  if (declared === undefined) return "";
  const { text } = module.outline.source.tree;
  const line = new LineMap(text).lineOf(declared.start);
  return `@${line - (cellAtLine(cellsOf(text), line)?.firstLine ?? 1) + 1}`;
}
