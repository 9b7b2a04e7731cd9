import { emitRules, upperBounds } from '../../engine/bounds/rules.js';
import type { Emitter } from '../../engine/compiler/emitter.js';
import { has, isObject, put, read, type Fields } from '../../engine/data/values.js';
import { skipsAbsent, trait, type Node } from '../../engine/node.js';
import { unknownNode } from '../unknown.js';
import type { ObjectNode } from './node.js';

/** Up to this many keys, comparing one by one is faster than a lookup. */
const FEW = 16;

/** The members of an object at some keys, in an object that inherits nothing. */
function ownMembers(object: Fields, keys: Iterable<string>): Fields {
  const members = Object.create(null) as Fields;
  for (const key of keys) members[key] = read(object, key);
  return members;
}

/** Once the engine knows the shape of `v` from its tag, it settles the rest of this at compile time. */
function emitIsObject(g: Emitter, v: string): void {
  const isOrdinary = [
    `${v}[${g.constant(Symbol.toStringTag)}]===undefined`,
    `${v}[${g.constant(Symbol.iterator)}]===undefined`,
    `typeof ${v}==="object"`,
    `${g.constant(Object.getPrototypeOf)}(${v})===${g.constant(Object.prototype)}`,
    `!${g.constant(Array.isArray)}(${v})`,
  ];
  g.require(`${v}!==undefined&&${v}!==null`);
  g.require(`${isOrdinary.join('&&')}||${g.constant(isObject)}(${v})`);
}

/** Gives the variable to read declared keys from. What `Object.prototype` has, or gets later, is absent. */
function emitSource(names: string[], g: Emitter, v: string): string {
  if (!names.length) return v;
  const base = g.constant(Object.prototype);
  const isClean = names.map((name) => `${base}[${g.constant(name)}]===undefined`).join('&&');
  return g.local(`${isClean}?${v}:${g.constant(ownMembers)}(${v},${g.constant(names)})`);
}

function emitSkipDeclared(props: ObjectNode['props'], g: Emitter, key: string): void {
  if (props.size > FEW) return g.line(`if(${g.constant(props)}.has(${key}))continue;`);
  const cases = [...props.keys()].map((name) => `case ${g.constant(name)}:`);
  if (cases.length) g.line(`switch(${key}){${cases.join('')}continue}`);
}

type Parsed = [key: string, parsed: string, optional: boolean];

/** Writes the success path of an object. */
export function emitObject(node: ObjectNode, g: Emitter, v: string): string {
  const { props, rest } = node;
  const strips = g.parsing && !rest && !!(node.strips || g.manner.strip);
  const output = g.parsing ? g.local() : v;
  const computeOf = (member: Node): Node['compute'] => g.parsing && trait(member, 'compute');
  emitIsObject(g, v);

  const maxima = strips ? [] : upperBounds(node.rules);
  emitRules(maxima, g, v);
  g.enter(() => {
    const given = [...props].filter(([, member]) => !computeOf(member));
    const usual = given.map(([key]) => key).filter((key) => !(key in Object.prototype));
    const source = emitSource(usual, g, v);
    const members = given.map(([key, member]) => {
      const name = g.constant(key);
      const input =
        key in Object.prototype ? `${g.constant(read)}(${v},${name})` : `${source}[${name}]`;
      return emitMember(key, member, g, v, g.local(input));
    });
    if (g.parsing) emitOutput(members, g, v, output);
    for (const [key, member] of props) {
      const compute = computeOf(member);
      if (compute) emitPut(emitMember(key, member, g, v, g.call(compute, output, v)), g, v, output);
    }
    const ignoresOthers = g.parsing
      ? strips && !g.manner.chained
      : rest === unknownNode && !node.keys;
    if (!ignoresOthers) emitOthers(node, g, v, output, strips);
  });
  // Defaults may have added keys.
  emitRules(
    g.parsing ? node.rules : node.rules.filter((rule) => !maxima.includes(rule)),
    g,
    output,
  );
  return output;
}

function emitMember(key: string, member: Node, g: Emitter, v: string, value: string): Parsed {
  const optional = !!trait(member, 'optional');
  const fills = g.parsing && trait(member, 'fills');
  // A validator of one type refuses `undefined` by itself.
  const isTyped = member.view?.type && member.emit && !member.wraps;
  if (!optional && !fills && !isTyped) g.require(`${value}!==undefined`);
  const parsed =
    skipsAbsent(member) && !fills
      ? emitIfPresent(member, g, v, g.constant(key), value)
      : g.node(member, value);
  if (!g.converts || optional || isTyped) return [key, parsed, optional];
  const result = g.local(parsed);
  g.require(`${result}!==undefined`);
  return [key, result, optional];
}

function emitOthers(
  node: ObjectNode,
  g: Emitter,
  v: string,
  output: string,
  strips: boolean,
): void {
  const { props, rest, keyCheck } = node;
  const key = g.local();
  g.line(`for(${key} in ${v}){`);
  emitSkipDeclared(props, g, key);
  g.line(`if(!${g.constant(Object.prototype)}.hasOwnProperty.call(${v},${key}))continue;`);
  if (strips) g.converted();
  else if (!rest) g.require('false');
  else {
    const name = keyCheck?.emit(node, g, key, output) ?? key;
    const parsed = g.node(rest, g.local(`${v}[${key}]`));
    if (g.parsing) g.line(`${g.constant(put)}(${output},${name},${parsed});`);
  }
  g.line('}');
}

function emitIfPresent(member: Node, g: Emitter, v: string, name: string, value: string): string {
  const output = g.local('undefined');
  g.line(`if(${value}!==undefined||${g.constant(has)}(${v},${name})){`);
  const parsed = g.node(member, value);
  g.line(g.parsing ? `${output}=${parsed}}` : '}');
  return output;
}

/** The leading required keys make one literal, which gives all results the same hidden class. */
function emitOutput(members: Parsed[], g: Emitter, v: string, output: string): void {
  const end = members.findIndex(([key, , optional]) => optional || key in Object.prototype);
  const leading = members.splice(0, end < 0 ? members.length : end);
  g.line(`${output}={${leading.map(([key, parsed]) => `${g.constant(key)}:${parsed}`).join()}};`);
  for (const member of members) emitPut(member, g, v, output);
}

function emitPut([key, parsed, optional]: Parsed, g: Emitter, v: string, output: string): void {
  const name = g.constant(key);
  const value = g.local(parsed);
  if (optional)
    g.line(`if(${value}!==undefined||${name} in ${v}&&${g.constant(has)}(${v},${name}))`);
  g.line(
    key in Object.prototype
      ? `${g.constant(put)}(${output},${name},${value});`
      : `${output}[${name}]=${value};`,
  );
}
