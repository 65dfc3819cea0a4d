// Combines layers of settings: defaults, presets, the config file and the command line.

import type { ERROR_CODES } from "../../diagnostics/codes";
import { SETTING_NAMES, SETTINGS, type Settings, type SettingsLayer } from "./table";

export const STRICT: SettingsLayer = {
  disallowAnyGenerics: true,
  disallowSubclassingAny: true,
  disallowUntypedCalls: true,
  disallowUntypedDefs: true,
  disallowIncompleteDefs: true,
  checkUntypedDefs: true,
  disallowUntypedDecorators: true,
  warnRedundantCasts: true,
  warnUnusedIgnores: true,
  warnReturnAny: true,
  implicitReexport: false,
  strictEquality: true,
  extraChecks: true,
};

export const STRICT_SPEC: SettingsLayer = { warnUntypedBodies: true };

/** The codes that `strict_spec` turns on or off, besides those registered as `strict-spec`. */
export const STRICT_SPEC_CODES: { readonly [Code in keyof typeof ERROR_CODES]?: boolean } = {
  deprecated: true,
  "empty-body": false,
};

const DEFAULTS = Object.fromEntries(SETTING_NAMES.map((name) => [name, SETTINGS[name].initial])) as Settings;

/** The lists to which the command line adds. It replaces the others. */
const CUMULATIVE = [
  "exclude",
  "alwaysTrue",
  "alwaysFalse",
  "untypedCallsExclude",
  "deprecatedCallsExclude",
  "enableErrorCode",
  "disableErrorCode",
  "enableIncompleteFeature",
] as const;

export function globalSettings(config: SettingsLayer, flags: SettingsLayer): Settings {
  const settings = { ...DEFAULTS, ...withPresets(config), ...withPresets(flags) };
  for (const name of CUMULATIVE) settings[name] = [...(config[name] ?? []), ...(flags[name] ?? [])];
  settings.enableErrorCode = settings.enableErrorCode.filter(
    (code) => flags.enableErrorCode?.includes(code) || !flags.disableErrorCode?.includes(code),
  );
  return settings;
}

/** Applies a per-module layer. Its error codes adjust the inherited ones, and enabling wins within a layer. */
export function refineSettings(base: Settings, layer: SettingsLayer): Settings {
  const { enableErrorCode: enabled = [], disableErrorCode: disabled = [] } = layer;
  return {
    ...base,
    ...withPresets(layer),
    enableErrorCode: [...base.enableErrorCode.filter((code) => !disabled.includes(code)), ...enabled],
    disableErrorCode: [...base.disableErrorCode, ...disabled],
  };
}

/** What a layer says itself beats its presets, in whatever order they were written. */
function withPresets(layer: SettingsLayer): SettingsLayer {
  const leftAlone = layer.checkUntypedDefs === false ? { warnUntypedBodies: false } : {};
  return { ...(layer.strict ? STRICT : {}), ...(layer.strictSpec ? STRICT_SPEC : {}), ...leftAlone, ...layer };
}
