export { emitter } from './emitter.js';

export type {
  Emitter,
  EmitterOptions,
  EventPattern,
  Listener,
  ListenerWarning,
  ListenOptions,
} from '../../types/events.js';
