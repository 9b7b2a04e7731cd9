import { emitRules, upperBounds } from '../../engine/bounds/rules.js';
import type { Emitter } from '../../engine/compiler/emitter.js';
import { has, isObject, put, read, type Fields } from '../../engine/data/values.js';
import { flatten, skipsAbsent, trait, type Node } from '../../engine/node.js';
import { unknownNode } from '../unknown.js';
import type { ObjectNode } from './node.js';
import { acceptsKey } from './run.js';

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

/** Writes the success path of an object. */
export function emitObject(node: ObjectNode, g: Emitter, v: string): string {
  const { props, rest, keys } = node;
  const members: [key: string, parsed: string, optional: boolean][] = [];
  const output = g.parsing ? g.local() : v;
  emitIsObject(g, v);

  const maxima = upperBounds(node.rules);
  emitRules(maxima, g, v);
  g.enter(() => {
    const source = emitSource(
      [...props.keys()].filter((key) => !(key in Object.prototype)),
      g,
      v,
    );
    for (const [key, member] of props) {
      const name = g.constant(key);
      const value = g.local(
        key in Object.prototype ? `${g.constant(read)}(${v},${name})` : `${source}[${name}]`,
      );
      const optional = !!(trait(member, 'optional') || (g.parsing && trait(member, 'fills')));
      // A validator of one type refuses `undefined` by itself.
      if (!optional && !(member.view?.type && member.emit)) g.require(`${value}!==undefined`);
      const mayBeLeftOut = skipsAbsent(member) && !(g.parsing && trait(member, 'fills'));
      const parsed = mayBeLeftOut
        ? emitIfPresent(member, g, v, name, value)
        : g.node(member, value);
      if (optional && !trait(member, 'optional')) g.require(`${parsed}!==undefined`);
      members.push([key, parsed, !!trait(member, 'optional')]);
    }
    if (g.parsing) emitOutput(members, g, v, output);
    if (g.parsing ? node.strips : rest === unknownNode && !keys) return;

    const key = g.local();
    g.line(`for(${key} in ${v}){`);
    emitSkipDeclared(props, g, key);
    g.line(`if(!${g.constant(Object.prototype)}.hasOwnProperty.call(${v},${key}))continue;`);
    if (!rest) g.require('false');
    else {
      if (keys) {
        // Keys that parsing changes can collide, which only the interpreter looks for.
        if (g.parsing && flatten([keys]).some((inner) => inner.converts)) g.decline();
        g.require(`${g.constant(acceptsKey)}(${g.constant(keys)},${key})`);
      }
      const parsed = g.node(rest, g.local(`${v}[${key}]`));
      if (g.parsing) g.line(`${g.constant(put)}(${output},${key},${parsed});`);
    }
    g.line('}');
  });
  // Defaults may have added keys.
  emitRules(
    g.parsing ? node.rules : node.rules.filter((rule) => !maxima.includes(rule)),
    g,
    output,
  );
  return output;
}

function emitIfPresent(member: Node, g: Emitter, v: string, name: string, value: string): string {
  const output = g.local('undefined');
  g.line(`if(${value}!==undefined||${g.constant(has)}(${v},${name})){`);
  const parsed = g.node(member, value);
  g.line(g.parsing ? `${output}=${parsed}}` : '}');
  return output;
}

/** The leading required keys make one literal, which gives all results the same hidden class. */
function emitOutput(
  members: [string, string, boolean][],
  g: Emitter,
  v: string,
  output: string,
): void {
  const end = members.findIndex(([key, , optional]) => optional || key in Object.prototype);
  const leading = members.splice(0, end < 0 ? members.length : end);
  g.line(`${output}={${leading.map(([key, parsed]) => `${g.constant(key)}:${parsed}`).join()}};`);
  for (const [key, parsed, optional] of members) {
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
}
