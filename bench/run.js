// Usage: npm run bench -- [--smoke] [--rounds N] [pattern of the rows to run]
// The pattern also picks the tables `scale`, `growth`, `start-up`, `types` and `size`.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { growth } from './growth.js';
import { bundle, programs } from './size.js';
import { checkTime } from './types.js';
import { works } from './works.js';

const { values, positionals } = parseArgs({
  options: { smoke: { type: 'boolean' }, rounds: { type: 'string', default: '5' } },
  allowPositionals: true,
});
const wanted = new RegExp(positionals[0] ?? '');
const rounds = values.smoke ? 1 : Number(values.rounds);
// A process runs at full or at half speed by chance, so the best one tells most about the code.
const best = (list) => Math.min(...list);
const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const amount = (number) => Number(number.toPrecision(3)).toLocaleString('en');

function run(flags, script, ...args) {
  const file = fileURLToPath(new URL(script, import.meta.url));
  const env = { ...process.env, NODE_ENV: 'production' };
  return JSON.parse(execFileSync(process.execPath, [...flags, file, ...args], { env }));
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, best of ${rounds}\n`);
row('work', 'holdtrue, ns', 'peers, ns', 'ratio');
row(...Array(4).fill('---'));
works.forEach(({ name, peers, flags = [], warmUp = 400 }, index) => {
  if (!wanted.test(name)) return;
  const libraries = ['holdtrue', ...peers];
  // The libraries take turns, so that a slow spell of the machine falls on all.
  const times = Array.from({ length: rounds }, () =>
    libraries.map((library) =>
      run(flags, 'measure.js', index, library, ...(values.smoke ? [1, 1] : [300, warmUp])),
    ),
  );
  const [ours, ...theirs] = libraries.map((library, i) => ({
    library,
    time: best(times.map((round) => round[i])),
  }));
  theirs.sort((a, b) => a.time - b.time);
  const ratio = ours.time / theirs[0].time;
  row(
    name,
    amount(ours.time),
    theirs.map(({ library, time }) => `${library} ${amount(time)}`).join(', '),
    ratio.toFixed(2),
  );
});

if (wanted.test('scale')) {
  const sizes = values.smoke ? [1000] : [10_000, 100_000, 1_000_000];
  console.log();
  row('call', ...sizes.map((size) => `${amount(size)} rows`));
  row(...Array(sizes.length + 1).fill('---'));
  for (const call of ['is', 'read', 'write', 'write, then to every row']) {
    const cells = sizes.map((size) => {
      const results = Array.from({ length: Math.min(rounds, 3) }, () =>
        run(['--expose-gc'], 'scale.js', call, size),
      );
      const of = (key) => median(results.map((result) => result[key]));
      return `${amount(of('milliseconds'))} ms, ${Math.max(0, Math.round(of('bytes') / size))} B a row`;
    });
    row(call, ...cells);
  }
}

if (wanted.test('growth')) {
  console.log();
  row('work', 'n', 'n, ms', '10n, ms', 'ratio');
  row(...Array(5).fill('---'));
  for (const [name, [usual]] of Object.entries(growth)) {
    const size = values.smoke ? 20 : usual;
    const [small, large] = [size, 10 * size].map((each) =>
      best(
        Array.from(
          { length: Math.min(rounds, 3) },
          () => run(['--expose-gc'], 'scale.js', name, each).milliseconds,
        ),
      ),
    );
    row(name, amount(size), amount(small), amount(large), (large / small).toFixed(1));
  }
}

if (wanted.test('start-up')) {
  console.log();
  row('loading', 'holdtrue, ms', 'valibot, ms', 'ratio');
  row(...Array(4).fill('---'));
  for (const how of ['import', 'require']) {
    const times = Array.from({ length: 4 * rounds }, () =>
      ['holdtrue', 'valibot'].map((name) => run([], 'start-up.js', how, name)),
    );
    const [ours, theirs] = [0, 1].map((i) => best(times.map((round) => round[i])));
    row(how, amount(ours), amount(theirs), (ours / theirs).toFixed(2));
  }
}

if (wanted.test('types')) {
  console.log();
  row('tsc', 'holdtrue, s', 'zod, s', 'ratio');
  row(...Array(4).fill('---'));
  const count = values.smoke ? 5 : 200;
  const times = Array.from({ length: rounds }, () =>
    ['holdtrue', 'zod'].map((name) => checkTime(name, count)),
  );
  const [ours, theirs] = [0, 1].map((i) => best(times.map((round) => round[i])));
  row(`${count} schemas`, amount(ours), amount(theirs), (ours / theirs).toFixed(2));
}

if (wanted.test('size')) {
  console.log();
  row('bundle', 'holdtrue, KB', 'peer, KB', 'ratio');
  row(...Array(4).fill('---'));
  for (const { name, peerName, ...sources } of programs) {
    const [ours, theirs] = [sources.ours, sources.peer].map((source) => bundle(source).size / 1000);
    const ratio = ours / theirs;
    row(name, amount(ours), `${peerName}: ${amount(theirs)}`, ratio.toFixed(2));
  }
}
