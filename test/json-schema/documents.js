// Random documents and data over so few keys and values that they often have to do with each other.
export const KEYS = ['a', 'b', 'c', 'kind'];
const PRIMITIVES = [0, 1, 2, 1.5, 'a', 'b', '', null, true];

/** A seeded source of choices. */
export function dice(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (list) => list[below(list.length)];
  const some = (least, most, make) =>
    Array.from({ length: least + below(most - least + 1) }, () => make());
  return { below, pick, some };
}

export function randomValue(d, depth = 2) {
  const kind = depth ? d.below(5) : 0;
  const member = () => randomValue(d, depth - 1);
  if (kind < 2) return d.pick(PRIMITIVES);
  if (kind === 2) return d.some(0, 3, member);
  return Object.fromEntries(d.some(0, 3, () => [d.pick(KEYS), member()]));
}

const keys = (d) => [...new Set(d.some(1, 2, () => d.pick(KEYS)))];
const table = (names, make) => Object.fromEntries(names.map((name) => [name, make()]));
const tagged = (kind, member) => ({
  properties: { kind: { const: kind }, a: member() },
  required: ['kind'],
});

/** Each makes some keywords from the dice, a maker of schemas for members, and one for the value. */
const KEYWORDS = [
  (d) => ({
    type: d.pick(['integer', 'string', ['object', 'null'], ['array', 'object', 'number']]),
  }),
  (d) => ({ enum: [randomValue(d, 1), ...(d.below(2) ? ['z'] : [])] }),
  (d) => d.pick([{ minimum: 1 }, { exclusiveMaximum: 2 }, { minLength: 1 }, { pattern: 'a' }]),
  (d, member) => ({ properties: table(keys(d), member) }),
  (d, member) => ({ type: 'object', properties: table(keys(d), member) }),
  (d) => ({ required: keys(d) }),
  (d, member) => ({ additionalProperties: member() }),
  (d, member) => ({ patternProperties: table(['^[ab]', 'a|c'].slice(d.below(2)), member) }),
  (d) => ({ propertyNames: d.pick([{ maxLength: 1 }, { enum: ['a', 'b', 'kind'] }]) }),
  (d) => d.pick([{ minProperties: 1 }, { maxProperties: 2 }]),
  (d) => ({ dependentRequired: { [d.pick(KEYS)]: keys(d) } }),
  (d, _, same) => ({ dependentSchemas: { [d.pick(KEYS)]: same() } }),
  (d, member) => ({ items: member() }),
  (d, member) => ({ type: 'array', prefixItems: d.some(1, 2, member) }),
  (d) => d.pick([{ minItems: 1 }, { maxItems: 2 }, { uniqueItems: true }]),
  (d, member) => ({ contains: member(), ...d.pick([{}, { maxContains: 1 }, { minContains: 2 }]) }),
  (d, _, same) => ({ allOf: d.some(1, 2, same) }),
  (d, _, same) => ({ anyOf: d.some(2, 3, same) }),
  (d, _, same) => ({ oneOf: d.some(2, 3, same) }),
  (d, member) => ({ type: 'object', oneOf: [tagged('a', member), tagged('b', member)] }),
  (d, _, same) => ({ not: same() }),
  (d, _, same) => ({ if: same(), ...table(d.pick([['then'], ['else'], ['then', 'else']]), same) }),
  (d, member) => ({ [d.pick(['unevaluatedProperties', 'unevaluatedItems'])]: member() }),
  (d) => ({ default: randomValue(d, 1) }),
];

export function randomDocument(d) {
  function schema(depth, references) {
    if (!d.below(12)) return !!d.below(3);
    if (references.length && !d.below(6)) return { $ref: d.pick(references) };
    const member = () => schema(depth - 1, ['#', '#/$defs/shared']);
    const same = () => schema(depth - 1, references);
    const choices = depth > 0 ? KEYWORDS : KEYWORDS.slice(0, 3);
    return Object.assign(
      {},
      ...d.some(1, depth > 0 ? 3 : 1, () => d.pick(choices)(d, member, same)),
    );
  }
  return { ...schema(3, ['#/$defs/shared']), $defs: { shared: schema(2, []) } };
}

function containersIn(value, path = []) {
  if (typeof value !== 'object' || !value) return [];
  const inner = Object.entries(value).flatMap(([key, each]) => containersIn(each, [...path, key]));
  return [{ path, value }, ...inner];
}

/** A change to some container in `data`, as a function that makes it to any equal data. */
export function randomWrite(d, data) {
  const { path, value: container } = d.pick(containersIn(data));
  const text = JSON.stringify(randomValue(d, d.below(3)));
  const fresh = () => JSON.parse(text);
  const [key, index] = [d.pick(KEYS), d.below(container.length ?? 0)];
  const change = d.pick(
    Array.isArray(container)
      ? [
          (list) => list.push(fresh()),
          (list) => list.unshift(fresh()),
          (list) => list.splice(index, 1),
          (list) => list.reverse(),
          (list) => (list[index] = fresh()),
          (list) => (list.length = index),
        ]
      : [(object) => (object[key] = fresh()), (object) => delete object[key]],
  );
  const write = (root) => void change(path.reduce((holder, step) => holder[step], root));
  return Object.assign(write, {
    about: `${change} at /${path.join('/')}: ${key} ${index} ${text}`,
  });
}
