// The main file of the checker's thread.
import { loadEngine } from "./load-engine";

const engine = loadEngine("tuned");
void engine.exports.serveInThread(engine.saveAfter);
