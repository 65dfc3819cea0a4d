// Which simmer this is. The build defines both values; they are absent when tests load the source.
declare const SIMMER_VERSION: string | undefined;
declare const SIMMER_BUILD: string | undefined;

export const VERSION = typeof SIMMER_VERSION === "string" ? SIMMER_VERSION : "0.0.0";

/** A hash of the bundles and the typeshed pack. */
export const BUILD = typeof SIMMER_BUILD === "string" ? SIMMER_BUILD : "source";

/** The release of mypy whose command line and findings we follow. */
export const MYPY_VERSION = "2.3.1";
