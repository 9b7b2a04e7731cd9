import type { Path } from '../../types/issue.js';
import type { Options } from '../../types/options.js';
import type { Validator } from '../../types/validator.js';
import { resolveSettings } from '../issues/settings.js';
import { entryPoint } from '../issues/stack.js';
import { checker } from './compiler/checker.js';
import { standard } from './compiler/standard.js';
import { execute, outputOf, passes } from './interpreter/interpret.js';
import { Run } from './interpreter/run.js';
import { trait, type Node } from './node.js';

/** The key under which validators and schemas of every copy of the package keep their node. */
export const NODE = Symbol.for('holdtrue.node.2');

export interface Carrier {
  [NODE]: Node;
}

const introspected = ['type', 'properties', 'items', 'keys', 'values', 'validators'] as const;

const introspection = (name: (typeof introspected)[number]): [string, PropertyDescriptor] => [
  name,
  {
    get(this: Carrier) {
      return trait(this[NODE], 'view')?.[name];
    },
  },
];

/** The prototype of validators and schemas. */
export const describable = Object.defineProperties(
  {
    __proto__: Function.prototype,
    toString(this: Carrier): string {
      return this[NODE].name();
    },
    get optional(): boolean {
      return !!trait((this as unknown as Carrier)[NODE], 'optional');
    },
  },
  Object.fromEntries(introspected.map(introspection)),
);

const validatorPrototype = {
  __proto__: describable,
  get verify() {
    const node = (this as unknown as Carrier)[NODE];
    return entryPoint((value: unknown, options?: Options, path: string | Path = []): unknown => {
      const settings = resolveSettings(options);
      if (passes(node, value, settings)) return value;
      const start = typeof path === 'string' ? (path ? [path] : []) : path;
      const depth = settings.limits.depth + start.length;
      const run = new Run({ ...settings, limits: { ...settings.limits, depth } }, {});
      run.path.push(...start);
      const isKey = value === undefined && typeof start.at(-1) === 'string';
      const subject: Node = isKey ? { ...node, run: () => run.rejectMissing(node) } : node;
      return outputOf(execute(run, subject, value), settings);
    });
  },
  get '~standard'() {
    const node = (this as unknown as Carrier)[NODE];
    return (node.standard ??= standard(node, checker(node), resolveSettings));
  },
};

/**
 * Makes the public validator of a node, with `methods` as its properties. This is the one place
 * where a kind's run-time value is cast to its declared type.
 */
export function define<V = Validator>(
  node: Node,
  methods: object = {},
  getters?: PropertyDescriptorMap,
): V {
  const validator = Object.setPrototypeOf(
    (value: unknown) => passes(node, value),
    validatorPrototype,
  ) as Validator & Carrier;
  validator[NODE] = node;
  // A node may be a copy of another.
  if (node.standard) node.standard = undefined;
  if ('length' in methods) Object.defineProperty(validator, 'length', { writable: true });
  node.validator = Object.assign(validator, methods);
  if (getters) Object.defineProperties(validator, getters);
  return Object.freeze(validator) as V;
}

/** The public validator of a node. */
export const validatorOf = (node: Node): Validator => node.validator ?? define(node);
