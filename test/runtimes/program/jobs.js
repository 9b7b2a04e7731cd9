// Does the library's three jobs, and returns what came of each. It uses nothing of any one runtime.
import * as h from 'holdtrue';
import { loadConfig, publicConfig } from 'holdtrue/config';
import { fromForm } from 'holdtrue/form';
import { duration, email, url } from 'holdtrue/formats';

const { array, integer, secret, string, withDefault } = h;

/** Enough calls for a schema to generate its code, where the runtime allows that. */
const CALLS = 2000;

export function messageOf(action) {
  try {
    action();
    return 'no error';
  } catch (error) {
    return error.message;
  }
}

function config(env) {
  const server = {
    port: integer,
    timeout: withDefault(duration, '30s'),
    site: { origins: array(url) },
    db: { password: secret(string) },
  };
  const loaded = loadConfig(server, { env, prefix: 'APP_' });
  return {
    values: h.plain(loaded, { mask: true }),
    site: publicConfig(loaded.site),
    change: messageOf(() => (loaded.port = 1)),
    missing: messageOf(() => loadConfig({ key: string }, { env, prefix: 'NONE_' })),
  };
}

function state() {
  const board = h.schema({ cards: array({ points: integer.min(0) }) }).write({ cards: [] });
  const steps = h.history(board);
  board.cards.push({ points: 1 });
  const before = h.snapshot(board);
  const refused = messageOf(() =>
    h.transaction(board, () => {
      board.cards.push({ points: 2 });
      board.cards[0].points = -1;
    }),
  );
  const kept = h.plain(board);
  steps.undo();
  return { before, refused, kept, undone: h.plain(board) };
}

async function inputs() {
  const double = h.contract({ args: [integer], returns: integer }, (n) => n * 2);
  const person = h.schema({ email: h.trimmed(email), age: withDefault(integer, 18) });
  const form = new FormData();
  form.set('age', '36');
  return {
    sum: Array.from({ length: CALLS }, () => double(1)).reduce((sum, n) => sum + n),
    parsed: Array.from({ length: CALLS }, () => person.parse({ email: ' a@b.org' })).at(-1),
    refused: messageOf(() => person.parse({ email: 'a' })),
    argument: messageOf(() => double('1')),
    form: await h.schema(fromForm({ age: integer })).parseAsync(form),
  };
}

export const runJobs = async (env) => ({
  config: config(env),
  state: state(),
  inputs: await inputs(),
});
