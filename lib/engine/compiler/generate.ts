import type { Rule } from '../bounds/rule.js';
import { halt, requireSync } from '../interpreter/halt.js';
import { FAILED, USUAL_WORDS, type Shortcut } from '../interpreter/mode.js';
import type { Node } from '../node.js';
import { finder } from '../search.js';
import type { Emitter, Manner } from './emitter.js';

/** The generated functions of a validator and of the containers in it. */
export class Program extends Map<Node, Shortcut> {
  /** It calls functions whose results a second attempt needs, and so has to be given a `CallLog`. */
  logsCalls = false;
}

/** The options that change the code that parses. */
export interface Variant {
  coerce?: boolean | undefined;
  strip?: boolean | undefined;
}

/** One function of the code. Without a manner it only tests. */
interface Routine {
  node: Node;
  manner: Manner | undefined;
  name: string;
}

const NOT_PARSING: Manner = { coerce: undefined, strip: false, chained: false };

const findConverter = finder((node) => node.converts || node.strips);

const isSameManner = (a: Manner | undefined, b: Manner | undefined): boolean =>
  a && b ? a.coerce === b.coerce && a.chained === b.chained : a === b;

class Generator implements Emitter {
  remainingDepth = 'room';
  isDeclined = false;
  logsCalls = false;
  readonly routines: Routine[] = [];
  readonly constants = new Map<unknown, string>();
  readonly lines: string[] = [];
  private readonly routinesOf = new Map<Node, Routine[]>();
  private readonly tally = { conversions: 0 };
  private readonly parameters: string;
  private readonly mayConvert: boolean;
  private current: Manner | undefined;
  private locals = 0;

  constructor(
    root: Node,
    private readonly rootManner: Manner | undefined,
  ) {
    this.current = rootManner;
    this.parameters = rootManner ? ',calls' : '';
    this.mayConvert =
      !!rootManner && !!(rootManner.coerce || rootManner.strip || findConverter(root));
    this.outline(root);
    // The loop also meets the functions that are asked for while it runs.
    for (const { node, manner, name } of this.routines) {
      if (this.isDeclined) break;
      this.current = manner;
      this.line(`function ${name}(v,room${this.parameters}){`);
      const output = this.inline(node, 'v');
      this.line(`return ${manner ? output : true}}`);
    }
  }

  get parsing(): boolean {
    return !!this.current;
  }

  get manner(): Manner {
    return this.current ?? NOT_PARSING;
  }

  get converts(): boolean {
    return this.parsing && this.mayConvert;
  }

  get failure(): string {
    return this.parsing ? this.constant(FAILED) : 'false';
  }

  get size(): number {
    return this.routines.length;
  }

  get conversions(): string {
    return `${this.constant(this.tally)}.conversions`;
  }

  line(code: string): void {
    this.lines.push(code);
  }

  require(condition: string): void {
    this.line(`if(!(${condition}))return ${this.failure};`);
  }

  local(expression?: string): string {
    const name = `v${this.locals++}`;
    this.line(expression ? `let ${name}=${expression};` : `let ${name};`);
    return name;
  }

  constant(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value);
    const isNumber = typeof value === 'number' && !Object.is(value, -0);
    if (value == null || typeof value === 'boolean' || isNumber) return String(value);
    if (!this.constants.has(value)) this.constants.set(value, `c${this.constants.size}`);
    return this.constants.get(value)!;
  }

  node(node: Node, v: string): string {
    if (!node.outlined) return this.inline(node, v);
    const output = this.local(this.attempt(node, v));
    this.require(this.parsing ? `${output}!==${this.failure}` : output);
    return output;
  }

  inline(node: Node, v: string): string {
    const { parsing } = this;
    if (this.manner.coerce) v = this.coerced(node, v);
    if (node.emit && (parsing || !node.converts)) return node.emit(this, v);
    if (parsing && node.run) this.decline();
    if (node.wraps) return this.node(node.inner!()[0], v);
    // A test that spans may be the user's own.
    this.requireTest(node.test, v, node.spans && v);
    return v;
  }

  requireTest(test: Rule['test'], v: string, input?: string | false): void {
    const result = this.local(`${this.constant(test)}(${v},${this.remainingDepth})`);
    if (input) this.log(test, input, result);
    this.require(result);
  }

  private coerced({ fromText, fromNumber }: Node, input: string): string {
    const words = this.manner.coerce!;
    const readers = { string: fromText, number: words.loose && fromNumber };
    if (!readers.string && !readers.number) return input;
    const v = this.local(input);
    for (const [type, read] of Object.entries(readers)) {
      if (!read) continue;
      this.line(`if(typeof ${input}==="${type}"){`);
      this.converted();
      this.line(`${v}=${this.constant(read)}(${input},${this.constant(words)})}`);
    }
    return v;
  }

  outline(node: Node): string {
    const manner = this.current;
    const known = this.routinesOf.get(node) ?? [];
    let routine = known.find((each) => isSameManner(each.manner, manner));
    if (!routine) {
      routine = { node, manner, name: `f${this.routines.length}` };
      this.routinesOf.set(node, [...known, routine]);
      this.routines.push(routine);
    }
    return routine.name;
  }

  attempt(node: Node, v: string): string {
    return `${this.outline(node)}(${this.argumentsFor(v)})`;
  }

  argumentsFor(v: string): string {
    return `${v},${this.remainingDepth}${this.parameters}`;
  }

  test(node: Node, v: string): string {
    return this.as(undefined, () => this.attempt(node, v));
  }

  call(fn: (argument: never) => unknown, argument: string, input: string): string {
    const result = this.invoke(fn, argument, input);
    this.line(`if(typeof ${result}?.then==="function")${this.constant(requireSync)}(${result});`);
    return result;
  }

  invoke(fn: (argument: never) => unknown, argument: string, input: string): string {
    const result = this.local(`${this.constant(fn)}(${argument})`);
    this.log(fn, input, result);
    return result;
  }

  private log(fn: unknown, input: string, result: string): void {
    if (!this.rootManner) return;
    this.logsCalls = true;
    this.line(`calls.push(${this.constant(fn)},${input},${result});`);
  }

  enter(body: () => void): void {
    const { remainingDepth } = this;
    this.line(`if(${remainingDepth}<1)${this.constant(halt)}("TOO_DEEP");`);
    this.remainingDepth = `${remainingDepth}-1`;
    body();
    this.remainingDepth = remainingDepth;
  }

  within<T>(changes: Partial<Manner>, body: () => T): T {
    return this.as(this.current && { ...this.current, ...changes }, body);
  }

  private as<T>(manner: Manner | undefined, body: () => T): T {
    const outer = this.current;
    this.current = manner;
    const result = body();
    this.current = outer;
    return result;
  }

  converted(): void {
    if (this.manner.chained) this.line(`${this.conversions}++;`);
  }

  decline(): void {
    this.isDeclined = true;
  }
}

/**
 * Generates the success path of a validator: a function for it and for each container in it. They
 * give the parsed value or `FAILED` when `parsing`, and else a boolean. Gives `undefined` where only
 * the interpreter can parse. Throws where code generation is forbidden.
 */
export function generate(root: Node, parsing: boolean, variant: Variant = {}): Program | undefined {
  const coerce = variant.coerce ? USUAL_WORDS : undefined;
  const manner = parsing ? { coerce, strip: !!variant.strip, chained: false } : undefined;
  const { isDeclined, logsCalls, routines, constants, lines } = new Generator(root, manner);
  if (isDeclined) return undefined;
  const exported = routines.filter((routine) => isSameManner(routine.manner, manner));
  const source = `"use strict";\n${lines.join('\n')}\nreturn[${exported.map(({ name }) => name).join()}]\n//# sourceURL=holdtrue-generated`;
  // As parameters, the constants need no check that they are initialised.
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the compiler
  const link = new Function([...constants.values()].join(), source) as (
    ...constants: unknown[]
  ) => Shortcut[];
  const compiled = link(...constants.keys());
  const program = new Program(exported.map(({ node }, index) => [node, compiled[index]]));
  program.logsCalls = logsCalls;
  return program;
}
