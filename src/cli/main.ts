#!/usr/bin/env node
import { run } from "./run.js";

// When the reader has gone, as with `| head`, there is nobody left to tell. Each write sees its own failure.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

void run(process.argv.slice(2)).then((status) => (process.exitCode = status));
