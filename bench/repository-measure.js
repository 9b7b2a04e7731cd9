// How the benchmarks of the repository time their calls. With --smoke they only show that they run.
export const isSmoke = process.argv.includes('--smoke');
const ROUNDS = isSmoke ? 2 : 61;
const CALLS = isSmoke ? 5 : 100;

const median = (numbers) => [...numbers].sort((a, b) => a - b)[numbers.length >> 1];

/** Each call gets a number of its own. A large prime spreads these over a table. */
export const spread = (call, size) => (call * 7919) % size;

/** The microseconds of a call in each round, for each contender. They take turns to go first. */
async function measure(contenders, calls) {
  const samples = contenders.map(() => []);
  for (let round = 0; round < ROUNDS + 3; round++) {
    for (const turn of contenders.keys()) {
      const index = (turn + round) % contenders.length;
      const start = performance.now();
      for (let i = 0; i < calls; i++) await contenders[index](round * calls + i);
      if (round >= 3) samples[index].push(((performance.now() - start) * 1000) / calls);
    }
  }
  return samples;
}

/** The ratio is the median over the rounds, so that a slow spell of the machine hits both sides. */
export async function report(name, contenders, calls = CALLS) {
  const [ours, ...others] = await measure(contenders, calls);
  const columns = others.map((theirs) => {
    const ratio = median(ours.map((time, round) => time / theirs[round]));
    return `${median(theirs).toFixed(0)} µs, ${ratio.toFixed(2)}x`.padStart(20);
  });
  console.log(name.padEnd(26) + `${median(ours).toFixed(0)} µs`.padStart(10) + columns.join(''));
}

export function heading(...names) {
  const [ours, ...others] = names;
  console.log(`\n${ours.padStart(36)}${others.map((name) => name.padStart(20)).join('')}`);
}
