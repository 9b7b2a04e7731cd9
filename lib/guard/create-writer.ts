import type { Issue } from '../../types/issue.js';
import { copy, fill } from '../engine/data/copy.js';
import { isMap, isSet } from '../engine/data/values.js';
import { execute, outputOf, parseMode } from '../engine/interpreter/interpret.js';
import { Run } from '../engine/interpreter/run.js';
import { flatten, type Node } from '../engine/node.js';
import type { Settings } from '../issues/settings.js';
import { isGuardable } from './create.js';
import { demandSize } from './edits/intake/admit.js';
import { InitialScan } from './edits/intake/scan.js';
import { AssignmentRun, findStored } from './edits/intake/stored-values.js';
import { unwrapGuards } from './edits/intake/unwrap-guards.js';
import { adoptRoot } from './graph/relink.js';
import { isSnapshot } from './graph/snapshot-mark.js';
import { cellOf, type Tree } from './graph/tree.js';
import { WriterTree } from './writer-tree.js';

/** Gives a writer of data that is valid but for absent keys. `isValid` is the quick test for complete data. */
export function createWriter(
  node: Node,
  given: unknown,
  settings: Settings,
  isValid: (data: unknown) => boolean,
): unknown {
  const tree = new WriterTree(node, settings);
  const { isolates } = tree;
  const blank = given === undefined;
  if (blank) given = flatten([node]).find((each) => each.empty)?.empty!();
  const source = cellOf(given);
  source?.tree.catchUp('batch');

  const onLarge = (): void => demandSize(tree, node, given, () => []);
  const enters = (value: unknown): boolean =>
    typeof value === 'object' &&
    value !== null &&
    new InitialScan(tree.cells, onLarge).enters(value);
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
      findStored(given),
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
  return open(tree, data as object, isEntered);
}

/** Gives a writer of a private copy of parsed data. Parsing passes on what it does not look into. */
export function createOwnWriter(node: Node, parsed: unknown, settings: Settings): unknown {
  const data = copy(parsed, [node], (value) => !!cellOf(value) || isSnapshot(value));
  if (!isGuardable(node, data)) return data;
  const tree = new WriterTree(node, settings);
  const isEntered = new InitialScan(tree.cells, undefined).enters(data);
  // What the quick scan does not take may have hidden keys, which the full one notes.
  const stored = isEntered
    ? data
    : unwrapGuards(
        tree,
        data,
        () => [node],
        () => [],
      );
  return open(tree, stored as object, isEntered);
}

/** With `isEntered`, the table has the holder of each object, and cells are made as they are needed. */
function open(tree: Tree, data: object, isEntered: boolean): object {
  const root = tree.setRoot(data);
  if (isEntered) root.childless = false;
  else adoptRoot(root);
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
