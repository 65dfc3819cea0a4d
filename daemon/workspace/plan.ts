// Works out everything about a check that comes before its sources: settings, environment and typeshed.

import { resolve } from "node:path";
import { packedTypeshed, type Typeshed } from "../../stubs/typeshed";
import type { Config } from "./config/config-file";
import { findConfig } from "./config/find-config";
import type { Disk } from "./disk/disk";
import { readCustomTypeshed } from "./environment/custom-typeshed";
import { type Environment, findEnvironment } from "./environment/environment";
import type { CheckRequest } from "./invocation";
import { withDjangoVariable } from "./options/checker-options";
import { globalSettings } from "./options/layers";
import { SETTING_NAMES, SETTINGS, type Settings } from "./options/table";
import { projectFolders } from "./project-folders";
import { baseFolder } from "./sources/discovery";

export interface Plan {
  readonly cwd: string;
  /** Where the settings' paths and the search for imports start: see `baseFolder`. */
  readonly base: string;
  readonly config: Config;
  readonly settings: Settings;
  readonly environment: Environment;
  readonly typeshed: Typeshed;
  /** Equal for two checks exactly when one program can serve both. */
  readonly programKey: string;
}

const SEMANTIC_SETTINGS = SETTING_NAMES.filter((name) => ["module", "program"].includes(SETTINGS[name].scope));

export function makePlan(request: CheckRequest, disk: Disk): Plan {
  const { cwd, flags } = request;
  const config = findConfig(flags.configFile, request);
  const settings = withDjangoVariable(globalSettings(config.global, flags), request.env.DJANGO_SETTINGS_MODULE);
  const base = baseFolder(request, settings, config.path, disk);
  const environment = findEnvironment(settings, request, base, projectFolders(request, config.path), disk);
  const { customTypeshedDir } = settings;
  const typeshed = customTypeshedDir
    ? readCustomTypeshed(resolve(flags.customTypeshedDir ? cwd : base, customTypeshedDir), disk)
    : packedTypeshed();
  const programKey = JSON.stringify([
    cwd,
    base,
    SEMANTIC_SETTINGS.map((name) => settings[name]),
    config.sections.map(({ pattern, layer }) => [pattern, layer]),
    environment,
    typeshed.id,
  ]);
  return { cwd, base, config, settings, environment, typeshed, programKey };
}
