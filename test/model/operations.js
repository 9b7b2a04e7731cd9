// Every way to change a container. Each is run twice with the same dice: on a guard, and on plain data.
import { ALL_KEYS } from './shapes.js';

const FORBIDDEN = [
  (t) => Object.setPrototypeOf(t, {}),
  (t) => Object.preventExtensions(t),
  (t) => Object.freeze(t),
  (t) => Object.seal(t),
  (t) => (t['__proto__'] = { polluted: true }),
  (t) => Object.defineProperty(t, '0', { get: () => 1, configurable: true }),
  (t) => Object.defineProperty(t, 'a', { value: 1, writable: false }),
  (t) => t.__defineGetter__('a', () => 1),
];

const rank = (v) =>
  typeof v === 'number' && v === v
    ? v
    : typeof v?.valueOf === 'function' && 'a' in Object(v) && typeof v.a === 'number'
      ? v.a
      : 5;
const descriptor = (value) => ({ value, writable: true, enumerable: true, configurable: true });

function objectOperations(t, dice, value) {
  const keys = Object.keys(t);
  const key = keys.length && dice.below(4) ? dice.pick(keys) : dice.pick(ALL_KEYS);
  return [
    () => void (t[key] = value(t, key)),
    () => void (t[key] = value(t, key)),
    () => Reflect.set(t, key, value(t, key)),
    () => void Object.assign(t, { [key]: value(t, key) }),
    () => void Object.defineProperty(t, key, descriptor(value(t, key))),
    () => delete t[key],
    () => Reflect.deleteProperty(t, key),
  ];
}

function arrayOperations(t, dice, value, plain) {
  const at = () => dice.below(t.length + 2);
  const position = () => dice.pick([at(), at(), -at(), undefined, 1.5, NaN, '1']);
  const item = () => value(t, dice.below(t.length + 1));
  const items = () => Array.from({ length: dice.below(3) }, item);
  const remove = (index) => (plain && index === t.length - 1 ? (t.pop(), true) : delete t[index]);
  return [
    () => t.push(...items()),
    () => t.push(item()),
    () => t.unshift(...items()),
    () => t.pop(),
    () => t.shift(),
    () => t.splice(position(), position(), ...items()),
    () => t.splice(position()),
    () => t.splice(),
    () => t.reverse(),
    () => t.sort((a, b) => rank(a) - rank(b)),
    () =>
      t.sort(() => {
        throw new SyntaxError('comparator');
      }),
    () => t.fill(item(), position(), position()),
    () => t.copyWithin(position(), position(), position()),
    () => void (t[at()] = item()),
    () => void Object.defineProperty(t, at(), descriptor(item())),
    () => void (t.length = at()),
    () => void Object.defineProperty(t, 'length', { value: at() }),
    () => remove(at()),
  ];
}

function collectionOperations(t, dice, value) {
  const keys = [...t.keys()];
  const key =
    keys.length && dice.below(2) ? dice.pick(keys) : dice.below(2) ? dice.pick(ALL_KEYS) : value(t);
  const put = () =>
    t instanceof Map ? t.set(key, value(t)) : t.add(dice.below(4) ? value(t) : key);
  return [
    put,
    put,
    put,
    () => t.delete(key),
    () => t.delete(key),
    () => t.clear(),
    () => t.has(key),
  ];
}

const DATE_SETTERS = Object.getOwnPropertyNames(Date.prototype).filter((name) =>
  name.startsWith('set'),
);

/** One operation, ready to run. `forbidden` ones are refused whatever the schema. */
export function operation(target, dice, value, plain) {
  if (target instanceof Date)
    return { run: () => target[dice.pick(DATE_SETTERS)](dice.pick([0, 5, -1, 2000, NaN])) };
  if (target instanceof Map || target instanceof Set)
    return { run: dice.pick(collectionOperations(target, dice, value)) };
  if (!dice.below(25)) return { forbidden: true, run: () => dice.pick(FORBIDDEN)(target) };
  return {
    run: dice.pick(
      (Array.isArray(target) ? arrayOperations : objectOperations)(target, dice, value, plain),
    ),
  };
}
