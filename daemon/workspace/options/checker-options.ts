// Turns settings into the options that the checker reads.

import { type CodeInfo, ERROR_CODES, type ErrorCode } from "../../diagnostics/codes";
import type { ModuleOptions, PluginSettings, ProgramOptions, PythonVersion } from "../../modules/options";
import { STRICT_SPEC_CODES } from "./layers";
import type { Settings } from "./table";

const PYDANTIC_PLUGINS = ["pydantic.mypy", "pydantic.v1.mypy"];
const DJANGO_PLUGIN = "mypy_django_plugin.main";
const REST_FRAMEWORK_PLUGIN = "mypy_drf_plugin.main";

export function isBuiltInPlugin(plugin: string): boolean {
  return [...PYDANTIC_PLUGINS, DJANGO_PLUGIN, REST_FRAMEWORK_PLUGIN].includes(moduleOfPlugin(plugin));
}

/** mypy lets the name of the entry function follow a colon. */
function moduleOfPlugin(plugin: string): string {
  return plugin.replace(/:plugin$/, "");
}

function pluginsOf({ plugins, django }: Settings): string[] {
  return [...plugins.map(moduleOfPlugin), ...(django ? [DJANGO_PLUGIN, REST_FRAMEWORK_PLUGIN] : [])];
}

/** Where the config names no settings module, Django's own variable does. */
export function withDjangoVariable(settings: Settings, variable: string | undefined): Settings {
  const isNeeded = !settings.djangoSettingsModule && pluginsOf(settings).includes(DJANGO_PLUGIN);
  return isNeeded && variable ? { ...settings, djangoSettingsModule: variable } : settings;
}

export function programOptions(settings: Settings, pythonVersion: PythonVersion): ProgramOptions {
  return {
    pythonVersion,
    platform: settings.platform ?? process.platform,
    strictBytes: settings.strictBytes,
    strictOptional: settings.strictOptional,
    reportDeprecatedAsNote: settings.reportDeprecatedAsNote,
    warnIncompleteStub: settings.warnIncompleteStub,
    untypedCallsExclude: settings.untypedCallsExclude,
    deprecatedCallsExclude: settings.deprecatedCallsExclude,
    incompleteFeatures: settings.enableIncompleteFeature,
    plugins: Object.fromEntries(pluginsOf(settings).map((plugin) => [plugin, pluginSettings(plugin, settings)])),
  };
}

function pluginSettings(plugin: string, settings: Settings): PluginSettings {
  if (plugin === DJANGO_PLUGIN) {
    return {
      django_settings_module: settings.djangoSettingsModule ?? "",
      strict_settings: settings.djangoStrictSettings,
      strict_model_abstract_attrs: settings.djangoStrictModelAbstractAttrs,
    };
  }
  if (!PYDANTIC_PLUGINS.includes(plugin)) return {};
  return { init_typed: settings.pydanticInitTyped, init_forbid_extra: settings.pydanticInitForbidExtra };
}

export function moduleOptions(settings: Settings): ModuleOptions {
  const codes = Object.keys(ERROR_CODES) as ErrorCode[];
  return {
    alwaysTrue: settings.alwaysTrue,
    alwaysFalse: settings.alwaysFalse,
    enabledCodes: new Set(codes.filter((code) => isEnabled(code, settings))),
    allowRedefinition: settings.allowRedefinition,
    allowUntypedGlobals: settings.allowUntypedGlobals,
    checkUntypedDefs: settings.checkUntypedDefs,
    disallowAnyDecorated: settings.disallowAnyDecorated,
    disallowAnyExplicit: settings.disallowAnyExplicit,
    disallowAnyExpr: settings.disallowAnyExpr,
    disallowAnyGenerics: settings.disallowAnyGenerics,
    disallowAnyUnimported: settings.disallowAnyUnimported,
    disallowIncompleteDefs: settings.disallowIncompleteDefs,
    disallowSubclassingAny: settings.disallowSubclassingAny,
    disallowUntypedCalls: settings.disallowUntypedCalls,
    disallowUntypedDecorators: settings.disallowUntypedDecorators,
    disallowUntypedDefs: settings.disallowUntypedDefs,
    extraChecks: settings.extraChecks,
    implicitOptional: settings.implicitOptional,
    implicitReexport: settings.implicitReexport,
    mypyc: settings.mypyc,
    strictEquality: settings.strictEquality,
    strictEqualityForNone: settings.strictEqualityForNone,
    strictOptional: settings.strictOptional,
    warnNoReturn: settings.warnNoReturn,
    warnRedundantCasts: settings.warnRedundantCasts,
    warnReturnAny: settings.warnReturnAny,
    warnUnreachable: settings.warnUnreachable,
    warnUntypedBodies: settings.warnUntypedBodies,
  };
}

function isEnabled(code: ErrorCode, settings: Settings): boolean {
  if (code === "internal" || settings.enableErrorCode.includes(code)) return true;
  if (settings.disableErrorCode.includes(code)) return false;
  const { enabled, parent }: CodeInfo = ERROR_CODES[code];
  if (
    parent !== undefined &&
    !settings.enableErrorCode.includes(parent) &&
    settings.disableErrorCode.includes(parent)
  ) {
    return false;
  }
  if (settings.allowEmptyBodies && code === "empty-body") return false;
  if (code === "unused-ignore") return settings.warnUnusedIgnores;
  if (settings.strictSpec) return STRICT_SPEC_CODES[code] ?? enabled !== "opt-in";
  return enabled === "default";
}
