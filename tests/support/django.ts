// Django and its stubs for the tests, installed from PyPI on first use. Nothing in them is run.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Case, findCases, readFolder } from "./case-files";

const RELEASES: Readonly<Record<string, readonly string[]>> = {
  "6.1.2": ["django==6.1.4", "django-stubs==6.1.2", "django-stubs-ext==6.1.3", "djangorestframework-stubs==3.18.1"],
  "6.1.3": ["django==6.1.4", "django-stubs==6.1.3", "django-stubs-ext==6.1.3"],
  "5.2": ["django==5.2.20", "django-stubs==5.2.9", "django-stubs-ext==5.2.9"],
};

export const DJANGO_CASES = "tests/django/cases";
const PYTHON = "3.13";

/** The folder of a virtual environment without an interpreter, for `VIRTUAL_ENV`. */
export function djangoEnvironment(release = "6.1.2"): string {
  const pins = RELEASES[release];
  const cache = resolve("node_modules/.cache");
  const folder = join(cache, `django-${createHash("sha256").update(pins.join()).digest("hex").slice(0, 12)}`);
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    const target = join(draft, `lib/python${PYTHON}/site-packages`);
    const flags = ["--quiet", "--no-deps", "--no-compile", "--only-binary=:all:", "--ignore-requires-python"];
    execFileSync("python3", ["-m", "pip", "install", ...flags, `--target=${target}`, ...pins], { stdio: "pipe" });
    writeFileSync(join(draft, "pyvenv.cfg"), `version = ${PYTHON}.0\n`);
    // Another test may have finished first.
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** Each starts from the files of `tests/django/project`, and may replace them. */
export function djangoCases(): Case[] {
  const project = readFolder("tests/django/project");
  return findCases(DJANGO_CASES).map(({ steps: [first, ...later], ...one }) => ({
    ...one,
    env: { VIRTUAL_ENV: djangoEnvironment(/^stubs-([\d.]+)\//.exec(one.name)?.[1]) },
    steps: [{ ...first, files: { ...project, ...first.files } }, ...later].map((step) => ({
      ...step,
      args: ["--site-packages", ...step.args],
    })),
  }));
}
