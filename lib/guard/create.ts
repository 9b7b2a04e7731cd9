import type { Issue } from '../../types/issue.js';
import { copy, fill, isContainer } from '../engine/data/copy.js';
import { isMap, isSet } from '../engine/data/values.js';
import { execute, outputOf, parseMode } from '../engine/interpreter/interpret.js';
import { Run } from '../engine/interpreter/run.js';
import { flatten, type Node } from '../engine/node.js';
import type { Settings } from '../issues/settings.js';
import { unwrapGuards } from './edits/intake.js';
import type { Cell } from './graph/cell.js';
import { adopt } from './graph/links.js';
import { ReaderTable, WriterTable } from './graph/table.js';
import { cellOf, rawOf, type Tree } from './graph/tree.js';
import { ReaderCell } from './handlers/reader.js';
import { WriterCell } from './handlers/writer.js';

/** Whether a value gets a guard when it is the whole of the data. */
export function isGuardable(node: Node, data: unknown): data is object {
  return isContainer(data, () => flatten([node]));
}

function plant(node: Node, settings: Settings, writable: boolean): Tree {
  return {
    node,
    settings,
    writable,
    root: undefined as unknown as Cell,
    cells: writable ? new WriterTable() : new ReaderTable(),
    Cell: writable ? WriterCell : ReaderCell,
    partial: false,
    busy: false,
    journal: [],
    transaction: undefined,
    observers: [],
    searched: 0,
  };
}

/** Gives a reader of what `validate` makes of the data. A reader of a guard shows that guard's data. */
export function createReader(
  node: Node,
  given: unknown,
  settings: Settings,
  validate: (data: unknown) => unknown,
): unknown {
  const source = cellOf(given);
  const data = validate(
    settings.copy ? copy(given, [node], (value) => !!cellOf(value)) : rawOf(given),
  );
  if (!source && !isGuardable(node, data)) return data;
  if (typeof data !== 'object' || !data) return data;
  const tree = plant(
    node,
    source?.tree.settings.copy ? { ...settings, copy: true } : settings,
    false,
  );
  tree.cells.hold((tree.root = new ReaderCell(tree, data)));
  return tree.root.open();
}

/** Gives a writer of data that is valid but for absent keys. `isValid` is the quick test for complete data. */
export function createWriter(
  node: Node,
  given: unknown,
  settings: Settings,
  isValid: (data: unknown) => boolean,
): unknown {
  const tree = plant(node, settings, true);
  const blank = given === undefined;
  if (blank) given = flatten([node]).find((each) => each.empty)?.empty!();
  let data = unwrapGuards(
    tree,
    given,
    () => [node],
    () => [],
  );
  if (settings.parse || !isValid(data)) {
    const run = new Run(settings, { ...(settings.parse && parseMode(settings)), lenient: true });
    const { output, issues } = execute(run, node, data);
    // A container that the writer makes itself is empty, whatever its least size.
    const stands = ({ code, path }: Issue): boolean =>
      !blank || path.length > 0 || !/TOO_(SHORT|SMALL)$/.test(code);
    data = outputOf({ output, issues: issues.filter(stands) }, settings);
    // Parsing passes on what it does not look into, and the input must not change.
    if (settings.parse) data = copy(data, [node], (value) => !!cellOf(value));
    tree.partial = run.missingKeys > 0;
  }
  if (!isGuardable(node, data)) return data;
  // Guards in the data made `disarm` copy it, but a writer changes the caller's object in place.
  const inPlace = data !== given && !settings.copy && !settings.parse && !cellOf(given);
  if (inPlace && Object.isExtensible(given)) {
    const copied = data;
    if (isMap(given) || isSet(given)) given.clear();
    fill(given as object, copied, (member) => (member === copied ? given : member));
    data = given;
  }
  tree.cells.hold((tree.root = new WriterCell(tree, data as object)));
  adopt(tree.root);
  return tree.root.open();
}
