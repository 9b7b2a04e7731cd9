import { isDate } from '../../engine/data/values.js';
import { childNodes, type Node, type ValueType } from '../../engine/node.js';
import { choosesByType, isLiteral, receivers } from '../../engine/receivers.js';
import type { Field } from '../field.js';
import type { Shape } from '../shape.js';
import type { Reader, Reading } from './reading.js';

/** For each branch that is an object: for each key that is a literal in all of them, its shapes. */
type Tags = Map<Node, Map<string, Shape[]>>;

const tagsByShape = new WeakMap<Shape, Tags>();

const SAMPLES: Partial<Record<ValueType, unknown>> = {
  object: {},
  array: [],
  string: '',
  number: 0,
  boolean: false,
};

/** Unlike the tag of a union, such a key may be optional, have a default or be converted. */
function findTags(shape: Shape, branches: readonly Node[]): Tags {
  const tags: Tags = new Map();
  for (const branch of branches) {
    const objects = receivers([branch]).filter(({ props }) => props?.size);
    if (!objects.length) continue;
    const literals = new Map<string, Shape[]>();
    for (const key of new Set(objects.flatMap(({ props }) => [...props!.keys()]))) {
      const members = childNodes(objects, key).map((node) => shape.shapes.of([node], shape.words));
      const found = members.filter(({ leaves }) => leaves.some(isLiteral));
      if (found.length) literals.set(key, found);
    }
    tags.set(branch, literals);
  }
  const all = [...tags.values()];
  for (const literals of all) {
    for (const key of literals.keys())
      if (!all.every((other) => other.has(key))) literals.delete(key);
  }
  return tags;
}

/** The branches of a union, without the objects that a tag speaks against. */
function branchesByTag(reader: Reader, shape: Shape, field: Field | undefined): readonly Node[] {
  const branches = shape.choices[0].inner!();
  if (!tagsByShape.has(shape)) tagsByShape.set(shape, findTags(shape, branches));
  const mismatches = new Map<Node, number>();
  for (const [branch, literals] of tagsByShape.get(shape)!) {
    const refused = [...literals].filter(([key, members]) =>
      members.every((member) => reader.read(member, field?.members.get(key)).misfits),
    );
    mismatches.set(branch, refused.length);
  }
  const fewest = Math.min(...mismatches.values());
  return branches.filter((branch) => (mismatches.get(branch) ?? fewest) === fewest);
}

/** The branches that apply where that follows from the type, or from a condition on the value. */
function selected(reader: Reader, shape: Shape, field?: Field): readonly Node[] | undefined {
  const [choice] = shape.choices;
  if (choice.tagOf) return undefined;
  if (choosesByType(choice)) {
    const type = shape.typed?.valueType;
    return type && choice.select!(SAMPLES[type], () => true);
  }
  const { value } = reader.read(shape.attempt([]), field);
  return choice.select!(value, (condition) => condition.test(value, reader.remainingDepth));
}

const loneText = (field: Field | undefined): string | undefined => {
  const [value] = field?.values.length === 1 ? field.values : [];
  return typeof value === 'string' && field!.isFilled ? value : undefined;
};

function better(first: Reading, second: Reading): Reading {
  if (first.misfits !== second.misfits) return second.misfits < first.misfits ? second : first;
  return (second.dropped ?? 0) < (first.dropped ?? 0) ? second : first;
}

/** Reads a field as the branch that it fits best. Among equals the first wins. */
export function readChoice(reader: Reader, shape: Shape, field?: Field): Reading {
  const known = selected(reader, shape, field);
  if (known) return reader.read(shape.choose(known), field);

  const branches = branchesByTag(reader, shape, field);
  const attempts = branches.map((branch) => reader.read(shape.attempt([branch]), field));
  const best = branches[attempts.indexOf(attempts.reduce(better))];
  const reading = reader.read(shape.choose([best]), field);

  // Between readings of one text the union decides itself, since it can ask the user's rules.
  const text = loneText(field);
  const isConverted =
    /^(number|bigint|boolean)$/.test(typeof reading.value) || isDate(reading.value);
  const isCertain = attempts.filter(({ misfits }) => !misfits).length === 1;
  return text !== undefined && isConverted && !isCertain ? { ...reading, value: text } : reading;
}
