// What can be typed in an import statement.

import { startRun } from "../../checker/context";
import { absoluteModuleName } from "../../modules/import-names";
import { Module } from "../../modules/module";
import type * as ast from "../../syntax/tree";
import { modulesWithin } from "../actions/module-list";
import { isName, statementAround, type Token } from "../half-typed/tokens";
import type { OpenFile } from "../places";
import { type Candidate, distinct } from "./candidate";
import { keywordCandidates } from "./keywords";
import { moduleMembers } from "./members";
import type { Spot } from "./spot";

export function importCandidates(file: OpenFile, spot: Spot): Candidate[] {
  const { tokens, first, index } = spot;
  const head = tokens.slice(first, index);
  const keyword = head.findIndex(({ text }) => text === "import");
  if (isName(head.at(-1))) return keywordCandidates(spot, [keyword < 0 ? "import" : "as"]);
  if (keyword <= 0) {
    const path = head.slice(Math.max(1, head.findLastIndex(({ text }) => text === ",") + 1));
    const followsDots = keyword < 0 && path.length > 0 && spot.offset > path.at(-1)!.end;
    return followsDots ? keywordCandidates(spot, ["import"]) : submodules(file, spot, moduleNamed(file, path));
  }
  const name = moduleNamed(file, head.slice(1, keyword));
  const checked = name === undefined || name === file.module.name ? undefined : file.module.import(name);
  const source = checked && !(checked instanceof Module) ? file.module.lenient.import(name!) : checked;
  const members = source instanceof Module ? moduleMembers(spot, startRun(file.module.scope), source) : [];
  const items = tokens.slice(first + keyword, statementAround(tokens, index)[1] + 1);
  const listed = new Set(items.map(({ text }) => text));
  return distinct([...members, ...submodules(file, spot, name)]).filter(({ label }) => !listed.has(label));
}

/** Empty for the top level, and none for a relative name that climbs out of its package. */
function moduleNamed({ module }: OpenFile, path: readonly Token[]): string | undefined {
  const level = /^\.*/.exec(path.map(({ text }) => text).join(""))![0].length;
  const names = path.filter(isName).map(({ start, end, text }): ast.Name => ({ kind: "Name", start, end, id: text }));
  const nowhere = { start: 0, end: 0 };
  return absoluteModuleName(module.location, {
    kind: "ImportFrom",
    ...nowhere,
    level,
    module: names,
    isStar: false,
    items: [],
  });
}

function submodules(file: OpenFile, { matches }: Spot, parent: string | undefined): Candidate[] {
  if (parent === undefined) return [];
  return modulesWithin(file.session.host, parent).flatMap(({ name, origin }): Candidate[] => {
    const fullName = parent === "" ? name : `${parent}.${name}`;
    if (!matches(name) || fullName === file.module.name) return [];
    const remoteness = origin === "project" ? 0 : 1;
    return [{ label: name, kind: "module", origin: "module", remoteness, moduleName: fullName }];
  });
}
