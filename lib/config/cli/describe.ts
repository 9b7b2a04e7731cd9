import type { Spec } from '../../../types/infer.js';
import { isObject, read } from '../../engine/data/values.js';
import { holdsSecret } from '../../engine/masking.js';
import { layersOf, type Node } from '../../engine/node.js';
import { isConverter, leaves, receivers } from '../../engine/receivers.js';
import { finder, related } from '../../engine/search.js';
import { clip, renderPath } from '../../issues/render.js';
import type { Loaded } from '../../json-schema/translate/translator.js';
import { nodeOf } from '../../validators/spec.js';
import { declaredKeys, defaultMaker, mayBeAbsent, takesOnlyObjects } from '../shape.js';
import {
  findConflicts,
  FILE_SUFFIX,
  indexVariables,
  namesAt,
  variablesOf,
  type Variable,
} from '../variables/names.js';

/** What there is to say about a variable. Nothing in it is a secret. */
export interface Description {
  name: string;
  /** The names that are tried after it. */
  fallbacks: string[];
  key: string;
  type: string;
  description: string | undefined;
  /** A config cannot do without it, whatever else is set. */
  required: boolean;
  secret: boolean;
  /** The variable that may name a file with its value. */
  fileName: string | undefined;
  hasDefault: boolean;
  /** The default, if it is a constant that may be shown. */
  shownDefault: unknown;
}

/** What a key has from the sections around it. */
interface Standing {
  /** It must be there, or its default must. */
  certain: boolean;
  secret: boolean;
  /** The default. A function is not called, since its result may be this machine's own. */
  preset: unknown;
  nodes: readonly Node[];
}

/** JSON Schema has no word for a secret, but these two are used for one. */
function isWriteOnly({ subschema }: Loaded): boolean {
  return subschema?.annotations.writeOnly === true || subschema?.annotations.format === 'password';
}

/** The variables of a schema in the order of its keys, without those of whole sections. */
export function describeVariables(
  spec: Spec,
  prefix: string,
): { variables: Description[]; conflicts: string[] } {
  const root = nodeOf(spec);
  const all = variablesOf(root, prefix);
  const { byFileName } = indexVariables(all, prefix);
  const findWriteOnly = finder(isWriteOnly);
  const children = new Map<string, Variable[]>();
  for (const variable of all.filter(({ isFallback }) => !isFallback)) {
    const parent = JSON.stringify(variable.path.slice(0, -1));
    children.set(parent, [...(children.get(parent) ?? []), variable]);
  }

  function describeBelow(path: Variable['path'], outer: Standing): Description[] {
    return (children.get(JSON.stringify(path)) ?? []).flatMap((variable) => {
      const standing = standingOf(variable, outer);
      const below = describeBelow(variable.path, standing);
      const isSection =
        below.length > 0 && !variable.chosen && variable.nodes.every(takesOnlyObjects);
      return isSection ? below : [describe(variable, standing), ...below];
    });
  }

  function describe({ name, path, nodes }: Variable, standing: Standing): Description {
    const { certain, preset } = standing;
    const secret =
      standing.secret || nodes.some((node) => holdsSecret(node) || findWriteOnly(node));
    return {
      name,
      fallbacks: namesAt(all, path).slice(1),
      key: renderPath(path),
      type: secret ? plainTypeOf(nodes) : typeOf(nodes),
      description: related(nodes).find((node) => node.notes?.description)?.notes!.description,
      required: certain && preset === undefined,
      secret,
      fileName: byFileName.has(name + FILE_SUFFIX) ? name + FILE_SUFFIX : undefined,
      hasDefault: preset !== undefined,
      shownDefault: secret || typeof preset === 'function' ? undefined : preset,
    };
  }

  const top = { certain: true, secret: false, preset: presetOf([root]), nodes: [root] };
  const conflicts = findConflicts(all).map(({ message }) => message);
  return { variables: describeBelow([], top), conflicts };
}

function standingOf({ path, nodes, secret }: Variable, outer: Standing): Standing {
  const key = path.at(-1) as string;
  const inherited = isObject(outer.preset) ? read(outer.preset, key) : undefined;
  return {
    certain:
      outer.certain &&
      outer.preset === undefined &&
      outer.nodes.every((node) => requires(node, key)),
    secret: secret || outer.secret || related(nodes).some(isWriteOnly),
    preset: inherited === undefined ? presetOf(nodes) : inherited,
    nodes,
  };
}

/** Whether every value of a validator is an object that has this key from its input. */
function requires(node: Node, key: string): boolean {
  if (node.widens || node.replacesInvalid) return false;
  if (node.props) return declaredKeys([node]).get(key)?.some(isNeeded) ?? false;
  const inner = isConverter(node) ? [node.source!] : (node.inner?.() ?? []);
  if (node.tagOf) return inner.every((branch) => requires(branch, key));
  return !(node.select && node.spans) && inner.some((part) => requires(part, key));
}

/** LIVR runs its rules on an absent field too, so `fills` alone does not say that one may be left out. */
function isNeeded(member: Node): boolean {
  if (!mayBeAbsent(member)) return true;
  const mayFill = (node: Node): boolean =>
    !!defaultMaker(node) || !!node.replacesInvalid || isConverter(node);
  return !receivers([member]).some(mayFill) && layersOf(member).at(-1)!.optional === false;
}

const presetOf = (nodes: readonly Node[]): unknown =>
  receivers(nodes).find(defaultMaker)?.notes?.default;

/** The name of what the text is read as, without the `undefined or` of an optional key. */
function typeOf(nodes: readonly Node[]): string {
  const names = nodes.map((node) =>
    inputOf(node)
      .name()
      .replace(/^undefined or /, ''),
  );
  return clip([...new Set(names)].join(' or '));
}

function inputOf(node: Node): Node {
  const converter = layersOf(node).find(isConverter);
  return converter ? inputOf(converter.source!) : node;
}

/** The name of a literal or a pattern would give a secret away. */
function plainTypeOf(nodes: readonly Node[]): string {
  const types = new Set(leaves(nodes).flatMap(({ valueType }) => valueType ?? []));
  return [...types].join(' or ') || 'text';
}
