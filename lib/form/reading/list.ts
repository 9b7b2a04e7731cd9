import { isSet } from '../../engine/data/values.js';
import { isPlaceholder } from '../blank.js';
import type { Field } from '../field.js';
import { indexTooLarge, tooManyFields } from '../limits.js';
import { isIndex } from '../name.js';
import type { Shape } from '../shape.js';
import { weightOf, type Reader, type Reading } from './reading.js';
import { readOther } from './value.js';

/** One item: its position in the form, and what was sent there. */
type Item = [position: number, field: Field | undefined];

/** Whether an item that is left out keeps its place: in a tuple, or where its absence is a value. */
function keepsPlaces(reader: Reader, shape: Shape): boolean {
  if (shape.typed!.valueType === 'set') return false;
  if (shape.typed!.prefix?.length) return true;
  const item = shape.member(0);
  if (!item.typed && !item.choices.length) return false;
  const { value, misfits } = reader.read(item, undefined);
  return !misfits && (typeof value !== 'object' || value === null);
}

/** The items that were sent: those with an index, and then those without. */
function sentItems(reader: Reader, shape: Shape, field: Field, keepsBlanks: boolean): Item[] {
  const items = [...field.members].map(([key, member]): Item => [+key, member]);
  items.sort(([a], [b]) => a - b);
  const next = (items.at(-1)?.[0] ?? -1) + 1;
  if (next > reader.limits.maxFields) throw indexTooLarge(field.path, reader.limits);
  // A lone blank value says that the list is empty.
  const keeps = keepsBlanks && field.isFilled && !next;
  field.values.forEach((value, index) => {
    if (keeps || !shape.member(next + index).isBlank(value))
      items.push([next + index, field.item(index)]);
  });
  return items;
}

function withGaps(reader: Reader, shape: Shape, items: readonly Item[]): Item[] {
  const sent = new Map(items);
  const sentLength = (items.at(-1)?.[0] ?? -1) + 1;
  reader.remainingGaps -= sentLength - sent.size;
  if (reader.remainingGaps < 0) throw tooManyFields(reader.limits);
  const length = Math.max(sentLength, shape.typed!.prefix?.length ?? 0);
  return Array.from({ length }, (_, position) => [position, sent.get(position)]);
}

/** A tuple ends before the optional items that are absent. */
function trimEnd(readings: Reading[]): void {
  while (readings.length && readings.at(-1)!.value === undefined && !readings.at(-1)!.misfits)
    readings.pop();
}

/** It has keys that are no indices, or is a finished value. */
function isOther({ values, members, isList }: Field): boolean {
  if (![...members.keys()].every(isIndex)) return true;
  const isOneValue = values.length === 1 && !isList && !members.size;
  return isOneValue && (values[0] === null || isSet(values[0]));
}

/** Reads the values of a name, and the indices below it, as an array or a `Set`. */
export function readList(reader: Reader, shape: Shape, field?: Field): Reading {
  if (field && isOther(field)) return readOther(shape, field);
  const { prefix, valueType, rules = [] } = shape.typed!;
  const keeps = (!!field || !!prefix?.length) && keepsPlaces(reader, shape);
  const sent = field ? sentItems(reader, shape, field, keeps) : [];
  const items = keeps ? withGaps(reader, shape, sent) : sent;
  const readings = items.map(([, item], index) => reader.read(shape.member(index), item));
  if (prefix?.length) trimEnd(readings);

  const values = readings.map(({ value }) => value);
  const positions = items.map(([position]) => position);
  const value = valueType === 'set' ? new Set(values) : values;
  const indices = isSet(value) ? firstPositions(values, positions) : positions;
  reader.positions.set(value, { shape, indices });
  const isWrongSize = rules.some((rule) => rule.count && !rule.test(value as never, 1));
  const misfits = readings.reduce((sum, reading) => sum + weightOf(reading), isWrongSize ? 1 : 0);
  const skipped = field?.values.filter((each) => isPlaceholder(each) && !values.includes(each));
  const dropped = readings.reduce((sum, each) => sum + (each.dropped ?? 0), skipped?.length ?? 0);
  return { value, misfits, dropped };
}

/** A `Set` keeps the first of equal values. */
function firstPositions(values: readonly unknown[], positions: readonly number[]): number[] {
  const first = new Map<unknown, number>();
  values.forEach((value, index) => first.set(value, first.get(value) ?? positions[index]));
  return [...first.values()];
}
