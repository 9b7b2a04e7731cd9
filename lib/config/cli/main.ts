#!/usr/bin/env node
import { runCommand } from './command.js';

void runCommand(process.argv.slice(2), process.env).then(({ status, stdout, stderr }) => {
  // A reader such as `head` may close the pipe before all is written.
  process.stdout.on('error', () => {});
  // The schema's module may have opened something that would keep the process alive.
  process.stderr.write(stderr, () => process.stdout.write(stdout, () => process.exit(status)));
});
