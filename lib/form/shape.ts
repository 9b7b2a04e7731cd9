import { childNodes, trait, type Node, type Words } from '../engine/node.js';
import {
  addsNull,
  choosesByType,
  delegates,
  isTyped,
  passesTest,
  takesList,
} from '../engine/receivers.js';
import { isBlank, isPlaceholder } from './blank.js';

/** What a place gets from outside of its validators' branches. */
interface Context {
  /** The validators of the place, before any branch was picked. */
  validators: readonly Node[];
  words: Words;
  optional: boolean;
  fills: boolean;
}

/** A union, a choice by type, or a condition. */
const isChoice = (node: Node): boolean => !!node.select;

/** JSON text is one value, whatever it holds. */
const handsOnTo = (node: Node): readonly Node[] | undefined =>
  node.readsJSON ? undefined : delegates(node);

/** Whether a validator takes an input as it is. The rules that it adds to an inner one are not asked. */
function takes(node: Node, input: unknown): boolean {
  const inner = handsOnTo(node);
  if (!inner) return passesTest(node, input);
  if (input === null && addsNull(node)) return true;
  if (!isChoice(node)) return inner.every((each) => takes(each, input));
  return choosesByType(node) ? passesTest(node, input) : inner.some((each) => takes(each, input));
}

/** Adds validators and those that they hand their input to, in the order of parsing, up to each choice. */
function expand(nodes: readonly Node[], found: Set<Node>): Set<Node> {
  for (const node of nodes) {
    if (found.has(node)) continue;
    found.add(node);
    if (!isChoice(node)) expand(handsOnTo(node) ?? [], found);
  }
  return found;
}

/** What is wanted at one place of a form: the validators that all apply there. */
export class Shape {
  /** The validators that hand their input to no other. */
  readonly leaves: readonly Node[];
  /** The first of them that says what type it wants. */
  readonly typed: Node | undefined;
  /** Those that can be tested without a call of a user's function. */
  readonly testedLeaves: readonly Node[];
  readonly declaredKeys: ReadonlySet<string>;
  /** The inputs that a default takes the place of, beside `undefined`. */
  readonly defaultOn: readonly unknown[];
  readonly validators: readonly Node[];
  readonly words: Words;
  readonly optional: boolean;
  readonly fills: boolean;
  private readonly changes: readonly ((text: string) => string)[];
  private readonly declared = new Map<string, Shape>();
  private readonly narrowed = new Map<string, Shape>();

  /** `choices` are those of `nodes` whose branch is still to be picked. */
  constructor(
    readonly shapes: Shapes,
    readonly nodes: readonly Node[],
    readonly choices: readonly Node[],
    context: Context,
  ) {
    this.leaves = nodes.filter((node) => !handsOnTo(node));
    this.typed = this.leaves.find(isTyped);
    this.testedLeaves = this.leaves.filter(
      (leaf) => !leaf.spans && !leaf.readsJSON && !leaf.parseAsync,
    );
    this.declaredKeys = new Set(this.leaves.flatMap(({ props }) => [...(props?.keys() ?? [])]));
    this.defaultOn = nodes.flatMap(({ notes }) => notes?.defaultOn ?? []);
    this.changes = nodes.flatMap(({ changeText }) => changeText ?? []);
    this.words = nodes.findLast((node) => node.coerces)?.coerces ?? context.words;
    this.validators = context.validators;
    this.optional = context.optional;
    this.fills = context.fills;
  }

  get takesNull(): boolean {
    return this.nodes.some(addsNull);
  }

  /** Text as the leaves get it. */
  change(text: string): string {
    for (const change of this.changes) text = change(text);
    return text;
  }

  takes(input: unknown): boolean {
    return this.validators.every((node) => takes(node, input));
  }

  /** A box that has to be ticked, whose issue is "must be checked", or a list of booleans. */
  private wantsBooleans(): boolean {
    if (!this.typed || !takesList(this.typed)) return !this.optional && this.takes(true);
    const item = this.member(0);
    return !!item.typed && item.takes(false);
  }

  isBlank(value: unknown): boolean {
    if (typeof value === 'string') return this.change(value) === '';
    if (value === false && this.wantsBooleans()) return false;
    if (isPlaceholder(value)) return !this.takes(value);
    return isBlank(value);
  }

  member(key: string | number): Shape {
    const known = this.declared.get(key as string);
    if (known) return known;
    const shape = this.shapes.of(childNodes(this.leaves, key), this.words);
    // Other keys come from the form, and would pile up.
    if (this.declaredKeys.has(key as string)) this.declared.set(key as string, shape);
    return shape;
  }

  /** The shape once the first choice has fallen on `branches`. */
  choose(branches: readonly Node[]): Shape {
    return this.narrow(branches, this.choices.slice(1));
  }

  /** The same without the later choices, so that trying branches does not multiply with them. */
  attempt(branches: readonly Node[]): Shape {
    return this.narrow(branches, []);
  }

  private narrow(branches: readonly Node[], later: readonly Node[]): Shape {
    const id = `${this.shapes.idOf(branches)} ${later.length}`;
    if (!this.narrowed.has(id)) {
      const nodes = [...expand(branches, new Set(this.nodes))];
      const choices = [...nodes.slice(this.nodes.length).filter(isChoice), ...later];
      this.narrowed.set(id, new Shape(this.shapes, nodes, choices, this));
    }
    return this.narrowed.get(id)!;
  }
}

/** Gives one shape for the same validators, so that a recursion through unions reads each field once. */
export class Shapes {
  private readonly ids = new Map<object, number>();
  private readonly known = new Map<string, Shape>();

  of(validators: readonly Node[], words: Words): Shape {
    const id = this.idOf([words, ...validators]);
    if (!this.known.has(id)) {
      const nodes = [...expand(validators, new Set())];
      const optional = validators.every((node) => trait(node, 'optional'));
      const fills = validators.some((node) => trait(node, 'fills'));
      const choices = nodes.filter(isChoice);
      this.known.set(id, new Shape(this, nodes, choices, { validators, words, optional, fills }));
    }
    return this.known.get(id)!;
  }

  idOf(objects: readonly object[]): string {
    for (const object of objects) if (!this.ids.has(object)) this.ids.set(object, this.ids.size);
    return objects.map((object) => this.ids.get(object)).join();
  }
}
