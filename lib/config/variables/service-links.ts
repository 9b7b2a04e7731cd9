const ADDRESS = /^(tcp|udp|sctp):\/\/([\d.]+|\[[\da-f:]+\]):\d+$/i;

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
