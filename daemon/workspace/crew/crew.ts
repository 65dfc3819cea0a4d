// Shares a program's first check between threads. Workers only supply saved results, which are used while their
// premises hold, as the cache's are. The check that follows does whatever they left, so no answer depends on them.

import type { MessagePort } from "node:worker_threads";
import type { CheckRequest } from "../invocation";
import type { RecheckedUnit } from "../last-update";
import type { Plan } from "../plan";
import type { ProgressListener } from "../result/assemble";
import type { CoveredModule } from "../result/closure";
import type { Premise } from "../saved/premises";
import type { Session } from "../session";
import { Claims } from "./claims";
import type { Delivery, WorkerStarter } from "./crew-messages";
import { crewSize } from "./crew-size";

/** A thread that has died says nothing, so the lead waits no longer than this for the last modules. */
const PATIENCE_MS = 1000;

interface Member {
  readonly port: MessagePort;
  readonly stop: () => void;
  readonly premises: Premise[];
  milliseconds: number;
}

export interface SharedCheck {
  readonly session: Session;
  readonly plan: Plan;
  readonly request: CheckRequest;
  readonly statesPremises: boolean;
  readonly startWorker: WorkerStarter;
  readonly onProgress: ProgressListener | undefined;
}

export interface CrewWork {
  /** Those that workers checked. */
  readonly units: RecheckedUnit[];
  /** Each worker's processor time. */
  readonly workerMilliseconds: number[];
}

const sharedIntegers = (count: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * count));

/** The targets come first, since finding what else the check covers takes their imports. */
export function shareCheck(check: SharedCheck): CrewWork {
  const { session } = check;
  const work: CrewWork = { units: [], workerMilliseconds: [] };
  const targets = [...session.host.targets.peek().values()].sort((left, right) => (left.path < right.path ? -1 : 1));
  shareModules(
    check,
    targets.map((location) => ({ location, isTarget: true, isSilent: false })),
    work,
  );
  shareModules(
    check,
    session.closure().modules.filter(({ isTarget, isSilent }) => !isTarget && !isSilent),
    work,
  );
  return work;
}

function shareModules(check: SharedCheck, covered: readonly CoveredModule[], work: CrewWork): void {
  const { session, plan } = check;
  const modules = covered.filter(({ location }) => location.form !== "namespace" && !session.saved.covers(location));
  const size = crewSize(plan.settings.numWorkers, modules);
  if (size === 1) return;
  const crew = new Crew(check, modules, work);
  try {
    for (let index = 1; index < size; index++) crew.hire(Math.floor((index * modules.length) / size));
    crew.lead();
  } finally {
    crew.dismiss();
  }
}

class Crew {
  private readonly members: Member[] = [];
  private readonly taken: Int32Array;
  private readonly bell = sharedIntegers(1);
  /** Loading it takes milliseconds, which a check in one thread need not pay. */
  private readonly threads = process.getBuiltinModule("node:worker_threads");
  private done = 0;

  constructor(
    private readonly check: SharedCheck,
    private readonly modules: readonly CoveredModule[],
    private readonly work: CrewWork,
  ) {
    this.taken = sharedIntegers(modules.length);
  }

  hire(firstModule: number): void {
    const { modules, taken, bell } = this;
    const { request, plan, statesPremises, startWorker } = this.check;
    const { port1: port, port2 } = new this.threads.MessageChannel();
    const { programKey } = plan;
    const stop = startWorker({ request, programKey, modules, taken, firstModule, statesPremises, port: port2, bell });
    this.members.push({ port, stop, premises: [], milliseconds: 0 });
  }

  lead(): void {
    const { modules, bell } = this;
    const { session } = this.check;
    // The report needs every text, and reading them afterwards would keep the other cores idle.
    for (const { location } of modules) session.host.settingsFor(location);
    const claims = new Claims(this.taken, 0);
    for (let index = claims.next(); index !== undefined; index = claims.next()) {
      for (const question of session.questionsAbout(modules[index])) session.saved[question](modules[index].location);
      this.done++;
      this.takeDeliveries();
    }
    for (;;) {
      const rings = Atomics.load(bell, 0);
      this.takeDeliveries();
      if (this.done === modules.length || Atomics.wait(bell, 0, rings, PATIENCE_MS) === "timed-out") break;
    }
    this.work.workerMilliseconds.push(...this.members.map((each) => each.milliseconds));
  }

  dismiss(): void {
    for (const { port, stop } of this.members) {
      stop();
      port.close();
    }
  }

  private takeDeliveries(): void {
    const { receiveMessageOnPort } = this.threads;
    for (const member of this.members) {
      for (let got = receiveMessageOnPort(member.port); got !== undefined; got = receiveMessageOnPort(member.port))
        this.adopt(member, got.message as Delivery);
    }
    this.check.onProgress?.(this.done, this.modules.length);
  }

  private adopt(member: Member, { module, answers, newPremises, units, milliseconds }: Delivery): void {
    const { saved } = this.check.session;
    const { location } = this.modules[module];
    for (const [subject, digest] of newPremises) member.premises.push(saved.premises.premise(subject, digest));
    for (const [question, value, indexes] of answers)
      saved.adopt(
        question,
        location,
        value,
        indexes.map((index) => member.premises[index]),
      );
    for (const name of units) this.work.units.push({ name, path: location.path, chain: [] });
    member.milliseconds = milliseconds;
    this.done++;
  }
}
