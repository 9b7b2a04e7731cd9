import type { Props } from '../../types/infer.js';
import type { Options } from '../../types/options.js';
import { checker, type Checker } from '../engine/compiler/checker.js';
import { outputOf, type Report } from '../engine/interpreter/interpret.js';
import type { Node } from '../engine/node.js';
import { createReader } from '../guard/create.js';
import { fail, isSchemaError } from '../issues/error.js';
import { render } from '../issues/render.js';
import { settingsResolver, type Settings } from '../issues/settings.js';
import { propsOf } from '../validators/spec.js';
import { unknownNode } from '../validators/unknown.js';
import { expectArgument } from './argument.js';

interface Payload extends Checker {
  node: Node;
}

/** Gives the payload as listeners get it, or throws unless it is valid. */
type Admission = () => unknown;

const payloadOf = (node: Node): Payload => ({ node, ...checker(node) });

const isPattern = (selector: unknown): boolean =>
  typeof selector === 'string' && /(^|:)\*$/.test(selector);

const isName = (name: unknown): boolean => typeof name === 'string' && !name.includes('*');

/** Names the event on a validation error. Its paths start at the payload, as a form needs them. */
function blame(error: unknown, event: string): never {
  throw isSchemaError(error) ? Object.assign(error, { event }) : error;
}

/** The events: which names there are, and what their payloads must be. Without a table, any. */
export class Catalogue {
  readonly isOpen: boolean;
  private readonly payloads = new Map<string, Payload>();
  private readonly anything = payloadOf(unknownNode);
  private readonly settings: () => Settings;

  constructor(
    events: Props | undefined,
    options: Options,
    private readonly readonly: boolean,
  ) {
    this.isOpen = !events;
    this.settings = settingsResolver(options);
    for (const [name, node] of propsOf(events ?? {})) {
      expectArgument(isName(name), 'event name', name);
      this.payloads.set(name, payloadOf(node));
    }
  }

  /** Declares an event with any payload, unless it is declared already. */
  provide(name: string): void {
    if (!this.payloads.has(name)) this.payloads.set(name, this.anything);
  }

  /** The declared events that a name or a pattern stands for. Throws if it is misspelt. */
  select(selector: string): string[] {
    if (this.isOpen) {
      const name = isPattern(selector) ? selector.slice(0, -1) : selector;
      expectArgument(isName(name), 'event name', selector);
      return [];
    }
    if (this.payloads.has(selector)) return [selector];
    // Node's `events.once` and `events.on` listen for it on every emitter.
    if (selector === 'error') return [];
    const prefix = isPattern(selector) ? selector.slice(0, -1) : this.undeclared(selector);
    const names = [...this.payloads.keys()].filter((name) => name.startsWith(prefix));
    return names.length || selector === '*' ? names : this.undeclared(selector);
  }

  /** The payload as listeners get it. Throws unless it is valid. */
  admit(name: string, payload: unknown): unknown {
    const { node, accept } = this.payloadFor(name);
    const settings = this.settings();
    try {
      if (!this.readonly) return accept(payload, settings);
      return createReader(node, payload, settings, (raw) => accept(raw, settings));
    } catch (error) {
      return blame(error, name);
    }
  }

  /** As `admit`, and parsing may wait. The caller finishes it, so that an error starts at its line. */
  admitEventually(name: string, payload: unknown): Admission | Promise<Admission> {
    const settings = this.settings();
    if (!settings.parse) return () => this.admit(name, payload);
    const { node, parseEventually } = this.payloadFor(name);
    const admission = (report: Report) => (): unknown => {
      try {
        const data = outputOf(report, settings);
        return this.readonly ? createReader(node, data, settings, (raw) => raw) : data;
      } catch (error) {
        return blame(error, name);
      }
    };
    const report = parseEventually(payload, settings);
    return 'then' in report ? report.then(admission) : admission(report);
  }

  private payloadFor(name: string): Payload {
    if (!this.isOpen) return this.payloads.get(name) ?? this.undeclared(name);
    expectArgument(isName(name), 'event name', name);
    return this.anything;
  }

  private undeclared(name: unknown): never {
    return fail(
      {
        code: 'ADDITIONAL_PROPERTY',
        path: [typeof name === 'string' ? name : render(name)],
        expected: 'a declared event',
        message: `Invalid event ${render(name)}`,
        declared: [...this.payloads.keys()],
      },
      this.settings(),
    );
  }
}
