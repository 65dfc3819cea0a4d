// JUnit XML, for CI services that show test results.

import { type FileReport, isBlocking, type Report } from "../../workspace/result/report";
import { shownPath } from "./places";
import { plain, printable } from "./terminal";
import { fileLines } from "./text";

export function junitXml(report: Report): string {
  const failing = report.files.filter(({ findings }) => findings.some(({ severity }) => severity === "error"));
  const cases =
    report.settings.junitFormat === "per_file" && failing.length > 0
      ? failing.map((file) => testCase(shownPath(file, report), [file], report))
      : [testCase("simmer", failing.length > 0 ? report.files : [], report)];
  const count = (outcome: Outcome): number => cases.filter((one) => one.outcome === outcome).length;
  const totals = `errors="${count("error")}" failures="${count("failure")}" skipped="0" tests="${cases.length}"`;
  const suite = `<testsuite name="simmer" ${totals} time="0">\n${cases.map(({ xml }) => xml).join("")}</testsuite>`;
  return `<?xml version="1.0" encoding="utf-8"?>\n${suite}\n`;
}

type Outcome = "error" | "failure" | undefined;

function testCase(name: string, files: readonly FileReport[], report: Report): { outcome: Outcome; xml: string } {
  const quoted = escapeXml(printable(name)).replaceAll('"', "&quot;");
  const start = `  <testcase classname="simmer" file="${quoted}" line="1" name="${quoted}" time="0"`;
  if (files.length === 0) return { outcome: undefined, xml: `${start}/>\n` };
  const outcome = files.some(({ findings }) => findings.some(isBlocking)) ? "error" : "failure";
  const lines = files.flatMap((file) => fileLines(file, report, { paint: plain, width: Infinity }, new Set()));
  const detail = `<${outcome} message="simmer found errors">${escapeXml(lines.join("\n"))}</${outcome}>`;
  return { outcome, xml: `${start}>\n    ${detail}\n  </testcase>\n` };
}

/** XML cannot hold lone surrogates or the two non-characters at all. */
function escapeXml(text: string): string {
  return text
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}
