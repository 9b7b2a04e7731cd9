import { put, type Fields } from '../../engine/data/values.js';
import { descend } from '../../engine/interpreter/halt.js';
import type { Node } from '../../engine/node.js';
import { wasIncomplete } from './branch.js';
import type { Judge } from './conjunction.js';
import { brief } from './name.js';
import { rejectKey } from './patterns.js';

/** The keys or indices of a value that no other keyword has looked at. */
export type Leftovers = (value: unknown, remainingDepth: number) => (string | number)[];

/** `unevaluatedProperties` and `unevaluatedItems`. */
export function unevaluatedNode(leftovers: Leftovers, rest: Node): Node {
  return brief<Judge>({
    kind: 'unevaluated',
    name: () => `otherwise ${rest.name()}`,
    test: (value, remainingDepth) =>
      leftovers(value, remainingDepth).every((key) =>
        rest.test((value as Fields)[key], descend(remainingDepth)),
      ),
    run(value, run) {
      const { parsing, focus, lenient } = run.mode;
      const keys = run.defers(value) && !parsing ? [] : leftovers(value, run.remainingDepth);
      if (!keys.length) return value;
      const members = value as Fields;
      const output = parsing ? (Array.isArray(value) ? value.slice() : { ...members }) : members;
      const mode = { lenient: lenient || wasIncomplete(focus?.get(value)) };
      // Any write can leave another key over, so the focus says nothing about these.
      run.each(
        undefined,
        () => keys,
        (key) => {
          if (rest.kind === 'never' && typeof key === 'string') {
            if (parsing) Reflect.deleteProperty(output, key);
            return rejectKey(run, []);
          }
          const parsed = run.visitAs(mode, rest, members[key]);
          if (parsing) put(output, key, parsed);
        },
      );
      return output;
    },
    emit(g, v) {
      const keys = g.local(`${g.constant(leftovers)}(${v},${g.remainingDepth})`);
      const [output, key] = [g.local(v), g.local()];
      g.line(`if(${keys}.length){`);
      if (g.parsing) g.line(`${output}=Array.isArray(${v})?${v}.slice():{...${v}};`);
      g.enter(() => {
        g.line(`for(${key} of ${keys}){`);
        if (g.manner.strip && rest.kind === 'never')
          g.line(`if(typeof ${key}==="string"){delete ${output}[${key}];continue}`);
        const parsed = g.node(rest, g.local(`${v}[${key}]`));
        g.line(g.parsing ? `${g.constant(put)}(${output},${key},${parsed})}}` : '}}');
      });
      return output;
    },
    spans: true,
    judges: true,
    last: true,
  });
}
