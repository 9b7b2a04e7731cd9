// A config that follows its file. Run this, and edit base.yaml in this folder:
//   node examples/config/reload.js --db.pool-size=8
import { watchConfig } from 'holdtrue/config';
import { here } from './paths.js';
import { serverConfig } from './schema.js';

const show = ({ version, db }) =>
  console.log(`shop ${version}, ${db.poolSize} connections to ${db.host}`);

const watcher = watchConfig(serverConfig, {
  files: [here('base.yaml'), here('secrets.env')],
  env: process.env,
  argv: process.argv.slice(2),
  prefix: 'SHOP_',
  onChange: show,
  onError: (error) => console.error(`${error.message}\nThe last good config stays.`),
});
show(watcher.current);

// Watching does not keep a process alive. This one ends with its input: press Ctrl-D.
process.stdin.resume();
