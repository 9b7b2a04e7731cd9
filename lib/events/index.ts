export { emitter } from './emitter.js';

export type {
  Emitter,
  EmitterOptions,
  EventPattern,
  Heard,
  Listener,
  ListenerWarning,
  ListenOptions,
  Sent,
} from '../../types/events.js';
