// Picks the per-module sections of a config file that apply to a module.

import { refineSettings } from "./layers";
import type { Settings, SettingsLayer } from "./table";

export interface Section {
  /** A dotted name in which whole components may be `*`. */
  readonly pattern: string;
  readonly layer: SettingsLayer;
}

export function isValidPattern(pattern: string): boolean {
  return pattern.split(".").every((part) => part === "*" || /^[^*?[\]!\s]+$/.test(part));
}

/** A star stands for any number of components, even none: `a.*` includes `a`. */
export function patternMatcher(pattern: string): RegExp {
  const parts = pattern.split(".").map((part, index) => {
    if (part === "*") return index === 0 ? ".*" : "(?:\\..*)?";
    return (index === 0 ? "" : "\\.") + part.replace(/[$()+\\^{|}]/g, "\\$&");
  });
  return new RegExp(`^${parts.join("")}$`);
}

export class SectionedSettings {
  /** Weakest first. */
  private readonly sections: readonly { readonly matcher: RegExp; readonly layer: SettingsLayer }[];
  /** Modules that match the same sections share one object. */
  private readonly byMatches = new Map<string, Settings>();

  constructor(
    private readonly global: Settings,
    sections: readonly Section[],
  ) {
    this.sections = sections
      .toSorted((left, right) => strength(left.pattern) - strength(right.pattern))
      .map(({ pattern, layer }) => ({ matcher: patternMatcher(pattern), layer }));
  }

  forModule(name: string): Settings {
    const matches = this.sections.flatMap(({ matcher }, index) => (matcher.test(name) ? [index] : []));
    const key = matches.join();
    let settings = this.byMatches.get(key);
    if (settings === undefined) {
      settings = matches.reduce((base, index) => refineSettings(base, this.sections[index].layer), this.global);
      this.byMatches.set(key, settings);
    }
    return settings;
  }
}

const STAR_IN_MIDDLE = 1_000_000;
const EXACT = 2_000_000;

/** Of two patterns that end in a star and match one module, the longer is the more specific. */
function strength(pattern: string): number {
  if (!pattern.includes("*")) return EXACT;
  return pattern.slice(0, -1).includes("*") ? STAR_IN_MIDDLE : pattern.length;
}
