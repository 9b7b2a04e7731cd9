import type { Path } from '../../types/issue.js';
import { isObject } from '../engine/data/values.js';
import type { Node } from '../engine/node.js';
import { render } from '../issues/render.js';
import { suggest } from '../issues/suggest.js';
import { expectThat, malformed } from './malformed.js';
import { chainStep, storedNode } from './nodes/chain.js';
import { fieldsNode } from './nodes/fields.js';
import { Siblings } from './nodes/siblings.js';
import type { Step } from './nodes/step.js';
import { trimNode } from './nodes/trim.js';
import { Use, type Place, type Rule } from './use.js';

/** Rules that contain themselves end here, long before the stack does. */
const LONGEST_PATH = 256;

/** Reads LIVR's notation, and makes nodes of it. */
export class Translator {
  constructor(
    private readonly vocabulary: ReadonlyMap<string, Rule>,
    private readonly trim: boolean,
  ) {}

  root(rules: unknown): Node {
    return this.trimmed(this.fields(rules, { path: [], aliases: [] }));
  }

  /** An object, from the rules of each field. A field without rules is not in LIVR's output. */
  fields(rules: unknown, place: Place): Node {
    expectThat(isObject(rules), place.path, 'an object with the rules of each field', rules);
    const entries = Object.entries(rules).filter(([, each]) => !Array.isArray(each) || each.length);
    const siblings = new Siblings(new Set(entries.map(([name]) => name)));
    const members = entries.map(([name, each]): [string, Node] => [
      name,
      this.member(each, { ...place, path: [...place.path, name], field: { name, siblings } }),
    ]);
    return fieldsNode(new Map(members), siblings);
  }

  /** A field of an object, or an item of a list. */
  member(rules: unknown, place: Place): Node {
    return this.trimmed(storedNode(chainStep(this.steps(rules, place))));
  }

  /** The steps of one rule, or of a list of them. */
  steps(rules: unknown, place: Place): Step[] {
    if (!Array.isArray(rules)) return [this.step(rules, place)];
    return Array.from(rules, (rule, i) => this.step(rule, { ...place, path: [...place.path, i] }));
  }

  /** Translates a rule only to see that it can be done. */
  rehearse(rule: string, path: Path): void {
    this.step(rule, {
      path,
      field: { name: rule, siblings: new Siblings(new Set()) },
      aliases: [],
    });
  }

  /** Each member trims for itself too, since a parsing writer parses only what is assigned. */
  trimmed(node: Node): Node {
    return this.trim ? trimNode(node) : node;
  }

  private step(rule: unknown, place: Place): Step {
    const { path } = place;
    if (path.length > LONGEST_PATH) malformed(path, 'the rules are cyclic or nested too deeply');
    const entries =
      typeof rule === 'string' ? [[rule, []]] : isObject(rule) && Object.entries(rule);
    expectThat(entries && entries.length === 1, path, 'a name, or an object with one rule', rule);
    const [name, args] = entries[0] as [string, unknown];
    const make = this.vocabulary.get(name) ?? this.unknown(name, path);
    return make(new Use(name, Array.isArray(args) ? args : [args], place, this));
  }

  private unknown(name: string, path: Path): never {
    const near = suggest(name, this.vocabulary.keys());
    return malformed(
      path,
      `unknown rule ${render(name)}${near ? `; did you mean "${near}"?` : ''}`,
    );
  }
}
