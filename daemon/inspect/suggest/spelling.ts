// Writes a type as PyAnnotate reads it: `module.Class`, or `module:Outer.Inner` for a nested class.

import { asHandle } from "../../checker/declarations/class-handle";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { globalSymbol } from "../../checker/declarations/module-members";
import type { Module } from "../../modules/module";
import type { ClassInfo, Type } from "../../types/model";
import { revealType } from "../../types/print";
import { hasPlainParameters } from "./refinement";

export class TypeSpeller {
  /** Classes that `module` has imported go by their name there. `anyName` stands for `Any`. */
  constructor(
    private readonly module: Module,
    private readonly anyName: string,
  ) {}

  spell(type: Type): string {
    const list = (types: readonly Type[]): string => types.map((item) => this.spell(item)).join(", ");
    switch (type.kind) {
      case "Any":
        return this.anyName;
      case "Instance": {
        const name = this.className(type.class);
        if (type.class.fullName === "builtins.tuple") return `Tuple[${list(type.args)}, ...]`;
        return type.args.length > 0 ? `${name}[${list(type.args)}]` : name;
      }
      case "Tuple":
        return type.subclass ? this.spell(type.subclass) : `Tuple[${list(type.items) || "()"}]`;
      case "TypedDict":
        return this.spell(type.fallback);
      case "Union":
        return type.items.map((item) => this.spell(item)).join(" | ");
      case "Type":
        return `type[${this.spell(type.item)}]`;
      case "Overloaded":
        return type.items[0].classObject ? this.spell(type.items[0]) : `Callable[..., ${this.anyName}]`;
      case "Callable": {
        if (type.classObject) return `type[${this.className(type.classObject)}]`;
        const parameters = hasPlainParameters(type) ? `[${list(type.parameters.map((one) => one.type))}]` : "...";
        return `Callable[${parameters}, ${this.spell(type.returns)}]`;
      }
      case "Alias":
        return type.args.length > 0 ? `${type.alias.fullName}[${list(type.args)}]` : type.alias.fullName;
      case "TypeVar":
        return type.name;
      default:
        return revealType(type);
    }
  }

  private className(info: ClassInfo): string {
    const home = asHandle(info).module.name;
    if (home === "builtins") return info.name;
    const qualified = info.fullName.slice(home.length + 1);
    const [outermost] = qualified.split(".");
    const local = globalSymbol(this.module, outermost);
    const module = local && entityOf(local).fullName === `${home}.${outermost}` ? this.module.name : home;
    return `${module}${qualified.includes(".") ? ":" : "."}${qualified}`;
  }
}
