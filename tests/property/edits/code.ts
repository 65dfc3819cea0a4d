// Edits within files.
import { KINDS } from "../features";
import { ALL_NAMES, IMPORT_STYLES, roleOf } from "../project";
import type { Edit } from "./edit";

const GUARDS = ["TYPE_CHECKING", "sys.version_info >= (3, 13)", "sys.platform == 'win32'", "$u", "not TYPE_CHECKING"];
const FIRST_LINES = [
  "",
  "from __future__ import annotations",
  "# mypy: no-strict-optional",
  "# mypy: check-untyped-defs, warn-unreachable",
  "# mypy: allow-redefinition",
  '# mypy: always-false="u"',
  '# mypy: disable-error-code="attr-defined"',
];
const DAMAGE = ["(", ")", "'", '"""', "\n  ", "\ndef ", " = = ", ":", "\\", "\n"];

export const CODE_EDITS: readonly Edit[] = [
  {
    name: "replace a part",
    weight: 12,
    apply({ declaration: { parts, kind }, random, writer }) {
      if (parts.length > 0) parts[random.below(parts.length)] = writer.part(kind);
    },
  },
  {
    name: "add or remove a part",
    weight: 10,
    apply({ declaration: { parts, kind }, random, writer }) {
      if (parts.length > random.below(5)) parts.splice(random.below(parts.length), 1);
      else if (KINDS[kind].parts) parts.splice(random.below(parts.length + 1), 0, writer.part(kind));
    },
  },
  {
    name: "change a type or a member's name",
    weight: 12,
    apply({ declaration, random, writer }) {
      const texts = [declaration.head, ...declaration.parts];
      const index = random.below(texts.length);
      const words = [...texts[index].matchAll(/\b(?:int|str|[xymn])\b|\$[A-E]\b/g)];
      if (words.length === 0) return;
      const { 0: word, index: start } = random.pick(words);
      const other = writer.fill(word.length === 1 ? "<x~y~m~n>" : "<simple>");
      texts[index] = texts[index].slice(0, start) + other + texts[index].slice(start + word.length);
      [declaration.head, ...declaration.parts] = texts;
    },
  },
  {
    name: "change a header",
    weight: 8,
    apply({ declaration, writer }) {
      declaration.head = writer.head(declaration.kind);
    },
  },
  {
    name: "change a declaration's kind",
    weight: 10,
    apply({ declaration, random, writer }) {
      const role = roleOf(random.oneIn(8) ? random.pick(ALL_NAMES) : declaration.name);
      Object.assign(declaration, writer.declaration(declaration.name, writer.kindFor(role)));
    },
  },
  {
    name: "declare a name again, or remove a declaration",
    weight: 4,
    apply({ project, file, declaration, random, writer }) {
      const declared = project.modules.flatMap(({ source }) => source.map(({ name }) => name));
      const missing = ALL_NAMES.find((name) => !declared.includes(name));
      const name = missing ?? random.pick(ALL_NAMES);
      if (missing === undefined && (declared.length > ALL_NAMES.length + 1 || random.oneIn(2)))
        file.splice(file.indexOf(declaration), 1);
      else file.splice(random.below(file.length + 1), 0, writer.declaration(name, writer.kindFor(roleOf(name))));
    },
  },
  {
    name: "rename",
    weight: 4,
    apply({ project, declaration, random }) {
      if (random.oneIn(4)) declaration.misspelling = "_old";
      else project.suffixes[declaration.name] = "_new";
    },
  },
  {
    name: "undo the renames",
    weight: 4,
    apply({ project }) {
      project.suffixes = {};
      for (const { source } of project.modules) for (const declaration of source) declaration.misspelling = "";
    },
  },
  {
    name: "move lines",
    weight: 8,
    apply({ declaration, random }) {
      const { parts } = declaration;
      if (parts.length === 0 || random.oneIn(2)) declaration.blankLines = random.below(4);
      else parts.push(`# moved\n${parts.splice(random.below(parts.length), 1)[0]}`);
    },
  },
  {
    name: "move a declaration",
    weight: 5,
    apply({ project, file, declaration, random }) {
      const to = random.oneIn(2) ? file : random.pick(project.modules).source;
      file.splice(file.indexOf(declaration), 1);
      to.splice(random.below(to.length + 1), 0, declaration);
    },
  },
  {
    name: "put under a condition, or take out",
    weight: 3,
    apply({ file, declaration, random }) {
      const guarded = file.find(({ guard }) => guard !== undefined);
      if (guarded) guarded.guard = undefined;
      else declaration.guard = random.pick(GUARDS);
    },
  },
  {
    name: "change imports",
    weight: 4,
    apply({ module: { importStyles }, random }) {
      importStyles[random.below(importStyles.length)] = random.pick(IMPORT_STYLES);
    },
  },
  {
    name: "change __all__",
    weight: 2,
    apply({ module, random }) {
      module.exports = module.exports
        ? undefined
        : module.source.map(({ name }) => name).filter(() => !random.oneIn(4));
    },
  },
  {
    name: "change the first line",
    weight: 2,
    apply({ module, random }) {
      module.firstLine = random.pick(FIRST_LINES);
    },
  },
  {
    name: "break the syntax",
    weight: 3,
    apply({ module, random }) {
      module.damage = { share: random.below(1000) / 1000, text: random.pick(DAMAGE) };
    },
  },
  {
    name: "go back to an earlier version",
    weight: 5,
    apply({ project, history, module, random }) {
      if (history.length === 0) return;
      const earlier = structuredClone(random.pick(history.slice(-12)));
      if (random.oneIn(2)) Object.assign(project, earlier);
      else Object.assign(module, earlier.modules[project.modules.indexOf(module)]);
    },
  },
];
