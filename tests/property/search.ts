// Plays a seed's sequence, and describes its failure.
import type { OpenWorkspace } from "../../daemon/commands/library-types";
import { replay } from "./replay";
import type { Step } from "./sequence";
import { shrink } from "./shrink";

function describeStep(step: Step): string[] {
  switch (step.kind) {
    case "edit":
      return Object.entries(step.files).map(([path, text]) =>
        text === null ? `delete ${path}` : `write ${path}\n${text.trimEnd().replace(/^/gm, "    | ")}`,
      );
    case "inspect":
      return [`inspect ${step.question.join(" ")}${step.unsaved?.trimEnd().replace(/^/gm, "\n    | ") ?? ""}`];
    case "check":
      return [
        `${step.saves ? "batch" : "check"} ${step.args.join(" ")}`,
        ...(step.question ? [`inspect ${step.question.join(" ")}`] : []),
      ];
    case "check from the cache":
      return [`${step.kind} ${step.args.join(" ")}`];
    case "restart":
      return [step.kind];
  }
}

/** Undefined where every answer is right. */
export async function failureOf(
  open: OpenWorkspace,
  seed: number,
  steps: readonly Step[],
  shrinks = true,
): Promise<string | undefined> {
  const failure = await replay(open, steps);
  if (failure === undefined) return undefined;
  const heading = `seed ${seed} ${failure.problem} at step ${failure.step}`;
  if (!shrinks) return `${heading}\n${failure.evidence}`;
  const least = await shrink(open, { steps, failure });
  return [`${heading}, which shrinks to:`, ...least.steps.flatMap(describeStep), least.failure.evidence].join("\n");
}
