// A worker's side of a shared check. It has a program of its own, and hands back nothing but results.

import { Graph } from "../../graph/graph";
import { Disk } from "../disk/disk";
import { makePlan } from "../plan";
import type { Premise } from "../saved/premises";
import { Session } from "../session";
import { Claims } from "./claims";
import { type Assignment, type Delivery, threadMilliseconds } from "./crew-messages";

export function workOn(assignment: Assignment): void {
  const { request, modules, statesPremises, port, bell } = assignment;
  const disk = new Disk(undefined);
  const plan = makePlan(request, disk);
  if (plan.programKey !== assignment.programKey) return;
  const session = new Session(plan, disk, new Graph(statesPremises ? "edits" : "nothing"));
  session.update(request, plan);
  const { host, program, saved } = session;
  const delivered = new Map<Premise, number>();
  const claims = new Claims(assignment.taken, assignment.firstModule);
  for (let module = claims.next(); module !== undefined; module = claims.next()) {
    const { location: theirs, isSilent } = modules[module];
    const location = host.locate(theirs.name, theirs);
    const newPremises: [string, string][] = [];
    const indexOf = (premise: Premise): number => {
      if (!delivered.has(premise)) {
        delivered.set(premise, delivered.size);
        newPremises.push([premise.subject, premise.digest]);
      }
      return delivered.get(premise)!;
    };
    const answers = session.questionsAbout({ location, isSilent }).flatMap((question) => {
      const result = saved.compute(question, location);
      return result ? [[question, result.value, result.premises.map(indexOf)] as const] : [];
    });
    const units = Array.from(program.modules.checkedUnits, ({ fullName }) => fullName);
    program.forgetCheckedUnits();
    port.postMessage({ module, answers, newPremises, units, milliseconds: threadMilliseconds() } satisfies Delivery);
    Atomics.add(bell, 0, 1);
    Atomics.notify(bell, 0);
  }
}
