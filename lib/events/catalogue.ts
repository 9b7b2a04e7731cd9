import type { Props } from '../../types/infer.js';
import type { Options } from '../../types/options.js';
import type { Schema } from '../../types/schema.js';
import { validatorOf } from '../engine/define.js';
import { createReader } from '../guard/create.js';
import { fail, isSchemaError } from '../issues/error.js';
import { render } from '../issues/render.js';
import { resolveSettings } from '../issues/settings.js';
import { createSchema, settingsOf } from '../schema/schema.js';
import { nodeOf, propsOf } from '../validators/spec.js';
import { unknown } from '../validators/unknown.js';
import { expectArgument } from './argument.js';

/** Names the event on a validation error. Its paths start at the payload, as a form needs them. */
function blame(error: unknown, event: string): never {
  throw isSchemaError(error) ? Object.assign(error, { event }) : error;
}

/** The declared events: which names there are, and what their payloads must be. */
export class Catalogue {
  private readonly schemas = new Map<string, Schema>();

  constructor(
    events: Props,
    private readonly options: Options,
    private readonly readonly: boolean,
  ) {
    for (const [name, node] of propsOf(events)) {
      expectArgument(!name.includes('*'), 'event name', name);
      this.schemas.set(name, createSchema(validatorOf(node), options));
    }
  }

  /** Declares an event with any payload, unless it is declared already. */
  provide(name: string): void {
    if (!this.schemas.has(name)) this.schemas.set(name, createSchema(unknown));
  }

  /** The events that a name or a pattern stands for. Throws if there are none. */
  select(selector: string): string[] {
    if (this.schemas.has(selector)) return [selector];
    const isPattern = typeof selector === 'string' && /(^|:)\*$/.test(selector);
    const prefix = isPattern ? selector.slice(0, -1) : this.undeclared(selector);
    const names = [...this.schemas.keys()].filter((name) => name.startsWith(prefix));
    return names.length || selector === '*' ? names : this.undeclared(selector);
  }

  /** The payload as listeners get it. Throws unless it is valid. */
  admit(name: string, payload: unknown): unknown {
    const schema = this.schemas.get(name) ?? this.undeclared(name);
    try {
      if (this.readonly) return schema.read(payload);
      return settingsOf(schema).parse ? schema.parse(payload) : schema(payload);
    } catch (error) {
      return blame(error, name);
    }
  }

  /** As `admit`, and parsing may wait. The payload is boxed, since it may be a promise itself. */
  admitEventually(name: string, payload: unknown): [unknown] | Promise<[unknown]> {
    const settings = resolveSettings(this.options);
    if (!settings.parse) return [this.admit(name, payload)];
    const schema = this.schemas.get(name) ?? this.undeclared(name);
    return schema.safeParseAsync(payload).then(({ data, error }) => {
      if (error) blame(error, name);
      return [this.readonly ? createReader(nodeOf(schema), data, settings, (raw) => raw) : data];
    });
  }

  private undeclared(name: unknown): never {
    return fail(
      {
        code: 'ADDITIONAL_PROPERTY',
        path: [typeof name === 'string' ? name : render(name)],
        expected: 'a declared event',
        message: `Invalid event ${render(name)}`,
        declared: [...this.schemas.keys()],
      },
      resolveSettings(this.options),
    );
  }
}
