import type { Assignments } from './assignments.js';

const ADDRESS = /^(tcp|udp|sctp):\/\/([\d.]+|\[[\da-f:]+\]):(\d+)$/i;

/** What Kubernetes and Docker's links set for each service: the end of the name, and the value. */
const LINKS: [name: RegExp, value: RegExp][] = [
  [/_PORT$/, ADDRESS],
  [/_PORT_\d+_(TCP|UDP|SCTP)(_PROTO|_PORT|_ADDR)?$/, /./],
  [/_SERVICE_HOST$/, /^([\d.]+|[\da-f]*:[\da-f:]+)$/i],
  [/_SERVICE_PORT(_\w+)?$/, /^\d+$/],
];

/** Whether the platform set a variable, for a service whose name happens to start as ours do. */
export const isServiceLink = (name: string, text: string): boolean =>
  LINKS.some(([ending, value]) => ending.test(name) && value.test(text));

/** Whether a variable has an address, as the `_PORT` of a link does. */
export const isLinkAddress = (name: string, text: string): boolean =>
  name.endsWith('_PORT') && ADDRESS.test(text);

/** The platform sets `DB_PORT_5432_TCP` beside `DB_PORT`, and a person does not. */
export function hasLinkTwin(name: string, text: string, assignments: Assignments): boolean {
  const [, protocol, , port] = ADDRESS.exec(text)!;
  return assignments.get(`${name}_${port}_${protocol.toUpperCase()}`)?.text === text;
}
