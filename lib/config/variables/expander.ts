import type { Origin } from '../entry.js';
import type { LayerStack } from '../layers/stack.js';
import { invalidSyntax, Refusal, refuse, tooDeep } from '../problem.js';
import { isSet, type Assignment, type Assignments } from './assignments.js';
import { usualName } from './double-underscore.js';
import { carriesSecret, FILE_SUFFIX, type VariableIndex } from './names.js';

/** An escaped opening, an opening with what should follow it, or a brace. */
const TOKEN = /\$\$\{|\$\{(?:([A-Za-z_][\w.]*)(\}|:-))?|[{}]/g;

interface Reference {
  name: string;
  fallback?: Template;
}

type Template = (string | Reference)[];

/** Replaces `${NAME}` and `${NAME:-default}` in the values of files. */
export class Expander {
  /** The variables that hold a secret, or that a secret was made from. */
  readonly secretNames = new Set<string>();
  private readonly results = new Map<Assignment, Assignment>();
  /** The assignments that are being expanded, outermost first. */
  private readonly underway: Assignment[] = [];
  /** How many characters references have added. */
  private inserted = 0;

  /** `sources` are `env` and the `.env` files, the one that wins first. */
  constructor(
    private readonly sources: readonly Assignments[],
    private readonly variables: VariableIndex,
    private readonly stack: LayerStack,
    private readonly maxFileSize: number,
  ) {
    for (const variable of variables.all) {
      if (carriesSecret(variable)) this.secretNames.add(variable.name);
    }
  }

  isSecret(name: string): boolean {
    return this.secretNames.has(name) || this.secretNames.has(usualName(name, this.variables));
  }

  /** Notes that a value is a secret, and so is whatever it was made from. */
  markSecret({ references = [] }: Origin): void {
    for (const name of references) this.secretNames.add(name);
  }

  /** The value with its references replaced. As in a shell, one in single quotes has none. */
  expand(value: Assignment): Assignment {
    const { origin, text, quote } = value;
    if (!origin.file || quote === "'" || !text.includes('${')) return value;
    const known = this.results.get(value);
    if (known) return known;
    if (this.underway.includes(value)) this.refuseLoop(value);
    const { depth } = this.stack;
    if (this.underway.length >= depth) throw new Refusal(tooDeep(depth, origin));

    const references = new Set<string>();
    this.underway.push(value);
    try {
      const expanded = this.fill(parseTemplate(text, origin, depth), value, references);
      const result = { text: expanded, quote, origin: { ...origin, references: [...references] } };
      this.results.set(value, result);
      return result;
    } finally {
      this.underway.pop();
    }
  }

  private fill(template: Template, holder: Assignment, references: Set<string>): string {
    let text = '';
    for (const part of template) {
      text += typeof part === 'string' ? part : this.resolve(part, holder, references);
    }
    return text;
  }

  private resolve(
    { name, fallback }: Reference,
    holder: Assignment,
    references: Set<string>,
  ): string {
    const { origin } = holder;
    references.add(name);
    const found = this.lookUp(name, holder);
    if (!isSet(found)) {
      if (fallback) return this.fill(fallback, holder, references);
      if (name === origin.variable) this.refuseLoop(holder);
      const message = `The variable ${name} ${this.whyUnset(name)}. Set it, give a default with \${${name}:-…}, or write $\${ for the text itself`;
      refuse('UNSET_VARIABLE', origin, message, 'a variable that is set');
    }
    for (const inner of found.origin.references ?? []) references.add(inner);
    this.inserted += found.text.length;
    const { maxFileSize } = this;
    if (this.inserted > maxFileSize) {
      const message = `References add more than the ${maxFileSize} characters that the option maxFileSize allows`;
      refuse('FILE_TOO_LARGE', origin, message, `size <= ${maxFileSize}`);
    }
    return found.text;
  }

  /** The expanded value of a name. Within its own assignment, a name means the one before that. */
  private lookUp(name: string, holder: Assignment): Assignment | undefined {
    const fileName = name + FILE_SUFFIX;
    const names = this.variables.byFileName.has(fileName) ? [name, fileName] : [name];
    const candidates = this.sources
      .flatMap((source) => names.flatMap((each) => withPrevious(source.get(each))))
      .filter(isSet);
    const found = candidates.at(candidates.indexOf(holder) + 1);
    if (!found) return undefined;
    if (found.ambiguity) {
      const message = `Ambiguous value for ${name}: ${found.ambiguity}`;
      refuse('AMBIGUOUS_VALUE', found.origin, message, 'a value with one reading');
    }
    if (!found.text && found.value !== undefined) {
      const message = `The variable ${name} holds an object, which cannot be put into text`;
      refuse('INVALID_TYPE', holder.origin, message, 'a variable with text');
    }
    const expanded = this.expand(found);
    if (found.origin.variable === name) return expanded;
    return { ...expanded, text: this.stack.platform.readValueFile(expanded.text, found.origin) };
  }

  private whyUnset(name: string): string {
    if (!this.sources.length) return 'is not set, as there is no option env and no .env file';
    return this.sources.some((source) => source.has(name)) ? 'is empty' : 'is not set';
  }

  private refuseLoop(start: Assignment): never {
    const loop = [...this.underway.slice(this.underway.indexOf(start)), start];
    const message = `The variables form a loop: ${loop.map(({ origin }) => origin.variable).join(' -> ')}`;
    refuse('VARIABLE_LOOP', start.origin, message, 'variables without a loop');
  }
}

function withPrevious(latest: Assignment | undefined): Assignment[] {
  const all: Assignment[] = [];
  for (let each = latest; each; each = each.previous) all.push(each);
  return all;
}

function parseTemplate(text: string, origin: Origin, depth: number): Template {
  function fail(): never {
    const reason = 'write ${NAME} or ${NAME:-default}, or $${ for the text itself';
    throw new Refusal(invalidSyntax('reference', reason, origin));
  }

  /** The whole template, then each default that is not closed yet. A default may have braces, as JSON does. */
  const open = [{ parts: [] as Template, braces: 0 }];
  let position = 0;
  for (const { 0: token, 1: name, 2: ending, index } of text.matchAll(TOKEN)) {
    const current = open.at(-1)!;
    current.parts.push(text.slice(position, index));
    position = index + token.length;
    if (token === '}' && open.length > 1 && !current.braces) open.pop();
    else if (token === '}' || token === '{' || token === '$${') {
      current.parts.push(token === '$${' ? '${' : token);
      current.braces += token === '}' ? -1 : 1;
    } else if (!name) fail();
    else if (ending === '}') current.parts.push({ name });
    else {
      const fallback: Template = [];
      current.parts.push({ name, fallback });
      open.push({ parts: fallback, braces: 0 });
      if (open.length > depth) throw new Refusal(tooDeep(depth, origin));
    }
  }
  if (open.length > 1) fail();
  return [...open[0].parts, text.slice(position)];
}
