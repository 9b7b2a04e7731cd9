import type { Spec } from '../../../types/infer.js';
import { formatIssues } from '../../issues/format.js';
import { settingsOf } from '../../schema/options.js';
import { nodeOf } from '../../validators/spec.js';
import { nearest, type Entry } from '../entry.js';
import { diskWith } from '../files/disk.js';
import { load } from '../load.js';
import { nodePlatform } from '../node.js';
import type { ConfigOptions, FileLayer } from '../options.js';
import { labelled, type ConfigIssue } from '../report/issues.js';

type File = FileLayer & { path: string };

/** Every problem of the config that some files make, in the order of the files and their lines. */
export function checkFiles(spec: Spec, files: readonly File[], options: ConfigOptions): string[] {
  const root = nodeOf(spec);
  const own = settingsOf(spec);
  const settings = { ...own, limits: { ...own.limits, issues: Infinity } };
  const platform = nodePlatform(diskWith());
  const { issues, layers } = load(root, settings, { ...options, files }, platform);
  const found = issues.map((issue) => located(issue, layers, files.at(-1)!.path));

  // A wrong value that a later file replaces does no harm in this order, but it is wrong still.
  for (const [index, { path }] of files.slice(0, -1).entries()) {
    const partial = load(
      root,
      settings,
      { ...options, files: files.slice(0, index + 1) },
      platform,
    );
    found.push(
      ...partial.issues.filter(
        (issue) => issue.file === path && isWrongValue(issue, partial.layers),
      ),
    );
  }

  const position = ({ file }: ConfigIssue): number => files.findIndex(({ path }) => path === file);
  found.sort((a, b) => position(a) - position(b) || (a.line ?? 0) - (b.line ?? 0));
  return [...new Set(found.map(print))];
}

/** Whether an issue is about one value as it was written, so that no other key could mend it. */
function isWrongValue({ code, path }: ConfigIssue, layers: Entry): boolean {
  const [entry, beyond] = nearest(layers, path);
  return !beyond && !entry.members && !/^(CUSTOM|ADDITIONAL_PROPERTY|UNSET_VARIABLE)$/.test(code);
}

/** An issue with a line. That of a missing key is where its section starts. */
function located(issue: ConfigIssue, layers: Entry, lastFile: string): ConfigIssue {
  if (issue.line || (issue.source && !issue.file)) return issue;
  const { file = lastFile, line = 1 } = issue.file ? issue : nearest(layers, issue.path)[0].origin;
  const placed = { ...issue, file, line, source: `${file}:${line}` };
  delete placed.variable;
  return placed;
}

/** Editors and CI services find a place by `file:line:` at the start of a line. */
function print(issue: ConfigIssue): string {
  return formatIssues([labelled(issue)])
    .replace(/^( *)- /gm, '$1')
    .replace(/^( *.+?:\d+) (\([\w.-]+\)): /gm, '$1: $2 ');
}
