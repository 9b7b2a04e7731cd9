import type { Issue } from '../../types/issue.js';
import { copy, fill, isContainer } from '../engine/data/copy.js';
import { isMap, isSet } from '../engine/data/values.js';
import { execute, outputOf, parseMode } from '../engine/interpreter/interpret.js';
import { Run } from '../engine/interpreter/run.js';
import { flatten, type Node } from '../engine/node.js';
import type { Settings } from '../issues/settings.js';
import { catchUp, lastLook } from './edits/catch-up.js';
import { demandSize } from './edits/intake/admit.js';
import { InitialScan } from './edits/intake/scan.js';
import { AssignmentRun, findStored } from './edits/intake/stored-values.js';
import { unwrapGuards } from './edits/intake/unwrap-guards.js';
import type { Cell } from './graph/cell.js';
import { adopt } from './graph/links.js';
import { isSnapshot } from './graph/snapshot-mark.js';
import type { WriterTable } from './graph/table.js';
import { cellOf, rawOf, Tree } from './graph/tree.js';
import { ReaderCell } from './handlers/reader.js';
import { IsolatingWriterCell, WriterCell } from './handlers/writer.js';

/** Whether a value gets a guard when it is the whole of the data. */
export function isGuardable(node: Node, data: unknown): data is object {
  return isContainer(data, () => flatten([node]));
}

/** Gives a reader of what `validate` makes of the data. A reader of a guard shows that guard's data. */
export function createReader(
  node: Node,
  given: unknown,
  settings: Settings,
  validate: (data: unknown) => unknown,
): unknown {
  const source = cellOf(given);
  if (source) catchUp(source.tree, 'batch');
  const data = validate(
    settings.copy ? copy(given, [node], (value) => !!cellOf(value)) : rawOf(given),
  );
  if (!source && !isGuardable(node, data)) return data;
  if (typeof data !== 'object' || !data) return data;
  const own = source?.tree.settings.copy ? { ...settings, copy: true } : settings;
  return setRoot(new Tree(node, own, false, ReaderCell, lastLook), data).open();
}

function setRoot(tree: Tree, data: object): Cell {
  tree.root = new tree.Cell(tree, data);
  tree.cells.hold(tree.root);
  return tree.root;
}

/** Gives a writer of data that is valid but for absent keys. `isValid` is the quick test for complete data. */
export function createWriter(
  node: Node,
  given: unknown,
  settings: Settings,
  isValid: (data: unknown) => boolean,
): unknown {
  const isolates = settings.copy || settings.parse;
  const tree = new Tree(
    node,
    settings,
    true,
    isolates ? IsolatingWriterCell : WriterCell,
    lastLook,
  );
  const blank = given === undefined;
  if (blank) given = flatten([node]).find((each) => each.empty)?.empty!();
  const source = cellOf(given);
  if (source) catchUp(source.tree, 'batch');

  const onLarge = (): void => demandSize(tree, node, given, () => []);
  const enters = (value: unknown): boolean =>
    typeof value === 'object' &&
    value !== null &&
    new InitialScan(tree.cells as WriterTable, onLarge).enters(value);
  let isEntered = !isolates && enters(given);
  let data = isEntered
    ? given
    : unwrapGuards(
        tree,
        given,
        () => [node],
        () => [],
      );
  if (settings.parse && !isSnapshot(given)) {
    const run = new AssignmentRun(
      settings,
      { ...parseMode(settings), lenient: true },
      findStored(given, []),
    );
    // Parsing passes on what it does not look into, and the input must not change.
    data = copy(validatePartial(tree, run, data, blank), [node], (value) => !!cellOf(value));
  } else if (!isValid(data))
    validatePartial(tree, new Run(settings, { lenient: true }), data, blank);
  if (!isGuardable(node, data)) return data;

  if (isolates) {
    isEntered = enters(data);
    tree.hasHiddenKeys ||= !isEntered;
  } else if (data !== given && !source && Object.isExtensible(given)) {
    // Guards in the data made `unwrapGuards` copy it, but a writer changes the caller's object in place.
    data = refillWith(given as object, data);
  }
  const root = setRoot(tree, data as object);
  if (isEntered) root.childless = false;
  else adopt([root]);
  return root.open();
}

/** Gives what a lenient run makes of the initial data, and notes whether it lacks keys. */
function validatePartial(tree: Tree, run: Run, data: unknown, blank: boolean): unknown {
  const { output, issues } = execute(run, tree.node, data);
  // A container that the writer makes itself is empty, whatever its least size.
  const stands = ({ code, path }: Issue): boolean =>
    !blank || path.length > 0 || !/TOO_(SHORT|SMALL)$/.test(code);
  tree.partial = run.missingKeys > 0;
  return outputOf({ output, issues: issues.filter(stands) }, tree.settings);
}

function refillWith(original: object, copied: object): object {
  if (isMap(original) || isSet(original)) original.clear();
  fill(original, copied, (member) => (member === copied ? original : member));
  return original;
}
