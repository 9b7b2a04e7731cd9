import type { Path } from '../../../types/issue.js';
import { holdsSecret, isSecret } from '../../engine/masking.js';
import { childNodes, type Node } from '../../engine/node.js';
import { pointerStep } from '../../issues/pointer.js';
import type { Settings } from '../../issues/settings.js';
import { ABSENT } from '../../state/patch/values.js';
import type { Pattern } from '../../state/watch/pattern.js';
import { persistError } from '../error.js';
import { entriesOf, pathKey, withEntries, type Entry } from './members.js';
import { applying, hasMembers, isTuple } from './validators.js';

const ANY = pointerStep('*');

/** A place in the state: its validators, and what of it is saved. */
export class Selection {
  /**
   * @param patterns What is left of the named keys that lead here or further down.
   * @param isWhole This place or one above is named, so all in it is saved except for secrets.
   */
  constructor(
    readonly nodes: readonly Node[],
    readonly settings: Settings,
    private readonly patterns: readonly Pattern[],
    private readonly isWhole: boolean,
  ) {}

  /** The place of a member. `holder` has the validators that apply to the value at this place. */
  below(holder: readonly Node[], key: unknown, member: unknown): Selection {
    const patterns = this.patterns
      .filter(([step]) => step === ANY || step === pointerStep(String(key)))
      .map((pattern) => pattern.slice(1));
    const isWhole = this.isWhole || patterns.some((pattern) => !pattern.length);
    return new Selection(childNodes(holder, key, member), this.settings, patterns, isWhole);
  }

  /** What is saved of a value at this place, or `ABSENT`. It is the same object if that is all of it. */
  pick(value: unknown, onOmit?: (path: Path) => void): unknown {
    return this.pickAt([], value, new Set(), onOmit);
  }

  private pickAt(
    path: Path,
    value: unknown,
    holders: Set<object>,
    onOmit: ((path: Path) => void) | undefined,
  ): unknown {
    const { patterns, isWhole } = this;
    if (isWhole && !this.nodes.some(holdsSecret)) return value;
    const nodes = applying(this.nodes, value, this.settings);
    const isNamed = patterns.length > 0;
    if (!isNamed && (!isWhole || nodes.some(isSecret))) {
      if (value !== undefined) onOmit?.(path);
      return ABSENT;
    }
    if (!hasMembers(value)) return value;
    // The way back would lead to the object as it is, with its secrets.
    if (holders.has(value))
      throw persistError('E_UNSERIALIZABLE', 'Cannot save a part of data that has a cycle');

    holders.add(value);
    const hasSecretKeys = nodes.some(({ keys }) => keys && holdsSecret(keys));
    const picked: Entry[] = [];
    let isSame = true;
    entriesOf(value).forEach(([key, member], position) => {
      const place = this.below(nodes, key, member);
      const isHidden = hasSecretKeys && !isNamed;
      const at = [...path, pathKey(key, position)];
      const saved = isHidden ? ABSENT : place.pickAt(at, member, holders, onOmit);
      isSame &&= Object.is(saved, member);
      if (saved !== ABSENT) picked.push([key, saved]);
      else if (isTuple(nodes)) picked.push([key, undefined]);
    });
    holders.delete(value);
    return isSame ? value : withEntries(value, picked);
  }
}
