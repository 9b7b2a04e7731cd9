// The ways in which one part of a writer takes the place of another, for the hooks of each framework.
import { array, history, mapOf, opt, schema, string, transaction } from 'holdtrue';

const user = { name: string.length.min(1), tags: array(string) };
const team = schema({
  user: opt(user),
  guest: opt(user),
  office: { head: user },
  users: array(user),
  former: array(user),
  byRole: mapOf(string, user),
});

export const createTeam = (create) =>
  team.write({
    user: create(),
    guest: create(),
    office: { head: create() },
    users: [create(), create(), create()],
    former: [],
    byRole: new Map([['lead', create()]]),
  });

export const userOrGuest = (w) => w.user ?? w.guest;
const selectFirst = (w) => (w.user = w.users[0]);

/** How a component finds its part, a change that puts another there, and what comes before. */
const REPLACEMENTS = [
  [(w) => w.user, (w, next) => (w.user = next)],
  [(w) => w.user, (w) => ([w.user, w.guest] = [w.guest, w.user])],
  [(w) => w.user, (w) => (w.user = w.users[1]), selectFirst],
  [userOrGuest, (w) => delete w.user],
  [userOrGuest, (w) => delete w.user, selectFirst],
  [(w) => w.office.head, (w, next) => (w.office = { head: next })],
  [(w) => w.users[0], (w, next) => (w.users[0] = next)],
  [(w) => w.users[0], (w) => w.users.shift()],
  [(w) => w.users[0], (w) => w.users.shift(), selectFirst],
  [(w) => w.users[0], (w) => (w.users = w.users.slice(1))],
  [(w) => w.users[0], (w) => w.former.push(w.users.shift())],
  [(w) => w.byRole.get('lead'), (w, next) => w.byRole.set('lead', next)],
];

/**
 * Gives each replacement, once among equal users and once among different ones. After each of its
 * `steps`, a component has to show `find(writer).name`.
 */
export function* replacements() {
  for (const [find, replace, prepare] of REPLACEMENTS) {
    for (const areEqual of [true, false]) {
      let count = 0;
      const create = () => ({ name: areEqual ? 'Ada' : `User ${count++}`, tags: [] });
      const writer = createTeam(create);
      prepare?.(writer);
      const past = history(writer);
      const change = () => transaction(writer, () => void replace(writer, create()));
      const rename = () => (find(writer).name = `Renamed ${count++}`);
      const [undo, redo] = [() => past.undo(), () => past.redo()];
      const steps = [change, rename, undo, undo, redo, redo, undo, undo, rename];
      steps.push(() => replace(writer, create()), change, undo, rename);
      steps.push(undo, undo, undo, undo, rename);
      yield { writer, find, steps, title: `${replace} among ${areEqual ? 'equal' : 'different'}` };
    }
  }
}
