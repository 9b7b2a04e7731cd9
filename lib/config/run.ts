import { isObject, type Fields } from '../engine/data/values.js';
import { haltOf, requireSync } from '../engine/interpreter/halt.js';
import { parseMode } from '../engine/interpreter/interpret.js';
import { Run } from '../engine/interpreter/run.js';
import type { Node } from '../engine/node.js';
import type { Fault } from '../issues/fault.js';
import type { Settings } from '../issues/settings.js';
import { nearest, type Entry } from './entry.js';
import { mergeDefault } from './merge.js';
import { adapt, faithfulBranch, readText } from './readings.js';
import { tagOf, tagValue, takesList } from './shape.js';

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
  ) {
    super(settings, parseMode(settings));
  }

  override visit(node: Node, value: unknown): unknown {
    try {
      return this.mode.parsing ? this.parse(node, value) : super.visit(node, value);
    } catch (thrown) {
      return this.rejectThrown(thrown, node.name, value);
    }
  }

  override call(fn: (value: never) => unknown, value: unknown): unknown {
    try {
      return super.call(fn, value);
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
      const branch = node.kind === 'one' && faithfulBranch(node, given);
      const outcome = branch && this.trial(branch, given);
      if (outcome && !outcome.faults.length) return this.accept(outcome);
      if (!takesList(node) || entry) value = readText(node, given, this.mode.coerce);
      if (Array.isArray(value)) this.lists.add(holder);
    }
    value = adapt(node, value, entry);
    if (value !== given) this.conversions++;

    if (node.kind === 'json' && typeof value === 'object') return this.visit(inner(node), value);
    if (node.kind === 'fallback' && entry) return this.parseOrReplace(node, value, entry);
    if (node.kind === 'withDefault' && isObject(value)) return this.parseOverDefault(node, value);
    return super.visit(node, entry && isObject(value) ? withTag(node, value, entry) : value);
  }

  private parseOrReplace(node: Node, value: unknown, entry: Entry): unknown {
    const outcome = this.trial(inner(node), value);
    if (!outcome.faults.length) return this.accept(outcome);
    this.replaced.add(entry);
    return super.visit(node, value);
  }

  /** A default is the lowest layer, unless it belongs to another branch than the value does. */
  private parseOverDefault(node: Node, value: Fields): unknown {
    const preset = node.notes!.default;
    const made = typeof preset === 'function' ? requireSync((preset as () => unknown)()) : preset;
    const merged = mergeDefault(made, value);
    if (merged === value) return this.visit(inner(node), value);
    this.conversions++;
    const over = this.trial(inner(node), merged);
    const alone = over.faults.length ? this.trial(inner(node), value) : over;
    const foreign = (outcome: typeof over): number =>
      outcome.faults.filter(({ code }) => /^(ADDITIONAL_PROPERTY|NO_MATCH)$/.test(code)).length;
    return this.accept(foreign(alone) < foreign(over) ? alone : over);
  }
}

const inner = (wrapper: Node): Node => wrapper.inner!()[0];

/** A union looks at its tag before any validator has read it. */
function withTag(node: Node, value: Fields, entry: Entry): Fields {
  const tag = tagOf(node);
  if (!tag || !entry.members?.get(tag.key)?.untyped) return value;
  return { ...value, [tag.key]: tagValue(tag, value[tag.key]) };
}
