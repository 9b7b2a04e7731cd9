// Runs a command with a throwaway MongoDB replica set of one, whose address it gets as
// HOLDTRUE_TEST_MONGODB.
//
//   node scripts/mongodb.js mocha "test/repository/**/*.test.js"
//
// The server listens on a free port of 127.0.0.1.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { startServers } from '../test/repository/mongodb/servers.js';

const [command, ...args] = process.argv.slice(2);
if (!command) {
  console.error('Usage: node scripts/mongodb.js command [argument...]');
  process.exit(1);
}
if (spawnSync('mongod', ['--version']).error) {
  console.error(`Found no mongod on the PATH. Install MongoDB Community Server, or get it from conda-forge:

  micromamba create -y -p ~/mongodb -c conda-forge mongodb
  export PATH=~/mongodb/bin:$PATH`);
  process.exit(1);
}

// A signal ends the command, and this process stays to stop the server.
let child;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child?.kill(signal));

const { url, stop } = await startServers(1);
try {
  child = spawn(command, args, {
    stdio: 'inherit',
    env: { ...process.env, HOLDTRUE_TEST_MONGODB: url },
  });
  const [status] = await once(child, 'exit');
  process.exitCode = status ?? 1;
} finally {
  await stop();
}
