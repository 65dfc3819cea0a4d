// Asks an editor's questions from source, with no server and no socket.
import { Service } from "../../daemon/commands/service";
import { PLAIN_FLAGS } from "./findings";
import { type Files, Scratch } from "./scratch";

const open: Scratch[] = [];

export class InEditor extends Scratch {
  readonly service = new Service();
  /** By absolute path. */
  readonly buffers = new Map<string, string>();

  constructor(
    files: Files,
    readonly flags: readonly string[] = [],
  ) {
    super(files);
    open.push(this);
  }

  type(name: string, text: string): void {
    this.buffers.set(this.path(name), text);
  }

  async ask(question: string, name: string | null, argument: unknown = null) {
    const { reply, value, fault } = await this.service.answerEditor({
      editor: { cwd: this.folder, env: this.env, args: [...PLAIN_FLAGS, ...this.flags] },
      buffers: this.buffers,
      question: { name: question, path: name && this.path(name), argument },
    });
    if (reply.status !== 0) throw new Error(fault ?? reply.stderr);
    return value;
  }
}

afterEach(() => {
  for (const scratch of open.splice(0)) scratch.remove();
});
