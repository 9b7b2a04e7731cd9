export { emitterClass } from './emitter-class.js';
export { emitter } from './emitter.js';

export type {
  Emitter,
  EmitterClass,
  EmitterInstance,
  EmitterOptions,
  EventPattern,
  Heard,
  Listener,
  ListenerWarning,
  ListenOptions,
  Sent,
} from '../../types/events.js';
