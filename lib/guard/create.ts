import type { Issue } from '../../types/issue.js';
import { copy, fill, isContainer } from '../engine/data/copy.js';
import { isMap, isSet } from '../engine/data/values.js';
import { execute, outputOf, parseMode } from '../engine/interpreter/interpret.js';
import { Run } from '../engine/interpreter/run.js';
import { flatten, type Node } from '../engine/node.js';
import type { Settings } from '../issues/settings.js';
import { catchUp, lastLook } from './edits/catch-up.js';
import { demandSize } from './edits/intake/admit.js';
import { Scan } from './edits/intake/scan.js';
import { AssignmentRun, findStored } from './edits/intake/stored-values.js';
import { unwrapGuards } from './edits/intake/unwrap-guards.js';
import type { Cell } from './graph/cell.js';
import { adopt } from './graph/links.js';
import { cellOf, rawOf, snapshots, Tree } from './graph/tree.js';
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
  const scan = new Scan(tree, () => demandSize(tree, node, given, () => []));
  const isReady = scan.isPlainData(given) && !settings.copy;
  let data = isReady
    ? given
    : unwrapGuards(
        tree,
        given,
        () => [node],
        () => [],
      );
  const parses = settings.parse && !snapshots.has(given as object);
  if (parses || !isValid(data)) {
    const run = parses
      ? new AssignmentRun(
          settings,
          { ...parseMode(settings), lenient: true },
          findStored(given, []),
        )
      : new Run(settings, { lenient: true });
    const { output, issues } = execute(run, node, data);
    // A container that the writer makes itself is empty, whatever its least size.
    const stands = ({ code, path }: Issue): boolean =>
      !blank || path.length > 0 || !/TOO_(SHORT|SMALL)$/.test(code);
    data = outputOf({ output, issues: issues.filter(stands) }, settings);
    tree.partial = run.missingKeys > 0;
  }
  if (parses) {
    // Parsing passes on what it does not look into, and the input must not change.
    data = copy(data, [node], (value) => !!cellOf(value));
    tree.hasHiddenKeys ||= !new Scan(tree, undefined).isPlainData(data);
  }
  if (!isGuardable(node, data)) return data;
  // Guards in the data made `unwrapGuards` copy it, but a writer changes the caller's object in place.
  if (data !== given && !isolates && !source && Object.isExtensible(given)) {
    const copied = data;
    if (isMap(given) || isSet(given)) given.clear();
    fill(given as object, copied, (member) => (member === copied ? given : member));
    data = given;
  }
  adopt([setRoot(tree, data as object)]);
  return tree.root.open();
}
