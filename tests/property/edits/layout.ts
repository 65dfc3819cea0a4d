// Edits of which files there are, and of the settings.
import { type Module, PACKAGE, SITE_PACKAGES, VENDOR } from "../project";
import type { Edit } from "./edit";

const SETTINGS = [
  "strict_optional = false",
  "check_untyped_defs = true",
  "implicit_reexport = false",
  "ignore_missing_imports = true",
  "ignore_errors = true",
  "follow_imports = skip",
  "follow_imports = silent",
  "warn_unreachable = true",
];
const GLOBAL_SETTINGS = [...SETTINGS, "python_version = 3.12", "platform = win32", "namespace_packages = false"];

/** `main` stays a target, and the package stays where its submodules expect it. */
const canMove = ({ importedAs }: Module): boolean => importedAs !== "main" && importedAs !== PACKAGE;

export const LAYOUT_EDITS: readonly Edit[] = [
  {
    name: "move a file",
    weight: 3,
    apply({ module, random }) {
      if (!canMove(module)) return;
      const { name, importedAs } = module;
      const moved = name.includes(".") ? name.slice(PACKAGE.length + 1) : `${PACKAGE}.${name}`;
      module.name = name === importedAs ? moved : importedAs;
      if (!random.oneIn(3)) module.importedAs = module.name;
    },
  },
  {
    name: "turn a module into a package, or back",
    weight: 3,
    apply({ module }) {
      if (canMove(module)) module.isPackage = !module.isPackage;
    },
  },
  {
    name: "delete a file, or bring it back",
    weight: 2,
    apply({ project, module }) {
      const chosen = project.modules.find(({ isPresent }) => !isPresent) ?? module;
      if (chosen.name !== "main") chosen.isPresent = !chosen.isPresent;
    },
  },
  {
    name: "add or remove a stub",
    weight: 4,
    apply({ module, random, writer }) {
      if (module.name === "main") return;
      const copies = structuredClone(module.source);
      const differing = copies.map((copy) => (random.oneIn(3) ? writer.declaration(copy.name, copy.kind) : copy));
      module.stub = module.stub ? undefined : differing;
    },
  },
  {
    name: "install or uninstall",
    weight: 3,
    apply({ project, module, random }) {
      if (!canMove(module)) return;
      module.root = module.root ? "" : random.pick([SITE_PACKAGES, SITE_PACKAGES, VENDOR]);
      module.isPackage ||= module.root === SITE_PACKAGES;
      const marker = `${SITE_PACKAGES}${module.name.split(".")[0]}/py.typed`;
      if (module.root === SITE_PACKAGES && !random.oneIn(4)) project.otherFiles[marker] = "";
      else delete project.otherFiles[marker];
    },
  },
  {
    name: "change the config file",
    weight: 1,
    apply({ project: { otherFiles }, module, random }) {
      const section = `[mypy-${module.name}]\n${random.pick(SETTINGS)}`;
      if ("mypy.ini" in otherFiles && random.oneIn(2)) delete otherFiles["mypy.ini"];
      else otherFiles["mypy.ini"] = `[mypy]\n${random.oneIn(2) ? section : random.pick(GLOBAL_SETTINGS)}\n`;
    },
  },
];
