// Turns a project into files, with the imports that each needs.
import { IMPORTS } from "./features";
import { ALL_NAMES, type Declaration, type Module, PACKAGE, type Project, roleOf, SITE_PACKAGES } from "./project";

const indented = (text: string): string => text.replace(/^/gm, "    ");

function declarationText({ head, parts, guard, blankLines }: Declaration): string {
  const body = head.endsWith(":") ? (parts.length > 0 ? parts : ["pass"]).map(indented) : parts;
  const text = withKnownLocals([head, ...body].join("\n"));
  return "\n".repeat(blankLines) + (guard ? `if ${guard}:\n${indented(text)}` : text);
}

/** Outside a function that has them, `p` and `q` stand for globals. */
function withKnownLocals(text: string): string {
  let [parameters, depth] = ["", 0];
  const lines = text.split("\n").map((line) => {
    const indent = line.search(/\S/);
    if (indent <= depth) parameters = "";
    const header = /\bdef [^(]*\((.*)/.exec(line);
    if (header) [parameters, depth] = [header[1].match(/(?<=^|[ *])[pq](?=[:=,)])/g)?.join("") ?? "", indent];
    return line.replace(/\b[pq]\b/g, (local) => (parameters.includes(local) ? local : local === "p" ? "$u" : "$v"));
  });
  return lines.join("\n");
}

/** How `module` writes a name, and the import that this takes. */
function reference(project: Project, module: Module, name: string): [written: string, statement?: string] {
  const spelling = name + (project.suffixes[name] ?? "");
  const declares = ({ source }: Module): boolean => source.some((declaration) => declaration.name === name);
  const index = project.modules.findIndex(declares);
  if (index < 0 || declares(module)) return [spelling];
  const home = project.modules[index].importedAs;
  const isSibling = home.startsWith(`${PACKAGE}.`) && module.name === PACKAGE;
  const from = isSibling ? home.slice(PACKAGE.length) : home;
  switch (module.importStyles[index]) {
    case "qualified":
      return [`${home}.${spelling}`, `import ${home}`];
    case "star":
      return [spelling, `from ${from} import *`];
    case "guarded":
      return [spelling, `if TYPE_CHECKING:\n    from ${from} import ${spelling}`];
    case "through the package":
      return [spelling, `from ${module.name === PACKAGE ? from : PACKAGE} import ${spelling}`];
    default:
      return [spelling, `from ${from} import ${spelling}`];
  }
}

function libraryImports(isUsed: (name: string) => boolean): string[] {
  return Object.entries(IMPORTS).flatMap(([library, names]) => {
    const used = names.filter(isUsed);
    return used.length > 0 ? [`from ${library} import ${used.map((name) => `${name} as ${name}`).join(", ")}`] : [];
  });
}

const IMPORTED_NAMES = ALL_NAMES.filter((name) => roleOf(name) !== "use");
/** It is installed, so a check pays only for the names that are used. */
const PRELUDE = { [`${SITE_PACKAGES}prelude-stubs/__init__.pyi`]: `${libraryImports(() => true).join("\n")}\n` };

function moduleText(project: Project, module: Module, declarations: readonly Declaration[]): string {
  const imports = new Set<string>();
  const write = (name: string): string => {
    const [written, statement] = reference(project, module, name);
    if (statement) imports.add(statement);
    return written;
  };
  if (project.importsEverything && declarations.length > 0) IMPORTED_NAMES.forEach(write);
  const code = declarations.map((declaration) =>
    declarationText(declaration)
      .replaceAll("$$", declaration.name + (project.suffixes[declaration.name] ?? "") + declaration.misspelling)
      .replace(/\$(\w+)/g, (_, name) => write(name)),
  );
  if (module.exports) code.push(`__all__ = ${JSON.stringify(module.exports)}`);
  if (module.name === PACKAGE)
    for (const other of project.modules) if (other !== module) imports.add(`from ${other.importedAs} import *`);
  const words = new Set([...imports, ...code].join(" ").match(/\w+/g));
  const libraries = project.importsEverything ? ["from prelude import *"] : libraryImports((name) => words.has(name));
  const text = `${[module.firstLine, "import sys", ...libraries, ...imports, ...code].join("\n")}\n`;
  if (module.damage === undefined) return text;
  const at = Math.floor(text.length * module.damage.share);
  return text.slice(0, at) + module.damage.text + text.slice(at);
}

export function render(project: Project): Record<string, string> {
  const files = { ...project.otherFiles, ...PRELUDE };
  for (const module of project.modules) {
    const stem = module.root + module.name.replaceAll(".", "/") + (module.isPackage ? "/__init__" : "");
    if (module.isPresent) files[`${stem}.py`] = moduleText(project, module, module.source);
    if (module.stub) files[`${stem}.pyi`] = moduleText(project, module, module.stub);
  }
  return files;
}
