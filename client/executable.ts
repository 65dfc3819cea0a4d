#!/usr/bin/env node
// The executable. Node compiles this file anew for every request, so all else is in a bundle with cached bytecode.
import "./supported-system";
import { join } from "node:path";
import { loadBundle } from "../protocol/compiled-code";
import type * as Client from "./main";

const client = loadBundle<typeof Client>(join(__dirname, "client.js"));
client.exports.runClient(client.saveCompiledCode);
