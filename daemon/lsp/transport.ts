// The standard streams, behind a gate that answers what the protocol's library would drop or pass on unchecked.
import {
  type Connection,
  createConnection,
  type DataCallback,
  type Disposable,
  ErrorCodes,
  Message,
  type MessageWriter,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { isRecord } from "../../protocol/messages";

interface Complaint {
  readonly code: number;
  readonly message: string;
}

class Gate extends StreamMessageReader {
  stage: "new" | "running" | "shut down" = "new";

  constructor(private readonly writer: MessageWriter) {
    super(process.stdin);
    this.onError(({ message }) => this.refuse(null, { code: ErrorCodes.ParseError, message }));
  }

  override listen(callback: DataCallback): Disposable {
    return super.listen((message) => {
      const complaint = this.complaintAbout(message);
      if (complaint === undefined) callback(message);
      else if (!Message.isNotification(message)) this.refuse(message, complaint);
    });
  }

  private complaintAbout(message: Message): Complaint | undefined {
    const invalid = (text: string): Complaint => ({ code: ErrorCodes.InvalidRequest, message: text });
    if (Message.isResponse(message)) return undefined;
    if (!Message.isRequest(message) && !Message.isNotification(message)) return invalid("this is no request");
    const { method, params } = message;
    if (method === "exit") return undefined;
    if (this.stage === "shut down") return invalid("the server has shut down");
    if (this.stage === "running" && method === "initialize") return invalid("the server is initialized already");
    if (this.stage === "new" && method !== "initialize")
      return { code: ErrorCodes.ServerNotInitialized, message: '"initialize" must come first' };
    const needed = method === "initialize" ? "capabilities" : method.startsWith("textDocument/") && "textDocument";
    if (needed && !(isRecord(params) && isRecord(params[needed])))
      return { code: ErrorCodes.InvalidParams, message: `"${method}" needs the parameter "${needed}"` };
    if (method === "initialize") this.stage = "running";
    if (method === "shutdown") this.stage = "shut down";
    return undefined;
  }

  private refuse(message: unknown, error: Complaint): void {
    const id = isRecord(message) ? message.id : null;
    const reply = { jsonrpc: "2.0", id: typeof id === "string" || typeof id === "number" ? id : null, error };
    void this.writer.write(reply);
  }
}

/** The process ends with its standard input. */
export function connectToEditor(): Connection {
  const writer = new StreamMessageWriter(process.stdout);
  const gate = new Gate(writer);
  const end = (): never => process.exit(gate.stage === "shut down" ? 0 : 1);
  process.stdout.on("error", end);
  // An editor may close the stream right behind `shutdown` and `exit`, which have then yet to be read.
  process.stdin.on("end", () => setTimeout(end, 100));
  return createConnection(gate, writer);
}
