import { isObject, type Fields } from '../../engine/data/values.js';
import { haltOf } from '../../engine/interpreter/halt.js';
import { parseMode } from '../../engine/interpreter/interpret.js';
import { Run, type Outcome } from '../../engine/interpreter/run.js';
import type { Node } from '../../engine/node.js';
import { choosesByType } from '../../engine/receivers.js';
import type { Fault } from '../../issues/fault.js';
import type { Settings } from '../../issues/settings.js';
import { nearest, type Entry } from '../entry.js';
import { mergeDefault } from '../layers/merge.js';
import { adapt, faithfulBranch, readText, splitList, wantsList } from './readings.js';
import { defaultMaker } from '../shape.js';
import { tagValue } from '../tags.js';

/** `thrown` is what a function of the schema threw. */
export type ConfigFault = Fault & { thrown?: unknown };

/**
 * Parses merged layers. Each validator reads its own input as the run reaches it, since only then
 * is it known which branch or converter a text is for.
 */
export class ConfigRun extends Run {
  /** The entries that a `fallback` replaced. */
  readonly replaced = new Set<Entry>();
  /** The variables that were read as lists, so that their items are text too. */
  private readonly lists = new Set<Entry>();

  constructor(
    settings: Settings,
    private readonly layers: Entry,
    allowMissing: boolean,
  ) {
    super(settings, { ...parseMode(settings), lenient: allowMissing });
  }

  override visit(node: Node, value: unknown): unknown {
    try {
      return this.mode.parsing ? this.parse(node, value) : super.visit(node, value);
    } catch (thrown) {
      return this.rejectThrown(thrown, node.name, value);
    }
  }

  override call(fn: (value: never) => unknown, value: unknown, input: unknown): unknown {
    try {
      return super.call(fn, value, input);
    } catch (thrown) {
      return this.rejectThrown(thrown, 'its conversion', value);
    }
  }

  /** An error such as that of `new URL(text)` says nothing of the source, and may hold a secret. */
  private rejectThrown(thrown: unknown, expected: Fault['expected'], value: unknown): unknown {
    if (haltOf(thrown)) throw thrown;
    const more: Partial<ConfigFault> = { form: 'brokenRule', thrown };
    return this.reject('CUSTOM', expected, value, more);
  }

  private parse(node: Node, given: unknown): unknown {
    const [holder, beyond] = nearest(this.layers, this.here);
    const entry = beyond ? undefined : holder;
    let value = given;
    if (typeof given === 'string' && (entry?.untyped || this.lists.has(holder))) {
      const outcome = this.tryFaithfulBranch(node, given);
      if (outcome) return this.accept(outcome);
      value = readText(node, given, this.mode.coerce);
      // An item of a list has no commas left, so it is never a list itself.
      if (entry && typeof value === 'string' && wantsList(node, value)) {
        value = splitList(value) ?? given;
      }
      if (Array.isArray(value)) this.lists.add(holder);
    }
    value = adapt(node, value, entry);
    if (value !== given) this.conversions++;

    if (node.readsJSON && typeof value === 'object') return this.visit(inner(node), value);
    if (node.replacesInvalid && entry) return this.parseOrReplace(node, value, entry);
    if (!isObject(value)) return super.visit(node, value);
    const makeDefault = defaultMaker(node);
    if (makeDefault) return this.parseOverDefault(node, value, makeDefault());
    return super.visit(node, entry ? withTag(node, value, entry) : value);
  }

  private tryFaithfulBranch(node: Node, text: string): Outcome | undefined {
    const branch = (node.tagOf || choosesByType(node)) && faithfulBranch(node, text);
    if (!branch) return undefined;
    const outcome = this.trial(branch, text);
    // A union may ask for more than one of its branches does, as `oneOf` does.
    const holds = !outcome.faults.length && node.test(outcome.output, this.remainingDepth);
    return holds ? outcome : undefined;
  }

  private parseOrReplace(node: Node, value: unknown, entry: Entry): unknown {
    const outcome = this.trial(inner(node), value);
    if (!outcome.faults.length) return this.accept(outcome);
    this.replaced.add(entry);
    return super.visit(node, value);
  }

  /** A default is the lowest layer, unless it spoils the value or belongs to another branch. */
  private parseOverDefault(node: Node, value: Fields, preset: unknown): unknown {
    const merged = mergeDefault(preset, value);
    if (merged === value) return this.visit(inner(node), value);
    this.conversions++;
    const over = this.trial(inner(node), merged);
    if (!over.faults.length) return this.accept(over);
    const alone = this.trial(inner(node), value);
    const fitsBetter = !alone.faults.length || countMisfits(alone) < countMisfits(over);
    return this.accept(fitsBetter ? alone : over);
  }
}

const countMisfits = ({ faults }: Outcome): number =>
  faults.filter(({ code }) => code === 'ADDITIONAL_PROPERTY' || code === 'NO_MATCH').length;

const inner = (wrapper: Node): Node => wrapper.inner!()[0];

/** A union looks at its tag before any validator has read it. */
function withTag(node: Node, value: Fields, entry: Entry): Fields {
  const tag = node.tagOf?.();
  if (!tag || !entry.members?.get(tag.key)?.untyped) return value;
  return { ...value, [tag.key]: tagValue(tag, value[tag.key]) };
}
