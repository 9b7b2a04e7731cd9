import { holdsSecret } from '../../engine/masking.js';
import type { Entry } from '../entry.js';
import { problemOf } from '../problem.js';
import { acceptsInput } from '../shape.js';
import type { Expander } from '../variables/expander.js';
import { Place } from './places.js';
import type { LayerStack } from './stack.js';
import { entryOfProblem, entryOfText } from './text.js';

/** The data of a file with its references replaced. What had one is text, as a variable is. */
export function expandFile(data: Entry, expander: Expander, stack: LayerStack): Entry | undefined {
  function expand(entry: Entry, place: Place): Entry | undefined {
    if (entry.items) {
      const items = entry.items.map(
        (item, index) => expand(item, place.child(index)) ?? { origin: item.origin },
      );
      return { ...entry, items };
    }
    if (!entry.members)
      return typeof entry.value === 'string' ? expandText(entry, entry.value, place) : entry;
    const members = new Map<string, Entry>();
    for (const [key, member] of entry.members) {
      const expanded = expand(member, place.child(key));
      if (expanded) members.set(key, expanded);
    }
    return { ...entry, members };
  }

  function expandText(entry: Entry, written: string, place: Place): Entry | undefined {
    try {
      const { text, origin } = expander.expand({ origin: entry.origin, text: written });
      if (!origin.references?.length) return { ...entry, value: text };
      if (place.isSecret || place.nodes.some(holdsSecret)) expander.markSecret(origin);
      // `${PORT:-}` leaves a key unset, unless empty text is a value for it.
      const refusesEmpty =
        place.nodes.length > 0 && !place.nodes.some((node) => acceptsInput(node, ''));
      return text === '' && refusesEmpty ? undefined : entryOfText(text, origin, place, stack);
    } catch (thrown) {
      return entryOfProblem(problemOf(thrown), place, stack);
    }
  }

  return expand(data, Place.at(stack, []));
}
